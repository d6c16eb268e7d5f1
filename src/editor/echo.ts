// Most keys add a character to a field that the user is already changing. Such a key runs no ProcScript and changes
// nothing but that field's text, so only the field is painted. A character that may start more than that, as
// an occurrence's first change does, paints the whole screen.
import { hasDisplayTrigger } from "../runtime/forms/display-triggers.js";
import { isBoilerplate } from "../runtime/forms/widgets/appearance.js";
import { NEWLINE } from "../values/gold.js";
import type { Placement } from "./arrangement.js";
import { typesOnlyText } from "./commands/typing.js";
import type { FormEditor } from "./form-editor.js";
import { Grid, isInside, overlaps, relativeTo } from "./grid.js";
import { paintPicture } from "./paint/picture.js";
import type { FormEvent } from "./screen.js";
import { widgetOf } from "./widgets/registry.js";
import { WidgetView } from "./widgets/view.js";

/** The mark of a current row depends on this many cells to the row's left. */
const ROW_MARK_REACH = 2;

export class Echo {
  private constructor(
    private readonly editor: FormEditor,
    private readonly view: WidgetView,
    private readonly shown: Grid,
  ) {}

  /**
   * Prepares to repaint only one field. Call this before the event is handled; undefined means that more may change.
   */
  static expect(editor: FormEditor, event: FormEvent): Echo | undefined {
    const { placement, screen } = editor;
    const shown = screen.shownAtEvent;
    if (event.kind !== "text" || event.text === NEWLINE || !placement || !shown) return undefined;
    if (editor.zoom || editor.isContained || editor.isPopup) return undefined;
    if (!typesOnlyText(editor) || !standsAlone(editor, placement)) return undefined;
    const view = new WidgetView(editor, placement, true);
    const { kind, isOutputBox } = view.look.type;
    return kind === "unifield" && !isOutputBox ? new Echo(editor, view, shown) : undefined;
  }

  /** Repaints the field. Returns false, and shows nothing, if the whole screen has to be painted after all. */
  show(): boolean {
    const { editor, view } = this;
    const { screen, screenOrigin, instance } = editor;
    if (!screen.keys.isEmpty || instance.session.instances.hasMessages) return false;
    // A refused character comes with a message, which asks for the whole screen to be painted.
    if (screen.shownAtEvent !== this.shown) return false;
    const { area } = view;
    const picture = new Grid(area.column + area.width, area.row + area.height);
    widgetOf(view).paint(view, picture, paintPicture);
    const { cursor } = picture;
    const end = { row: area.row + area.height - 1, column: area.column + area.width - 1 };
    if (!cursor || ![area, end, cursor].every((point) => isInside(point, editor.viewport.view)))
      return false;
    const origin = relativeTo(screenOrigin, { row: 0, column: 0 });
    const grid = this.shown.clone();
    grid.copy(picture, area, relativeTo(origin, area));
    grid.cursor = relativeTo(origin, cursor);
    screen.show(grid);
    return true;
  }
}

/** Whether the field's value shows only in this place, and nothing else shows there. */
function standsAlone({ instance, arrangement }: FormEditor, placement: Placement): boolean {
  const { field, occurrence, area, row } = placement;
  if (isBoilerplate(field) || hasDisplayTrigger(instance, field)) return false;
  const reach = { ...area, width: area.width + ROW_MARK_REACH };
  return arrangement.placements.every((other) => {
    if (other === placement) return true;
    if (other.field === field && other.occurrence === occurrence) return false;
    return !overlaps(other.area, other.row && other.row !== row ? reach : area);
  });
}
