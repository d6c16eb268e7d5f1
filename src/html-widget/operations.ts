// The operations of the HTML widget, for `$widgetoperation`.
import type { FieldLook } from "../runtime/forms/widgets/appearance.js";
import { toText } from "../values/convert.js";
import { isNumeric } from "../values/decimal.js";
import { Moment } from "../values/moment.js";
import { ProcError } from "../values/proc-error.js";
import { isEmpty, type Value } from "../values/value.js";
import { ScriptError, type Json } from "./sandbox.js";
import { HtmlViewer, fromJson } from "./viewer.js";

const FUNCTION_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;

/** The operation is loadHTML, loadURL, or `JS:` and a function's name. */
export async function operateHtmlWidget(
  look: FieldLook,
  operation: string,
  values: readonly Value[],
): Promise<Value> {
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
