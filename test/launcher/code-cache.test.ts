import { spawnSync } from "node:child_process";
import {
  cpSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { shippedPath } from "../../src/package/resources.js";
import { Application } from "../support/application.js";

/** A Goldform of the test's own, which has not run yet. */
function install(isShared: (name: string) => boolean = () => true) {
  const application = new Application({ "job.proc": 'putmess "done"' });
  const filter = (path: string) => basename(path) !== "cache";
  cpSync(shippedPath("dist"), application.path("own/dist"), { recursive: true, filter });
  for (const name of ["keymaps", "src", "node_modules", "package.json"].filter(isShared))
    symlinkSync(shippedPath(name), application.path(`own/${name}`));
  const env = { ...process.env, XDG_CACHE_HOME: application.path("home") };
  const options = { cwd: application.folder, env, encoding: "utf8" } as const;
  const run = () =>
    spawnSync(process.execPath, ["own/dist/goldform.js", "batch", "job.proc"], options).stdout;
  return { application, run };
}

test("compiled code is kept, used again, and replaced if it is damaged", () => {
  const { application, run } = install();
  expect(run()).toBe("done\n");
  const [name] = readdirSync(application.path("own/dist/cache"));
  const file = application.path(`own/dist/cache/${name}`);
  const { ino } = statSync(file);
  expect([run(), statSync(file).ino]).toEqual(["done\n", ino]);
  truncateSync(file, 5_000);
  expect(run()).toBe("done\n");
  expect(statSync(file).size).toBeGreaterThan(5_000);
  const damaged = readFileSync(file).fill(0, 80_000, 90_000);
  writeFileSync(file, damaged);
  expect(run()).toBe("done\n");
  expect(readFileSync(file).equals(damaged)).toBe(false);
});

test("where it cannot be kept beside the bundle, it goes to the user's cache or nowhere", () => {
  const { application, run } = install();
  application.write("own/dist/cache", "not a folder");
  expect(run()).toBe("done\n");
  expect(readdirSync(application.path("home/goldform"))).not.toEqual([]);
  const homeless = install();
  for (const path of ["own/dist/cache", "home"]) homeless.application.write(path, "not a folder");
  expect(homeless.run()).toBe("done\n");
});

test("a package's compiled code is not used once the package has changed, even to a text of the same length", () => {
  const { application, run } = install((name) => name !== "node_modules");
  const library = (answer: string) => `// ${"padding ".repeat(2_000)}
    module.exports = function () { throw new Error("${answer}"); };`;
  application.write("usys.asn", "[PATHS]\n$DEF SLE:one.db\n");
  application.write(
    "job.proc",
    'sql "select 1", "DEF"\nputmess $item("DESCRIPTION", $procerrorcontext)\nreturn 0',
  );
  for (const answer of ["first", "first", "other"]) {
    application.write("own/node_modules/better-sqlite3/index.js", library(answer));
    expect(run()).toContain(answer);
    expect(readdirSync(application.path("own/dist/cache")).join()).toContain("sqlite3-index.js");
  }
});

test("a job finds built-ins of every part of the bundle", () => {
  const { application, run } = install();
  application.write("job.proc", 'putmess $concat($instancename, $encode("HEX", "A"))');
  expect(run()).toBe("JOB41\n");
});
