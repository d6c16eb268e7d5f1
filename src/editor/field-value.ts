// Between a field's value and the text that stands in its Unifield.
import type { Field } from "../sources/structure.js";
import { toText } from "../values/convert.js";
import { displayField, readField } from "../values/display.js";
import type { Locale } from "../values/locale.js";
import type { Value } from "../values/value.js";

export function shownText(value: Value, field: Field, locale: Locale): string {
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  return field.valrep?.get(toText(value)) ?? displayField(value, field, locale);
}

/** Text that is no value of the field's type stays text: it may be a profile, or half typed. */
export function enteredValue(text: string, field: Field, locale: Locale): Value {
  const typed = text.toLowerCase();
  const chosen = [...(field.valrep ?? [])].find((choice) =>
    choice.some((part) => part.toLowerCase() === typed),
  );
  if (chosen) return field.convert(chosen[0], locale);
  const value = readField(text, field, locale);
  return value === undefined ? text : value;
}
