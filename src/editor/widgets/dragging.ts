// Dragging with the mouse: an item of a tree or a picture onto another, or a part of one widget.
import { withCurrent } from "../../runtime/data/paths.js";
import { List } from "../../values/list.js";
import type { Value } from "../../values/value.js";
import type { TriggerName } from "../../language/trigger-names.js";
import { refuse } from "../active-path.js";
import { clickTarget } from "../commands/mouse.js";
import type { FormEditor } from "../form-editor.js";
import { isInside, relativeTo, type Point } from "../grid.js";
import { MODIFIER_KEYS, type Drag } from "../input.js";
import { widgetOf } from "./registry.js";
import { hasSyntax } from "./syntax.js";
import { WidgetView } from "./view.js";
import type { DraggedItem } from "./widget.js";

/** The actions, in the order in which the property DropActions numbers and names them. */
const ACTIONS = ["MOVETO", "COPYTO", "CREATESHORTCUTTO"] as const;
/** A tree selects one item at a time, so each drop is the first of one. */
const [OBJECT_COUNT, OBJECT_INDEX] = [1, 1];

type Action = (typeof ACTIONS)[number];

/** One end of a drag. `at` is relative to the widget's area. */
interface End {
  readonly view: WidgetView;
  readonly at: Point;
  readonly item: DraggedItem | undefined;
}

export async function handleDrag(editor: FormEditor, drag: Drag): Promise<void> {
  const [source, target] = [endAt(editor, drag.from), endAt(editor, drag.to)];
  if (!source || !target) return;
  const isWithin = source.view.placement === target.view.placement;
  if (isWithin && (await widgetOf(source.view).drag?.(source.view, source.at, target.at))) return;
  const offered = listed(source, "dragformat").map((format) => format.toUpperCase());
  if (!source.item || offered.length === 0) return;
  if (isWithin && source.item.value === target.item?.value) return;
  await fire(source, "DETAIL", []);
  const format = listed(target, "dropformat").find((name) => offered.includes(name.toUpperCase()));
  const action = actionOf(target, drag.modifiers);
  if (!format || !action) refuse(editor.instance, "That cannot be dropped here.");
  const dragged = [source.item.value, format];
  const counts = [OBJECT_COUNT, OBJECT_INDEX];
  const trigger = action === "MOVETO" && isWithin ? "MOVEWITHIN" : action;
  const status = await fire(target, trigger, [
    ...dragged,
    target.item?.valueAsTarget ?? "",
    ...counts,
  ]);
  if (trigger === "MOVETO" && status >= 0) await fire(source, "MOVEFROM", [...dragged, ...counts]);
}

function endAt(editor: FormEditor, cell: Point): End | undefined {
  const { form, point } = clickTarget(editor, cell) ?? {};
  if (!form || !point) return undefined;
  const placement = form.arrangement.placements.findLast(
    (found) => isInside(point, found.area) && !hasSyntax(found, "HID") && !hasSyntax(found, "DIM"),
  );
  if (!placement?.occurrence) return undefined;
  const view = new WidgetView(form, placement);
  const at = relativeTo(placement.area, point);
  return { view, at, item: widgetOf(view).itemAt?.(view, at) };
}

/** Reads a property that is a list. In a tree, each type of item has the property under its own number. */
function listed({ view, item }: End, name: "dragformat" | "dropformat" | "dropactions"): string[] {
  if (!item) return [];
  const typed = item.typeNumber ? view.look.property(`${name}${item.typeNumber}`) : undefined;
  return List.parse(typed ?? view.look.property(name) ?? "").items();
}

/** Shift moves, Ctrl copies, and both make a shortcut. An action that DropActions leaves unnamed is not allowed. */
function actionOf(target: End, modifiers: number): Action | undefined {
  const [usual = "1", ...names] = listed(target, "dropactions");
  const number = modifiers & (MODIFIER_KEYS.shift | MODIFIER_KEYS.control) || Number(usual);
  const isAllowed = names.length === 0 || !!names[number - 1]?.trim();
  return isAllowed ? ACTIONS[number - 1] : undefined;
}

/** Runs a trigger in the form and the occurrence of one end, and returns its status. */
async function fire({ view }: End, trigger: TriggerName, values: Value[]): Promise<number> {
  const { editor, placement } = view;
  let status = 0;
  const run = async (): Promise<void> => void (status = (await view.run(trigger, values)) ?? 0);
  await editor.attempt(() => placement.occurrence && withCurrent(placement.occurrence, run));
  return status;
}
