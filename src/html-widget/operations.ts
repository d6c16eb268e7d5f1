// `$widgetoperation`, for the two widgets that have operations: the HTML widget and the output box.
import { syntaxOf } from "../runtime/data/field-state.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { FieldLook } from "../runtime/forms/widgets/appearance.js";
import { OutputLines } from "../runtime/forms/widgets/output-box.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Field } from "../sources/structure.js";
import { toText } from "../values/convert.js";
import { isNumeric } from "../values/decimal.js";
import { List } from "../values/list.js";
import { Moment } from "../values/moment.js";
import { ProcError } from "../values/proc-error.js";
import type { ArgumentSlot } from "../values/slot.js";
import { isEmpty, type Value } from "../values/value.js";
import { ScriptError, type Json } from "./sandbox.js";
import { HtmlViewer, fromJson } from "./viewer.js";

const FUNCTION_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;

interface BoundField {
  readonly instance: Instance;
  readonly field: Field;
  readonly occurrence: Occurrence;
}

/** The first argument names the operation. */
export async function operateWidget(
  { instance, field, occurrence }: BoundField,
  given: readonly ArgumentSlot[],
): Promise<Value> {
  const [first, ...values] = given.map(({ value }) => value);
  if (first === undefined)
    throw new ProcError("UPROCERR_NPARAMETERS", "$widgetoperation needs an operation");
  const operation = toText(first).trim();
  if (operation === "") throw new ProcError("UPROCERR_PARAMETER", "The widget operation is empty");
  if (!instance.component.picture.fields.has(field) || syntaxOf(occurrence, field).flags.has("HID"))
    throw new ProcError("UPROCERR_FIELD_NOT_VISIBLE", `${field.name} is not on the form`);
  const look = new FieldLook(instance, field, occurrence);
  if (!look.isInView)
    throw new ProcError("UPROCERR_FIELD_NOT_VISIBLE", `${field.name} is scrolled out of view`);
  if (look.type.isOutputBox && /^(addline|getcontent)$/i.test(operation))
    return operateOutputBox(look, operation, given.slice(1));
  if (look.type.kind !== "html" || !/^(js:|load(html|url)$)/i.test(operation))
    throw new ProcError(
      "UPROCERR_WIDGETOPERATION",
      `The widget of ${field.name} has no operation ${operation}`,
    );
  const browser = look.state(HtmlViewer);
  await browser.followValue(look);
  if (/^js:/i.test(operation)) return callFunction(browser, operation.slice(3).trim(), values);
  if (values.length !== 1)
    throw new ProcError("UPROCERR_NPARAMETERS", `${operation} takes one parameter`);
  const text = toText(values[0] ?? "");
  await (/html$/i.test(operation)
    ? browser.loadHtml(look, text)
    : browser.loadUrl(look, text.replace(/^&/, "")));
  return 0;
}

function operateOutputBox(
  look: FieldLook,
  operation: string,
  slots: readonly ArgumentSlot[],
): number {
  const [slot, surplus] = slots;
  if (!slot || surplus)
    throw new ProcError("UPROCERR_NPARAMETERS", `${operation} takes one parameter`);
  const box = OutputLines.of(look);
  if (/^addline$/i.test(operation)) box.add(look, toText(slot.value));
  else slot.set(List.of(box.lines));
  return 0;
}

async function callFunction(
  { visit }: HtmlViewer,
  name: string,
  values: readonly Value[],
): Promise<Value> {
  if (!FUNCTION_NAME.test(name))
    throw new ProcError("UPROCERR_OPERATION", `${name} is not the name of a JavaScript function`);
  if (!visit) throw new ProcError("UPROCERR_WIDGETOPERATION", "The widget has no page");
  try {
    return fromJson(await visit.page.command("call", name, ...values.map(toJson)));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw new ProcError("UPROCERR_WIDGETOPERATION", `JS:${name} failed. ${error.message}`);
  }
}

/** Formats a time without a zone, which JavaScript reads as local time. A time alone is on the first day of 1970. */
function localTime(moment: Moment): string {
  const instant = moment.asUtc().toISOString().slice(0, -1);
  return moment.kind === "time" ? instant.replace(/^.*T/, "1970-01-01T") : instant;
}

function toJson(value: Value): Json {
  if (isEmpty(value)) return null;
  if (typeof value === "boolean") return value;
  if (value instanceof Moment) return { date: localTime(value) };
  if (value instanceof Uint8Array)
    throw new ProcError("UPROCERR_ARGUMENT", "JavaScript has no type for raw data; use $encode");
  return isNumeric(value) ? Number(toText(value)) : toText(value);
}
