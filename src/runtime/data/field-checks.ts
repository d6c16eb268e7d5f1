// The declarative checks on a field's value: its type, its syntax codes and its choices.
import type { Configuration } from "../../config/configuration.js";
import { property } from "../../sources/definitions.js";
import type { Field } from "../../sources/structure.js";
import { plural } from "../../text/plural.js";
import { ATTRIBUTES, attributedRuns, stripAttributes } from "../../values/attributes.js";
import { characterCount } from "../../values/characters.js";
import { hasValidCheckDigit } from "../../values/check-digit.js";
import { toText } from "../../values/convert.js";
import { compareNumerics, Decimal, isNumeric, round } from "../../values/decimal.js";
import { formatComplaint } from "../../values/display.js";
import { GOLD, hasProfileCharacters } from "../../values/gold.js";
import type { Locale } from "../../values/locale.js";
import { Moment } from "../../values/moment.js";
import { capacityOf, decimalsOf, isFloatingPoint } from "../../values/packing.js";
import { baseTypeOf, isEmpty, type BaseType, type Value } from "../../values/value.js";
import { FieldLook } from "../forms/widgets/appearance.js";
import { valRepComplaint } from "../forms/widgets/valrep.js";
import type { Instance } from "../instances/instance.js";
import { DatabaseCharacterSet } from "./character-set.js";
import { valrepOf } from "./field-state.js";
import type { Occurrence } from "./occurrence.js";

export interface Problem {
  /** The value of `$error`. */
  readonly number: number;
  /** Completes a sentence that starts with the field's label. */
  readonly complaint: string;
}

const WRONG_TYPE: Partial<Record<BaseType, Problem>> = {
  numeric: { number: 123, complaint: "must be a number" },
  date: { number: 124, complaint: "must be a date" },
  datetime: { number: 124, complaint: "must be a date and time" },
  time: { number: 125, complaint: "must be a time" },
  boolean: { number: 126, complaint: "must be yes or no" },
};

const NOT_A_FLOAT = 138;
const NOT_WHOLE: Problem = { number: 123, complaint: "must be a whole number" };
const NOT_IN_CHARACTER_SET: Problem = {
  number: 131,
  complaint: "has a character that the database's character set lacks",
};

type Forbidden = Problem & { readonly found: RegExp };

const NOT_ASCII: Forbidden = {
  found: /[^\x00-\x7f]/,
  number: 126,
  complaint: "takes only ASCII characters",
};
const NOT_LATIN_1: Forbidden = {
  found: /[^\x00-\xff]/,
  number: 126,
  complaint: "takes only Latin-1 characters",
};

const NOT_HANKAKU: Forbidden = {
  found: /[^\x00-\x7f\uff61-\uff9f]/,
  number: 126,
  complaint: "takes only ASCII and half-width Katakana",
};

/** The characters that are forbidden for each value of $FULL_SYNTAX and $EXTENDED_SYNTAX. */
const NARROW_RANGES: Readonly<Partial<Record<string, Forbidden>>> = {
  ascii: NOT_ASCII,
  "latin-1": NOT_LATIN_1,
  bmp: {
    found: /[^\0-\uffff]/u,
    number: 126,
    complaint: "takes only characters of Unicode's basic plane",
  },
};

/** The characters that each syntax code forbids in a value. */
const FORBIDDEN: readonly (Forbidden & { code: string })[] = [
  { code: "DIG", found: /\D/, number: 126, complaint: "takes only digits" },
  { code: "NUM", found: /[^\d.,+-]/, number: 126, complaint: "takes only a number" },
  { code: "ASC", ...NOT_ASCII },
  { code: "NGLD", found: /[\x10-\x17\x1b]/, number: 126, complaint: "takes no GOLD characters" },
  { code: "NCR", found: /[\r\n]/, number: 126, complaint: "takes only one line" },
];

const FORBIDDEN_ATTRIBUTES: readonly (Problem & { code: string; attribute: number })[] = [
  { code: "NITA", attribute: ATTRIBUTES.italic, number: 134, complaint: "takes no italics" },
  { code: "NUND", attribute: ATTRIBUTES.underline, number: 135, complaint: "takes no underlining" },
  { code: "NBLD", attribute: ATTRIBUTES.bold, number: 136, complaint: "takes no bold text" },
];

const BRACKETS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

export function isMandatory({ syntax }: Field): boolean {
  return syntax.flags.has("MAN") || (syntax.repetition?.minimum ?? 0) > 0;
}

/**
 * The values that pass `checkField` by their kind alone, while ProcScript has given the field no choices and the
 * database takes every character.
 */
export class FreeValues {
  private readonly mayBeEmpty: boolean;
  /** Whether any number, date or time passes. */
  private readonly takesTyped: boolean;
  /** The length up to which any text passes. */
  private readonly textLength: number;

  constructor(readonly field: Field) {
    const isFree = !hasSyntaxRules(field) && !field.valrep?.size;
    this.mayBeEmpty = !isMandatory(field);
    this.takesTyped = isFree && baseTypeOf(field.type) !== "string";
    this.textLength = isFree ? freeTextLength(field) : 0;
  }

  includes(value: Value): boolean {
    if (value === null || value === "") return this.mayBeEmpty;
    if (typeof value === "string") return value.length <= this.textLength;
    return this.takesTyped && (isNumeric(value) || value instanceof Moment);
  }
}

/** Checks a field's value. `typed` is the text that a user entered, which is also checked against the entry format. */
export function checkField(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  typed?: string,
): Problem | undefined {
  const value = occurrence.value(field);
  if (isEmpty(value)) {
    return isMandatory(field) ? { number: 129, complaint: "must be filled in" } : undefined;
  }
  if (value instanceof Uint8Array) return undefined;
  if (typed !== undefined && losesFraction(field, value)) return NOT_WHOLE;
  // Spelling out a number or a date is costly, and most have no rule that looks at it.
  if (
    typeof value !== "string" &&
    baseTypeOf(field.type) !== "string" &&
    !hasRules(occurrence, field)
  )
    return undefined;
  if (!instance.session.part(DatabaseCharacterSet).admits(field, toText(value)))
    return NOT_IN_CHARACTER_SET;
  if (typeof value === "string" && isFreeText(occurrence, field, value)) return undefined;
  const text = stripAttributes(toText(value));
  return (
    (typeof value === "string" ? wrongType(field, value, instance.session.locale) : undefined) ??
    checkAttributes(field, toText(value)) ??
    checkSubfields(field, text) ??
    checkRange(instance, field, text) ??
    checkBrackets(field, text) ??
    checkEntry(field, typed) ??
    checkChoice(instance, occurrence, field, text)
  );
}

/** Whether storing would round the value. That is fine for a computed value, but a user would not notice it. */
function losesFraction({ inDatabase, packing }: Field, value: Value): boolean {
  if (!inDatabase || !(value instanceof Decimal) || isFloatingPoint(packing)) return false;
  return decimalsOf(packing) === 0 && compareNumerics(round(value, 0), value) !== 0;
}

/** Whether the text is short enough for a field that has no other rule. */
function isFreeText(occurrence: Occurrence, field: Field, text: string): boolean {
  return !hasRules(occurrence, field) && text.length <= freeTextLength(field);
}

/** How long a text may be in a field without rules. It is 0 where a syntax code or the type has to see every text. */
function freeTextLength(field: Field): number {
  const { flags, maximumLength } = field.syntax;
  const hasCodes = flags.size > Number(flags.has("MAN"));
  return field.type !== "string" || hasCodes || maximumLength === 0 ? 0 : capacity(field);
}

function hasRules(occurrence: Occurrence, field: Field): boolean {
  return hasSyntaxRules(field) || valrepOf(occurrence, field) !== undefined;
}

function hasSyntaxRules({ syntax }: Field): boolean {
  const { flags, minimumLength, maximumLength, repetition, checkDigit, entryFormat } = syntax;
  if (minimumLength || maximumLength || repetition || checkDigit || entryFormat) return true;
  return flags.size > 0 && FORBIDDEN.some(({ code }) => flags.has(code));
}

/** A field of another type holds text only if that text is no value of the type. */
function wrongType(field: Field, text: string, locale: Locale): Problem | undefined {
  const problem = WRONG_TYPE[baseTypeOf(field.type)];
  if (!problem) return undefined;
  const number = field.type === "float" ? NOT_A_FLOAT : problem.number;
  return { number, complaint: formatComplaint(text, field, locale) ?? problem.complaint };
}

function checkAttributes({ syntax }: Field, text: string): Problem | undefined {
  return FORBIDDEN_ATTRIBUTES.find(
    ({ code, attribute }) =>
      syntax.flags.has(code) &&
      attributedRuns(text).some(({ attributes }) => attributes & attribute),
  );
}

/** A setting can narrow what the codes FUL and MUL take. */
function checkRange(
  { session }: Instance,
  { syntax: { flags } }: Field,
  text: string,
): Problem | undefined {
  if (!flags.has("FUL") && !flags.has("MUL")) return undefined;
  const { configuration } = session.program;
  const range = flags.has("MUL")
    ? multinationalRange(configuration)
    : NARROW_RANGES[configuration.choice("$FULL_SYNTAX") ?? ""];
  return range?.found.test(text) ? range : undefined;
}

function multinationalRange(configuration: Configuration): Forbidden {
  if (configuration.isOn("$HANKAKU_FONT1")) return NOT_HANKAKU;
  return configuration.choice("$EXTENDED_SYNTAX") === "ascii" ? NOT_ASCII : NOT_LATIN_1;
}

function checkSubfields(field: Field, text: string): Problem | undefined {
  const { repetition } = field.syntax;
  if (!repetition) return checkSubfield(field, text);
  const { minimum, maximum = Infinity } = repetition;
  const subfields = text.split(property(field, "separator") || GOLD.separator);
  if (subfields.length < minimum)
    return { number: 129, complaint: `needs at least ${minimum} items` };
  if (subfields.length > maximum)
    return { number: 130, complaint: `takes at most ${plural(maximum, "item")}` };
  const problems = subfields.map((subfield) => checkSubfield(field, subfield));
  return problems.find(Boolean) ?? checkRoom(characterCount(text), capacity(field));
}

function checkSubfield(field: Field, text: string): Problem | undefined {
  const { flags, minimumLength = 0, maximumLength = Infinity, checkDigit } = field.syntax;
  const forbidden =
    flags.size > 0 && FORBIDDEN.find(({ code, found }) => flags.has(code) && found.test(text));
  if (forbidden) return forbidden;
  const length = characterCount(text);
  if (length < minimumLength)
    return { number: 121, complaint: `needs at least ${minimumLength} characters` };
  if (checkDigit && !hasValidCheckDigit(text, checkDigit))
    return { number: 122, complaint: "has a wrong check digit" };
  return checkRoom(length, Math.min(maximumLength, capacity(field)));
}

function checkRoom(length: number, maximum: number): Problem | undefined {
  if (length <= maximum) return undefined;
  return { number: 120, complaint: `takes at most ${plural(maximum, "character")}` };
}

function checkBrackets({ syntax }: Field, text: string): Problem | undefined {
  if (!syntax.flags.has("BRM")) return undefined;
  const open: string[] = [];
  const closesInOrder = (text.match(/[()[\]{}]/g) ?? []).every((bracket) =>
    bracket in BRACKETS ? open.pop() === BRACKETS[bracket] : open.push(bracket),
  );
  if (closesInOrder && open.length === 0) return undefined;
  return { number: 137, complaint: "has brackets that do not match" };
}

/** The most characters that the field's column holds. */
function capacity({ packing, type, inDatabase }: Field): number {
  return (
    (inDatabase && baseTypeOf(type) === "string" ? capacityOf(packing) : undefined) ?? Infinity
  );
}

export function maximumLength(field: Field): number {
  const { maximumLength = Infinity, repetition } = field.syntax;
  return Math.min(repetition ? Infinity : maximumLength, capacity(field));
}

function checkEntry({ syntax, type }: Field, typed: string | undefined): Problem | undefined {
  const { entryFormat } = syntax;
  // On a date, an entry format such as DMY is no pattern of characters.
  if (!entryFormat || typed === undefined || /date|time/.test(type) || entryFormat.matches(typed))
    return undefined;
  return { number: 127, complaint: `must have the form ${entryFormat.toText()}` };
}

function checkChoice(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  text: string,
): Problem | undefined {
  if (field.type === "boolean" || !valrepOf(occurrence, field)) return undefined;
  const look = new FieldLook(instance, field, occurrence);
  const items = text.split(GOLD.separator).filter((item) => !hasProfileCharacters(item));
  const complaint = items.map((item) => valRepComplaint(look, item)).find(Boolean);
  return complaint === undefined ? undefined : { number: 119, complaint };
}
