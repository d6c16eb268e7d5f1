import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import { toInteger, toText } from "../../values/convert.js";
import { valuePart, type List } from "../../values/list.js";
import type { Value } from "../../values/value.js";

const LIST = { name: "List", type: "list" } as const;
const ITEM = { name: "PositionOrId", type: "any" } as const;
const BY_ID = ["id", "case"];

/** The position of the item that is meant, or 0. Position -1 means the last. */
function locate(list: List, item: Value, qualifiers: ReadonlySet<string>): number {
  if (qualifiers.has("id")) return list.find(toText(item), qualifiers.has("case"));
  const position = toInteger(item);
  if (position === -1) return list.length;
  return position >= 1 && position <= list.length ? position : 0;
}

export const lists: readonly Builtin[] = [
  statement({
    name: "putitem",
    summary: "Adds an item to a list or replaces one. Position -1 appends.",
    qualifiers: BY_ID,
    parameters: [{ name: "List", type: "target" }, ITEM, { name: "Value", type: "string" }],
    run({ session }, [target, item, value], qualifiers) {
      const list = session.toList(target.value);
      const byId = qualifiers.has("id");
      const wanted = byId ? locate(list, item, qualifiers) || -1 : toInteger(item);
      const position = wanted === -1 ? list.length + 1 : wanted;
      if (position < 1) return 0;
      target.set(list.replace(position, byId ? `${toText(item)}=${value}` : value));
      return position;
    },
  }),
  statement({
    name: "getitem",
    summary: "Copies an item of a list; $status is its position, or 0.",
    qualifiers: BY_ID,
    parameters: [{ name: "Target", type: "target" }, LIST, ITEM],
    run(_, [target, list, item], qualifiers) {
      const position = locate(list, item, qualifiers);
      const found = list.item(position) ?? "";
      target.set(qualifiers.has("id") ? valuePart(found) : found);
      return position;
    },
  }),
  builtinFunction({
    name: "$item",
    summary: "The value of the item that has this id.",
    parameters: [{ name: "Id", type: "string" }, LIST],
    run: (_, [id, list]) => valuePart(list.item(list.find(id, false)) ?? ""),
  }),
  builtinFunction({
    name: "$itemnr",
    summary: "The item at this position.",
    parameters: [{ name: "Position", type: "integer" }, LIST],
    run: (_, [position, list]) => list.item(position === -1 ? list.length : position) ?? "",
  }),
  builtinFunction({
    name: "$itemcount",
    summary: "The number of items in a list.",
    parameters: [LIST],
    run: (_, [list]) => list.length,
  }),
];
