// Reads Uniface's XML format, which holds both definitions and data: tables of records of text.
import iconv from "iconv-lite";
import { createReadStream } from "node:fs";
import { TextDecoder } from "node:util";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { FaultError, messageOf, startOfFile, type Position } from "../text/fault.js";
import { describeSystemError } from "../text/system-error.js";
import { GOLD_ENTITIES } from "../values/gold.js";

export interface ExportRecord {
  readonly table: string;
  readonly model: string;
  /** The release of Uniface that wrote the file. */
  readonly release: string;
  readonly position: Position;
  /** The record's values, by field name. An empty field is left out. */
  readonly values: ReadonlyMap<string, string>;
}

/** Stands on both sides of a frame in a form's picture. */
export const FRAME_MARK = "\x1e";

/** This character cancels the line break before it, which is only there to keep the file's lines short. */
const BACKSPACE = "\uffff";

/** The entities that stand for a character. */
export const ENTITIES: Readonly<Record<string, string>> = {
  ...GOLD_ENTITIES,
  uFRM: FRAME_MARK,
  uPG: "\f",
};

/** Matches the TABLE tags, which add nothing to the descriptors, and one of which a merge by hand may have lost. */
const TABLE_TAGS = /<TABLE>(?=\s*<DSC )|<\/TABLE>(?=\s*(<TABLE>\s*)?(<DSC |<\/UNIFACE>))/g;

/** Matches the entities for bold, italic and underline, which plain text cannot hold. */
const ATTRIBUTES = /^u[BIU]+$/;

function entityText(name: string): string | undefined {
  if (name === "uBS") return BACKSPACE;
  if (name === "uNL") return "\n";
  if (name === "uTAB") return "\t";
  if (/^uX[0-9A-F]{2,4}$/.test(name))
    return String.fromCharCode(Number.parseInt(name.slice(2), 16));
  if (ATTRIBUTES.test(name)) return "";
  return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : undefined;
}

/** Whether these are the first bytes of a file in this format. */
export function looksLikeExportFile(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 4096);
  const text = iconv.decode(start, encodingOf(start));
  return /^\s*(<[?!][^]*?>\s*)?<UNIFACE[\s>]/.test(text);
}

/** Streams the records, so that a file of any size takes little memory. `bytes` stand in for the file. */
export async function* readExportFile(file: string, bytes?: Buffer): AsyncGenerator<ExportRecord> {
  const reader = new RecordReader(file);
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  let strict: TextDecoder | undefined;
  try {
    for await (const chunk of bytes ? [bytes] : (createReadStream(file) as AsyncIterable<Buffer>)) {
      if (!decoder && encodingOf(chunk) === "utf8")
        strict = new TextDecoder("utf-8", { fatal: true });
      decoder ??= iconv.getDecoder(encodingOf(chunk));
      const decoded = decoder.write(chunk);
      const text = bytes ? decoded.replace(TABLE_TAGS, "") : decoded;
      if (strict && !accepts(strict, chunk)) throw reader.notUtf8(text);
      yield* reader.feed(text);
    }
    yield* reader.feed(null);
  } catch (error) {
    if (error instanceof FaultError) throw error;
    throw fault(startOfFile(file), `cannot read this file: ${describeSystemError(error)}`);
  }
}

function accepts(decoder: TextDecoder, chunk: Buffer): boolean {
  try {
    decoder.decode(chunk, { stream: true });
    return true;
  } catch {
    return false;
  }
}

function encodingOf(start: Buffer): "utf8" | "utf16le" | "utf16be" {
  if (start[0] === 0xff || start[1] === 0) return "utf16le";
  if (start[0] === 0xfe || start[0] === 0) return "utf16be";
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    start.toString("latin1", 0, 200),
  )?.[1];
  return (declared && !/^utf/i.test(declared) ? declared : "utf8") as "utf8";
}

function fault(position: Position, message: string): FaultError {
  return new FaultError([{ severity: "error", position, message }]);
}

class RecordReader {
  private readonly parser = new SaxesParser();
  private readonly complete: ExportRecord[] = [];
  private heading: Pick<ExportRecord, "table" | "model" | "release"> | undefined;
  private record: (ExportRecord & { values: Map<string, string> }) | undefined;
  private field: string | undefined;

  constructor(private readonly file: string) {
    const { parser } = this;
    parser.ENTITIES = new Proxy(parser.ENTITIES, {
      get: (standard, name: string) => standard[name] ?? entityText(name),
    });
    parser.on("opentag", (tag) => this.open(tag));
    parser.on("closetag", ({ name }) => this.close(name));
    parser.on("text", (text) => this.addText(text));
    parser.on("cdata", (text) => this.addText(text));
    parser.on("error", (error) => {
      throw fault(
        this.position,
        `this is not well-formed XML: ${messageOf(error).replace(/^\d+:\d+: /, "")}`,
      );
    });
  }

  /** Parses the next piece of text, and returns the records that it completes. Null marks the end of the file. */
  feed(text: string | null): ExportRecord[] {
    this.parser.write(text);
    return this.complete.splice(0);
  }

  /** `text` is the next piece, with a replacement character where the fault is. */
  notUtf8(text: string): FaultError {
    this.parser.write(text.slice(0, text.indexOf("\ufffd") + 1));
    const message =
      "this character is not UTF-8; mend it, or name the file's encoding in its first line";
    return fault(this.position, message);
  }

  private get position(): Position {
    return {
      ...startOfFile(this.file),
      line: this.parser.line,
      column: Math.max(this.parser.column, 1),
    };
  }

  private open({ name, attributes }: SaxesTagPlain): void {
    if (!this.heading) {
      if (name !== "UNIFACE") throw fault(this.position, "this is not a Uniface export file");
      this.heading = { table: "", model: "", release: attributes.release ?? "" };
    } else if (name === "DSC") {
      this.heading = {
        ...this.heading,
        table: attributes.name ?? "",
        model: attributes.model ?? "",
      };
    } else if (name === "OCC") {
      this.record = { ...this.heading, position: this.position, values: new Map() };
    } else if (name === "DAT") {
      this.field = attributes.name;
    }
  }

  private close(name: string): void {
    if (name === "DAT") this.closeField();
    if (name === "OCC" && this.record) this.complete.push(this.record);
  }

  private closeField(): void {
    const { record, field = "" } = this;
    const text = record?.values.get(field);
    if (text?.includes(BACKSPACE)) record?.values.set(field, text.replace(/\n?\uffff/g, ""));
    this.field = undefined;
  }

  private addText(text: string): void {
    const { record, field } = this;
    if (record && field !== undefined)
      record.values.set(field, (record.values.get(field) ?? "") + text);
  }
}
