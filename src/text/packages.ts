import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** Loads a package when it is first needed, for code that cannot wait on a dynamic import. */
export const loadPackage = require as <Package>(name: string) => Package;

export const resolvePackage: (name: string) => string = require.resolve;

/** A file that ships with Goldform, whether the source or the bundle is running. */
export function shippedPath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}
