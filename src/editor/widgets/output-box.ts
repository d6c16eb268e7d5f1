// The output box: lines of text that scroll up as new ones come.
import { EditorState } from "../../runtime/forms/editor-state.js";
import { OutputBox } from "../../runtime/forms/widgets/output-box.js";
import { stripAttributes } from "../../values/attributes.js";
import { NEWLINE, printable } from "../../values/gold.js";
import { clamp, paintMoreMarks, stepInList } from "./drawing.js";
import type { WidgetView } from "./view.js";
import type { Widget } from "./widget.js";

/** In the classic style a box shows only its field's value, as recorded tests expect, until a line is added to it. */
export function showsAllLines({ editor, look }: WidgetView): boolean {
  return editor.screen.isModern || look.state(OutputBox).hasAddedLines;
}

export async function prepareOutputBox(view: WidgetView): Promise<void> {
  catchUp(view);
}

function catchUp(view: WidgetView): void {
  const box = OutputBox.of(view.look);
  // Each key that is typed into the field changes its value, and must not become a line.
  const mayBeTypedIn = !showsAllLines(view) && view.editor.field === view.field;
  if (!mayBeTypedIn) box.followValue(view.look);
}

export const outputBox: Widget = {
  prepare: prepareOutputBox,
  paint(view, grid) {
    const { area, theme, look } = view;
    // The statement `show` paints without preparing.
    catchUp(view);
    const { lines, scrolledBack } = look.state(OutputBox);
    const top = Math.max(lines.length - area.height - scrolledBack, 0);
    const style = view.style(theme.text, false);
    grid.fill(area, style);
    for (const [offset, line] of lines.slice(top, top + area.height).entries()) {
      const at = { row: area.row + offset, column: area.column };
      grid.write(at, printable(stripAttributes(line)), style, area.column + area.width);
    }
    paintMoreMarks(grid, area, top, lines.length, theme.key);
    if (view.hasFocus) grid.cursor = { row: area.row, column: area.column };
  },
  key({ area, editor, look }, { name }) {
    const box = look.state(OutputBox);
    if (name === "SAVE") {
      editor.instance.session.part(EditorState).buffers.SELECT = box.lines.join(NEWLINE);
      return true;
    }
    const lastTop = Math.max(box.lines.length - area.height, 0);
    const top = stepInList(name, lastTop - box.scrolledBack, lastTop + 1, area.height);
    if (top === undefined || top !== clamp(top, 0, lastTop)) return false;
    box.scrolledBack = lastTop - top;
    return true;
  },
};
