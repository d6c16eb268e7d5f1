// Parts of conditions that the dialects of MySQL and ODBC share.
import { formatNumeric, isNumeric } from "../../values/decimal.js";
import { GOLD } from "../../values/gold.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import { writerOf } from "../cells.js";
import type { Relation } from "../connector.js";
import type { Dialect, Slot } from "../driver.js";

const LIKE_WILDCARDS: Readonly<Record<string, string>> = { [GOLD.any]: "%", [GOLD.one]: "_" };

/** A sort term: the expression for a column, and a function that writes the same expression for a given cell. */
export type SortTerm = readonly [ofColumn: string, ofCell: () => string];

/** Compares in the order of the terms. Each call of `ofCell` may bind a parameter, so they go from left to right. */
export function compareTerms([first, ...rest]: readonly SortTerm[], relation: Relation): string {
  if (!first) return "1 = 1";
  const [column, cell] = first;
  if (rest.length === 0) return `${column} ${operatorOf(relation)} ${cell()}`;
  if (relation === "=") return `(${column} = ${cell()} and ${compareTerms(rest, relation)})`;
  const beyond = `${column} ${relation === "!=" ? "<>" : relation.charAt(0)} ${cell()}`;
  return `(${beyond} or (${column} = ${cell()} and ${compareTerms(rest, relation)}))`;
}

export function operatorOf(relation: Relation): string {
  return relation === "!=" ? "<>" : relation;
}

/** A pattern for `like ... escape '!'`. `special` finds what must be escaped, and the GOLD wildcards. */
export function likePattern(pattern: string, special: RegExp = /[!%_\x10\x11]/g): string {
  return pattern.replace(special, (character) => LIKE_WILDCARDS[character] ?? `!${character}`);
}

export function holdsAsText({ column, stored }: Slot, type: "numeric" | "boolean"): boolean {
  return stored.kind === "text" && baseTypeOf(column.type) === type;
}

/**
 * Makes an encoder that sends numbers as digits, which lose nothing. Integers are sent as numbers when that is exact.
 */
export function plainEncoderOf(slot: Slot): (value: Value) => unknown {
  const write = writerOf(slot);
  const takesNumbers = slot.stored.kind === "integer";
  return (value) => {
    const cell = write(value);
    if (takesNumbers && Number.isSafeInteger(cell)) return cell;
    return isNumeric(cell) ? formatNumeric(cell) : cell;
  };
}

type Comparisons = Required<
  Pick<Dialect, "compare" | "compareCell" | "match" | "contains" | "ordering">
>;

/** The part of a dialect that a connector's comparer supplies. `operand` gives a column as it is compared. */
export function comparisonsOf(
  comparer: Comparisons & { operand(slot: Slot): string },
): Comparisons & Pick<Dialect, "compareColumns"> {
  return {
    compare: (...request) => comparer.compare(...request),
    compareCell: (...request) => comparer.compareCell(...request),
    compareColumns: (slot, relation, other) =>
      `${comparer.operand(slot)} ${operatorOf(relation)} ${comparer.operand(other)}`,
    match: (...request) => comparer.match(...request),
    contains: (...request) => comparer.contains(...request),
    ordering: (...request) => comparer.ordering(...request),
  };
}
