// An item of an associative list: `id=value`. In the id, `%` makes `=`, `:` or `%` an ordinary sign.
import { LARGE_VALUE } from "./budget-error.js";
import { formatNumeric, type Numeric } from "./decimal.js";

const EQUALS = "=".charCodeAt(0);
const SPACE = " ".charCodeAt(0);
const ESCAPE = "%".charCodeAt(0);
const LAST_ASCII = 127;
const LOWER_CASE_BIT = 32;

/** An item that was put by its id, and is joined only if its whole text is asked for. */
export interface ListPair {
  readonly id: string;
  /** A number stands for its text. It is kept, since a program often reads it back to add to it. */
  readonly value: string | Numeric;
}

export type Item = string | ListPair;

export function itemText(item: Item): string {
  return typeof item === "string" ? item : pairItem(item.id, valuePart(item));
}

export function idPart(item: Item): string {
  return typeof item === "string" ? idInText(item) : item.id;
}

function idInText(item: string): string {
  const equals = findEquals(item);
  const id = equals < 0 ? item : item.slice(0, equals);
  return isPlain(id) ? id : id.replace(/%([=:%])/g, "$1");
}

/** Returns the key that an id is looked up by, which ignores letter case and spaces after the separator. */
export function idKey(id: string): string {
  return (id.charCodeAt(0) === SPACE ? id.replace(/^ +(?=[^ ])/, "") : id).toLowerCase();
}

/** Whether an item has this id, in any letter case. Most other ids are ruled out without making a string. */
export function hasId(item: Item, id: string): boolean {
  const start = typeof item === "string" ? item : item.id;
  const length = Math.min(start.length, id.length);
  for (let index = 0; index < length; index++) {
    const own = start.charCodeAt(index);
    const wanted = id.charCodeAt(index);
    if (!isOrdinary(own) || !isOrdinary(wanted)) break;
    if ((own | LOWER_CASE_BIT) !== (wanted | LOWER_CASE_BIT)) return false;
  }
  const found = idPart(item);
  return found === id || idKey(found) === idKey(id);
}

/** Whether a character stands for itself in an id, and has no other case than ASCII gives it. */
function isOrdinary(code: number): boolean {
  return code > ESCAPE && code < LAST_ASCII;
}

/** An item without an equals sign is its own value. */
export function valuePart(item: Item): string {
  if (typeof item === "string") return item.slice(findEquals(item) + 1);
  return typeof item.value === "string" ? item.value : formatNumeric(item.value);
}

export function pairItem(id: string, value: string): string {
  return `${isPlain(id) ? id : id.replace(/=|%(?=[=:%]|$)/g, "%$&")}=${value}`;
}

// Ids are short, and for short text a loop is quicker than a call to a string's methods.
function isPlain(id: string): boolean {
  if (id.length > LARGE_VALUE) return !id.includes("=") && !id.includes("%");
  for (let index = 0; index < id.length; index++) {
    const code = id.charCodeAt(index);
    if (code === EQUALS || code === ESCAPE) return false;
  }
  return true;
}

function findEquals(item: string): number {
  if (item.length > LARGE_VALUE && !item.includes("=")) return -1;
  for (let index = 0; index < item.length; index++) {
    const code = item.charCodeAt(index);
    if (code === EQUALS) return index;
    if (code === ESCAPE) index++;
  }
  return -1;
}
