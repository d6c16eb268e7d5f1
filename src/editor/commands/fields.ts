// The functions that move the cursor from field to field.
import type { Area } from "../../sources/picture.js";
import { Refusal, ancestry } from "../active-path.js";
import type { Placement } from "../arrangement.js";
import { verticalMove } from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { inReadingOrder } from "../layout.js";
import type { Commands } from "./command.js";
import { goToOccurrence, hasOccurrence, reportEnd } from "./occurrences.js";

type Step = 1 | -1;

export const FIELD_COMMANDS: Commands = {
  NEXT_FIELD: { summary: "Next field", run: (editor) => stepField(editor, 1) },
  PREV_FIELD: { summary: "Previous field", run: (editor) => stepField(editor, -1) },
  CURSOR_DOWN: {
    summary: "Next row, line or field below",
    run: (editor) => stepVertically(editor, 1),
  },
  CURSOR_UP: {
    summary: "Previous row, line or field above",
    run: (editor) => stepVertically(editor, -1),
  },
};

/** From the last field there is nowhere to go, but what was typed in it is still checked. */
export async function stepField(editor: FormEditor, step: Step): Promise<void> {
  const { instance, field } = editor;
  const trigger = step > 0 ? "NEXT" : "PREVIOUS";
  const next = neighbour(editor, step)?.field;
  const hasTrigger = instance.findTrigger(trigger, field.entity, field) !== undefined;
  if (!next && !hasTrigger && editor.unifield.typed === undefined) throw new Refusal();
  await editor.leaveField();
  if (((await instance.fire(trigger, { entity: field.entity, field })) ?? 0) < 0)
    throw new Refusal();
  await editor.arriveAt(next ?? field);
}

function neighbour({ stops, placement }: FormEditor, step: Step): Placement | undefined {
  if (!placement) return undefined;
  const isBeyond = ({ area }: Placement): boolean =>
    inReadingOrder(area, placement.area) * step > 0;
  return step > 0 ? stops.find(isBeyond) : stops.findLast(isBeyond);
}

async function stepVertically(editor: FormEditor, step: Step): Promise<void> {
  const { unifield, placement, instance, field } = editor;
  if (!placement) return;
  const cursor =
    placement.area.height > 1 ? verticalMove(unifield.text, placement.area.width, step) : undefined;
  if (cursor !== undefined) return unifield.moveCursor(cursor);
  const rows = ancestry(field.entity).findLast((entity) => editor.arrangement.rowCount(entity) > 1);
  const collection = rows && instance.data.collection(rows);
  if (collection && (await hasOccurrence(editor, collection, collection.index + step))) {
    return goToOccurrence(editor, collection, collection.index + step, field);
  }
  const outside = editor.stops.filter(({ row }) => !row || row !== placement.row);
  const nearest = nearestInColumn(outside, placement.area, step);
  if (nearest) return editor.moveTo(nearest.field);
  if (collection) return reportEnd(editor, collection, step);
  throw new Refusal();
}

function nearestInColumn(
  stops: readonly Placement[],
  from: Area,
  step: Step,
): Placement | undefined {
  const rowsAway = ({ area }: Placement): number => (area.row - from.row) * step;
  const columnsAway = ({ area }: Placement): number => Math.abs(area.column - from.column);
  const beyond = stops.filter((stop) => rowsAway(stop) > 0);
  return beyond.sort(
    (left, right) => rowsAway(left) - rowsAway(right) || columnsAway(left) - columnsAway(right),
  )[0];
}
