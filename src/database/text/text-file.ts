// A text file that is read from any line onwards, and written only at its end.
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { makeFolders } from "../../text/folders.js";
import { describeSystemError } from "../../text/system-error.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { ConnectorOptions } from "../connector.js";
import { FileEncoding } from "./encoding.js";
import type { TextFileOptions } from "./file-options.js";

export interface TextLine {
  readonly text: string;
  /** The offset of the byte after the line's text. Reading from there gives the next line. */
  readonly end: number;
}

interface Output {
  readonly descriptor: number;
  readonly encoding: FileEncoding;
  readonly lineEnd: string;
}

/** What is needed to put the file back as it was when a copy fails. */
type Undo = { readonly draft: string } | { readonly size: number | undefined };

const CHUNK_BYTES = 65_536;
const MAX_LINE_BYTES = 16 * 2 ** 20;
const [LINE_FEED, RETURN] = [10, 13];
/** The `$dberror` numbers that Uniface uses for a missing and an unexpected byte order mark. */
const [MARK_MISSING, MARK_UNEXPECTED] = [-39, -40];

export class TextFile {
  /** Whether the file is one that this session has started anew, or one that it adds to. */
  isKept: boolean;
  private output: Output | undefined;
  private undo: Undo | undefined;

  constructor(
    readonly options: TextFileOptions,
    private readonly report: ConnectorOptions["report"],
  ) {
    this.isKept = options.appends;
  }

  /** The file's size in bytes; undefined if the file does not exist. */
  get size(): number | undefined {
    return this.guarded("read", () => {
      const facts = fs.statSync(this.path, { throwIfNoEntry: false });
      if (facts && !facts.isFile()) throw new Error("it is not an ordinary file");
      return facts?.size;
    });
  }

  /** Gives the lines from an offset, many at a time. Empty lines are left out. */
  async *lines(from: number): AsyncGenerator<TextLine[]> {
    if (!this.size) return;
    const { encoding, start } = this.inspect();
    const handle = await open(this.path).catch((error: unknown) => this.fail("read", error));
    try {
      let offset = Math.max(from, start);
      for (let length = CHUNK_BYTES; ;) {
        const buffer = Buffer.allocUnsafe(length);
        const { bytesRead } = await handle.read(buffer, 0, length, offset);
        const isLast = bytesRead < length;
        const { lines, used } = this.split(buffer.subarray(0, bytesRead), offset, encoding, isLast);
        yield lines;
        if (isLast) return;
        offset += used;
        if (used === 0) length *= 2;
        if (length > MAX_LINE_BYTES) throw this.faultAt(offset, "this line is longer than 16 MB");
      }
    } finally {
      await handle.close();
    }
  }

  /** With `isUndoable`, the file does not change for good until `keep` is called. */
  append(lines: readonly string[], isUndoable: boolean): void {
    const { descriptor, encoding, lineEnd } = (this.output ??= this.openOutput(isUndoable));
    const text = lines.map((line) => line + lineEnd).join("");
    if (!encoding.canEncode(text)) {
      const character = [...text].find((each) => !encoding.canEncode(each));
      throw ioError(
        "UIOSERR_WRITE_FAILURE",
        `${this.options.name} is in ${encoding.name}, which has no ${character}`,
      );
    }
    this.guarded("write", () => appendWhole(descriptor, encoding.encode(text)));
  }

  /** Puts all that was written on the disk. */
  keep(): void {
    const { output, undo } = this;
    this.guarded("write", () => {
      if (output) fs.fsyncSync(output.descriptor);
      if (undo && "draft" in undo) fs.renameSync(undo.draft, realPathOf(this.options.path));
    });
    this.undo = undefined;
    this.close();
  }

  /** Takes back what was written as undoable and has not been kept. */
  close(): void {
    const { output, undo, options } = this;
    this.output = this.undo = undefined;
    if (output) fs.closeSync(output.descriptor);
    if (!undo) return;
    if ("draft" in undo) {
      this.isKept = false;
      fs.rmSync(undo.draft, { force: true });
    } else if (undo.size === undefined) fs.rmSync(options.path, { force: true });
    else fs.truncateSync(options.path, undo.size);
  }

  /** Makes the error for a byte offset. Lines are counted only now, since reading may have started anywhere. */
  faultAt(offset: number, cause: string): ProcError {
    const { encoding } = this.inspect();
    let [line, previous] = [1, 0];
    for (let start = 0; start < offset; start += CHUNK_BYTES) {
      const bytes = this.bytesAt(start, Math.min(CHUNK_BYTES, offset - start));
      for (let index = 0; index < bytes.length; index += encoding.unit) {
        const unit = encoding.unitAt(bytes, index) ?? 0;
        if (unit === RETURN || (unit === LINE_FEED && previous !== RETURN)) line++;
        previous = unit;
      }
    }
    return ioError("UIOSERR_EXCEPTIONAL", `${this.options.name}:${line}: ${cause}`);
  }

  private get path(): string {
    return this.undo && "draft" in this.undo ? this.undo.draft : this.options.path;
  }

  private split(
    bytes: Buffer,
    offset: number,
    encoding: FileEncoding,
    isLast: boolean,
  ): { lines: TextLine[]; used: number } {
    const lines: TextLine[] = [];
    let used = 0;
    const take = (end: number): void => {
      const text = end > used ? encoding.decode(bytes.subarray(used, end)) : "";
      if (text === undefined || text.includes("\0"))
        throw this.faultAt(
          offset + used,
          `this line is not ${encoding.name} text; name the file's encoding with /uni or $DEF_CHARSET`,
        );
      // Old programs end a file with Ctrl+Z.
      if (!/^ *\x1a?$/.test(text)) lines.push({ text, end: offset + end });
      used = end + encoding.unit;
    };
    for (let index = 0; index < bytes.length; index += encoding.unit) {
      const unit = encoding.unitAt(bytes, index);
      if (unit === LINE_FEED || unit === RETURN) take(index);
    }
    if (isLast) take(bytes.length);
    return { lines, used };
  }

  /** Finds the encoding of a file that is not empty. A byte order mark takes precedence over any setting. */
  private inspect(): { encoding: FileEncoding; start: number } {
    const marked = FileEncoding.markedIn(this.bytesAt(0, 4));
    if (marked) return { encoding: marked, start: marked.mark.length };
    if (this.options.encoding && this.chosen.isUnicode && this.options.mark === "require")
      throw this.refusal(MARK_MISSING, "has no byte order mark; /bom=yes or /bom=no allows that");
    return { encoding: this.chosen, start: 0 };
  }

  private get chosen(): FileEncoding {
    return new FileEncoding(this.options.encoding ?? "UTF-8");
  }

  private openOutput(isUndoable: boolean): Output {
    const { size, isKept, chosen, options } = this;
    const { lead, ...format } =
      isKept && size
        ? this.formatToContinue(size)
        : { encoding: chosen, lineEnd: "\n", lead: this.markToWrite() };
    return this.guarded("write", () => {
      makeFolders(dirname(options.path));
      const draft = `${realPathOf(options.path)}.${process.pid}.part`;
      const path = isUndoable && !isKept ? draft : options.path;
      const mode = size === undefined ? undefined : fs.statSync(options.path).mode;
      const descriptor = fs.openSync(path, "a", mode);
      if (isUndoable) this.undo = isKept ? { size } : { draft };
      if (!isKept) fs.ftruncateSync(descriptor);
      this.isKept = true;
      appendWhole(descriptor, lead);
      return { descriptor, ...format };
    });
  }

  private markToWrite(): Buffer {
    const { encoding, mark } = this.options;
    return encoding && mark !== "no" ? this.chosen.mark : Buffer.alloc(0);
  }

  /** New lines follow the file's encoding and line ends. `lead` ends a last line that was left open. */
  private formatToContinue(size: number): Omit<Output, "descriptor"> & { lead: Buffer } {
    const { encoding, start } = this.inspect();
    if (start > 0 && !this.chosen.isUnicode)
      throw this.refusal(MARK_UNEXPECTED, `is Unicode, so ${this.chosen.name} cannot be added`);
    const lineEnd = this.bytesAt(0, CHUNK_BYTES).includes(encoding.encode("\r\n")) ? "\r\n" : "\n";
    const last = encoding.unitAt(this.bytesAt(Math.max(size - encoding.unit, 0), encoding.unit), 0);
    const isEnded = size === start || last === LINE_FEED || last === RETURN;
    return { encoding, lineEnd, lead: encoding.encode(isEnded ? "" : lineEnd) };
  }

  private bytesAt(offset: number, length: number): Buffer {
    return this.guarded("read", () => {
      const [buffer, descriptor] = [Buffer.allocUnsafe(length), fs.openSync(this.path, "r")];
      try {
        return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, offset));
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  private refusal(number: number, problem: string): ProcError {
    const text = `${this.options.name} ${problem}`;
    this.report({ number, text });
    return ioError("UIOSERR_OPEN_FAILURE", text);
  }

  private guarded<Result>(doing: "read" | "write", work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      return this.fail(doing, error);
    }
  }

  private fail(doing: "read" | "write", error: unknown): never {
    if (error instanceof ProcError) throw error;
    const text = `Cannot ${doing} ${this.options.name}: ${describeSystemError(error)}`;
    this.report({ number: Math.abs((error as NodeJS.ErrnoException).errno ?? 0), text });
    throw ioError(doing === "read" ? "UIOSERR_OPEN_FAILURE" : "UIOSERR_WRITE_FAILURE", text);
  }
}

/** A disk that fills up must not leave half a record. */
function appendWhole(descriptor: number, bytes: Buffer): void {
  let written = 0;
  try {
    while (written < bytes.length) written += fs.writeSync(descriptor, bytes, written);
  } catch (error) {
    if (written > 0) fs.ftruncateSync(descriptor, fs.fstatSync(descriptor).size - written);
    throw error;
  }
}

function realPathOf(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}
