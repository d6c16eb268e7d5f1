// PostgreSQL's SQL.
import { toBoolean } from "../../values/convert.js";
import { formatNumeric, isNumeric } from "../../values/decimal.js";
import { GOLD } from "../../values/gold.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import { quoteName, type SqlBuffer } from "../buffers.js";
import { quoteText } from "../catalog.js";
import { writerOf } from "../cells.js";
import { caseForms } from "../any-case.js";
import type { Relation } from "../connector.js";
import type { Dialect, NewIndex, Slot } from "../driver.js";
import type { StoredCell } from "../origin.js";
import type { PostgresColumn } from "./schema.js";
import { columnType, holdsAsGiven, shortfall } from "./types.js";

const MAX_NAME_BYTES = 63;
const LIKE_WILDCARDS: Readonly<Record<string, string>> = { [GOLD.any]: "%", [GOLD.one]: "_" };

/** Names in lower case are the ones that SQL finds without quotes. */
export function postgresDialect(upperCaseNames: boolean): Dialect {
  return {
    name: "PGS",
    // A plain `for update` would keep other users from adding rows that refer to the locked row.
    rowLock: "for no key update nowait",
    overriding: " overriding system value",
    noLimit: "all",
    maxParameters: 32_767,
    placeholder: (number) => `$${number}`,
    newName: (name) => shortened(upperCaseNames ? name.toUpperCase() : name.toLowerCase()),
    withoutHeirs: (table) => `only ${table}`,
    successorOf,
    catalog: async () => (await import("./catalog.js")).POSTGRES_CATALOG,
    startLoad: async (run) => new (await import("./load.js")).PostgresLoad(run),
    columnType,
    createIndex,
    shortfall,
    encoderOf,
    holdsAsGiven,
    compare,
    compareCell,
    compareColumns: (slot, relation, other) => `${operand(slot)} ${relation} ${operand(other)}`,
    match({ name, stored }, pattern, sql) {
      const like = pattern.replace(
        /[%_\\\x10\x11]/g,
        (character) => LIKE_WILDCARDS[character] ?? `\\${character}`,
      );
      const text = stored.kind === "bytes" ? `convert_from(${name}, 'UTF8')` : `${name}::text`;
      return `${text} like ${sql.bind(like)}`;
    },
    // In the C locale, `ilike` and `lower` know only the letters of ASCII.
    contains({ name, stored }, text, sql) {
      const groups = caseForms(text).map(
        (forms) => `(?:${forms.map((form) => form.replace(/[!-/:-@[-`{-~]/, "\\$&")).join("|")})`,
      );
      const held = stored.kind === "bytes" ? `convert_from(${name}, 'UTF8')` : `${name}::text`;
      return `${held} collate "C" ~ ${sql.bind(groups.join(""))}`;
    },
    readOnlyGuard: "set transaction read only",
    ordering(slot, descending) {
      const direction = descending ? " desc" : "";
      // An index is only followed if it has its nulls at the same end.
      const nulls = slot.stored.nullable ? ` nulls ${descending ? "last" : "first"}` : "";
      return sortTerms(slot, slot.name)
        .map((term) => term + direction + nulls)
        .join(", ");
    },
    aggregate(name, slot) {
      const { kind } = slot.stored;
      if (kind === "boolean") return `${name}(${slot.name}::integer)`;
      return `${name}(${name === "sum" && kind === "float" ? `${slot.name}::numeric` : operand(slot)})`;
    },
  };
}

function createIndex({ table, unique, isDeclared, parts }: NewIndex): string[] {
  const terms = parts.map(
    ({ name, nullable }) => quoteName(name) + (nullable ? " nulls first" : ""),
  );
  return isDeclared
    ? []
    : [`create ${unique ? "unique " : ""}index on ${quoteName(table)} (${terms.join(", ")})`];
}

function encoderOf(slot: Slot): (value: Value) => unknown {
  const write = writerOf(slot);
  return (value) => {
    const cell = write(value);
    return isNumeric(cell) ? formatNumeric(cell) : cell;
  };
}

function compare(slot: Slot, relation: Relation, value: Value, sql: SqlBuffer): string {
  const parameter = encoderOf(slot)(value);
  const { kind, hasZone } = slot.stored;
  // A type such as a UUID has no empty value, and PostgreSQL would refuse to read one.
  if (parameter === "" && kind === "other") return `${slot.name}::text ${relation} ''`;
  if (kind === "time" && hasZone) return `${slot.name}::time ${relation} ${sql.bind(parameter)}`;
  if (kind === "text" && baseTypeOf(slot.column.type) === "boolean")
    return `(lower(left(nullif(trim(${slot.name}), ''), 1)) not in ('0', 'f', 'n')) ${relation} ${toBoolean(value)}`;
  // Left to itself, the parameter would take the column's type, and 1.5 or 70000 is no smallint.
  const cast =
    kind !== "integer" ? "" : /^-?\d{1,18}$/.test(String(parameter)) ? "::bigint" : "::numeric";
  return `${operand(slot)} ${operatorFor(slot, relation)} ${sql.bind(parameter)}${cast}`;
}

function compareCell(slot: Slot, relation: Relation, cell: StoredCell, sql: SqlBuffer): string {
  const mark = sql.bind(cell);
  if (!isNumberAsText(slot)) return `${operand(slot)} ${operatorFor(slot, relation)} ${mark}`;
  if (relation === "=") return `${slot.name} = ${mark}`;
  return `(${sortTerms(slot, slot.name).join(", ")}) ${relation} (${sortTerms(slot, `${mark}::text`).join(", ")})`;
}

/**
 * Returns a column's sort terms. A number stored as text has several spellings, and a blank must not sort as null does.
 */
function sortTerms(slot: Slot, cell: string): string[] {
  if (!isNumberAsText(slot)) return [operand(slot)];
  return [`case trim(${cell}) when '' then -1e1000 else ${cell}::numeric end`, cell];
}

function isNumberAsText({ column, stored }: Slot): boolean {
  return stored.kind === "text" && baseTypeOf(column.type) === "numeric";
}

function operand(slot: Slot): string {
  if (isNumberAsText(slot)) return `nullif(trim(${slot.name}), '')::numeric`;
  const { comparedAs }: PostgresColumn = slot.stored;
  return comparedAs ? `${slot.name}::${comparedAs}` : slot.name;
}

/** `order by` finds a type's own operators by itself, and a comparison has to use the same. */
function operatorFor(slot: Slot, relation: Relation): string {
  const { operatorSchema }: PostgresColumn = slot.stored;
  if (!operatorSchema) return relation;
  return `operator(${operatorSchema}.${relation === "!=" ? "<>" : relation})`;
}

/**
 * Finds the current version of a row. Each version points to the next, and `currtid2` follows that chain to its end.
 */
export function successorOf(address: readonly StoredCell[]): string {
  const [table, place] = address.map((cell) => quoteText(String(cell)));
  return `tableoid = ${table} and ctid = (select currtid2(${table}::oid::regclass::text, ${place}::tid))`;
}

/** PostgreSQL cuts a name at a whole character. */
function shortened(name: string): string {
  const characters = [...name];
  while (Buffer.byteLength(characters.join("")) > MAX_NAME_BYTES) characters.pop();
  return characters.join("");
}
