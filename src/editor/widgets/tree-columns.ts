// The details of a tree's list view, which stand in columns beside the outline.
import type { WidgetPropertyName } from "../../runtime/forms/widgets/property-names.js";
import type { TreeItem } from "../../runtime/forms/widgets/tree.js";
import { textWidth } from "../../text/columns.js";
import { GOLD } from "../../values/gold.js";
import { List } from "../../values/list.js";
import type { Grid, Point, Style } from "../grid.js";
import { oneLine } from "./drawing.js";
import type { WidgetView } from "./view.js";

export interface TreeColumn {
  readonly label: string;
  readonly width: number;
  readonly isRightAligned: boolean;
}

export interface TreeOrder {
  /** The column to sort by, counted from 0. Column 0 is the tree's outline. */
  readonly column: number;
  readonly isDescending: boolean;
}

/** The first is the outline's own. There are none unless the list view shows details. */
export function columnsOf({ look, area }: WidgetView): TreeColumn[] {
  const listed = (name: WidgetPropertyName): string[] =>
    List.parse(look.property(name) ?? "")
      .items()
      .flatMap((item) => item.split(GOLD.not));
  if (!/^r/i.test(look.property("listview") ?? "r")) return [];
  const [labels, formats] = [listed("labels"), listed("formats")];
  return labels.map((label, index) => {
    const [, alignment, width] = /^.+?([LRC])(\d*)$/i.exec(formats[index] ?? "") ?? [];
    return {
      label,
      width: Number(width) || Math.floor(area.width / labels.length),
      isRightAligned: index > 0 && alignment?.toUpperCase() === "R",
    };
  });
}

/** The index of the column that holds a cell, or -1. */
export function columnAt(columns: readonly TreeColumn[], cell: number): number {
  let end = 0;
  return columns.findIndex(({ width }) => (end += width) > cell);
}

/** The index of the column whose right edge is at a cell, or -1. */
export function edgeAt(columns: readonly TreeColumn[], cell: number): number {
  let end = 0;
  return columns.findIndex(({ width }) => (end += width) - 1 === cell);
}

export function inOrder(items: readonly TreeItem[], order?: TreeOrder): readonly TreeItem[] {
  if (!order) return items;
  const { compare } = new Intl.Collator("en", { numeric: true });
  const cellOf = ({ text, details }: TreeItem): string => [text, ...details][order.column] ?? "";
  const sign = order.isDescending ? -1 : 1;
  return items.toSorted((left, right) => sign * compare(cellOf(left), cellOf(right)));
}

/** Writes one line of cells, up to the column `end`. */
export function writeCells(
  grid: Grid,
  { row, column }: Point,
  end: number,
  columns: readonly TreeColumn[],
  cells: readonly string[],
  style: Style,
): void {
  let left = column;
  columns.forEach(({ width, isRightAligned }, index) => {
    const text = oneLine(cells[index] ?? "");
    const indent = isRightAligned ? Math.max(width - 1 - textWidth(text), 0) : 0;
    grid.write({ row, column: left + indent }, text, style, Math.min(left + width - 1, end));
    left += width;
  });
}
