// An entity's table, matched to the table that the database has.
import { ERROR_CODES } from "../values/error-codes.js";
import { formatPacking } from "../values/packing.js";
import { ProcError } from "../values/proc-error.js";
import { baseTypeOf, type BaseType } from "../values/value.js";
import { quoted } from "./buffers.js";
import { Codec } from "./codec.js";
import type { Column, Row, Table, TableTraits } from "./connector.js";
import type { Dialect, Shortfall, Slot, StorageKind, StoredTable } from "./driver.js";
import { withOrigin, type AddressColumn, type RowOrigin, type StoredCell } from "./origin.js";
import type { Overflow } from "./overflow.js";
import type { TimeConventions } from "./stored-moments.js";
import { findNamed, isKeyColumn, primaryColumns } from "./tables.js";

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

/** The type of a column that no field has, whose cells are only ever compared with their like. */
const OPAQUE = { type: "any", packing: { code: "VC" }, mandatory: false } as const;

const NO_ADDRESS: readonly AddressColumn[] = [];

export interface LayoutOptions {
  readonly overflow?: Overflow;
  /** The connection's open tables, which a condition may refer to. */
  readonly siblings: ReadonlyMap<Table, Layout>;
  readonly timesOf: (column: Column) => TimeConventions;
}

export class Layout {
  /** Quoted. */
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly codecs: readonly Codec[];
  /** The codecs of the columns that can be written. */
  readonly writable: readonly Codec[];
  /** What tells rows apart where the entity's key may not. */
  readonly address: readonly AddressColumn[];
  /** The expression that is selected for each column, and then for each part of the address. */
  readonly selected: readonly string[];
  readonly selection: string;
  /** Whether a row that fits is held as it is. */
  readonly holdsAsGiven: boolean;
  readonly hasDefaults: boolean;
  readonly overflow: Overflow | undefined;
  readonly siblings: ReadonlyMap<Table, Layout>;
  readonly traits: TableTraits;
  private readonly addressSlots: readonly Slot[];
  private readonly key: readonly Column[];
  /** Whether only rows with null in their key need their address. */
  private readonly hasUniqueKey: boolean;

  /** Fails if the table cannot be used as it is. */
  constructor(
    readonly table: Table,
    readonly stored: StoredTable,
    readonly dialect: Dialect,
    { overflow, siblings, timesOf }: LayoutOptions,
  ) {
    if (overflow?.obstacle) throw misfit(stored, overflow.obstacle);
    this.overflow = overflow;
    this.siblings = siblings;
    const name = (this.name = quoted(stored.name, dialect));
    const slots = (this.slots = requireSlots(table, stored, dialect).map((slot) => ({
      ...slot,
      times: timesOf(slot.column),
    })));
    const codecs = (this.codecs = slots.map((slot) => new Codec(slot, dialect)));
    this.writable = codecs.filter(({ slot }) => !slot.stored.isComputed);
    this.hasDefaults = codecs.some((codec) => this.hasDefault(codec));
    this.key = primaryColumns(table);
    const unique = uniqueIndexesWithin(
      this.key.map((column) => this.slotOf(column)),
      stored,
    );
    this.hasUniqueKey = unique.length > 0;
    const isKeyEnough = unique.some((index) => index.every((slot) => !slot.stored.nullable));
    this.address = (isKeyEnough ? [] : (stored.address ?? [])).map(
      ({ expression, isTransient = false }, place) => ({
        ...OPAQUE,
        name: expression,
        index: slots.length + place,
        isTransient,
      }),
    );
    this.addressSlots = this.address.map(addressSlot);
    this.selected = [...slots, ...this.addressSlots].map((slot) =>
      overflow?.columns.includes(slot.column)
        ? overflow.selection(slot, name, slots, dialect)
        : this.selectionOf(slot),
    );
    this.selection = this.selected.join(", ");
    const isPlain =
      this.isOwn &&
      this.writable.length === codecs.length &&
      !stored.isView &&
      !stored.hasTriggers &&
      !stored.hasPolicies &&
      this.address.length === 0;
    this.holdsAsGiven = isPlain && slots.every((slot) => dialect.holdsAsGiven?.(slot, table));
    this.traits = this.describe(isKeyEnough || this.address.length > 0);
  }

  /** How many cells are selected for a row. */
  get width(): number {
    return this.selected.length;
  }

  get isOwn(): boolean {
    return this.stored.isOwn ?? true;
  }

  get canReturn(): boolean {
    return this.dialect.hasReturning !== false && !this.stored.refusesReturning;
  }

  /** Whether something else is done instead of a write, so that its count does not say what happened. */
  get hidesCounts(): boolean {
    const { hasTriggers = false, isView, refusesReturning = false, isWriteOnly } = this.stored;
    return hasTriggers && !isWriteOnly && (isView || refusesReturning);
  }

  /** Whether a new row may be stored in another table, and yet show in this table. */
  get mayDivert(): boolean {
    return this.hidesCounts || (this.stored.heirs !== undefined && !this.stored.isWriteOnly);
  }

  /** A view does not say which defaults the table behind it has. */
  hasDefault({ slot }: Codec): boolean {
    return slot.stored.hasDefault || this.stored.isView;
  }

  isInPrimaryKey(column: Column): boolean {
    return this.key.includes(column);
  }

  /** Converts cells to a row of values in place, and keeps each cell that its value does not describe completely. */
  read(cells: unknown[]): Row {
    const { codecs, width } = this;
    const needsAddress =
      width > codecs.length &&
      (!this.hasUniqueKey || this.key.some(({ index }) => cells[index] === null));
    let kept = needsAddress ? new Array<StoredCell | undefined>(width) : undefined;
    for (let index = 0; index < codecs.length; index++) {
      const codec = codecs[index] as Codec;
      const cell = cells[index] as StoredCell | null;
      const plain = codec.readPlain(cell);
      const value = (cells[index] = plain ?? codec.read(cell));
      if (plain !== undefined || cell === null) continue;
      if (codec.saysAll(value, cell)) codec.noteRead(cell, value);
      else (kept ??= new Array<StoredCell | undefined>(width))[index] = cell;
    }
    for (let index = codecs.length; kept && needsAddress && index < width; index++)
      kept[index] = cells[index] as StoredCell;
    if (cells.length > codecs.length) cells.length = codecs.length;
    return kept ? withOrigin(cells as Row, this.origin(kept, needsAddress)) : (cells as Row);
  }

  origin(cells: RowOrigin["cells"], hasAddress: boolean = true): RowOrigin {
    return {
      dialect: this.dialect.name ?? "",
      cells,
      address: hasAddress ? this.address : NO_ADDRESS,
    };
  }

  /** The expression that gives a column's own cell, without any segments in an overflow table. */
  selectionOf(slot: Slot): string {
    return this.dialect.selectAs?.(slot) ?? slot.name;
  }

  codecOf(column: Column): Codec {
    return this.codecs[this.slotOf(column).column.index] as Codec;
  }

  slotOf(column: Column): Slot {
    const slot = this.slots[column.index] ?? this.addressSlots[column.index - this.slots.length];
    if (slot?.column.name === column.name) return slot;
    throw new ProcError("UPROCERR_FIELD", `${column.name} is no column of ${this.name}`);
  }

  private describe(isUnique: boolean): TableTraits {
    const { stored, slots, address } = this;
    const columnsWhere = (test: (codec: Codec) => unknown): Column[] =>
      this.codecs.filter(test).map(({ slot }) => slot.column);
    return {
      name: stored.name,
      dialect: this.dialect.name,
      address,
      isUnique,
      isView: stored.isView,
      hasTriggers: stored.hasTriggers ?? false,
      hasPolicies: stored.hasPolicies ?? false,
      isWriteOnly: stored.isWriteOnly ?? false,
      lacksTransactions: stored.lacksTransactions,
      heirs: stored.heirs ?? [],
      defaulted: columnsWhere((codec) => this.hasDefault(codec)),
      computed: columnsWhere(({ slot }) => slot.stored.isComputed),
      isComplete: stored.columns.every(
        (column) => column.isComputed || slots.some((slot) => slot.stored === column),
      ),
    };
  }
}

/** The unique indexes that have no column outside the key. */
function uniqueIndexesWithin(key: readonly Slot[], stored: StoredTable): Slot[][] {
  return stored.indexes.flatMap(({ columns, unique }) => {
    const slots = columns.flatMap((name) => key.find((slot) => slot.stored.name === name) ?? []);
    const isWithin = columns.length > 0 && slots.length === columns.length;
    return unique && isWithin && !stored.mayRepeatKeys ? [slots] : [];
  });
}

function addressSlot(column: AddressColumn): Slot {
  const { name } = column;
  const stored = { name, type: "", kind: "other", nullable: false, hasDefault: true } as const;
  return { column, stored, name, isKey: true, isIndexed: true };
}

function requireSlots(table: Table, stored: StoredTable, dialect: Dialect): Slot[] {
  const slots = table.columns.map((column) => findSlot(table, column, stored, dialect));
  const problems = table.columns.flatMap((column, index) => {
    const slot = slots[index];
    if (!slot) return `it has no column ${column.name}`;
    const distorts = !stored.isView && shortfallOf(slot, table, stored, dialect)?.distorts;
    return distorts ? describeShortfall(slot) : [];
  });
  if (problems.length > 0) throw misfit(stored, `${problems.join("; ")}. Run goldform migrate`);
  return slots.flatMap((slot) => slot ?? []);
}

function misfit({ name }: StoredTable, cause: string): ProcError {
  const status = ERROR_CODES.UIOSERR_OPEN_FAILURE;
  const message = `The table ${name} does not fit its entity: ${cause}`;
  return new ProcError(status, message, { status, isLack: true });
}

export function findSlot(
  table: Table,
  column: Column,
  { name, columns, indexes }: StoredTable,
  dialect: Dialect,
): Slot | undefined {
  // The database may have cut a long name short.
  const stored =
    findNamed(columns, column.name) ?? findNamed(columns, dialect.newName(column.name));
  if (!stored) return undefined;
  const isIndexed = indexes.some((index) => index.columns.includes(stored.name));
  const startsIndex = indexes.some((index) => index.columns[0] === stored.name);
  return {
    column,
    stored,
    name: quoted(stored.name, dialect),
    isKey: isKeyColumn(table, column),
    isIndexed,
    indexedTable: startsIndex ? quoted(name, dialect) : undefined,
  };
}

export function shortfallOf(
  slot: Slot,
  table: Table,
  stored: StoredTable,
  dialect: Dialect,
): Shortfall | undefined {
  return dialect.shortfall(
    slot,
    quoted(stored.name, dialect),
    dialect.columnType(slot.column, table),
  );
}

/** Whether the column is of a kind that holds its field's data type, however small. */
export function isOfFittingKind({ column, stored }: Slot): boolean {
  return HOLDERS[baseTypeOf(column.type)].includes(stored.kind);
}

export function describeShortfall({ column, stored }: Slot): string {
  return `the column ${stored.name} is ${stored.type}, and its field is ${column.type} ${formatPacking(column.packing)}`;
}
