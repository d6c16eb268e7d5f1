// Records as the text of their fields, which is how XML has them and how a map sees them.
import type { Column, Row } from "../../database/connector.js";
import { fitterOf } from "../../database/fitting.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import { qualifiedName } from "../../sources/definitions.js";
import type { Position } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { parseNumeric } from "../../values/decimal.js";
import { ERROR_CODES } from "../../values/error-codes.js";
import { parseUnambiguous } from "../../values/moment-parse.js";
import { ProcError } from "../../values/proc-error.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import { readBoolean } from "../csv/spellings.js";
import { badValue, columnText, readBase64, withProcLineBreaks } from "./cell-text.js";
import type { TargetOptions } from "./database.js";
import { EXACT_FIELD, ExactCells, spellExactCells } from "./exact-cells.js";
import { atPosition, type CopyRecord, type TableModel } from "./records.js";

export interface TextRecord {
  /** The entity's name. Like the fields' names, it is in capitals. */
  readonly entity: string;
  /** A field that is empty may be left out. */
  readonly values: ReadonlyMap<string, string>;
  readonly position?: Position;
}

export async function* asText(records: AsyncIterable<CopyRecord>): AsyncGenerator<TextRecord> {
  for await (const { mapping, row, position } of records) {
    yield { entity: qualifiedName(mapping.entity), values: textsOf(mapping, row), position };
  }
}

/** Returns the texts of the fields that are filled in, and of the exact cells that those texts would not restore. */
export function textsOf(mapping: EntityTable, row: Row): Map<string, string> {
  const texts = mapping.fields.map((_field, index) => columnText(row, index));
  const named = mapping.fields.map(({ name }, index) => [name, texts[index] ?? ""] as const);
  const all = [...named, [EXACT_FIELD, spellExactCells(mapping, row, texts) ?? ""] as const];
  return new Map(all.filter(([, text]) => text !== ""));
}

/** `source` is what warnings call the records. */
export async function* asRows(
  records: AsyncIterable<TextRecord>,
  source: string,
  model: TableModel,
  { lenient = false, warn }: TargetOptions,
): AsyncGenerator<CopyRecord> {
  const omissions = new Map<string, number>();
  const omit = (cause: string): void => void omissions.set(cause, (omissions.get(cause) ?? 0) + 1);
  const tabled = lenient ? withTables(records, source, model, warn) : records;
  for await (const { entity, values, position } of tabled) {
    const record = atPosition(position, () => {
      const mapping = model.tableOf(entity);
      const row = rowOf(values, mapping, lenient, omit);
      return { mapping, row, columns: mapping.table.columns, position, isTrusted: true };
    });
    if (!lenient || !hasLostKey(record, values)) yield record;
    else
      warn?.(
        `${source}: a record of ${entity} is left out, since its primary key cannot be stored`,
      );
  }
  for (const [cause, count] of omissions)
    warn?.(`${source}: ${cause}, and is left out of ${plural(count, "record")}`);
}

/** An application's folder of data often has files for entities that its export lacks. */
async function* withTables(
  records: AsyncIterable<TextRecord>,
  source: string,
  model: TableModel,
  warn: TargetOptions["warn"],
): AsyncGenerator<TextRecord> {
  const hasTable = new Map<string, boolean>();
  for await (const record of records) {
    const { entity } = record;
    if (!hasTable.has(entity)) {
      hasTable.set(entity, isKnown(entity, model));
      if (!hasTable.get(entity))
        warn?.(
          `${source}: there is no entity ${entity} in the database, so its records are left out`,
        );
    }
    if (hasTable.get(entity)) yield record;
  }
}

function isKnown(entity: string, model: TableModel): boolean {
  try {
    model.tableOf(entity);
    return true;
  } catch (error) {
    if (error instanceof ProcError && error.code === ERROR_CODES.UPROCERR_ENTITY) return false;
    throw error;
  }
}

function hasLostKey({ mapping, row }: CopyRecord, values: TextRecord["values"]): boolean {
  return primaryColumns(mapping.table).some(
    ({ index }) => row[index] === null && values.get(mapping.fields[index]?.name ?? "")?.trim(),
  );
}

function rowOf(
  values: TextRecord["values"],
  mapping: EntityTable,
  lenient: boolean,
  omit: (cause: string) => void,
): Row {
  const { entity, fields, table } = mapping;
  const json = values.get(EXACT_FIELD);
  const exact = json
    ? new ExactCells(json, mapping, (index) => values.get(fields[index]?.name ?? "") ?? "")
    : undefined;
  const row = table.columns.map((): Value => null);
  for (const [name, text] of values) {
    if (name === EXACT_FIELD) continue;
    const column = table.columns[fields.findIndex((field) => field.name === name)];
    const value = column && valueOf(text, column);
    if (!column) omit(`${name} is no database field of ${entity.name}`);
    else if (
      value !== undefined &&
      lenient &&
      exact?.cells[column.index] === undefined &&
      !fits(value, column)
    )
      omit(`${name}.${entity.name} is too long or too large for its field`);
    else if (value !== undefined) row[column.index] = value;
    else if (exact?.cells[column.index] !== undefined) row[column.index] = text;
    else if (lenient) omit(`${name}.${entity.name} is not a valid ${column.type}`);
    else
      throw badValue(
        column,
        text,
        `which is not a valid ${column.type}; --lenient leaves such values out`,
      );
  }
  return exact?.attachTo(row) ?? row;
}

function fits(value: Value, column: Column): boolean {
  try {
    fitterOf(column)(value);
    return true;
  } catch (error) {
    if (error instanceof ProcError) return false;
    throw error;
  }
}

function valueOf(text: string, column: Column): Value | undefined {
  const type = baseTypeOf(column.type);
  if (type === "string" || type === "any") return withProcLineBreaks(text);
  if (text.trim() === "") return null;
  if (type === "numeric") return parseNumeric(text);
  if (type === "boolean") return readBoolean(text.trim());
  return type === "raw" ? readBase64(text) : parseUnambiguous(text.trim(), type);
}
