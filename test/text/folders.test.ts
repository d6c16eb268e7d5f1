import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { makeFolders } from "../../src/text/folders.js";
import { Application, outputOf } from "../support/application.js";

test("missing folders are made, and the outermost new one is returned", () => {
  const application = new Application({ "old/file": "" });
  expect(makeFolders(application.path("old/new/inner"))).toBe(application.path("old/new"));
  expect(existsSync(application.path("old/new/inner"))).toBe(true);
  expect(makeFolders(application.path("old/new"))).toBeUndefined();
  expect(() => makeFolders(application.path("old/file/inner"))).toThrow(
    /old.file cannot be made: a file has that name/,
  );
});

test.skipIf(!existsSync("/proc/self"))("a database under /proc is refused", async () => {
  const output = await outputOf(
    'sql "select 1", "DEF"\nputmess $item("DESCRIPTION", $procerrorcontext)',
    { "usys.asn": "[PATHS]\n$DEF SLE:/proc/absent/inner/app.db\n" },
  );
  expect(output).toEqual([expect.stringContaining("the folder /proc/absent cannot be made")]);
});
