// Where the parts of a form's picture go in a window of some size, if the form has split bars or
// attached widgets.
import {
  appearanceOf,
  FieldLook,
  sharedProperties,
} from "../../runtime/forms/widgets/appearance.js";
import { PaneState } from "../../runtime/forms/widgets/pane-state.js";
import type { WidgetKind } from "../../runtime/forms/widgets/widget-types.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Area } from "../../sources/picture.js";
import type { Entity, Field } from "../../sources/structure.js";
import { textWidth } from "../../text/columns.js";
import { isInside, type Rectangle, type Size } from "../grid.js";
import { divide, type Division, type PaneItem } from "./geometry.js";
import { fitGrid, gridsOf, type GridItem } from "./grids.js";
import { parseSplit } from "./split.js";

export interface PaneLayout {
  /** The shown area for the painted area of each field and label. Anything in a pane that is shut is left out. */
  readonly areas: ReadonlyMap<Area, Area>;
  /** The same areas in a window as large as the picture. They do not move with the focus, so Tab follows their order. */
  readonly restingAreas: ReadonlyMap<Area, Area>;
  /** How many rows each attached grid has room for. `areas` has only a grid's first row. */
  readonly rowCounts: ReadonlyMap<Entity, number>;
  readonly texts: readonly { readonly text: string; readonly area: Rectangle }[];
  readonly bars: readonly Rectangle[];
}

const STRETCHING: readonly WidgetKind[] = ["tabs", "container", "html", "tree", "listbox"];

/**
 * Lays out a form's panes. `focused` is the field with the cursor, or the field that contains the form with the cursor.
 */
export function layOutPanes(
  instance: Instance,
  room: Size,
  focused: Field | undefined,
): PaneLayout | undefined {
  const { definition, picture } = instance.component;
  const split = parseSplit(appearanceOf(instance).declared(definition).get("split") ?? "");
  const grids = gridsOf(instance, focused, (entity) =>
    attachWords(sharedProperties(instance, entity).get("attach")),
  );
  const inGrids = new Set(grids.flatMap(({ members }) => members));
  const items = fieldItems(instance, focused, inGrids);
  if (
    !split &&
    grids.length === 0 &&
    [...items.values()].every(({ attach }) => attach.length === 0)
  )
    return undefined;
  for (const { area } of picture.labels)
    if (!inGrids.has(area)) items.set(area, { area, attach: [] });
  const texts = picture.rows
    .flatMap(textItems)
    .filter((text) => !grids.some(({ area }) => isInside(text.area, area)));
  const all = [...items.values(), ...grids, ...texts];
  const { pushedBars } = instance.part(PaneState);
  const division = divide(all, split, pushedBars, picture, room);
  const { areas, rowCounts } = areasIn(division, items, grids);
  const shownTexts = texts.flatMap((item) => {
    const area = division.areas.get(item);
    return area ? { text: item.text, area } : [];
  });
  return {
    areas,
    restingAreas: areasIn(divide(all, split, pushedBars, picture, picture), items, grids).areas,
    rowCounts,
    texts: [...shownTexts, ...grids.flatMap((grid) => captionsAbove(grid, areas))],
    bars: division.bars,
  };
}

function areasIn(
  division: Division,
  items: ReadonlyMap<Area, PaneItem>,
  grids: readonly GridItem[],
): Pick<PaneLayout, "areas" | "rowCounts"> {
  const [areas, rowCounts] = [new Map<Area, Area>(), new Map<Entity, number>()];
  for (const [painted, item] of items) {
    const area = division.areas.get(item);
    if (area) areas.set(painted, area);
  }
  for (const grid of grids) {
    const area = division.areas.get(grid);
    if (area) rowCounts.set(grid.entity, fitGrid(grid, area, areas));
  }
  return { areas, rowCounts };
}

/** Whether a widget of this kind and height follows the borders that it is attached to. */
export function stretches(kind: WidgetKind, { height }: Size): boolean {
  return STRETCHING.includes(kind) || (kind === "unifield" && height > 1);
}

function captionsAbove(
  { cells, captions }: GridItem,
  areas: ReadonlyMap<Area, Area>,
): PaneLayout["texts"] {
  return cells.flatMap((cell, index) => {
    const [area, text] = [areas.get(cell), captions[index]];
    return area && text ? { text, area: { ...area, row: area.row - 1 } } : [];
  });
}

function fieldItems(
  instance: Instance,
  focused: Field | undefined,
  inGrids: ReadonlySet<Area>,
): Map<Area, PaneItem> {
  const appearance = appearanceOf(instance);
  const items = new Map<Area, PaneItem>();
  for (const [field, areas] of instance.component.picture.fields) {
    areas.forEach((painted, index) => {
      if (inGrids.has(painted)) return;
      const area = appearance.read(appearance.place(instance, index), field)?.area ?? painted;
      const attach = areas.length === 1 ? attachmentOf(instance, field, area) : [];
      items.set(painted, { area, attach, hasFocus: field === focused });
    });
  }
  return items;
}

function attachmentOf(instance: Instance, field: Field, area: Area): string[] {
  const look = FieldLook.current(instance, field);
  const words = attachWords(look.property("attach"));
  return stretches(look.type.kind, area) ? words : words.filter((word) => word.endsWith("move"));
}

function attachWords(attach: string | undefined): string[] {
  return attach?.toLowerCase().match(/\w+/g) ?? [];
}

/** Splits a line of fixed text into items. Words that are one space apart stay together in one item. */
function textItems(line: string, row: number): (PaneItem & { text: string })[] {
  return Array.from(line.matchAll(/\S+( \S+)*/g), ({ 0: text, index }) => {
    const column = textWidth(line.slice(0, index));
    return { text, area: { row, column, width: textWidth(text), height: 1 }, attach: [] };
  });
}
