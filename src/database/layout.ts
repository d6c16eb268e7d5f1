// An entity's table, matched to the table that the database has.
import { formatPacking } from "../values/packing.js";
import { ERROR_CODES } from "../values/error-codes.js";
import { ProcError } from "../values/proc-error.js";
import { baseTypeOf, type BaseType } from "../values/value.js";
import { quoteName } from "./buffers.js";
import type { Column, Table } from "./connector.js";
import type { Dialect, Shortfall, Slot, StorageKind, StoredColumn, StoredTable } from "./driver.js";
import { isKeyColumn } from "./tables.js";

const TEXT_KINDS: readonly StorageKind[] = ["text", "bytes", "other"];

/** The kinds of column that can hold each data type. */
const HOLDERS: Readonly<Record<BaseType, readonly StorageKind[]>> = {
  string: TEXT_KINDS,
  any: TEXT_KINDS,
  numeric: ["integer", "decimal", "float", "text"],
  boolean: ["boolean", "integer", "decimal", "text"],
  date: ["date", "datetime", "text"],
  time: ["time", "datetime", "text"],
  datetime: ["datetime", "text"],
  raw: ["bytes"],
};

export class Layout {
  /** Quoted. */
  readonly name: string;
  readonly slots: readonly Slot[];
  /** The quoted names of all the columns, separated by commas. */
  readonly names: string;

  /** Fails if the table cannot be used as it is. */
  constructor(table: Table, stored: StoredTable, dialect: Dialect) {
    this.name = quoteName(stored.name);
    const slots = table.columns.map((column) => findSlot(table, column, stored));
    const problems = table.columns.flatMap((column, index) => {
      const slot = slots[index];
      if (!slot) return `it has no column ${column.name}`;
      const distorts = !stored.isView && shortfallOf(slot, table, stored, dialect)?.distorts;
      return distorts ? describeShortfall(slot) : [];
    });
    if (problems.length > 0) {
      const message = `The table ${stored.name} does not fit its entity: ${problems.join("; ")}. Run goldform migrate`;
      const status = ERROR_CODES.UIOSERR_OPEN_FAILURE;
      throw new ProcError(status, message, { status, isLack: true });
    }
    this.slots = slots.flatMap((slot) => slot ?? []);
    this.names = this.slots.map((slot) => slot.name).join(", ");
  }

  slotOf(column: Column): Slot {
    const slot = this.slots[column.index];
    if (slot?.column.name === column.name) return slot;
    throw new ProcError("UPROCERR_FIELD", `${column.name} is no column of ${this.name}`);
  }
}

export function findSlot(
  table: Table,
  column: Column,
  { columns, indexes }: StoredTable,
): Slot | undefined {
  const stored = findNamed(columns, column.name);
  if (!stored) return undefined;
  const isIndexed = indexes.some((index) => index.columns.includes(stored.name));
  return {
    column,
    stored,
    name: quoteName(stored.name),
    isKey: isKeyColumn(table, column),
    isIndexed,
  };
}

function findNamed(columns: readonly StoredColumn[], wanted: string): StoredColumn | undefined {
  return (
    columns.find(({ name }) => name === wanted) ??
    columns.find(({ name }) => name.toUpperCase() === wanted.toUpperCase())
  );
}

export function shortfallOf(
  slot: Slot,
  table: Table,
  stored: StoredTable,
  dialect: Dialect,
): Shortfall | undefined {
  return dialect.shortfall(slot, quoteName(stored.name), dialect.columnType(slot.column, table));
}

/** Whether the column is of a kind that holds its field's data type, however small. */
export function isOfFittingKind({ column, stored }: Slot): boolean {
  return HOLDERS[baseTypeOf(column.type)].includes(stored.kind);
}

export function describeShortfall({ column, stored }: Slot): string {
  return `the column ${stored.name} is ${stored.type}, and its field is ${column.type} ${formatPacking(column.packing)}`;
}
