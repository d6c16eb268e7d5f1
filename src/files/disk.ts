import {
  chmodSync,
  closeSync,
  fdatasyncSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFile,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFile,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { bytePieces, mapPieces } from "../values/pieces.js";
import { mapInSteps, runAtOnce, type Steps } from "../values/steps.js";
import {
  requireLoadable,
  SMALL_FILE_BYTES,
  type FileChange,
  type FileFacts,
  type Volume,
} from "./volume.js";

const WRITE_FLAGS = { replace: "w", append: "a", new: "wx" } as const;
/** An update takes moments, so a claim this old was left by a process that died. */
const STALE_CLAIM_MILLISECONDS = 60_000;
const CLAIM_ATTEMPTS = 1_000;
const CLAIM_PAUSE_MILLISECONDS = 2;

export const DISK: Volume = {
  archiveName: undefined,
  facts(path) {
    const stats = statOf(path);
    return stats && factsOf(stats);
  },
  list: (path) =>
    readdirSync(path).map((name) => ({
      name,
      type: statOf(join(path, name))?.isDirectory() ? "DIR" : "FILE",
    })),
  read(path) {
    requireLoadable(statSync(path).size);
    return readFileSync(path);
  },
  write: (path, bytes, mode) => writeFileSync(path, bytes, { flag: WRITE_FLAGS[mode] }),
  load(path) {
    const stats = statSync(path);
    requireLoadable(stats.size);
    // A pipe or a device has no size, and may keep its reader waiting.
    const isQuick = stats.isFile() && stats.size <= SMALL_FILE_BYTES;
    return isQuick ? readFileSync(path) : promisify(readFile)(path);
  },
  save: (path, bytes, mode) =>
    bytes.length <= SMALL_FILE_BYTES
      ? DISK.write(path, bytes, mode)
      : promisify(writeFile)(path, bytes, { flag: WRITE_FLAGS[mode] }),
  refresh: () => undefined,
  update: (path, change) => runAtOnce(updateInSteps(path, (bytes) => mapInSteps([bytes], change))),
  updateInSteps,
  remove: (path) => unlinkSync(path),
  rename(from, to) {
    if (lstatSync(to, { throwIfNoEntry: false })) throw new Error("the target already exists");
    renameSync(from, to);
  },
  makeFolder: (path) => mkdirSync(path),
  removeFolder: (path) => rmdirSync(path),
  flush: () => undefined,
  *flushInSteps() {},
};

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Missing, under something that is no folder, or out of reach: for a program it is not there.
    return undefined;
  }
}

function factsOf(stats: Stats): FileFacts {
  const special = [0o4000, 0o2000, 0];
  const attributes = [..."rwxrwxrwx"].map((letter, index) => {
    if (!(stats.mode & (0o400 >> index))) return "-";
    return letter === "x" && stats.mode & (special[(index - 2) / 3] ?? 0) ? "s" : letter;
  });
  return {
    type: stats.isDirectory() ? "DIR" : "FILE",
    size: stats.size,
    modified: stats.mtime,
    created: stats.birthtimeMs > 0 ? stats.birthtime : stats.ctime,
    accessed: stats.atime,
    attributes: attributes.join(""),
  };
}

/** The new contents are written beside the file, and that draft is also the claim that keeps others out. */
function* updateInSteps(name: string, change: FileChange): Steps<void> {
  const path = followLinks(name);
  const draft = `${path}.updating`;
  const descriptor = yield* claim(draft);
  try {
    const before = statOf(path);
    const parts = yield* change(before && (yield* readInSteps(path, before.size)));
    yield* writeDurably(descriptor, parts);
    if (before) chmodSync(draft, before.mode);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

function* readInSteps(path: string, size: number): Steps<Buffer> {
  requireLoadable(size);
  const bytes = Buffer.allocUnsafe(size);
  const descriptor = openSync(path, "r");
  try {
    const counts = yield* mapPieces(bytePieces(bytes), (piece) => readSync(descriptor, piece));
    if (counts.reduce((sum, count) => sum + count, 0) === size) return bytes;
    throw new Error("another process is changing it");
  } finally {
    closeSync(descriptor);
  }
}

/** Waits for the disk now and then, so that no single wait is long. */
function* writeDurably(descriptor: number, parts: readonly Buffer[]): Steps<void> {
  let unsynced = 0;
  for (const part of parts) {
    for (const piece of bytePieces(part)) {
      writeFileSync(descriptor, piece);
      unsynced += piece.length;
      if (unsynced < SMALL_FILE_BYTES) continue;
      fdatasyncSync(descriptor);
      unsynced = 0;
      yield;
    }
  }
  fsyncSync(descriptor);
}

/** A rename onto a symbolic link would replace the link. The link's target need not exist yet. */
export function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  // This throws for a circle of links.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  return followLinks(resolve(realpathSync.native(dirname(path)), readlinkSync(path)));
}

function* claim(draft: string): Steps<number> {
  for (let attempt = 0; attempt < CLAIM_ATTEMPTS; attempt++) {
    try {
      return openSync(draft, "wx");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    if (Date.now() - (statOf(draft)?.mtimeMs ?? Date.now()) > STALE_CLAIM_MILLISECONDS)
      rmSync(draft, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLAIM_PAUSE_MILLISECONDS);
    yield;
  }
  throw new Error("another process is changing it");
}
