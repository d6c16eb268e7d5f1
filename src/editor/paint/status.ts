// The status line, which stands in a form's bottom border.
import type { FormEditor } from "../form-editor.js";
import type { Grid, Rectangle } from "../grid.js";

export const STATUS_WIDTH = 56;

/** Each part keeps its place, so that the eye knows where to look and a change costs few bytes. */
const COLUMNS_FROM_RIGHT = { modified: 33, prefix: 22, mode: 14 } as const;

export function paintStatus(
  grid: Grid,
  box: Rectangle,
  editor: FormEditor,
  isOnTop: boolean,
): void {
  const { screen, instance } = editor;
  const { theme } = screen;
  const row = box.row + box.height - 1;
  const right = box.column + box.width;
  const write = (column: number, text: string, style = theme.status): void =>
    void grid.write(
      { row, column: Math.max(column, box.column + 1) },
      ` ${text} `,
      style,
      right - 1,
    );
  write(box.column + 2, describeRecord(editor));
  if (instance.data.hasDatabaseChanges) write(right - COLUMNS_FROM_RIGHT.modified, "Modified");
  if (screen.prefix && isOnTop)
    write(right - COLUMNS_FROM_RIGHT.prefix, screen.prefix, theme.pending);
  write(right - COLUMNS_FROM_RIGHT.mode, screen.overstrike ? "Overstrike" : "Insert");
}

// An empty entity has one occurrence, so typing in it does not change the count.
function describeRecord({ collection, total }: FormEditor): string {
  return `Record ${collection.index + 1} of ${Math.max(total.count, 1)}${total.exact ? "" : "+"}`;
}
