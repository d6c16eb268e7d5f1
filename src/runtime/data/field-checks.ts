// The declarative checks on a field's value: its type, its syntax codes and its choices.
import type { Field } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { capacityOf } from "../../values/packing.js";
import { baseTypeOf, isEmpty, type BaseType, type Value } from "../../values/value.js";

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

const CHARACTER_SETS: readonly { code: string; allowed: RegExp; complaint: string }[] = [
  { code: "DIG", allowed: /^\d*$/, complaint: "takes only digits" },
  { code: "NUM", allowed: /^[\d.+-]*$/, complaint: "takes only a number" },
  { code: "ASC", allowed: /^[\x00-\x7f]*$/, complaint: "takes only ASCII characters" },
  { code: "NGLD", allowed: /^[^\x10-\x17\x1b]*$/, complaint: "takes no GOLD characters" },
];

/** `typed` is what a user entered, on which the entry format is checked too. */
export function checkField(field: Field, value: Value, typed?: string): Problem | undefined {
  if (isEmpty(value)) {
    return field.syntax.flags.has("MAN")
      ? { number: 129, complaint: "must be filled in" }
      : undefined;
  }
  const wrongType = typeof value === "string" ? WRONG_TYPE[baseTypeOf(field.type)] : undefined;
  const text = toText(value);
  return (
    wrongType ??
    checkCharacters(field, text) ??
    checkLength(field, text) ??
    checkEntry(field, typed) ??
    checkChoice(field, text)
  );
}

function checkCharacters({ syntax }: Field, text: string): Problem | undefined {
  const broken = CHARACTER_SETS.find(
    ({ code, allowed }) => syntax.flags.has(code) && !allowed.test(text),
  );
  return broken && { number: 126, complaint: broken.complaint };
}

function checkLength(field: Field, text: string): Problem | undefined {
  const { minimumLength = 0 } = field.syntax;
  const length = [...text].length;
  const maximum = maximumLength(field);
  if (length < minimumLength)
    return { number: 121, complaint: `needs at least ${minimumLength} characters` };
  return length > maximum
    ? { number: 120, complaint: `takes at most ${maximum} characters` }
    : undefined;
}

export function maximumLength({ syntax, packing, type, inDatabase }: Field): number {
  const capacity = inDatabase && baseTypeOf(type) === "string" ? capacityOf(packing) : undefined;
  return Math.min(syntax.maximumLength ?? Infinity, capacity ?? Infinity);
}

function checkEntry({ syntax, type }: Field, typed: string | undefined): Problem | undefined {
  const { entryFormat } = syntax;
  // On a date, an entry format such as DMY is no pattern of characters.
  if (!entryFormat || typed === undefined || /date|time/.test(type) || entryFormat.matches(typed))
    return undefined;
  return { number: 127, complaint: `must have the form ${entryFormat.toText()}` };
}

function checkChoice({ valrep, type }: Field, text: string): Problem | undefined {
  if (!valrep || type === "boolean" || valrep.has(text) || hasProfileCharacters(text))
    return undefined;
  return { number: 119, complaint: `must be one of ${[...valrep.values()].join(", ")}` };
}
