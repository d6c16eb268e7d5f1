// JSON.parse would round long numbers and drop members whose name is repeated, so this reads the text itself.
import { isUtf8 } from "node:buffer";
import { decodeVerbatim } from "../files/character-sets.js";
import type { Session } from "../runtime/session/session.js";
import { readExactNumber } from "../values/exact-number.js";
import { NEWLINE } from "../values/gold.js";
import { ProcError } from "../values/proc-error.js";
import { StepCounter, type Steps } from "../values/steps.js";
import { Struct, STRUCT_BYTES } from "../values/struct.js";
import type { Value } from "../values/value.js";
import { MAX_JSON_DEPTH } from "./json-writer.js";
import type { Report } from "./report.js";

const NO_CONTENT = -1900;
const START = /^[\s\ufeff]*[[{]/;
const SPACE = /[ \t\n\r]*/y;
const STRING_STOP = /["\\]/g;
/** Matches a JSON number or keyword. Uniface also accepts a plus sign and leading zeros. */
const NUMBER_OR_WORD = /[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** `source` is a JSON text, or else the name of a file. */
export function* jsonToStruct(session: Session, source: string, report: Report): Steps<Struct> {
  const isText = START.test(source) || source.trim() === "";
  if (!isText) session.restrictions.requireIfTyped(source);
  const bytes = isText ? undefined : session.files.readDocument(source);
  const text = bytes ? decodeVerbatim(bytes, undefined) : source;
  if (text.trim() === "") throw new ProcError(NO_CONTENT, "The JSON text is empty");
  if (!START.test(text))
    throw new ProcError("UJSONERR_NO_TEXT", `${source} does not start with { or [`);
  const root = yield* new JsonReader(
    text.replace(/^\ufeff/, ""),
    isText ? "The JSON text" : source,
    report,
  ).read();
  // UTF-16 and UTF-32 have zero bytes, and no code page has.
  if (bytes && !isUtf8(bytes) && !bytes.includes(0))
    report.warn("UJSONERR_PARSER", `${source} is not Unicode, and is read as Windows-1252`, root);
  return root;
}

class JsonReader {
  private at = 0;
  private readonly counter = new StepCounter();

  constructor(
    private readonly text: string,
    private readonly origin: string,
    private readonly report: Report,
  ) {}

  *read(): Steps<Struct> {
    const root = new Struct();
    yield* this.readContainer(root, 1);
    if (this.peek() !== undefined) throw this.failure("expected the end of the text");
    return root;
  }

  private *readContainer(container: Struct, depth: number): Steps<void> {
    if (depth > MAX_JSON_DEPTH) throw this.failure(`it is nested more than ${MAX_JSON_DEPTH} deep`);
    const isObject = this.peek() === "{";
    const closing = isObject ? "}" : "]";
    container.setTag("jsonClass", isObject ? "object" : "array");
    this.at++;
    if (this.accept(closing)) return;
    do {
      const inner = this.readMember(container, isObject ? this.readName() : undefined);
      if (inner) yield* this.readContainer(inner, depth + 1);
      if (this.counter.add((isObject ? 2 : 1) * STRUCT_BYTES)) yield this.counter.take();
    } while (this.accept(","));
    if (!this.accept(closing)) throw this.failure(`expected a comma or ${closing}`);
  }

  private readName(): string {
    if (this.peek() !== '"') throw this.failure("expected a name in double quotes");
    const name = this.readString();
    if (!this.accept(":")) throw this.failure("expected a colon");
    return name;
  }

  /** Reads one member. Returns the member if it is a container, whose contents are still to be read. */
  private readMember(container: Struct, name: string | undefined): Struct | undefined {
    const isRepeated = name !== undefined && container.named(name).length > 0;
    const isContainer = this.peek() === "{" || this.peek() === "[";
    const member = container.append(isContainer ? new Struct(name) : this.readLeaf(name));
    if (isRepeated) this.report.warn("UJSONERR_PARSER", "An object has this name twice", member);
    return isContainer ? member : undefined;
  }

  private readLeaf(name: string | undefined): Struct {
    const [type, value] = this.readScalar();
    return (name === undefined ? Struct.scalar(value) : Struct.leaf(name, value)).setTag(
      "jsonDataType",
      type,
    );
  }

  private readScalar(): [string, Value] {
    if (this.peek() === '"') return ["string", this.readString()];
    const word = this.take(NUMBER_OR_WORD);
    if (word === undefined) throw this.failure("expected a value");
    if (word === "null") return ["null", ""];
    if (word === "true" || word === "false") return ["boolean", word === "true"];
    return ["number", readExactNumber(word)];
  }

  private readString(): string {
    const { text, at } = this;
    STRING_STOP.lastIndex = at + 1;
    let stop = STRING_STOP.exec(text);
    while (stop?.[0] === "\\") {
      STRING_STOP.lastIndex++;
      stop = STRING_STOP.exec(text);
    }
    if (!stop) throw this.failure("a string has no closing quote");
    try {
      const value = JSON.parse(withLayoutEscaped(text.slice(at, stop.index + 1))) as string;
      this.at = stop.index + 1;
      return value.replaceAll("\n", NEWLINE);
    } catch {
      throw this.failure("a string has a control character or a wrong escape");
    }
  }

  private peek(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 32) this.take(SPACE);
    return this.text[this.at];
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private failure(reason: string): ProcError {
    const lines = this.text.slice(0, this.at).split(/\r\n|\r|\n/);
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    return new ProcError(
      "UJSONERR_PARSER",
      `${this.origin} cannot be read, at ${place}: ${reason}`,
    );
  }
}

/** JSON forbids a line break or a tab within a string, but Uniface takes them, and programs rely on it. */
function withLayoutEscaped(quoted: string): string {
  return quoted.replace(/\r\n?|\n/g, "\\n").replaceAll("\t", "\\t");
}
