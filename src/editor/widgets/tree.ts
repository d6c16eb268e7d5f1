// The tree widget. Its value is that of the selected item.
import type { TriggerName } from "../../language/trigger-names.js";
import type { ValRep } from "../../runtime/forms/widgets/appearance.js";
import { buildTree, type TreeItem } from "../../runtime/forms/widgets/tree.js";
import type { Area } from "../../sources/picture.js";
import { List } from "../../values/list.js";
import { askLine } from "../dialogs/line-prompt.js";
import { matchingLetter, nextOf, oneLine, paintMoreMarks, Scroll, stepInList } from "./drawing.js";
import {
  columnAt,
  columnsOf,
  edgeAt,
  inOrder,
  writeCells,
  type TreeColumn,
  type TreeOrder,
} from "./tree-columns.js";
import type { WidgetView } from "./view.js";
import { ENTER, SPACE, used, type Handled, type Widget } from "./widget.js";

const INDENT = 2;
const NARROWEST_COLUMN = 2;

interface Line {
  readonly item: TreeItem;
  readonly depth: number;
  /** Whether the item is expanded; undefined for a leaf. */
  readonly isExpanded: boolean | undefined;
}

/** What the user acted with, under the names that the tree's triggers receive. */
type Control = "TREE" | "LIST" | "KEYBOARD";

class TreeState extends Scroll {
  /** Whether the user has expanded or collapsed each item, by the item's value. */
  readonly expanded = new Map<string, boolean>();
  /** The widths that the user has given to columns, by their index. */
  readonly widths = new Map<number, number>();
  /** The texts that the user has given to items, which count until the program changes the tree. */
  readonly renamed = new Map<string, string>();
  order: TreeOrder | undefined;
  private built: { valrep: ValRep | undefined; roots: TreeItem[] } | undefined;

  /** Returns the items that are not inside a collapsed item. The selected item is always included. */
  lines({ look: { valrep }, text }: WidgetView): Line[] {
    if (!this.built || this.built.valrep !== valrep) {
      this.built = { valrep, roots: buildTree(valrep) };
      this.renamed.clear();
    }
    const holdsSelected = ({ children }: TreeItem): boolean =>
      children.some((child) => child.value === text || holdsSelected(child));
    const linesOf = (item: TreeItem, depth: number): Line[] => {
      if (holdsSelected(item)) this.expanded.set(item.value, true);
      const isNode = item.children.length > 0 || item.mark === "+";
      const isExpanded = isNode ? (this.expanded.get(item.value) ?? item.mark === "-") : undefined;
      const inner = isExpanded
        ? inOrder(item.children, this.order).flatMap((child) => linesOf(child, depth + 1))
        : [];
      const shown = { ...item, text: this.renamed.get(item.value) ?? item.text };
      return [{ item: shown, depth, isExpanded }, ...inner];
    };
    return inOrder(this.built.roots, this.order).flatMap((root) => linesOf(root, 0));
  }
}

export const tree: Widget = {
  paint(view, grid) {
    const { theme } = view;
    const { lines, selected, columns, area } = read(view);
    const end = area.column + area.width;
    const labels = columns.map(({ label }) => label);
    if (area.row > view.area.row) writeCells(grid, view.area, end, columns, labels, theme.heading);
    const top = view.look.state(TreeState).follow(selected, lines.length, area.height);
    lines.slice(top, top + area.height).forEach(({ item, depth, isExpanded }, offset) => {
      const isMarked = view.hasFocus && top + offset === Math.max(selected, 0);
      const style = view.style(top + offset === selected ? theme.choice : theme.text, isMarked);
      const sign = isExpanded === undefined ? " " : isExpanded ? "-" : "+";
      const line = { ...area, row: area.row + offset, height: 1 };
      grid.fill(line, style);
      const text = `${" ".repeat(depth * INDENT)}${sign} ${oneLine(item.text)}`;
      if (columns.length > 1) writeCells(grid, line, end, columns, [text, ...item.details], style);
      else grid.write(line, text, style, end);
    });
    paintMoreMarks(grid, area, top, lines.length, theme.key);
  },
  key(view, { name, character }) {
    const { lines, selected } = read(view);
    const line = lines[Math.max(selected, 0)];
    if (!line) return false;
    if (name === "DETAIL" && canRename(view)) return used(rename(view, line));
    if (character === ENTER || name === "DETAIL") return used(open(view, line, "KEYBOARD"));
    if (character === SPACE) return used(expand(view, line, !line.isExpanded, "KEYBOARD"));
    if (name === "CURSOR_RIGHT" || character === "+")
      return used(expand(view, line, true, "KEYBOARD"));
    if (name === "CURSOR_LEFT" || character === "-") {
      if (line.isExpanded) return used(expand(view, line, false, "KEYBOARD"));
      return (
        select(
          view,
          lines.find(({ item }) => item.value === line.item.parent),
        ) || true
      );
    }
    const texts = lines.map(({ item }) => item.text);
    const target = character
      ? nextOf(matchingLetter(texts, character), selected)
      : stepInList(name, selected, lines.length, view.area.height);
    return target !== undefined && select(view, lines[target]);
  },
  click(view, { row, column }, count) {
    const { columns } = read(view);
    // A press on the edge of a heading begins to resize the column.
    if (isHeading(view, row))
      return edgeAt(columns, column) >= 0 || sortBy(view, columnAt(columns, column));
    const line = lineAt(view, row);
    if (line && column === line.depth * INDENT)
      return used(expand(view, line, !line.isExpanded, paneOf(view)));
    if (line && count > 1) return used(open(view, line, paneOf(view)));
    return select(view, line);
  },
  drag(view, from, to) {
    const { columns } = read(view);
    const index = isHeading(view, from.row) ? edgeAt(columns, from.column) : -1;
    const column = columns[index];
    if (!column) return false;
    const width = Math.max(column.width + to.column - from.column, NARROWEST_COLUMN);
    view.look.state(TreeState).widths.set(index, width);
    return used(view.fire("COLUMNWIDTH", [index, width]));
  },
  itemAt(view, { row }) {
    const { item } = lineAt(view, row) ?? {};
    if (!item) return undefined;
    return { value: item.value, valueAsTarget: item.value, typeNumber: typeNumberOf(view, item) };
  },
  hints: (view) => [
    { name: "Right/Left", label: "Expand or collapse" },
    { name: "Enter", label: "Open" },
    ...(canRename(view) ? [{ name: "DETAIL", label: "Rename" }] : []),
  ],
};

/** `area` is what the headings of the columns leave for the lines. */
function read(view: WidgetView): {
  lines: Line[];
  selected: number;
  columns: TreeColumn[];
  area: Area;
} {
  const state = view.look.state(TreeState);
  const lines = state.lines(view);
  const selected = lines.findIndex(({ item }) => item.value === view.text);
  const columns = columnsOf(view).map((column, index) => ({
    ...column,
    width: state.widths.get(index) ?? column.width,
  }));
  const header = columns.length > 1 && view.flag("header", true) ? 1 : 0;
  const { row, height } = view.area;
  return {
    lines,
    selected,
    columns,
    area: { ...view.area, row: row + header, height: height - header },
  };
}

function isHeading(view: WidgetView, row: number): boolean {
  return view.area.row + row < read(view).area.row;
}

/** Returns the line that is shown in a row of the widget. */
function lineAt(view: WidgetView, row: number): Line | undefined {
  const { lines, area } = read(view);
  const offset = view.area.row + row - area.row;
  return offset < 0 ? undefined : lines[view.look.state(TreeState).top + offset];
}

/** The pane that Uniface would show the items in. */
function paneOf(view: WidgetView): Control {
  return view.flag("listonly") ? "LIST" : "TREE";
}

function typeNumberOf({ look }: WidgetView, { type }: TreeItem): number | undefined {
  for (let number = 1; ; number++) {
    const name = look.property(`type${number}`);
    if (name === undefined) return undefined;
    if (name.toUpperCase() === type.toUpperCase()) return number;
  }
}

/** A program that has neither trigger would never learn of a new text. */
function canRename(view: WidgetView): boolean {
  const { field, editor } = view;
  const isWritten = (trigger: TriggerName): boolean =>
    editor.instance.findTrigger(trigger, field.entity, field) !== undefined;
  const isHandled = isWritten("REPRESENTATIONCHANGING") || isWritten("REPRESENTATIONCHANGED");
  return isHandled && view.flag("inlineedit") && editor.unifield.isEditable;
}

/** Cancelling tells the trigger the old text, so that it can release what it has locked. */
async function rename(view: WidgetView, { item }: Line): Promise<void> {
  await view.fire("REPRESENTATIONCHANGING", [item.value]);
  const text = (await askLine(view.editor.screen, "Rename", { text: item.text })) ?? item.text;
  view.look.state(TreeState).renamed.set(item.value, text);
  await view.fire("REPRESENTATIONCHANGED", [item.value, paneOf(view), text]);
}

function select(view: WidgetView, line: Line | undefined): Handled {
  return line !== undefined && used(view.choose(line.item.value));
}

async function open(view: WidgetView, line: Line, control: Control): Promise<void> {
  if (line.item.value !== view.text) await select(view, line);
  await report(view, "", line, control);
  if (line.isExpanded !== undefined)
    await fireFor(view, line.isExpanded ? "CLOSE" : "OPEN", line, control);
  await expand(view, line, !line.isExpanded, control);
}

async function expand(
  view: WidgetView,
  line: Line,
  expands: boolean,
  control: Control,
): Promise<void> {
  if (line.item.value !== view.text) await select(view, line);
  if (line.isExpanded === undefined || line.isExpanded === expands) return;
  view.look.state(TreeState).expanded.set(line.item.value, expands);
  await report(view, expands ? "EXPAND" : "COLLAPSE", line, control);
}

/** Tells the trigger named after the action, or else the detail trigger through `$result`. */
async function report(
  view: WidgetView,
  action: "EXPAND" | "COLLAPSE" | "",
  line: Line,
  control: Control,
): Promise<void> {
  if (await fireFor(view, action || "DOUBLECLICK", line, control)) return;
  view.editor.instance.session.result = List.of(["TREE", action, line.item.value]);
  await view.fire("DETAIL");
}

/** Fires a tree trigger for an item. A trigger that declares only one parameter gets the item in that parameter. */
function fireFor(
  view: WidgetView,
  name: TriggerName,
  { item }: Line,
  control: Control,
): Promise<boolean> {
  const { field, editor } = view;
  const count = editor.instance.findTrigger(name, field.entity, field)?.parameters.length;
  return view.fire(name, count === 1 ? [item.value] : [control, item.value]);
}

/** A click on a heading sorts the items under each node by that column, and a second one reverses them. */
function sortBy(view: WidgetView, column: number): Handled {
  if (column < 0) return false;
  const state = view.look.state(TreeState);
  const isDescending = state.order?.column === column && !state.order.isDescending;
  state.order = { column, isDescending };
  return used(view.fire("COLUMNSORTED", [column + 1, isDescending ? "DESC" : "ASC"]));
}
