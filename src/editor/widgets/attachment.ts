// Lays a form out anew when its window, its split bars or its attached widgets have changed.
import { PaneState } from "../../runtime/forms/widgets/pane-state.js";
import type { Field } from "../../sources/structure.js";
import type { FormEditor } from "../form-editor.js";
import type { Size } from "../grid.js";
import { layOutPanes, stretches, type PaneLayout } from "../panes/layout.js";
import { holderOf, holds } from "./containers.js";
import { CELL_PIXELS } from "../../runtime/forms/widgets/pixels.js";
import { reportGridSizes } from "./grid-sizes.js";
import { WidgetView } from "./view.js";

/** The size that the widget was last given. */
class Fitted {
  size: Size | undefined;
}

/** `room` is what the form's window has for its picture. A pop-up is as large as its picture. */
export async function layOutForm(editor: FormEditor, room: Size | undefined): Promise<void> {
  const { instance, arrangement } = editor;
  const layout = layOutPanes(instance, room ?? instance.component.picture, focusedField(editor));
  const hasChanged = fingerprint(layout) !== fingerprint(arrangement.layout);
  arrangement.layout = layout;
  instance.part(PaneState).shownAreas = layout?.areas ?? new Map();
  if (hasChanged) await editor.arrange();
}

/** Fires the Resized trigger of each widget that is new or has another size. */
export async function reportSizes(editor: FormEditor): Promise<void> {
  for (const placement of editor.arrangement.placements) {
    if (placement.area.height > 1 && (await reportSize(new WidgetView(editor, placement))))
      await editor.arrange();
  }
  await reportGridSizes(editor);
}

function focusedField(editor: FormEditor): Field | undefined {
  let inner = editor.forms.active;
  if (!holds(editor, inner)) return undefined;
  while (inner && inner !== editor && inner.container !== editor) inner = inner.container;
  return inner === editor ? editor.placement?.field : inner && holderOf(inner)?.field;
}

function fingerprint(layout: PaneLayout | undefined): string {
  return layout
    ? JSON.stringify([[...layout.areas.values()], [...layout.rowCounts.values()], layout.bars])
    : "";
}

/** Fires a widget's Resized trigger if its size has changed, and returns whether a trigger ran. */
async function reportSize(view: WidgetView): Promise<boolean> {
  const { look, area } = view;
  if (look.type.kind === "unifield" || !stretches(look.type.kind, area)) return false;
  const fitted = look.state(Fitted);
  if (fitted.size?.width === area.width && fitted.size.height === area.height) return false;
  fitted.size = area;
  return view.fire("RESIZED", [area.width * CELL_PIXELS.width, area.height * CELL_PIXELS.height]);
}
