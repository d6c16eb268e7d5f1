// The keys that take the focus out of a contained form, back to the form around it.
import type { Field } from "../../sources/structure.js";
import type { FormEditor } from "../form-editor.js";
import { pageOf, passFocus } from "./containers.js";
import { WidgetView } from "./view.js";
import type { Stroke } from "./widget.js";

export async function leavePage(page: FormEditor, { name = "" }: Stroke): Promise<boolean> {
  const { container } = page;
  if (!container || !isWayOut(page, name)) return false;
  const holder = container.arrangement.current
    .map((placement) => new WidgetView(container, placement))
    .find((view) => /^(tabs|container)$/.test(view.look.type.kind) && pageOf(view) === page);
  if (!holder || (name === "CANCEL" && holder.look.type.kind !== "tabs")) return false;
  // Unlike a click elsewhere, walking out of a page checks the field that is left.
  if (page.placement) await page.moveTo(page.stops[0]?.field);
  container.instance.prompt = nextField(holder, name);
  await passFocus(container);
  container.instance.prompt = undefined;
  return true;
}

function isWayOut(page: FormEditor, name: string): boolean {
  const { stops, placement } = page;
  if (name === "NEXT_FIELD") return !placement || placement === stops.at(-1);
  if (name === "PREV_FIELD") return !placement || placement === stops[0];
  if (name !== "CURSOR_UP" || !placement) return name === "CANCEL";
  const isOnTopLine = placement.area.height === 1 && placement.area.row === stops[0]?.area.row;
  return isOnTopLine && (!placement.row || page.collection.index === 0);
}

/** Going back stops at a tab strip. With no field beyond, the focus stays at the widget. */
function nextField({ editor: { stops }, placement, look, field }: WidgetView, name: string): Field {
  const step = name === "NEXT_FIELD" ? 1 : look.type.kind === "tabs" ? 0 : -1;
  return stops[stops.indexOf(placement) + step]?.field ?? field;
}
