// The only reader of the files that people write: sources, settings and keyboard tables.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { loadPackage } from "../package/resources.js";
import { FaultError, startOfFile, type Position } from "./fault.js";
import { bytesInSnapshot } from "./snapshot.js";
import { describeSystemError } from "./system-error.js";

const MAX_FILE_MEGABYTES = 32;

/** Reads a text file as lines. `name` is what messages call it. */
export function readLines(path: string, name: string = path): Position[] {
  return splitLines(decodeText(readBytes(path, name)), name);
}

/** A line is given as the position of its start, which carries its text. */
export function splitLines(text: string, file: string): Position[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines.map((source, index) => ({ file, line: index + 1, column: 1, source }));
}

/** Decodes UTF-8 or UTF-16, with or without a byte order mark, and otherwise Windows-1252. */
export function decodeText(bytes: Buffer): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return decodeAs(bytes, utf16);
  return withoutUtf8Mark(decodeLines(bytes));
}

/** Invalid UTF-8 is decoded line by line, because one stray byte must not garble all the accents of the file. */
export function decodeLines(bytes: Buffer): string {
  const pieces = isUtf8(bytes) ? [bytes] : linesOf(bytes);
  const texts = pieces.map((piece) =>
    isUtf8(piece) ? piece.toString() : decodeAs(piece, "windows-1252"),
  );
  return texts.join("");
}

/** The mark is also recognised in a first line that was read as Windows-1252. */
export function withoutUtf8Mark(text: string): string {
  return text.replace(/^(\uFEFF|ï»¿)/, "");
}

export function utf16Order([first, second]: Buffer): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0)
    ? "utf-16be"
    : undefined;
}

function linesOf(bytes: Buffer): Buffer[] {
  const lines = bytes.toString("latin1").split(/(?<=\n)/);
  return lines.map((line) => Buffer.from(line, "latin1"));
}

function decodeAs(bytes: Buffer, encoding: "utf-16le" | "utf-16be" | "windows-1252"): string {
  return loadPackage<typeof import("iconv-lite")>("iconv-lite").decode(bytes, encoding);
}

/** Called for each file that is read, or that could not be read. */
type ReadWatcher = (path: string, bytes: Buffer | FaultError) => void;

let watcher: ReadWatcher | undefined;

/** The work must not wait, since the watcher holds for the whole process. */
export function watchingReads<Result>(given: ReadWatcher | undefined, work: () => Result): Result {
  const before = watcher;
  watcher = given;
  try {
    return work();
  } finally {
    watcher = before;
  }
}

export function readBytes(path: string, name: string): Buffer {
  const bytes = bytesOrFault(path, name);
  watcher?.(path, bytes);
  if (bytes instanceof FaultError) throw bytes;
  return bytes;
}

function bytesOrFault(path: string, name: string): Buffer | FaultError {
  const kept = bytesInSnapshot(path);
  if (kept) return kept;
  let cause: string;
  try {
    if (statSync(path).size <= MAX_FILE_MEGABYTES * 2 ** 20) return readFileSync(path);
    cause = `it is larger than the limit of ${MAX_FILE_MEGABYTES} MB`;
  } catch (error) {
    cause = describeSystemError(error);
  }
  const message = `cannot read this file: ${cause}`;
  return new FaultError([{ severity: "error", message, position: startOfFile(name) }]);
}
