// Writes a set of files, all or none.
import {
  chmodSync,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, relative } from "node:path";
import { followLinks } from "../../files/disk.js";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { describeSystemError } from "../../text/system-error.js";

/** The new contents of files, by path. Undefined deletes the file. */
export type FileChanges = ReadonlyMap<string, string | Uint8Array | undefined>;

export function applyChanges(changes: FileChanges): void {
  const undoing: (() => void)[] = [];
  for (const [path, content] of changes) {
    try {
      const before = existsSync(path) ? readFileSync(path) : undefined;
      if (content !== undefined && before?.equals(Buffer.from(content))) continue;
      const newFolder = makeFolders(dirname(path));
      if (newFolder !== undefined) undoing.push(() => rmSync(newFolder, { recursive: true }));
      const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
      const removedLink = isLink && content === undefined ? readlinkSync(path) : undefined;
      replace(path, content);
      undoing.push(() =>
        removedLink ? symlinkSync(removedLink, path) : replace(followLinks(path), before),
      );
    } catch (error) {
      for (const undo of undoing.reverse()) undo();
      throw new UserError(
        `cannot write ${relative(".", path)}: ${describeSystemError(error)}; nothing was changed`,
      );
    }
  }
}

/** Replaces a file by way of a hidden temporary file, so that a full disk leaves the old content whole. */
function replace(path: string, content: string | Uint8Array | undefined): void {
  if (content === undefined) return rmSync(path, { force: true });
  const target = followLinks(path);
  const scratch = `${dirname(target)}/.goldform-${process.pid}`;
  try {
    writeFileSync(scratch, content);
    if (existsSync(target)) chmodSync(scratch, statSync(target).mode);
    renameSync(scratch, target);
  } finally {
    rmSync(scratch, { force: true });
  }
}
