// Fills rows of a picture with the values of the current occurrences.
import { choice } from "../../sources/definitions.js";
import type { Area } from "../../sources/picture.js";
import type { Entity, Field } from "../../sources/structure.js";
import { textWidth, wrapText } from "../../text/columns.js";
import { isNumeric } from "../../values/compare.js";
import { toBoolean, toText } from "../../values/convert.js";
import { displayField } from "../../values/display.js";
import { printable } from "../../values/gold.js";
import { syntaxOf, valrepOf } from "../data/field-state.js";
import type { Instance } from "../instance.js";
import { withoutImage } from "../widgets/valrep.js";
import { isWithin } from "./layout.js";
import { place, type Row } from "./rows.js";

/** The lines of a strip while they are being filled. */
export class Sheet {
  private readonly columns: string[][];

  /** `expands` says whether a value that does not fit gets more lines, or is cut. */
  constructor(
    private readonly instance: Instance,
    private readonly rows: readonly Row[],
    private readonly expands: boolean,
  ) {
    this.columns = rows.map(({ text }) => [...text]);
  }

  get lines(): string[] {
    return this.columns.map((line) => line.join("").trimEnd());
  }

  /** `slot` chooses among occurrences that are painted side by side. */
  fill(absent: readonly Entity[] = [], slot: number = 0): this {
    for (const [offset, { cells }] of this.rows.entries()) {
      for (const { field, across } of cells) {
        const area = across[slot];
        if (area && !isWithin(field.entity, absent)) this.fillField(field, area, offset);
      }
    }
    return this;
  }

  private fillField(field: Field, area: Area, offset: number): void {
    const width = this.columns[0]?.length ?? 0;
    for (const [line, text] of linesOf(this.instance, field, area, this.expands).entries()) {
      const target = (this.columns[offset + line] ??= Array<string>(width).fill(" "));
      place(target, area, text, field.layout.alignment);
    }
  }
}

function linesOf(instance: Instance, field: Field, area: Area, expands: boolean): string[] {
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
