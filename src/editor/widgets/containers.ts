// A form shown inside a field of another, and the passing of the focus between the two.
import { EditorState } from "../../runtime/forms/editor-state.js";
import type { Field } from "../../sources/structure.js";
import type { Placement } from "../arrangement.js";
import type { FormEditor } from "../form-editor.js";
import { FUNCTION_CODES } from "../functions.js";
import { isInside, relativeTo, type Grid, type Point, type Rectangle } from "../grid.js";
import { layOutTabs } from "./tab-layout.js";
import { WidgetView } from "./view.js";
import { used, type Handled, type Widget } from "./widget.js";

class Arrival {
  static readonly partOf = "instance";
  isUnderWay = false;
}

export const formContainer: Widget = {
  paint: paintPage,
  canFocus: (view) => (pageOf(view)?.stops.length ?? 0) > 0,
  async prepare(view) {
    const { editor, placement } = view;
    if (editor.forms.active === editor && editor.placement === placement) await enterPage(view);
  },
};

/** The contained form that the field's value names, if it has been activated. */
export function pageOf({ editor, text }: WidgetView): FormEditor | undefined {
  const instance = text === "" ? undefined : editor.instance.session.instances.find(text);
  const page = instance && editor.forms.editorOf(instance);
  return page?.isContained && !holds(page, editor) ? page : undefined;
}

/** The form that a field shows, if it is a tab or container widget. */
export function pageAt(editor: FormEditor, placement: Placement): FormEditor | undefined {
  const view = new WidgetView(editor, placement);
  const { kind } = view.look.type;
  return kind === "tabs" || kind === "container" ? pageOf(view) : undefined;
}

/** The widget that shows a contained form. */
export function holderOf(page: FormEditor): WidgetView | undefined {
  const { container } = page;
  const placement = container?.arrangement.current.find(
    (found) => pageAt(container, found) === page,
  );
  return container && placement && new WidgetView(container, placement);
}

/** Where a tab or container widget shows its form: a tab widget needs room for its strip. */
export function pageArea(view: WidgetView): Rectangle {
  return view.look.type.kind === "tabs" ? layOutTabs(view).page : view.area;
}

/** The innermost form that shows at a cell of a form's picture, and the cell of its own picture. */
export function formAt(form: FormEditor, point: Point): { form: FormEditor; point: Point } {
  for (const placement of form.arrangement.placements.toSorted(
    (low, high) => high.layer - low.layer,
  )) {
    if (!isInside(point, placement.area)) continue;
    const page = form.canReach(placement) ? pageAt(form, placement) : undefined;
    const isOnPage = page && isInside(point, pageArea(new WidgetView(form, placement)));
    return isOnPage ? formAt(page, relativeTo(page.origin, point)) : { form, point };
  }
  return { form, point };
}

/** Whether `inner` is `outer` or a form inside it. */
export function holds(outer: FormEditor, inner: FormEditor | undefined): boolean {
  return inner !== undefined && (inner === outer || holds(outer, inner.container));
}

export function paintPage(
  view: WidgetView,
  grid: Grid,
  paintForm: (editor: FormEditor) => Grid,
): void {
  const page = pageOf(view);
  if (!page) return;
  const [area, picture] = [pageArea(view), paintForm(page)];
  const cursor = picture.cursor && { ...picture.cursor, width: 1, height: 1 };
  const caption = isInPanes(view.editor) ? captionArea(page, area.width) : undefined;
  const targets = [page.placement?.area, caption, cursor].filter((target) => target !== undefined);
  const shown = page.viewport.follow(picture, area, targets);
  grid.copy(picture, shown, area);
  page.origin = relativeTo(shown, area);
  const shifted = picture.cursor && relativeTo(relativeTo(area, shown), picture.cursor);
  if (shifted && isInside(shifted, area)) grid.cursor = shifted;
}

function isInPanes(form: FormEditor | undefined): boolean {
  return form !== undefined && (form.arrangement.layout !== undefined || isInPanes(form.container));
}

/**
 * The cells between the current field and the field before it in its row, where its label stands. In a narrow pane the
 * label matters more than the far end of a wide field, unless it would take more than half of the pane.
 */
function captionArea(page: FormEditor, paneWidth: number): Rectangle | undefined {
  if (!page.placement) return undefined;
  const { row, column } = page.placement.area;
  const ends = page.arrangement.placements
    .filter(({ area }) => area.row <= row && row < area.row + area.height && area.column < column)
    .map(({ area }) => area.column + area.width);
  const start = Math.min(Math.max(0, ...ends), column);
  const width = column - start;
  return width <= paneWidth / 2 ? { row, column: start, width, height: 1 } : undefined;
}

/** The form that loses the focus settles first, which would start the same move again. */
export async function passFocus(target: FormEditor): Promise<void> {
  const arrival = target.instance.part(Arrival);
  if (arrival.isUnderWay) return;
  arrival.isUnderWay = true;
  try {
    await target.forms.focus(target);
  } finally {
    arrival.isUnderWay = false;
  }
}

/** Gives the focus to the contained form, if there is one that can take it. */
export function enterPage(view: WidgetView): Handled {
  const page = pageOf(view);
  if (!page || page.stops.length === 0) return false;
  if (!page.stops.some((stop) => pageAt(page, stop))) return used(passFocus(page));
  // A form of panes is entered at its edge. Where it was left, some of its panes would be missed.
  const { lastCharacter } = page.instance.session.part(EditorState);
  return used(enterAtEdge(page, lastCharacter === FUNCTION_CODES.get("PREV_FIELD")?.[1] ? -1 : 1));
}

/** Gives the focus to a field, or for a container to the nearest field of the form in it. */
export async function focusStop(editor: FormEditor, stop: Placement, step: 1 | -1): Promise<void> {
  const view = new WidgetView(editor, stop);
  const page = view.look.type.kind === "container" ? pageOf(view) : undefined;
  if (page) return enterAtEdge(page, step);
  editor.instance.prompt = stop.field;
  await passFocus(editor);
  editor.instance.prompt = undefined;
}

async function enterAtEdge(page: FormEditor, step: 1 | -1): Promise<void> {
  const stop = page.stops.at(step > 0 ? 0 : -1);
  if (stop) await focusStop(page, stop, step);
}

/** Keeps a form that is about to get the focus from handing it straight on to a form inside it. */
export function aimPastPages(form: FormEditor, field: Field | undefined): void {
  const start = form.placement ?? form.stops[0];
  if (!form.hasFocus && start && pageAt(form, start)) form.instance.prompt = field;
}

/** The forms in a window that have a field of their own to go to, in reading order. */
export function panesOf(form: FormEditor): FormEditor[] {
  const panes = form.stops.flatMap((stop) => {
    const page = pageAt(form, stop);
    return page && page.stops.length > 0 ? panesOf(page) : [form];
  });
  return [...new Set(panes)];
}
