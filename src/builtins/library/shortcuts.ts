// The shortcuts of the built-ins that loops use most and that set a variable. Each does exactly what its
// built-in does for the usual arguments, and declines all others.
import type { Shortcut } from "../../language/signature.js";
import type { Session } from "../../runtime/session/session.js";
import { LARGE_VALUE } from "../../values/budget-error.js";
import { positionAt, restOf } from "../../values/characters.js";
import { toText } from "../../values/convert.js";
import { isNumeric } from "../../values/decimal.js";
import type { ListPair } from "../../values/list-item.js";
import type { List } from "../../values/list.js";
import { isLiteral } from "../../values/search.js";
import type { DataType, Value } from "../../values/value.js";

export function putItemShortcut(qualifiers: ReadonlySet<string>): Shortcut | undefined {
  if (qualifiers.has("case")) return undefined;
  return { run: qualifiers.has("id") ? putById : append, gives: "text" };
}

export function getItemShortcut(
  qualifiers: ReadonlySet<string>,
  target: DataType | undefined,
): Shortcut | undefined {
  if (qualifiers.has("case")) return undefined;
  if (!qualifiers.has("id")) return { run: getAt, gives: "string" };
  return target === "numeric" ? { run: getNumberById } : { run: getById, gives: "string" };
}

export function splitShortcut(): Shortcut {
  return { run: split, gives: "string" };
}

function succeed(session: Session, status: number): void {
  session.status = status;
  session.failure = undefined;
}

function append(session: Session, given: Value, position: Value, item: Value): List | undefined {
  if (position !== -1 || typeof item !== "string" || item === "" || item.length > LARGE_VALUE)
    return undefined;
  const list = session.toList(given).append(item);
  succeed(session, list.length);
  return list;
}

function putById(session: Session, given: Value, id: Value, value: Value): List | undefined {
  if (typeof id !== "string" || id.length > LARGE_VALUE || session.keepsSpacesInIds)
    return undefined;
  if (!(typeof value === "string" ? value.length <= LARGE_VALUE : isNumeric(value)))
    return undefined;
  const list = session.toList(given);
  const position = list.find(id, false);
  const pair = { id, value } as ListPair;
  const changed = position === 0 ? list.append(pair) : list.overwrite(position, pair);
  succeed(session, position || changed.length);
  return changed;
}

function getAt(session: Session, _: Value, given: Value, position: Value): string | undefined {
  if (typeof position !== "number") return undefined;
  const item = session.toList(given).item(position);
  if (item !== undefined) succeed(session, position);
  return item;
}

function getById(session: Session, target: Value, given: Value, id: Value): string | undefined {
  const value = getNumberById(session, target, given, id);
  return value === undefined ? undefined : toText(value);
}

function getNumberById(session: Session, _: Value, given: Value, id: Value): Value | undefined {
  if (typeof id !== "string" || id.length > LARGE_VALUE || session.keepsSpacesInIds)
    return undefined;
  const list = session.toList(given);
  const position = list.find(id, false);
  succeed(session, position);
  return list.valueOrNumber(position) ?? "";
}

function split(session: Session, source: Value, start: Value, wanted: Value): Value[] | undefined {
  if (typeof source !== "string" || start !== 1 || !isLiteral(wanted)) return undefined;
  if (source.length > LARGE_VALUE) session.budget.admit(source);
  const offset = source.indexOf(wanted);
  if (offset < 0) return undefined;
  const rest = restOf(source, offset + wanted.length);
  return [positionAt(source, offset), source.slice(0, offset), rest];
}
