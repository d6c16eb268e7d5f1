// Converts between a field's value and its text in a browser.
import { applyFormatTrigger } from "../runtime/forms/display-triggers.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Field } from "../sources/structure.js";
import { toText } from "../values/convert.js";
import { isNumeric, parseNumeric } from "../values/decimal.js";
import { displayField, readField } from "../values/display.js";
import { goldCharacter, goldSign, NEWLINE } from "../values/gold.js";
import { formatMoment } from "../values/moment-format.js";
import { Moment, type MomentKind } from "../values/moment.js";
import { baseTypeOf, type Value } from "../values/value.js";
import { displayLocale } from "./client-locale.js";
import type { FieldData } from "./protocol.js";

const ISO_8601: Readonly<Record<MomentKind, string>> = {
  date: "yyyy-mm-dd",
  time: "hh:nn:ss",
  datetime: "yyyy-mm-dd hh:nn:ss",
};
const ISO_PARTS = /^(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** The first bytes of each kind of image that browsers show. SVG is left out, since it can hold scripts. */
const IMAGE_TYPES: readonly [RegExp, string][] = [
  [/^\x89PNG/, "png"],
  [/^\xff\xd8\xff/, "jpeg"],
  [/^GIF8[79]a/, "gif"],
  [/^RIFF[^]{4}WEBP/, "webp"],
  [/^BM[^]{4}\0{4}/, "bmp"],
];

export function shownValue(instance: Instance, field: Field, value: Value): FieldData {
  if (value instanceof Uint8Array) return { value: imageSource(Buffer.from(value)) };
  const text = displayField(value, field, displayLocale(instance)).replace(/\r\n?/g, "\n");
  return withText(plainText(value) ?? text, typeof value === "string" ? text : text.trim());
}

/** Like `shownValue`, for the current occurrence, after the field's formatToDisplay trigger has run. */
export async function formattedValue(instance: Instance, field: Field): Promise<FieldData> {
  const value = instance.data.collection(field.entity).current.value(field);
  const shown = shownValue(instance, field, value);
  if (!instance.findTrigger("FORMATTODISPLAY", field.entity, field)) return shown;
  const text = await applyFormatTrigger(
    instance,
    "FORMATTODISPLAY",
    field,
    shown.text ?? shown.value,
  );
  return withText(plainText(value) ?? text, text.replace(/\r\n?/g, "\n"));
}

/**
 * Text that is no value of the field's type stays text, for validation to refuse. With
 * `readsProfile`, a backslash makes a GOLD character of the sign after it.
 */
export async function enteredValue(
  instance: Instance,
  field: Field,
  { value, entered }: FieldData,
  readsProfile: boolean,
): Promise<Value> {
  const plain = entered === "set" ? plainValue(field, value) : undefined;
  if (plain !== undefined) return plain;
  const lines = value.replace(/\r?\n/g, NEWLINE);
  const given = readsProfile ? readProfile(lines) : lines;
  const text = await applyFormatTrigger(instance, "FORMATFROMDISPLAY", field, given);
  const read = readField(text, field, displayLocale(instance));
  return read === undefined ? (plainValue(field, text) ?? text) : read;
}

function withText(value: string, shown: string): FieldData {
  const text = shown.replace(/[\x10-\x17\x1b]/g, (gold) => `\\${goldSign(gold)}`);
  return text === value ? { value } : { value, text };
}

function readProfile(text: string): string {
  if (!/\\[*?=><!&|;]/.test(text)) return text;
  return text.replace(/\\([\\*?=><!&|;])/g, (_, sign: string) => goldCharacter(sign) ?? sign);
}

/** Returns a value in a notation that a script can compute with; undefined for a text value. */
export function plainText(value: Value): string | undefined {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (value instanceof Moment) return formatMoment(value, ISO_8601[value.kind]).replace(" ", "T");
  return isNumeric(value) ? toText(value) : undefined;
}

function plainValue(field: Field, text: string): Value | undefined {
  const type = baseTypeOf(field.type);
  if (text === "") return undefined;
  if (type === "numeric") return parseNumeric(text);
  if (type !== "date" && type !== "time" && type !== "datetime") return undefined;
  const [whole, ...parts] = ISO_PARTS.exec(text) ?? [];
  const [year, month, day, hour, minute, second] = parts.map((part) =>
    part === undefined ? undefined : Number(part),
  );
  return whole ? Moment.fromParts(type, { year, month, day, hour, minute, second }) : undefined;
}

/** An image field holds the image itself, or its URL. */
function imageSource(bytes: Buffer): string {
  const start = bytes.toString("latin1", 0, 16);
  const type = IMAGE_TYPES.find(([signature]) => signature.test(start))?.[1];
  if (type) return `data:image/${type};base64,${bytes.toString("base64")}`;
  const text = bytes.toString("utf8");
  return /[\0-\x1f\ufffd]/.test(text) ? "" : text;
}
