// The triggers of a grid's column and row headers, from a click or a key.
import type { Module } from "../../language/context.js";
import type { Entity } from "../../sources/structure.js";
import { ancestry, refuse } from "../active-path.js";
import type { Placement } from "../arrangement.js";
import type { Commands } from "../commands/command.js";
import type { FormEditor } from "../form-editor.js";
import type { Point } from "../grid.js";
import type { Hint } from "../hints.js";
import { gridTrigger, isGrid } from "./entity-grid.js";

const TRIGGERS = {
  COLUMN_HEADER: "COLUMNHEADER_LCLICKED",
  ROW_HEADER: "ROWHEADER_LCLICKED",
  CORNER: "CORNERBUTTON_LCLICKED",
} as const;
const NO_MODIFIER_KEYS = 0;

type Header = keyof typeof TRIGGERS;

export const GRID_COMMANDS: Commands = {
  COLUMN_HEADER: {
    summary: "Press the heading of this column of a grid, which usually sorts it",
    run: (editor) => pressCurrent(editor, "COLUMN_HEADER"),
  },
  ROW_HEADER: {
    summary: "Press the header of this row of a grid",
    run: (editor) => pressCurrent(editor, "ROW_HEADER"),
  },
};

export function gridHints(editor: FormEditor): Hint[] {
  const { placement } = editor;
  const hints: (Hint & { name: Header })[] = [
    { name: "COLUMN_HEADER", label: "Heading" },
    { name: "ROW_HEADER", label: "Row" },
  ];
  return hints.filter(({ name }) => placement && handlerOf(editor, placement, name));
}

/**
 * A column's header is the line over its first cell, and a row's the cell before its first.
 * The corner button is where the two meet.
 */
export async function clickHeader(
  editor: FormEditor,
  { row, column }: Point,
  modifiers: number,
): Promise<boolean> {
  for (const placement of editor.arrangement.placements) {
    const { area, index, occurrence } = placement;
    const isOver = column >= area.column && column < area.column + area.width;
    if (index === 0 && row === area.row - 1 && isOver) {
      if (await press(editor, placement, "COLUMN_HEADER", modifiers)) return true;
    } else if (occurrence && row === area.row && column === leftEdge(editor, placement) - 1) {
      if (await press(editor, placement, "ROW_HEADER", modifiers)) return true;
    } else if (index === 0 && row === area.row - 1 && column === leftEdge(editor, placement) - 1) {
      if (await press(editor, placement, "CORNER", modifiers)) return true;
    }
  }
  return false;
}

function leftEdge({ arrangement }: FormEditor, { row }: Placement): number {
  const cells = arrangement.placements.filter((other) => other.row === row);
  return Math.min(...cells.map(({ area }) => area.column));
}

async function pressCurrent(editor: FormEditor, header: Header): Promise<void> {
  const { placement, instance } = editor;
  if (!placement || !(await press(editor, placement, header, NO_MODIFIER_KEYS)))
    refuse(instance, "There is no header to press here.");
}

async function press(
  editor: FormEditor,
  placement: Placement,
  header: Header,
  modifiers: number,
): Promise<boolean> {
  const handler = handlerOf(editor, placement, header);
  if (!handler) return false;
  const { entity, trigger } = handler;
  const { field, row } = placement;
  // Sorting moves the occurrences, so the current one is checked as if it were left.
  if (editor.placement) await editor.moveTo(editor.field, entity);
  const subject =
    header === "COLUMN_HEADER" ? field.name : row ? row.collection.indexOf(row) + 1 : 1;
  const values = header === "CORNER" ? [modifiers] : [subject, modifiers];
  await editor.instance.run(trigger, values, { entity });
  return true;
}

function handlerOf(
  { instance }: FormEditor,
  { field }: Placement,
  header: Header,
): { entity: Entity; trigger: Module } | undefined {
  const entity = ancestry(field.entity).findLast((found) => isGrid(instance, found));
  if (!entity) return undefined;
  const trigger = gridTrigger(instance, entity, TRIGGERS[header]);
  return trigger && { entity, trigger };
}
