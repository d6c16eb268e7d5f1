// Filling rows in the modern style: Enter at the end of a row, and a paste from a spreadsheet.
import type { Collection } from "../../runtime/data/collection.js";
import { mayAdd } from "../../runtime/data/limits.js";
import { labelOf } from "../../runtime/forms/labels.js";
import type { Field } from "../../sources/structure.js";
import { plural } from "../../text/plural.js";
import { applyCase } from "../../values/field-syntax.js";
import { NEWLINE } from "../../values/gold.js";
import { withinTimeLimit } from "../../values/time-limit.js";
import { ancestry, FocusVeto, refuse } from "../active-path.js";
import { fieldText, textOf } from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { UndoHistory } from "../undo-history.js";
import { isEditable, modeAllowsChange } from "../unifield.js";
import { stepField } from "./fields.js";
import { addRecord, goToOccurrence, hasOccurrence } from "./occurrences.js";

/** The name of the function that Enter runs when it moves to the next field. No key can be bound to it. */
export const MOVE_ON = "Enter";

export async function moveOn(editor: FormEditor): Promise<void> {
  const { instance, field, placement, screen } = editor;
  const row = placement?.row;
  // Enter continues into a row's inner entities, as from an order into its lines.
  const fields = editor.stops
    .map((stop) => stop.field)
    .filter(({ entity }) => row && ancestry(entity).includes(row.entity));
  const [first] = fields;
  const isOwnWay = instance.findTrigger("NEXT", field.entity, field) !== undefined;
  if (!screen.isModern || !row || !first || field !== fields.at(-1) || isOwnWay)
    return stepField(editor, 1);
  const { collection } = row;
  if (await hasOccurrence(editor, collection, collection.index + 1))
    return goToOccurrence(editor, collection, collection.index + 1, first);
  // Enter in a row that is still empty leads out of the rows.
  const isFilled = row.stored !== undefined || row.modifications !== undefined;
  const canAdd =
    collection === editor.collection &&
    modeAllowsChange(instance, row) &&
    fields.some((each) => isEditable(each));
  return isFilled && canAdd ? addRecord(editor) : stepField(editor, 1);
}

/** Whether a paste is cells of a spreadsheet and not one field's text. */
export function isTable(editor: FormEditor, text: string): boolean {
  if (!editor.screen.isModern || editor.zoom || editor.textSize.height > 1) return false;
  const cells = text.replace(/[\r\n]+$/, "");
  return cells.includes("\t") || (editor.placement?.row !== undefined && /[\r\n]/.test(cells));
}

/** Enters each cell as typing would, from the current field on, and stops at the first refusal. */
export async function pasteTable(editor: FormEditor, text: string): Promise<void> {
  const { instance, collection, screen } = editor;
  const rows = await parseCells(text);
  const all = editor.stops
    .map(({ field }) => field)
    .filter((field) => field.entity === collection.entity && isEditable(field));
  const fields = all.slice(Math.max(all.indexOf(editor.field), 0));
  const widest = rows.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (widest > fields.length) {
    const room = `there is room for ${fields.length} from here`;
    refuse(instance, `Nothing was pasted: it has ${plural(widest, "column")}, and ${room}.`);
  }
  await instance.part(UndoHistory).asOneStep(editor.unifield, async () => {
    for (const [index, cells] of rows.entries()) {
      screen.messageLine = undefined;
      if (!(await pasteRow(editor, collection, fields, cells, index === 0)))
        return reportRefusal(editor, index, rows.length);
      await instance.session.yieldIfDue();
    }
    const isValid = await succeeds(editor, () => editor.moveTo(editor.field));
    if (!isValid) return reportRefusal(editor, rows.length - 1, rows.length);
    instance.session.message(`Pasted ${plural(rows.length, "row")}.`, "hint");
  });
}

async function parseCells(text: string): Promise<string[][]> {
  const { parse } = await import("csv-parse/sync");
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const options = { delimiter: "\t", relax_quotes: true, relax_column_count: true };
  return withinTimeLimit(lines.length, () => {
    try {
      return parse(lines, options);
    } catch {
      // A quote that is never closed was part of a cell's text.
      return parse(lines, { ...options, quote: false });
    }
  });
}

async function pasteRow(
  editor: FormEditor,
  collection: Collection,
  fields: readonly Field[],
  cells: readonly string[],
  isFirst: boolean,
): Promise<boolean> {
  for (const [index, field] of fields.slice(0, cells.length).entries()) {
    const startsRow = index === 0 && !isFirst;
    const move = startsRow
      ? () => goToNextRecord(editor, collection, field)
      : () => (field === editor.field ? undefined : editor.moveTo(field));
    if (!(await succeeds(editor, move)) || editor.field !== field) return false;
    if (!(await succeeds(editor, () => enterCell(editor, cells[index] ?? "")))) return false;
  }
  // The row is checked now, so that a refusal is told with the number of the row at fault.
  return succeeds(editor, () => editor.moveTo(editor.field, collection.entity));
}

/** Records that are not shown as rows are never overwritten unseen; each gets a new record. */
async function goToNextRecord(
  editor: FormEditor,
  collection: Collection,
  field: Field,
): Promise<void> {
  const isRows = ancestry(field.entity).some((entity) => editor.arrangement.rowCount(entity) > 1);
  if (isRows && (await hasOccurrence(editor, collection, collection.index + 1)))
    return goToOccurrence(editor, collection, collection.index + 1, field);
  if (!(await mayAdd(editor.instance, collection))) throw new FocusVeto();
  await addRecord(editor);
  editor.instance.prompt = field;
}

async function enterCell({ unifield, textSize }: FormEditor, cell: string): Promise<void> {
  const lines = cell.split("\n").map((line) => line.replace(/\p{Cc}/gu, " "));
  const text = applyCase(lines.join(textSize.height > 1 ? NEWLINE : " "), unifield.syntax);
  if (text !== textOf(unifield.text)) await unifield.change(() => fieldText(text));
}

async function succeeds(editor: FormEditor, step: () => Promise<void> | void): Promise<boolean> {
  let isDone = false;
  await editor.attempt(async () => {
    await step();
    isDone = true;
  });
  return isDone;
}

function reportRefusal({ instance, screen, field }: FormEditor, row: number, count: number): void {
  const cause = screen.messageLine?.text ?? `${labelOf(instance, field)} was refused.`;
  const left = count - row - 1;
  const rest = left > 0 ? ` Not pasted: ${plural(left, "more row")}.` : "";
  instance.session.message(`Row ${row + 1} of the paste: ${cause}${rest}`, "error");
}
