import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Session } from "../../runtime/session/session.js";
import { toInteger, toText } from "../../values/convert.js";
import type { Numeric } from "../../values/decimal.js";
import { sortList } from "../../values/list-sorting.js";
import { idPart, valuePart, type List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { ArgumentSlot } from "../../values/slot.js";
import type { Value } from "../../values/value.js";
import { CHANGED_LIST, LIST, TARGET } from "./parameters.js";
import { getItemShortcut, putItemShortcut } from "./shortcuts.js";

const PLACE = { name: "PositionOrId", type: "any" } as const;
const ITEM = { name: "Item", type: "string" } as const;
const BY_ID = ["id", "case"];
/** A list is padded with empty items up to a position; this keeps a slip from filling the memory. */
const MAX_POSITION = 10_000_000;

/** Returns the position of the item that `place` means, or 0 if there is none. Position -1 means the last item. */
function locate(list: List, place: Value): number {
  const position = toInteger(place);
  if (position === -1) return list.length;
  return position >= 1 && position <= list.length ? position : 0;
}

function locateId(
  session: Session,
  list: List,
  id: Value,
  qualifiers: ReadonlySet<string>,
): number {
  const wanted = toText(id);
  const isExact = qualifiers.has("case");
  const position = list.find(wanted, isExact);
  if (position === 0 || !session.keepsSpacesInIds) return position;
  return locateWithSpaces(list, wanted, isExact, position);
}

/** The list's index ignores leading spaces, so it can only say where to start searching. */
function locateWithSpaces(list: List, wanted: string, isExact: boolean, position: number): number {
  const key = (text: string): string => (isExact ? text : text.toLowerCase());
  for (let place = position; place <= list.length; place++) {
    if (key(idPart(list.item(place) ?? "")) === key(wanted)) return place;
  }
  return 0;
}

function put(target: ArgumentSlot, changed: List, position: number): number {
  target.set(changed);
  return changed.isEmpty ? 0 : position;
}

function putAt(target: ArgumentSlot, list: List, position: number, item: string): number {
  if (position === -1) return put(target, list.append(item), list.length + 1);
  if (position > Math.max(MAX_POSITION, list.length + 1))
    throw new ProcError("UPROCERR_RANGE", `A list is padded to at most ${MAX_POSITION} items`);
  return position < 1 ? 0 : put(target, list.replace(position, item), position);
}

function putById(
  session: Session,
  target: ArgumentSlot,
  list: List,
  id: string,
  value: string | Numeric | undefined,
  qualifiers: ReadonlySet<string>,
): number {
  const position = locateId(session, list, id, qualifiers) || list.length + 1;
  return put(target, list.replace(position, value === undefined ? id : { id, value }), position);
}

/** Programs ask for items that may not be there, so this fails without the cost of a throw. */
function missingItem(frame: Frame, wanted: string | number): string {
  frame.fail(new ProcError("UPROCERR_ITEM", `The list has no item ${wanted}`));
  return "";
}

function sortFunction(name: string, hasIds: boolean, summary: string): Builtin {
  return builtinFunction({
    name,
    summary,
    differs: "Whole items are compared, and not only their first 8 KB.",
    parameters: [LIST, { name: "Options", type: "string", optional: true }],
    waits: true,
    run(frame, [list, options = ""]) {
      const { budget, locale } = frame.session;
      return budget.run(
        sortList(list, options, locale, { hasIds, warn: (error) => frame.fail(error) }),
      );
    },
  });
}

export const lists: readonly Builtin[] = [
  statement({
    name: "putitem",
    summary:
      "Adds an item to a list or replaces one; $status is its position. Position -1 appends.",
    qualifiers: BY_ID,
    parameters: [CHANGED_LIST, PLACE, { name: "Value", type: "scalar", optional: true }],
    shortcut: putItemShortcut,
    run({ session }, [target, place, value], qualifiers) {
      const list = session.toList(target.value);
      if (qualifiers.has("id"))
        return putById(session, target, list, toText(place), value, qualifiers);
      return putAt(target, list, toInteger(place), toText(value ?? ""));
    },
  }),
  statement({
    name: "getitem",
    summary: "Copies an item of a list; $status is its position, or 0.",
    qualifiers: BY_ID,
    parameters: [TARGET, LIST, PLACE],
    shortcut: getItemShortcut,
    run({ session }, [target, list, place], qualifiers) {
      if (!qualifiers.has("id")) {
        const position = locate(list, place);
        target.set(list.item(position) ?? "");
        return position;
      }
      const position = locateId(session, list, place, qualifiers);
      const value = list.valueOrNumber(position) ?? "";
      target.set(target.type === "numeric" ? value : toText(value));
      return position;
    },
  }),
  statement({
    name: "delitem",
    summary: "Removes an item from a list; $status is its position, or 0.",
    qualifiers: BY_ID,
    parameters: [CHANGED_LIST, PLACE],
    run({ session }, [target, place], qualifiers) {
      const list = session.toList(target.value);
      const position = qualifiers.has("id")
        ? locateId(session, list, place, qualifiers)
        : locate(list, place);
      if (position > 0) target.set(list.remove(position));
      return position;
    },
  }),
  builtinFunction({
    name: "$item",
    summary: "The value of the item that has this id.",
    parameters: [{ name: "Id", type: "string" }, LIST],
    run: (frame, [id, list]) => list.value(list.find(id, false)) ?? missingItem(frame, id),
  }),
  builtinFunction({
    name: "$itemnr",
    summary: "The item at this position; -1 is the last.",
    parameters: [{ name: "Position", type: "integer" }, LIST],
    run: (frame, [position, list]) =>
      list.item(position === -1 ? list.length : position) ?? missingItem(frame, position),
  }),
  builtinFunction({
    name: "$itemcount",
    summary: "The number of items in a list.",
    parameters: [LIST],
    run: (_, [list]) => list.length,
  }),
  builtinFunction({
    name: "$idpart",
    summary: "What stands before the equals sign in a list item.",
    parameters: [ITEM],
    run: (_, [item]) => idPart(item),
  }),
  builtinFunction({
    name: "$valuepart",
    summary: "What stands after the equals sign in a list item.",
    parameters: [ITEM],
    run: (_, [item]) => valuePart(item),
  }),
  sortFunction(
    "$sortlist",
    false,
    "A list sorted on its values, its ids or items of its sublists.",
  ),
  sortFunction("$sortlistid", true, "As $sortlist, for a list whose value parts are the sublists."),
];
