// All that is needed to read and write the cells of one column, worked out once.
import { identical } from "../values/compare.js";
import { formatNumeric, isNumeric } from "../values/decimal.js";
import { NEWLINE } from "../values/gold.js";
import { Moment, TICKS_PER_DAY } from "../values/moment.js";
import { ProcError } from "../values/proc-error.js";
import { baseTypeOf, type BaseType, type Value } from "../values/value.js";
import { impliedDecimals, isPadded, readerOf, type CellReader } from "./cells.js";
import type { ConfiguredColumn } from "./column-settings.js";
import type { Dialect, Slot } from "./driver.js";
import { DOUBLE_DIGITS, fitterOf, type Fitter } from "./fitting.js";
import { areSameCells, type StoredCell } from "./origin.js";
import { fractionIn } from "./stored-moments.js";

type CellTest = (value: Value, cell: StoredCell) => boolean;

const EXACT_DOUBLES = { smallest: 1e-15, largest: 1e15 };
/**
 * Whether a text that is a date or time has the shape that Goldform writes itself. That spares each row
 * that is read the cost of spelling its value again.
 */
const PLAIN_MOMENTS: Readonly<Partial<Record<BaseType, (text: string) => boolean>>> = {
  date: (text) => text.length === 10 && text[4] === "-",
  time: (text) => text.length === 8 && text[2] === ":" && text[5] === ":",
  datetime: (text) => text.length === 19 && text[10] === " " && text[16] === ":",
};

type Encoder = (value: Value) => unknown;

const MOST_REMEMBERED_DATES = 1_000;

/** The rows of a large store have few different dates, so each is spelled once. */
function rememberingDates(encode: Encoder, type: BaseType): Encoder {
  if (type !== "date") return encode;
  const known = new Map<number, unknown>();
  return (value) => {
    if (!(value instanceof Moment) || value.ticks % TICKS_PER_DAY !== 0) return encode(value);
    const day = value.ticks / TICKS_PER_DAY;
    if (known.size >= MOST_REMEMBERED_DATES) known.clear();
    let parameter = known.get(day);
    if (parameter === undefined) known.set(day, (parameter = encode(value)));
    return parameter;
  };
}

export class Codec {
  readonly read: CellReader;
  readonly fit: Fitter;
  /** Tests whether a value identifies the cell that it was read from, so that the cell need not be kept. */
  readonly saysAll: CellTest;
  /**
   * Whether the column can spell a value in several ways, in which case a write should use the column's usual spelling.
   */
  readonly hasSpellings: boolean;
  private readonly encoder: (value: Value) => unknown;
  private readonly isLoose: boolean;
  private readonly holdsPlainText: boolean;
  private readonly holdsPlainNumbers: boolean;
  private readonly knownDates: Map<string, Value> | undefined;

  constructor(
    readonly slot: Slot,
    dialect: Dialect,
  ) {
    const type = baseTypeOf(slot.column.type);
    const { kind, hasZone = false } = slot.stored;
    const { lineEnd, limits = slot.column.packing }: ConfiguredColumn = slot.column;
    const [read, encoder] = [readerOf(slot), rememberingDates(dialect.encoderOf(slot), type)];
    this.read = lineEnd ? (cell) => withLineEnds(read(cell), NEWLINE) : read;
    this.fit = fitterOf({ ...slot.column, packing: limits });
    this.encoder = lineEnd ? (value) => encoder(withLineEnds(value, lineEnd)) : encoder;
    this.isLoose = dialect.isLooselyTyped ?? false;
    this.saysAll = this.testFor(type);
    this.holdsPlainText = type === "string" && kind !== "bytes" && !lineEnd && !isPadded(slot);
    this.holdsPlainNumbers = type === "numeric" && impliedDecimals(slot) === 0;
    this.knownDates = type === "date" ? new Map() : undefined;
    const isUntyped = this.isLoose && (kind === "other" || kind === "bytes");
    const isSpelled = type === "boolean" || type in PLAIN_MOMENTS;
    this.hasSpellings =
      dialect.compareCell !== undefined &&
      (isSpelled
        ? this.isLoose || kind === "text" || (kind === "time" && hasZone)
        : isUntyped && type !== "raw");
  }

  /**
   * The value of one of the commonest cells, which that value describes completely. Undefined for any other
   * cell, which takes `read` and `saysAll`.
   */
  readPlain(cell: StoredCell | null): Value | undefined {
    if (typeof cell === "string")
      return this.holdsPlainText && cell !== "" ? cell : this.knownDates?.get(cell);
    if (typeof cell !== "bigint" || !this.holdsPlainNumbers) return undefined;
    const number = Number(cell);
    return Number.isSafeInteger(number) ? number : undefined;
  }

  /** Lets `readPlain` know a date that says all about its cell. The rows of a table have few different dates. */
  noteRead(cell: StoredCell, value: Value): void {
    const { knownDates } = this;
    if (!knownDates || typeof cell !== "string") return;
    if (knownDates.size >= MOST_REMEMBERED_DATES) knownDates.clear();
    knownDates.set(cell, value);
  }

  /** Returns the SQL parameter that stores a value, which must already be fitted to the column's packing. */
  encode(fitted: Value): unknown {
    return fitted === null ? null : this.encoder(fitted);
  }

  /** Whether storing the value that a cell was read as would give that very cell again. */
  restores(value: Value, cell: StoredCell): boolean {
    const { kind, type } = this.slot.stored;
    try {
      const fitted = this.fit(value);
      if (fitted === null || !identical(fitted, value)) return false;
      const parameter = this.encode(fitted);
      if (areSameCells(parameter, cell)) return !(cell instanceof Uint8Array && cell.length === 0);
      if (this.isLoose)
        return (
          kind === "float" && typeof parameter === "bigint" && Object.is(Number(parameter), cell)
        );
      const isPaddedByType = isPadded(this.slot) || (kind === "decimal" && type.includes("("));
      return (kind === "boolean" || isPaddedByType) && this.saysAll(value, cell);
    } catch (error) {
      if (error instanceof ProcError) return false;
      throw error;
    }
  }

  private testFor(type: BaseType): CellTest {
    if (type === "raw") return (_value, cell) => cell instanceof Uint8Array;
    if (type === "numeric") return this.numberTest();
    if (type === "boolean") return this.booleanTest();
    if (type !== "string" && type !== "any") return this.momentTest(type);
    const takesText = this.slot.stored.kind !== "bytes";
    const { lineEnd }: ConfiguredColumn = this.slot.column;
    if (lineEnd)
      return (value, cell) =>
        takesText &&
        typeof cell === "string" &&
        value !== "" &&
        withLineEnds(cell, lineEnd) === cell;
    return (value, cell) => takesText && typeof cell === "string" && value !== "";
  }

  private numberTest(): CellTest {
    const { kind } = this.slot.stored;
    const isNumberType = !this.isLoose && kind !== "text";
    return (value, cell) => {
      if (typeof cell === "bigint") return true;
      if (!isNumeric(value)) return false;
      if (typeof cell === "number") {
        const size = Math.abs(cell);
        return size === 0 || (size > EXACT_DOUBLES.smallest && size < EXACT_DOUBLES.largest);
      }
      if (typeof cell !== "string") return false;
      if (!isNumberType) return kind === "text" && formatNumeric(value) === cell;
      if (cell.length <= DOUBLE_DIGITS) return true;
      return formatNumeric(value) === (cell.includes(".") ? cell.replace(/\.?0+$/, "") : cell);
    };
  }

  private booleanTest(): CellTest {
    if (!this.isLoose && this.slot.stored.kind === "boolean") return () => true;
    const [no, yes] = [this.encode(false), this.encode(true)];
    return (_value, cell) => cell === no || cell === yes;
  }

  private momentTest(type: BaseType): CellTest {
    const { isKey, stored } = this.slot;
    // When summer time ends, a clock shows one hour twice, so a key with a time zone is found only by its stored cell.
    if (stored.hasZone && stored.kind === "datetime")
      return (value, cell) =>
        !isKey && value instanceof Moment && (fractionIn(String(cell)) ?? "").length <= 2;
    const isPlain = PLAIN_MOMENTS[type];
    const example = this.encode(
      Moment.fromUtc(0).as(type === "date" || type === "time" ? type : "datetime"),
    );
    const isUsual = isPlain?.(String(example)) || (!this.isLoose && stored.kind === type);
    return (value, cell) =>
      value instanceof Moment &&
      typeof cell === "string" &&
      ((isUsual && isPlain?.(cell)) || this.encode(value) === cell);
  }
}

function withLineEnds(value: Value, lineEnd: string): Value {
  return typeof value === "string" ? value.replace(/\r\n?|\n/g, lineEnd) : value;
}
