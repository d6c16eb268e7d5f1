// Where the tabs of a Tab or TabEx widget stand, and what room they leave for its page.
import type { WidgetPropertyName } from "../../runtime/forms/widgets/property-names.js";
import type { Rectangle } from "../grid.js";
import { clamp, markedWidth } from "./drawing.js";
import { CELL_PIXELS } from "../../runtime/forms/widgets/pixels.js";
import type { WidgetView } from "./view.js";

/** A scroll mark's column at each end of the strip. */
export const EDGE = 1;
export const CLOSE_BUTTON = " x";
/** The columns that the brackets of the active tab take, with a space inside each. */
export const BRACKETS = 4;
const MIN_TAB_WIDTH = 5;

export interface Tab {
  readonly index: number;
  readonly label: string;
  readonly area: Rectangle;
}

export interface TabLayout {
  /** The tabs that are in view. */
  readonly tabs: readonly Tab[];
  /** The rows on which the tabs stand. */
  readonly lines: readonly Rectangle[];
  readonly page: Rectangle;
  /** Whether each tab has a row of its own. */
  readonly isVertical: boolean;
}

/** A tab that has been measured but not yet placed. */
interface SizedTab {
  readonly index: number;
  readonly label: string;
  readonly width: number;
}

/** How far the strip is scrolled. */
export class Strip {
  /** The index of the first tab, or row of tabs, in view. */
  first = 0;
  /** The tab that was active when the user scrolled. Until another is, it may be out of view. */
  scrolledFrom: number | undefined;
}

export function hasButton(view: WidgetView): boolean {
  return view.flag("tabbutton") || view.flag("button");
}

export function layOutTabs(view: WidgetView): TabLayout {
  const position = view.word("tabpos");
  const orientation = view.word("taborientation");
  const tabs = sizedTabs(view);
  if (orientation === "accordion" || orientation === "stack") return stacked(view, tabs);
  if (position === "left" || position === "right") return besidePage(view, tabs);
  const isWrapped = view.flag("multiline") || view.flag("multi");
  const rows = isWrapped ? rowsInView(view, wrapped(view, tabs)) : [scrolled(view, tabs)];
  const lines = linesAround(view, rows.length, position === "bottom" ? 0 : rows.length);
  const placed = rows.flatMap((row, at) => placeRow(view, row, lines.lines[at] ?? view.area));
  return { ...lines, tabs: placed, isVertical: false };
}

function sizedTabs(view: WidgetView): SizedTab[] {
  const { chosen } = view;
  const labels = view.choices.map(({ text }, index) =>
    index === chosen && hasButton(view) ? text + CLOSE_BUTTON : text,
  );
  const widths = labels.map((label) => markedWidth(label) + BRACKETS);
  const given = cells(view, "tabwidth");
  const widest = view.flag("fixedwidth") ? Math.max(...widths) : undefined;
  const common = view.flag("justify") ? undefined : given ? Math.max(given, MIN_TAB_WIDTH) : widest;
  return labels.map((label, index) => ({ index, label, width: common ?? widths[index] ?? 0 }));
}

/** A length is in cells, or with `px` in pixels. */
function cells(view: WidgetView, name: WidgetPropertyName): number | undefined {
  const [, number, unit] = /^(\d*\.?\d+)\s*(px)?$/.exec(view.word(name)) ?? [];
  if (number === undefined) return undefined;
  return Math.min(Math.round(Number(number) / (unit ? CELL_PIXELS.width : 1)), view.area.width);
}

function gapOf(view: WidgetView): number {
  return cells(view, "tabspace") ?? 1;
}

function offsetOf(view: WidgetView): number {
  return view.flag("justify") ? 0 : (cells(view, "taboffset") ?? 0);
}

/** The tabs from `first` on that fit on one row, and at least one. */
function fitting(view: WidgetView, tabs: readonly SizedTab[], first: number): SizedTab[] {
  const gap = gapOf(view);
  let room = view.area.width - 2 * EDGE - offsetOf(view) + gap;
  return tabs.slice(first).filter(({ width }, at) => (room -= width + gap) >= 0 || at === 0);
}

/** The strip scrolls by whole tabs to keep the active one in view. */
function scrolled(view: WidgetView, tabs: readonly SizedTab[]): SizedTab[] {
  const { chosen } = view;
  const strip = view.look.state(Strip);
  const follows = strip.scrolledFrom !== chosen;
  if (follows) strip.scrolledFrom = undefined;
  strip.first = clamp(strip.first, 0, follows ? chosen : tabs.length - 1);
  while (follows && (fitting(view, tabs, strip.first).at(-1)?.index ?? chosen) < chosen)
    strip.first++;
  return fitting(view, tabs, strip.first);
}

function wrapped(view: WidgetView, tabs: readonly SizedTab[]): SizedTab[][] {
  const rows: SizedTab[][] = [];
  let first = 0;
  do {
    const row = fitting(view, tabs, first);
    rows.push(row);
    first += row.length;
  } while (first < tabs.length);
  return rows;
}

/** Picks the rows of tabs around the active tab's row. By default they leave one line for the page. */
function rowsInView(
  view: WidgetView,
  rows: readonly SizedTab[][],
  room: number = Math.max(view.area.height - 1, 1),
): SizedTab[][] {
  const { chosen } = view;
  const strip = view.look.state(Strip);
  const active = rows.findIndex((row) => row.some(({ index }) => index === chosen));
  strip.first = clamp(clamp(strip.first, active - room + 1, active), 0, rows.length - room);
  return rows.slice(strip.first, strip.first + room);
}

/** Divides the widget into `count` lines for tabs, of which `above` stand over the page. */
function linesAround(
  { area }: WidgetView,
  count: number,
  above: number,
): Pick<TabLayout, "lines" | "page"> {
  const page = { ...area, row: area.row + above, height: area.height - count };
  const lines = Array.from({ length: count }, (_, at) => ({
    ...area,
    row: area.row + at + (at < above ? 0 : page.height),
    height: 1,
  }));
  return { lines, page };
}

function placeRow(view: WidgetView, row: readonly SizedTab[], line: Rectangle): Tab[] {
  const [gap, offset] = [gapOf(view), offsetOf(view)];
  const taken = row.reduce((sum, { width }) => sum + width + gap, -gap);
  const spare = Math.max(line.width - 2 * EDGE - offset - taken, 0);
  const shared = view.flag("justify") ? spare : 0;
  const alignment = view.flag("justify") ? "left" : view.word("tabsalignment");
  const indent = alignment === "right" ? spare : offset + (alignment === "center" ? spare >> 1 : 0);
  let column = line.column + EDGE + indent;
  return row.map(({ index, label, width }, at) => {
    const area = { ...line, column, width: width + Math.floor((shared + at) / row.length) };
    column += area.width + gap;
    return { index, label, area };
  });
}

/** A stack stands above or below the page. An accordion opens under its active tab. */
function stacked(view: WidgetView, tabs: readonly SizedTab[]): TabLayout {
  const shown = rowsInView(
    view,
    tabs.map((tab) => [tab]),
  ).flat();
  const { chosen } = view;
  const above =
    view.word("taborientation") === "accordion"
      ? shown.findIndex(({ index }) => index === chosen) + 1 || shown.length
      : view.word("tabpos") === "bottom"
        ? 0
        : shown.length;
  const { lines, page } = linesAround(view, shown.length, above);
  return { lines, page, tabs: oneToALine(shown, lines), isVertical: true };
}

function besidePage(view: WidgetView, tabs: readonly SizedTab[]): TabLayout {
  const { area } = view;
  const widest = Math.max(0, ...tabs.map((tab) => tab.width));
  const width = Math.min(widest + 2 * EDGE, area.width >> 1);
  const isLeft = view.word("tabpos") === "left";
  const page = { ...area, column: area.column + (isLeft ? width : 0), width: area.width - width };
  const column = area.column + (isLeft ? 0 : page.width);
  const rows = tabs.map((tab) => [tab]);
  const shown = rowsInView(view, rows, area.height).flat();
  const lines = shown.map((_, at) => ({ row: area.row + at, column, width, height: 1 }));
  return { lines, page, tabs: oneToALine(shown, lines), isVertical: true };
}

function oneToALine(tabs: readonly SizedTab[], lines: readonly Rectangle[]): Tab[] {
  return lines.flatMap((line, at) => {
    const tab = tabs[at];
    const area = { ...line, column: line.column + EDGE, width: line.width - 2 * EDGE };
    return tab ? { index: tab.index, label: tab.label, area } : [];
  });
}
