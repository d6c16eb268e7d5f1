import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "./fault.js";
import { describeSystemError } from "./system-error.js";

/**
 * Makes a folder, and any that are missing above it. Returns the outermost folder that it made.
 * Node's own recursive `mkdir` never returns where a file system answers that an existing parent is
 * missing, as /proc does.
 */
export function makeFolders(path: string): string | undefined {
  const folder = resolve(path);
  if (isFolder(folder)) return undefined;
  const outermost = dirname(folder) === folder ? undefined : makeFolders(dirname(folder));
  try {
    mkdirSync(folder);
    return outermost ?? folder;
  } catch (error) {
    // Another process may have made the folder meanwhile.
    if (isFolder(folder)) return outermost;
    throw new UserError(`the folder ${folder} cannot be made: ${reasonFor(error)}`);
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The parent exists, so the system's own words for these two errors would mislead. */
function reasonFor(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "its file system allows no folder there";
  return code === "EEXIST" ? "a file has that name" : describeSystemError(error);
}
