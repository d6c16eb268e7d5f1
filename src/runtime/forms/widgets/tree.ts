// A tree's ValRep: each item is `value=parent·!·;type·!·;text`.
import { GOLD } from "../../../values/gold.js";
import { List } from "../../../values/list.js";
import type { ValRep } from "./appearance.js";

export interface TreeItem {
  readonly value: string;
  /** The parent item's value; empty for a root. */
  readonly parent: string;
  /** The name of the item's type, as a property such as `Type1` declares it. */
  readonly type: string;
  readonly text: string;
  /** The further columns of the list view. */
  readonly details: readonly string[];
  /** `+` may have children that are not there yet, and `-` starts expanded. */
  readonly mark: "+" | "-" | "";
  readonly children: TreeItem[];
}

const UPDATES: Readonly<Record<string, (tree: ValRep, changes: ValRep) => ValRep>> = {
  "0": (tree, changes) => new Map([...tree, ...changes]),
  "-1": withoutItems,
  "-2": reordered,
};

/** Returns the tree's roots. An item whose parent is missing becomes a root too, so that it is not lost from sight. */
export function buildTree(valrep: ValRep | undefined): TreeItem[] {
  const items = new Map(
    Array.from(valrep ?? [], ([value, text]) => [value, readItem(value, text)]),
  );
  const roots: TreeItem[] = [];
  for (const item of items.values()) {
    const parent = item.parent === item.value ? undefined : items.get(item.parent);
    (parent?.children ?? roots).push(item);
  }
  return roots;
}

/** An assigned list that starts with `0=`, `-1=` or `-2=` changes the tree; any other replaces it. */
export function updateTree(tree: ValRep | undefined, assigned: ValRep): ValRep {
  const [[action, text] = ["", ""], ...changes] = assigned;
  const update = text.trim() === "" ? UPDATES[action.trim()] : undefined;
  return update ? update(tree ?? new Map(), new Map(changes)) : assigned;
}

function readItem(value: string, representation: string): TreeItem {
  const parts = List.parse(representation).items();
  if (parts.length < 2)
    return {
      value,
      parent: "",
      type: "",
      text: representation,
      details: [],
      mark: "",
      children: [],
    };
  const [parent = "", type = "", columns = value, ...more] = parts;
  const [text = "", ...details] = [columns, ...more].flatMap((part) => part.split(GOLD.not));
  return {
    value,
    parent: /^LEVEL_/i.test(parent) ? value.replace(/\.?[^.]*$/, "") : parent,
    type: type.replace(/^[+-]/, ""),
    text,
    details,
    mark: type.startsWith("+") ? "+" : type.startsWith("-") ? "-" : "",
    children: [],
  };
}

function withoutItems(tree: ValRep, removed: ValRep): ValRep {
  const kept = new Map(removed.size === 0 ? [] : tree);
  const prune = (item: TreeItem, isRemoved: boolean): void => {
    const goes = isRemoved || removed.has(item.value);
    if (goes) kept.delete(item.value);
    for (const child of item.children) prune(child, goes);
  };
  for (const root of buildTree(tree)) prune(root, false);
  return kept;
}

/** Children are shown in the order of the list, so each that is named moves to its end in turn. */
function reordered(tree: ValRep, orders: ValRep): ValRep {
  const result = new Map(tree);
  for (const value of [...orders.values()].flatMap((order) => List.parse(order).items())) {
    const item = result.get(value.trim());
    if (item !== undefined && result.delete(value.trim())) result.set(value.trim(), item);
  }
  return result;
}
