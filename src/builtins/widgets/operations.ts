// `$widgetoperation`. Of the widgets that a terminal has, the output box and the HTML widget have operations.
import { syntaxOf } from "../../runtime/data/field-state.js";
import { FieldLook } from "../../runtime/forms/widgets/appearance.js";
import { OutputBox } from "../../runtime/forms/widgets/output-box.js";
import type { FieldHandle } from "../../runtime/instances/handles/data-handles.js";
import { toText } from "../../values/convert.js";
import { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { ArgumentSlot } from "../../values/slot.js";
import type { Value } from "../../values/value.js";

const HTML_OPERATION = /^(js:|load(html|url)$)/i;
const OUTPUT_OPERATION = /^(addline|getcontent)$/i;

/** The first argument names the operation. */
export async function operateWidget(
  handle: FieldHandle,
  [first, ...slots]: readonly ArgumentSlot[],
): Promise<Value> {
  if (!first) throw new ProcError("UPROCERR_NPARAMETERS", "$widgetoperation needs an operation");
  const operation = toText(first.value).trim();
  if (operation === "") throw new ProcError("UPROCERR_PARAMETER", "The widget operation is empty");
  const look = requireVisible(handle);
  if (look.type.isOutputBox && OUTPUT_OPERATION.test(operation))
    return operateOutputBox(look, operation, slots);
  if (look.type.kind === "html" && HTML_OPERATION.test(operation)) {
    const { operateHtmlWidget } = await import("../../html-widget/operations.js");
    return operateHtmlWidget(
      look,
      operation,
      slots.map(({ value }) => value),
    );
  }
  const problem = `The widget of ${look.field.name} has no operation ${operation}`;
  throw new ProcError("UPROCERR_WIDGETOPERATION", problem);
}

function requireVisible({ instance, field, occurrence }: FieldHandle): FieldLook {
  if (!instance.component.picture.fields.has(field) || syntaxOf(occurrence, field).flags.has("HID"))
    throw new ProcError("UPROCERR_FIELD_NOT_VISIBLE", `${field.name} is not on the form`);
  const look = new FieldLook(instance, field, occurrence);
  if (look.isInView) return look;
  throw new ProcError("UPROCERR_FIELD_NOT_VISIBLE", `${field.name} is scrolled out of view`);
}

function operateOutputBox(
  look: FieldLook,
  operation: string,
  [slot, ...others]: readonly ArgumentSlot[],
): number {
  if (!slot || others.length > 0)
    throw new ProcError("UPROCERR_NPARAMETERS", `${operation} takes one parameter`);
  const box = OutputBox.of(look);
  box.followValue(look);
  if (operation.toLowerCase() === "addline") {
    box.add(look, toText(slot.value));
    box.hasAddedLines = true;
  } else slot.set(List.of([...box.lines]));
  return 0;
}
