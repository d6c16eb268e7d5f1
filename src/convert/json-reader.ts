// JSON.parse would round long numbers and drop members whose name is repeated, so this reads the text itself.
import { isUtf8 } from "node:buffer";
import { decodeVerbatimInSteps } from "../files/character-sets.js";
import type { Session } from "../runtime/session/session.js";
import { readExactNumber } from "../values/exact-number.js";
import { NEWLINE } from "../values/gold.js";
import { pieceEnd } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { BYTES_PER_STEP, flattened, StepCounter, type Steps } from "../values/steps.js";
import { Struct, STRUCT_BYTES } from "../values/struct.js";
import { runWithinTime } from "../values/time-limit.js";
import type { Value } from "../values/value.js";
import { MAX_JSON_DEPTH } from "./json-writer.js";
import type { Report } from "./report.js";

const NO_CONTENT = -1900;
const START = /^[\s\ufeff]*[[{]/;
const SPACE = /[ \t\n\r]*/y;
/** Matches a string's contents, up to its closing quote or to an escape that is wrong or cut short. */
const STRING_CONTENTS = /^(?:[^"\\]+|\\u[\da-fA-F]{4}|\\[^u])*/;
const WRONG_STRING = "a string has a control character or a wrong escape";
const STRING_STOP = /["\\]/g;
/** Matches a JSON number or keyword. Uniface also accepts a plus sign and leading zeros. */
const NUMBER_OR_WORD = /[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** `source` is a JSON text, or else the name of a file. */
export async function jsonToStruct(
  session: Session,
  source: string,
  report: Report,
): Promise<Struct> {
  const { budget, files } = session;
  const isText = START.test(source) || source.trim() === "";
  if (!isText) session.restrictions.requireIfTyped(source);
  const bytes = isText ? undefined : await files.load(files.documentName(source));
  const text = bytes ? await budget.run(decodeVerbatimInSteps(bytes, undefined)) : source;
  if (text.trim() === "") throw new ProcError(NO_CONTENT, "The JSON text is empty");
  if (!START.test(text))
    throw new ProcError("UJSONERR_NO_TEXT", `${source} does not start with { or [`);
  const reader = new JsonReader(
    text.replace(/^\ufeff/, ""),
    isText ? "The JSON text" : source,
    report,
  );
  const root = await budget.run(reader.read());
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
      const name = isObject ? this.readName() : undefined;
      const isString = this.peek() === '"';
      const text = isString
        ? (this.readShortString() ?? (yield* this.readLongString()))
        : undefined;
      const inner = this.readMember(container, name, text);
      if (inner) yield* this.readContainer(inner, depth + 1);
      if (this.counter.add((isObject ? 2 : 1) * STRUCT_BYTES)) yield this.counter.take();
    } while (this.accept(","));
    if (!this.accept(closing)) throw this.failure(`expected a comma or ${closing}`);
  }

  private readName(): string {
    if (this.peek() !== '"') throw this.failure("expected a name in double quotes");
    const name = this.readShortString() ?? runWithinTime(this.readLongString());
    if (!this.accept(":")) throw this.failure("expected a colon");
    return name;
  }

  /**
   * Reads one member, unless it is the string `text`, which has been read. Returns the member if it is
   * a container, whose contents are still to be read.
   */
  private readMember(
    container: Struct,
    name: string | undefined,
    text: string | undefined,
  ): Struct | undefined {
    const isRepeated = name !== undefined && container.named(name).length > 0;
    const isContainer = text === undefined && (this.peek() === "{" || this.peek() === "[");
    const member = container.append(isContainer ? new Struct(name) : this.readLeaf(name, text));
    if (isRepeated) this.report.warn("UJSONERR_PARSER", "An object has this name twice", member);
    return isContainer ? member : undefined;
  }

  private readLeaf(name: string | undefined, text: string | undefined): Struct {
    const [type, value] = text === undefined ? this.readScalar() : ["string", text];
    return (name === undefined ? Struct.scalar(value) : Struct.leaf(name, value)).setTag(
      "jsonDataType",
      type,
    );
  }

  private readScalar(): [string, Value] {
    const word = this.take(NUMBER_OR_WORD);
    if (word === undefined) throw this.failure("expected a value");
    if (word === "null") return ["null", ""];
    if (word === "true" || word === "false") return ["boolean", word === "true"];
    return ["number", readExactNumber(word)];
  }

  /** Returns undefined, and reads nothing, if the string is too long for one step. */
  private readShortString(): string | undefined {
    const { text, at } = this;
    STRING_STOP.lastIndex = at + 1;
    let stop = STRING_STOP.exec(text);
    while (stop?.[0] === "\\" && stop.index < at + BYTES_PER_STEP) {
      STRING_STOP.lastIndex++;
      stop = STRING_STOP.exec(text);
    }
    if (!stop) throw this.failure("a string has no closing quote");
    if (stop.index >= at + BYTES_PER_STEP) return undefined;
    const value = this.unescape(text.slice(at, stop.index + 1));
    this.at = stop.index + 1;
    return value;
  }

  private *readLongString(): Steps<string> {
    const { text } = this;
    let [value, start] = ["", this.at + 1];
    while (text[start] !== '"') {
      if (start === text.length) throw this.failure("a string has no closing quote");
      const piece = STRING_CONTENTS.exec(text.slice(start, pieceEnd(text, start)))?.[0];
      if (!piece) throw this.failure(WRONG_STRING);
      value += flattened(this.unescape(`"${piece}"`));
      start += piece.length;
      yield piece.length;
    }
    this.at = start + 1;
    return value;
  }

  private unescape(quoted: string): string {
    try {
      return (JSON.parse(withLayoutEscaped(quoted)) as string).replaceAll("\n", NEWLINE);
    } catch {
      throw this.failure(WRONG_STRING);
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
    const [before, lineEnd] = [this.text.slice(0, this.at), /\r\n?|\n/g];
    let [line, lineStart] = [1, 0];
    for (; lineEnd.test(before); line++) lineStart = lineEnd.lastIndex;
    const place = `line ${line}, column ${before.length - lineStart + 1}`;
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
