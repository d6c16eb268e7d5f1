// Writes Structs as JSON, by their annotations where they have them and otherwise by their shape.
import { toBoolean, toText } from "../values/convert.js";
import { Decimal } from "../values/decimal.js";
import { NEWLINE } from "../values/gold.js";
import { mapTextInSteps, mapTextInTime } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { BYTES_PER_STEP, TextBuilder, type Steps } from "../values/steps.js";
import type { Struct } from "../values/struct.js";
import { isEmpty, TextLike, type Value } from "../values/value.js";
import { tagOf, type Report } from "./report.js";

export const MAX_JSON_DEPTH = 1_000;

const INDENT = "  ";
const NUMBER = /^\s*(?:\+|(-))?(?=\.?\d)0*?(\d|[1-9]\d*)?(?:\.(\d*))?([eE][+-]?\d+)?\s*$/;
const SPECIAL = /["\\/\x00-\x1f\x7f]|\p{Surrogate}/gu;
const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "/": "\\/",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\n",
  "\t": "\\t",
};

type Container = "object" | "array";

/** Writes Structs as JSON. Several Structs are written as the members of a single Struct. */
export function structToJson(
  structs: readonly Struct[],
  qualifiers: ReadonlySet<string>,
  report: Report,
): Steps<string> {
  const writer = new JsonWriter(qualifiers.has("whitespace"), qualifiers.has("bmp"), report);
  const [root] = structs;
  if (!root || structs.length > 1 || root.isScalar) {
    const names = new Set(structs.map(({ name }) => name));
    return writer.document(names.size === structs.length ? shapeOf(structs) : "array", structs);
  }
  const declared = tagOf(root, "jsonClass");
  if (declared !== undefined && !isContainer(declared))
    report.warnOfTag(root, "jsonClass", { EXPECTED: "object or array" });
  return writer.document(isContainer(declared) ? declared : shapeOf(root.members), root.members);
}

class JsonWriter {
  private readonly output = new TextBuilder();

  constructor(
    private readonly isSpaced: boolean,
    private readonly isBmpOnly: boolean,
    private readonly report: Report,
  ) {}

  *document(kind: Container, members: readonly Struct[]): Steps<string> {
    yield* this.container(kind, members, 0);
    return this.output.toText();
  }

  private *container(kind: Container, members: readonly Struct[], depth: number): Steps<void> {
    if (depth >= MAX_JSON_DEPTH) {
      throw new ProcError(
        "USTRUCTERR_INPUT",
        `The Struct is nested more than ${MAX_JSON_DEPTH} deep`,
      );
    }
    const { output } = this;
    const names = new Set<string>();
    const [opening, closing] = kind === "object" ? "{}" : "[]";
    let count = 0;
    for (const member of members) {
      const form = this.formOf(member);
      if (form === undefined) continue;
      output.add(`${count++ === 0 ? opening : ","}${this.lineAt(depth + 1)}`);
      if (kind === "object") output.add(this.label(member, form, depth + 1));
      const long = form === "value" ? longTextOf(member) : undefined;
      if (long) output.add(`"${yield* mapTextInSteps(long, (piece) => this.escape(piece))}"`);
      else if (form === "value") output.add(this.taggedScalar(member));
      else yield* this.container(form, member.members, depth + 1);
      this.checkName(kind, member, names);
      if (long || output.isDue) yield output.take();
    }
    output.add(`${count === 0 ? opening : this.lineAt(depth)}${closing}`);
  }

  /** Decides how a Struct is written. For a Struct that is left out, this warns and returns undefined. */
  private formOf(struct: Struct): Container | "value" | undefined {
    const declared = tagOf(struct, "jsonClass");
    if (isContainer(declared)) return declared;
    if (declared !== undefined && declared !== "value") {
      this.report.warnOfTag(struct, "jsonClass", { EXPECTED: "object, array or value" });
      return undefined;
    }
    if (struct.isLeaf) return "value";
    if (tagOf(struct, "jsonDataType"))
      this.report.warnOfTag(struct, "jsonDataType", { EXPECTED: "a scalar" });
    return shapeOf(struct.members);
  }

  private taggedScalar(struct: Struct): string {
    const [value = null] = struct.scalars();
    const type = tagOf(struct, "jsonDataType");
    if (type === undefined) return this.scalar(value);
    if (type === "string") return this.quote(textOf(value));
    // A member that was null keeps that tag when a program gives it a value.
    if (type === "null") return isEmpty(value) ? "null" : this.scalar(value);
    if (type === "boolean") return String(toBoolean(value));
    const number = type === "number" ? numberOf(toText(value)) : undefined;
    if (number === undefined)
      this.report.warnOfTag(struct, "jsonDataType", { EXPECTED: "a type that suits the value" });
    return number ?? this.scalar(value);
  }

  private scalar(value: Value): string {
    if (value === null || typeof value === "boolean") return String(value);
    return typeof value === "number" || value instanceof Decimal
      ? toText(value)
      : this.quote(textOf(value));
  }

  private checkName(kind: Container, member: Struct, seen: Set<string>): void {
    const warn = (text: string): void =>
      this.report.warn("USTRUCTERR_ILLEGAL_MEMBER_TYPE", text, member);
    if (kind === "array") {
      if (member.name !== "") warn("An array's members have no names");
      return;
    }
    if (member.name === "") warn("An object's member has no name");
    else if (seen.has(member.name)) warn("An object has this name twice");
    seen.add(member.name);
  }

  /** With white space, a container that is not empty starts on a line of its own. */
  private label({ name, members }: Struct, form: Container | "value", depth: number): string {
    if (!this.isSpaced) return `${this.quote(name)}:`;
    const hasLines = form !== "value" && !members.every(isLeftOut);
    return `${this.quote(name)} :${hasLines ? this.lineAt(depth) : " "}`;
  }

  private lineAt(depth: number): string {
    return this.isSpaced ? NEWLINE + INDENT.repeat(depth) : "";
  }

  private quote(text: string): string {
    return `"${mapTextInTime(text, (piece) => this.escape(piece))}"`;
  }

  private escape(text: string): string {
    const escaped = text
      .replace(/\r\n|\n\r/g, "\n")
      .replace(SPECIAL, (found) => ESCAPES[found] ?? escapeUnit(found));
    return this.isBmpOnly ? escaped.replace(/[\ud800-\udfff]/g, escapeUnit) : escaped;
  }
}

/** The text of a leaf that is written as a string, if it is too long for one step. */
function longTextOf(leaf: Struct): string | undefined {
  const [value] = leaf.scalars();
  const isLongData = value instanceof Uint8Array && value.length > BYTES_PER_STEP;
  const isText = typeof value === "string" || value instanceof TextLike;
  const text = isText || isLongData ? textOf(value) : "";
  const isLong = text.length > BYTES_PER_STEP;
  return isLong && (tagOf(leaf, "jsonDataType") ?? "string") === "string" ? text : undefined;
}

function isContainer(declared: string | undefined): declared is Container {
  return declared === "object" || declared === "array";
}

function isLeftOut(struct: Struct): boolean {
  const declared = tagOf(struct, "jsonClass");
  return declared !== undefined && declared !== "value" && !isContainer(declared);
}

function shapeOf(members: readonly Struct[]): Container {
  return members.every(({ name }) => name !== "") ? "object" : "array";
}

function textOf(value: Value): string {
  return value instanceof Uint8Array ? Buffer.from(value).toString("base64") : toText(value);
}

/** Respells a number as JSON allows, keeping all of its digits. */
function numberOf(text: string): string | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign = "", whole = "0", fraction = "", exponent = ""] = match;
  return `${sign}${whole}${fraction && `.${fraction}`}${exponent}`;
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
