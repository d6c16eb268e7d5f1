// How SQLite compares and sorts a column. Any column can hold a cell of any type, so a search has to
// find what the screen shows, however the cell is spelled.
import { formatNumeric, isNumeric, toDouble, type Numeric } from "../../values/decimal.js";
import { Moment } from "../../values/moment.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import type { SqlBuffer } from "../buffers.js";
import type { Relation } from "../connector.js";
import { numberSpelled } from "../conventions.js";
import type { Slot } from "../driver.js";
import { LARGE_NUMBER } from "../fitting.js";
import { MalformedText, type StoredCell } from "../origin.js";
import { sortKey, storageOf } from "./numbers.js";
import { compareMoment, ticksOf } from "./time-search.js";

/** Makes an expression to sort by from a cell, which is asked for anew each time that it is written. */
type SortTerm = (cell: () => string) => string;

/** The joining takes away the affinity that the cast would give. */
export const MALFORMED_TEXT = {
  bytesOf: (cell: string): string =>
    `case typeof(${cell}) when 'text' then cast(${cell} as blob) end`,
  textOf: (bytes: string): string => `(cast(${bytes} as text) || '')`,
};

/** Returns a column's sort terms. The raw cell is the last term, so that only equal cells tie. */
export function sortTerms(slot: Slot): SortTerm[] {
  const itself: SortTerm = (cell) => cell();
  if (slot.times?.isIrregular) return [(cell) => ticksOf(slot, cell()), itself];
  const storage = storageOf(slot);
  if (storage === "native") return [itself];
  const fine: SortTerm =
    storage === "text"
      ? (cell) => exact(cell())
      : (cell) =>
          `case when abs(${approximate(cell())}) >= ${LARGE_NUMBER} then ${exact(cell())} else '' end`;
  return [(cell) => approximate(cell()), fine, itself];
}

export function compareCell(
  slot: Slot,
  relation: Relation,
  cell: StoredCell,
  sql: SqlBuffer,
): string {
  const own = (): string => slot.name;
  const given = (): string =>
    cell instanceof MalformedText ? MALFORMED_TEXT.textOf(sql.bind(cell.bytes)) : sql.bind(cell);
  const terms = sortTerms(slot);
  const [first] = terms;
  const isEquality = relation === "=" || relation === "!=";
  const needsNoTerms = terms.length === 1 || (isEquality && storageOf(slot) !== "text");
  if (!first || needsNoTerms || relation === "!=") return `${own()} ${relation} ${given()}`;
  // The first test is the one that an index can serve.
  const rough = `${first(own)} ${isEquality ? "=" : `${relation.charAt(0)}=`} ${first(given)}`;
  const tuple = (of: () => string): string => `(${terms.map((term) => term(of)).join(", ")})`;
  return `(${rough} and ${isEquality ? `${own()} = ${given()}` : `${tuple(own)} ${relation} ${tuple(given)}`})`;
}

/**
 * Compares a column whose cells may be spelled in other ways. Returns undefined if Goldform's own spelling suffices.
 */
export function compareSpellings(
  slot: Slot,
  relation: Relation,
  value: Value,
  sql: SqlBuffer,
): string | undefined {
  const { name, stored, column } = slot;
  const type = baseTypeOf(column.type);
  if (value instanceof Moment && value.kind === type)
    return compareMoment(slot, relation, value, sql);
  if (
    typeof value === "boolean" &&
    type === "boolean" &&
    !/^boolean (integer|text)$/.test(stored.type)
  )
    return `${truthOf(name)} ${relation} ${Number(value)}`;
  if ((stored.kind !== "other" && stored.kind !== "bytes") || value === "") return undefined;
  const text = type === "numeric" && isNumeric(value) ? formatNumeric(value) : value;
  if (typeof text !== "string" || (type !== "string" && type !== "numeric")) return undefined;
  if (relation !== "=" && relation !== "!=")
    return type === "string" && stored.type !== "uuid"
      ? `cast(${name} as text) ${relation} ${sql.bind(text)}`
      : undefined;
  const spellings = [text, Buffer.from(text), numberSpelled(text) ?? text];
  return `${name} ${relation === "=" ? "in" : "not in"} (${spellings.map((cell) => sql.bind(cell)).join(", ")})`;
}

/** Returns the SQL for a cell's truth value, as a Boolean field would read the cell. */
function truthOf(cell: string): string {
  return `case when typeof(${cell}) in ('integer', 'real') then ${cell} != 0 else lower(substr(nullif(trim(${cell}), ''), 1, 1)) not in ('0', 'f', 'n') end`;
}

/** Compares a number that SQLite's integers and doubles cannot hold, or a column that may hold such numbers. */
export function compareLongNumber(
  slot: Slot,
  relation: Relation,
  number: Numeric,
  sql: SqlBuffer,
): string {
  const { name } = slot;
  if (relation === "!=") return `${exact(name)} != ${sql.bind(sortKey(number))}`;
  const rough = `${approximate(name)} ${relation === "=" ? "=" : `${relation.charAt(0)}=`}`;
  return `(${rough} ${approximate(sql.bind(formatNumeric(number)))} and ${exact(name)} ${relation} ${sql.bind(sortKey(number))})`;
}

export function isLarge(number: Numeric): boolean {
  return Math.abs(toDouble(number)) >= LARGE_NUMBER;
}

export function approximate(expression: string): string {
  return `cast(${expression} as real)`;
}

export function exact(expression: string): string {
  return `goldform_number(${expression})`;
}
