// ProcScript's relational operators, with its rules for empty values and mixed types.
import { dereference, toBoolean, toNumeric, toText } from "./convert.js";
import { compareNumerics, isNumeric, parseNumeric, type Numeric } from "./decimal.js";
import { Handle } from "./handle.js";
import type { Locale } from "./locale.js";
import { Duration, Moment } from "./moment.js";
import { Pattern } from "./pattern.js";
import { StructRefs, type Struct } from "./struct.js";
import { isEmpty, Reference, TextLike, type Value } from "./value.js";

export function equal(left: Value, right: Value, locale: Locale): boolean {
  if (left === right) return true;
  if (typeof left === "string" && typeof right === "string") return false;
  if (right instanceof Pattern) return right.matches(textToMatch(left), locale);
  if (left instanceof Pattern) return left.matches(toText(right), locale);
  if (left instanceof TextLike && typeof right === "string") return left.hasText(right);
  if (right instanceof TextLike && typeof left === "string") return right.hasText(left);
  return compare(left, right, locale) === 0;
}

/** Programs write `$syntax(NAME) = '&*'` and mean the name, without the mode that `$syntax` puts first. */
function textToMatch(value: Value): string {
  return value instanceof Pattern ? value.toText().replace(/^%\[X\]/, "") : toText(value);
}

/** Negative, zero or positive; NaN where the two cannot be compared, which fails every test. */
export function compare(left: Value, right: Value, locale: Locale): number {
  if (isNumeric(left) && isNumeric(right)) return compareNumerics(left, right);
  if (left instanceof Reference || right instanceof Reference) {
    return compareReferences(left, right, locale);
  }
  if (typeof left === "boolean" || typeof right === "boolean") return compareBooleans(left, right);
  if (left instanceof Moment) return compareWithMoment(left, right, locale);
  if (right instanceof Moment) return 0 - compareWithMoment(right, left, locale);
  if (isNumeric(left)) return compareWithNumeric(left, right);
  if (isNumeric(right)) return 0 - compareWithNumeric(right, left);
  const [leftText, rightText] = [toText(left), toText(right)];
  if ((left === null || right === null) && (leftText + rightText).trim() === "") return 0;
  return leftText === rightText ? 0 : leftText < rightText ? -1 : 1;
}

/** Whether two values of one field are the same, so that neither needs to replace the other. */
export function identical(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (left instanceof Reference || right instanceof Reference) return false;
  if (isEmpty(left) || isEmpty(right)) return isEmpty(left) && isEmpty(right);
  if (left instanceof Uint8Array && right instanceof Uint8Array) {
    return Buffer.compare(left, right) === 0;
  }
  return toText(left) === toText(right);
}

function compareReferences(left: Value, right: Value, locale: Locale): number {
  if (isTree(left) && isTree(right)) return compareStructs(left.structs, right.structs, locale);
  if (left instanceof StructRefs || right instanceof StructRefs) {
    return compare(dereference(left), dereference(right), locale);
  }
  if (left instanceof Handle && right instanceof Handle && left.target === right.target) return 0;
  if (!(right instanceof Handle) && isEmpty(left)) return compare(null, right, locale);
  if (!(left instanceof Handle) && isEmpty(right)) return compare(left, null, locale);
  return left instanceof Handle ? 1 : -1;
}

function isTree(value: Value): value is StructRefs {
  return value instanceof StructRefs && !value.single?.isScalar;
}

/** Compares Structs by their count, and then pair by pair in depth. Names and tags count only below the top level. */
function compareStructs(
  lefts: readonly Struct[],
  rights: readonly Struct[],
  locale: Locale,
  areMembers: boolean = false,
): number {
  let order = lefts.length - rights.length;
  for (let index = 0; order === 0 && index < lefts.length; index++) {
    const [left, right] = [lefts[index] as Struct, rights[index] as Struct];
    if (areMembers && left.name !== right.name) return left.name < right.name ? -1 : 1;
    order =
      left.isScalar || right.isScalar
        ? compare(dereference(StructRefs.of(left)), dereference(StructRefs.of(right)), locale)
        : compareStructs(left.members, right.members, locale, true);
    if (areMembers && order === 0)
      order = compareStructs(left.tagList, right.tagList, locale, true);
  }
  return order;
}

function compareBooleans(left: Value, right: Value): number {
  if (left === "" || right === "") return NaN;
  return Number(toBoolean(left)) - Number(toBoolean(right));
}

function compareWithMoment(moment: Moment, other: Value, locale: Locale): number {
  if (other instanceof Moment) return moment.ticks - other.ticks;
  if (isNumeric(other)) return compareNumerics(toNumeric(moment), other);
  if (isEmpty(other)) return 1;
  const text = toText(other);
  const parsed =
    moment instanceof Duration
      ? locale.parseDuration(text, moment.kind)
      : locale.parseMoment(text, moment.kind);
  return moment.ticks - (parsed?.ticks ?? NaN);
}

function compareWithNumeric(number: Numeric, other: Value): number {
  if (other === null || isNumeric(other)) return compareNumerics(number, other ?? 0);
  const text = toText(other);
  // Zero is not the empty string, though it does equal a space.
  if (text === "") return compareNumerics(number, 0) || NaN;
  const parsed = text.trim() === "" ? 0 : parseNumeric(text);
  return parsed === undefined ? NaN : compareNumerics(number, parsed);
}
