import type { Pending } from "../values/pending.js";
import type { Steps } from "../values/steps.js";

/** What is known of a file or folder, by the names of `$fileproperties`. */
export interface FileFacts {
  readonly type: "FILE" | "DIR";
  readonly size: number;
  readonly modified?: Date;
  readonly created?: Date;
  readonly accessed?: Date;
  readonly attributes: string;
  /** The facts about compression, which only a file in an archive has. */
  readonly packed?: { readonly size: number; readonly checksum: number; readonly method: number };
}

export interface FolderEntry {
  readonly name: string;
  readonly type: FileFacts["type"];
}

export type WriteMode = "replace" | "append" | "new";

/** Makes the parts of a file's new contents from its old contents. */
export type FileChange = (bytes: Buffer | undefined) => Steps<readonly Buffer[]>;

/** The disk, or the inside of a zip archive. A method that fails throws an Error that says why. */
export interface Volume {
  /** The archive's own name; undefined for the disk. */
  readonly archiveName: string | undefined;
  facts(path: string): FileFacts | undefined;
  list(path: string): FolderEntry[];
  read(path: string): Buffer;
  write(path: string, bytes: Uint8Array, mode: WriteMode): void;
  /** Like `read`, but other work goes on while a large file is read. */
  load(path: string): Pending<Buffer>;
  /** Like `write`, but other work goes on while a large file is written. */
  save(path: string, bytes: Uint8Array, mode: WriteMode): Pending<void>;
  /** Loads what the other methods need to know, so that they do not have to read it at one go. */
  refresh(): Pending<void>;
  /** Replaces a file with what `change` makes of its bytes, atomically and one process at a time. */
  update(path: string, change: (bytes: Buffer | undefined) => Buffer): void;
  updateInSteps(path: string, change: FileChange): Steps<void>;
  remove(path: string): void;
  /** Renames a file or folder, but never replaces an existing one. */
  rename(from: string, to: string): void;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  /** Makes the changes so far permanent. */
  flush(): void;
  flushInSteps(): Steps<void>;
}

/** A file up to this size is read or written at one go, which is quicker than waiting for it. */
export const SMALL_FILE_BYTES = 2 ** 20;

export const MAX_FILE_BYTES = 500 * 2 ** 20;

export function requireLoadable(size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
}
