// Copies the records of Uniface XML files into their entities' tables, all or nothing.
import { sameValues } from "../database/conditions.js";
import type { Connections } from "../database/connections.js";
import type { Column, Connector, Row } from "../database/connector.js";
import { primaryColumns, type EntityTable } from "../database/tables.js";
import { FaultError } from "../text/fault.js";
import { toBoolean } from "../values/convert.js";
import { parseNumeric } from "../values/decimal.js";
import { NEWLINE } from "../values/gold.js";
import { parseUnambiguous } from "../values/moment-parse.js";
import { ProcError } from "../values/proc-error.js";
import { baseTypeOf, type Value } from "../values/value.js";
import { readExportFile, type ExportRecord } from "./export-file.js";

export interface CopyTarget {
  readonly connections: Connections;
  /** Undefined means each entity's own path. */
  readonly path: string | undefined;
  tableOf(entity: string): EntityTable;
}

/** A record replaces the row that has its primary key. Gives the number of records for each entity. */
export async function copyFromXml(
  files: readonly string[],
  target: CopyTarget,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const file of files) {
    for await (const record of readExportFile(file)) {
      const entity = `${record.table}.${record.model}`;
      await copyRecord(record, entity, target);
      counts.set(entity, (counts.get(entity) ?? 0) + 1);
    }
  }
  await target.connections.commit();
  return counts;
}

async function copyRecord(
  record: ExportRecord,
  entity: string,
  { connections, path, tableOf }: CopyTarget,
): Promise<void> {
  try {
    const mapping = tableOf(entity);
    const connector =
      path === undefined ? await connections.forTable(mapping) : await connections.forPath(path);
    await connector.prepare(mapping.table);
    await replaceRow(connector, mapping, rowOf(record, mapping));
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    throw new FaultError([
      {
        severity: "error",
        position: record.position,
        message: `${error.description}; nothing was copied`,
      },
    ]);
  }
}

async function replaceRow(connector: Connector, { table }: EntityTable, row: Row): Promise<void> {
  const key = primaryColumns(table);
  const values = new Map(table.columns.map((column) => [column, row[column.index] ?? null]));
  const replaced =
    key.length > 0 && (await connector.update(table, sameValues(key, row), values)).length > 0;
  if (!replaced) await connector.insert(table, row);
}

function rowOf({ values }: ExportRecord, mapping: EntityTable): Row {
  const row = mapping.table.columns.map((): Value => null);
  for (const [name, text] of values) {
    const column = mapping.column(name);
    const value = valueOf(text, column);
    if (value === undefined)
      throw new ProcError(
        "UVALERR_SYNTAX",
        `${name} is "${text}", which is not a valid ${column.type}`,
      );
    row[column.index] = value;
  }
  return row;
}

function valueOf(text: string, column: Column): Value | undefined {
  const type = baseTypeOf(column.type);
  if (type === "string" || type === "any") return text.replaceAll("\n", NEWLINE);
  if (text.trim() === "") return null;
  if (type === "numeric") return parseNumeric(text);
  if (type === "boolean") return toBoolean(text.trim());
  return type === "raw" ? Buffer.from(text, "base64") : parseUnambiguous(text.trim(), type);
}
