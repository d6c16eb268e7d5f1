// Fills rows of a picture with the values of the current occurrences.
import { choice } from "../../sources/definitions.js";
import type { Field } from "../../sources/structure.js";
import { textWidth, wrapText } from "../../text/columns.js";
import { isNumeric } from "../../values/compare.js";
import { toBoolean, toText } from "../../values/convert.js";
import { displayField } from "../../values/display.js";
import { printable } from "../../values/gold.js";
import { syntaxOf, valrepOf } from "../data/field-state.js";
import type { Instance } from "../instance.js";
import { withoutImage } from "../widgets/valrep.js";
import { place, type Cell, type Row } from "./rows.js";

export interface Filling {
  /** Whether a value that does not fit gets more lines, or is cut. */
  readonly expands: boolean;
  readonly isShown?: (field: Field) => boolean;
}

export function fillRows(instance: Instance, rows: readonly Row[], filling: Filling): string[] {
  const lines = rows.map(({ text }) => [...text]);
  const width = lines[0]?.length ?? 0;
  for (const [offset, { cells }] of rows.entries()) {
    for (const cell of cells.filter(({ field }) => filling.isShown?.(field) ?? true)) {
      for (const [line, text] of linesOf(instance, cell, filling).entries()) {
        const target = (lines[offset + line] ??= Array<string>(width).fill(" "));
        place(target, cell.area, text, cell.field.layout.alignment);
      }
    }
  }
  return lines.map((line) => line.join("").trimEnd());
}

function linesOf(instance: Instance, { field, area }: Cell, { expands }: Filling): string[] {
  // Data must not turn a page or move the print head.
  const text = printable(printedText(instance, field)).replace(/[\f\t]/g, " ");
  if (textWidth(text) <= area.width && !text.includes("\n")) return [text];
  if (expands) return wrapText(text, area.width);
  // A number that is cut would pass for another.
  const value = instance.data.collection(field.entity).current.value(field);
  if (isNumeric(value)) return ["#".repeat(area.width)];
  return area.height === 1 ? text.split("\n", 1) : wrapText(text, area.width).slice(0, area.height);
}

function printedText({ data, session }: Instance, field: Field): string {
  const occurrence = data.collection(field.entity).current;
  const { flags } = syntaxOf(occurrence, field);
  const widget = choice(field, "widget") ?? "";
  const value = occurrence.value(field);
  if (flags.has("HID") || flags.has("NDI") || /(command|cmd)button$/.test(widget)) return "";
  if (value instanceof Uint8Array) return "";
  if (widget.endsWith("checkbox")) return toBoolean(value) ? "[x]" : "[ ]";
  const shown = valrepOf(occurrence, field)?.get(toText(value));
  return shown ? withoutImage(shown) : displayField(value, field, session.locale);
}
