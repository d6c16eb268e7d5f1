// Installs the dependencies if the lock file has changed since the last time, then builds.
// It runs on a fresh clone, so it imports nothing from node_modules before the install.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STAMP = "node_modules/.goldform-installed";
const wanted = createHash("sha256")
  .update(readFileSync("package-lock.json"))
  .update(process.versions.modules)
  .digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.error("Installing dependencies. This takes a minute or two, once.");
  const install = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    shell: true,
    env: { ...process.env, GOLDFORM_SKIP_PREPARE: "1" },
    stdio: ["ignore", "inherit", "inherit"],
  });
  if (install.status !== 0) process.exit(install.status ?? 1);
  writeFileSync(STAMP, wanted);
}

await import("./build.js");
