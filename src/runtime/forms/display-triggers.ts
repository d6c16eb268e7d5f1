// The formatToDisplay and formatFromDisplay triggers, which change a field's text through `$format`.
import type { TriggerName } from "../../language/trigger-names.js";
import type { Field } from "../../sources/structure.js";
import { toText } from "../../values/convert.js";
import { isNumeric } from "../../values/decimal.js";
import { Moment } from "../../values/moment.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";

export function hasDisplayTrigger(instance: Instance, field: Field): boolean {
  return instance.findTrigger("FORMATTODISPLAY", field.entity, field) !== undefined;
}

/** The text for the screen or the page. `shown` is what it would be without the trigger. */
export async function formatToDisplay(
  instance: Instance,
  field: Field,
  value: Value,
  shown: string,
): Promise<string> {
  const given = field.layout.format ? shown : (defaultFormat(field, value) ?? shown);
  const { text } = await fireWithFormat(instance, "FORMATTODISPLAY", field, given);
  // A number or Boolean that the trigger leaves alone looks as it would without the trigger.
  return text === given && !(value instanceof Moment) ? shown : text;
}

/** What `$format` holds for a field without a display format, where that is not what the field shows. */
function defaultFormat({ type }: Field, value: Value): string | undefined {
  if (value instanceof Moment || typeof value === "boolean") return toText(value);
  return type === "float" && isNumeric(value) ? withExponent(toText(value)) : undefined;
}

/** Rewrites a plain number such as -1234.5 as -1.2345e3. */
function withExponent(plain: string): string {
  const [whole = "", fraction = ""] = plain.replace("-", "").split(".");
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return "0e0";
  const digits = all.slice(first).replace(/0+$/, "");
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${plain.startsWith("-") ? "-" : ""}${mantissa}e${whole.length - first - 1}`;
}

/** Fires a trigger with `$format`. The result's `status` is undefined if the field has no such trigger. */
export async function fireWithFormat(
  instance: Instance,
  trigger: TriggerName,
  field: Field,
  text: string,
): Promise<{ status: number | undefined; text: string }> {
  instance.data.format = text;
  const status = await instance.fire(trigger, { entity: field.entity, field });
  return { status, text: toText(instance.data.format) };
}

/** The text as the trigger leaves it. Without such a trigger, the text and `$format` stay as they are. */
export async function applyFormatTrigger(
  instance: Instance,
  trigger: TriggerName,
  field: Field,
  text: string,
): Promise<string> {
  if (!instance.findTrigger(trigger, field.entity, field)) return text;
  return (await fireWithFormat(instance, trigger, field, text)).text;
}
