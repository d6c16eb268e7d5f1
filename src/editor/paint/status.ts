// The status line, which stands in a form's bottom border.
import { EDIT_MODES, FormState } from "../../runtime/forms/editor-state.js";
import { ATTRIBUTES } from "../../values/attributes.js";
import type { Placement } from "../arrangement.js";
import { Browsing } from "../browsing/state.js";
import { isOverstriking } from "../commands/typing.js";
import type { FormEditor } from "../form-editor.js";
import type { Grid, Rectangle, Style } from "../grid.js";
import { isReadOnly } from "../unifield.js";

export const STATUS_WIDTH = 56;
const MOST_WORD_CELLS = 24;

/** Each part keeps its place, so that the eye knows where to look and a change costs few bytes. */
const COLUMNS_FROM_RIGHT = { modified: 33, prefix: 22, mode: 14 } as const;

export function paintStatus(
  grid: Grid,
  box: Rectangle,
  editor: FormEditor,
  isOnTop: boolean,
): void {
  const { screen } = editor;
  const { theme } = screen;
  const right = box.column + box.width;
  const write = (row: number, column: number, text: string, style: Style): void =>
    void grid.write({ row, column: Math.max(column, box.column + 1) }, text, style, right - 1);
  const bottom = box.row + box.height - 1;
  const { look } = editor.modifiedMark;
  const markColumn = right - COLUMNS_FROM_RIGHT.modified;
  if (look === "star") write(bottom, markColumn, "*", theme.text);
  if (look === "word") write(bottom, markColumn, " Modified ", theme.status);
  write(bottom, right - COLUMNS_FROM_RIGHT.mode, ` ${describeTyping(editor)} `, theme.status);
  write(bottom, box.column + 2, ` ${describeRecord(editor)} `, theme.status);
  if (!isOnTop) return;
  if (screen.prefix)
    write(bottom, right - COLUMNS_FROM_RIGHT.prefix, ` ${screen.prefix} `, theme.pending);
  const modes = activeModes(editor).join(", ");
  if (modes) write(box.row, right - modes.length - 4, ` ${modes} `, theme.pending);
}

// Describes the current record for the status line. An empty entity has one occurrence, so typing does not change the
// count.
function describeRecord({ countedCollection, total, screen }: FormEditor): string {
  const { isEmpty, entity, position } = countedCollection;
  if (screen.isModern && isEmpty && entity.inDatabase) return "Record 1, empty";
  return `Record ${position} of ${Math.max(total.count, 1)}${total.exact ? "" : "+"}`;
}

function describeTyping(editor: FormEditor): string {
  const { mode } = editor.instance.part(FormState);
  if (mode === EDIT_MODES.display || isReadOnly(editor.instance)) return "Read only";
  if (mode === EDIT_MODES.query) return "Query";
  return isOverstriking(editor) ? "Overstrike" : "Insert";
}

/** Lists the active modes that change what keys do, so that a user is not caught in a mode unawares. */
function activeModes({ screen, unifield, instance, arrangement }: FormEditor): string[] {
  const { words } = instance.part(Browsing);
  const isFiltered = ({ field }: Placement): boolean => {
    const collection = instance.data.collection(field.entity);
    return !!(arrangement.shownOf(collection) ?? collection.lastSearch?.filter);
  };
  const modes = {
    [`Find: ${words.slice(-MOST_WORD_CELLS)}`]:
      words !== "" && arrangement.current.some(isFiltered),
    "More messages: GOLD M": screen.messageLine?.hasMore,
    Recording: screen.keys.isRecording,
    Previous: screen.composer.isBackward,
    Select: unifield.text.anchor !== undefined,
    View: screen.viewMode,
    Bold: unifield.attributes & ATTRIBUTES.bold,
    Italic: unifield.attributes & ATTRIBUTES.italic,
    Underline: unifield.attributes & ATTRIBUTES.underline,
  };
  return Object.entries(modes).flatMap(([name, isOn]) => (isOn ? [name] : []));
}
