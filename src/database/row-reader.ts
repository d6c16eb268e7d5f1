// Selects the rows of one table, each with the cells that its values do not describe completely.
import type { Value } from "../values/value.js";
import type { SqlStatement } from "./buffers.js";
import type { Codec } from "./codec.js";
import { allOf, not } from "./conditions.js";
import type { Condition, Query, Row } from "./connector.js";
import { spellLike, usualCell, type ColumnSample } from "./conventions.js";
import type { Access, Cells } from "./driver.js";
import type { Layout } from "./layout.js";
import { areSameCells, MalformedText, withOrigin, type StoredCell } from "./origin.js";
import { SqlCompiler } from "./sql-compiler.js";

export type SendStatement = (access: Access, statement: SqlStatement) => Cells | Promise<Cells>;

export const SAMPLE_SIZE = 200;
const REPLACEMENT = "\ufffd";
/** Characters that reading a file would change: combining accents, line feeds, U+FEFF and U+FFFF. */
const FRAGILE_TEXT = /[\u0300-\u036f]|[\n\ufeff\uffff]/;

export class RowReader {
  /** Whether `takeSamples` has run. */
  isSampled = false;
  private readonly samples = new Map<Codec, ColumnSample>();
  private readonly usualCells = new Map<Codec, StoredCell>();

  /** `positions` gets the last row of each ordered select, with all of its cells. */
  constructor(
    readonly layout: Layout,
    readonly send: SendStatement,
    private readonly positions: WeakMap<Row, Row>,
  ) {}

  async select(query: Query, access: Access = "read", lock?: string): Promise<Row[]> {
    const { layout } = this;
    if (query.isExact) await this.takeSamples();
    let cells = await this.send(access, new SqlCompiler(layout).select(query, lock));
    if (this.mayBeMalformed(cells)) {
      const statement = new SqlCompiler(layout).select(query, lock, true);
      cells = (await this.send(access, statement)).map((row) => withMalformedText(row));
    }
    const lastCells = query.order && cells.at(-1)?.slice();
    const rows = cells.map((row) => (query.isExact ? this.readExactly(row) : layout.read(row)));
    const last = rows.at(-1);
    if (last && lastCells) this.positions.set(last, this.positionOf(last, lastCells));
    return rows;
  }

  async count(query: Query): Promise<number> {
    const [cells] = await this.send("read", new SqlCompiler(this.layout).count(query));
    return Number(cells?.[0]);
  }

  async exists(where: Condition): Promise<boolean> {
    return (await this.count({ table: this.layout.table, where, limit: 1 })) > 0;
  }

  /** Whether a text among the cells may have lost bytes on its way from the database. */
  mayBeMalformed(cells: Cells): boolean {
    if (!this.layout.dialect.malformedText) return false;
    for (const row of cells)
      for (let index = 0; index < row.length; index++) if (hasReplacement(row[index])) return true;
    return false;
  }

  /** The first cells of a column, which show its conventions. A spelling needs cells that are not null. */
  async sample(codec: Codec): Promise<ColumnSample> {
    const known = this.samples.get(codec);
    if (known || this.layout.stored.isWriteOnly) return known ?? [];
    const { layout } = this;
    const { column } = codec.slot;
    const where: Condition = codec.hasSpellings ? not({ kind: "null", column }) : allOf([]);
    const statement = new SqlCompiler(layout).sample(
      layout.selectionOf(codec.slot),
      where,
      SAMPLE_SIZE,
    );
    const sample = (await this.send("read", statement)).flat() as ColumnSample;
    this.samples.set(codec, sample);
    const usual = codec.hasSpellings ? usualCell(codec.slot, sample) : undefined;
    if (usual !== undefined && !codec.saysAll(codec.read(usual), usual))
      this.usualCells.set(codec, usual);
    return sample;
  }

  hasSample(codec: Codec): boolean {
    return this.samples.has(codec);
  }

  /** Whether a column has been seen to spell its values otherwise than Goldform does. */
  get hasOtherSpellings(): boolean {
    return this.usualCells.size > 0;
  }

  /** Samples the columns now, so that the rows that a copy writes cannot change the spellings that it follows. */
  async takeSamples(): Promise<void> {
    for (const codec of this.layout.codecs) if (codec.hasSpellings) await this.sample(codec);
    this.isSampled = true;
  }

  /** Spells a value as the column's other cells are spelled; undefined if no sample of the column shows how. */
  usualSpelling(codec: Codec, fitted: Value): StoredCell | undefined {
    const model = this.usualCells.get(codec);
    return model === undefined ? undefined : spellLike(model, fitted, codec.slot);
  }

  /** Keeps each cell that a copy through a file might not restore from its value. */
  private readExactly(cells: unknown[]): Row {
    const { layout } = this;
    const kept = asKept(cells.slice(0, layout.codecs.length));
    const isBlank = kept.every((cell) => cell === undefined);
    const lacksValue = layout.table.columns.some(
      ({ mandatory, index }) => mandatory && kept[index] === undefined,
    );
    const row = layout.read(cells).slice();
    layout.codecs.forEach((codec, index) => {
      const cell = kept[index];
      if (cell !== undefined && this.isRestorable(codec, row[index] ?? null, cell))
        kept[index] = undefined;
    });
    // An origin also marks a row as part of a backup, which is taken as it is and fires no trigger.
    const isMarked = layout.stored.hasTriggers || isBlank || lacksValue;
    const isNeeded = isMarked || kept.some((cell) => cell !== undefined);
    return isNeeded ? withOrigin(row, { ...layout.origin(kept), address: [] }) : row;
  }

  private isRestorable(codec: Codec, value: Value, cell: StoredCell): boolean {
    if (typeof cell === "string" && FRAGILE_TEXT.test(cell)) return false;
    if (typeof cell === "string" && !this.layout.isOwn && cell.includes("\r")) return false;
    if (codec.slot.stored.hasZone || !codec.restores(value, cell)) return false;
    return !codec.hasSpellings || areSameCells(this.usualSpelling(codec, value) ?? cell, cell);
  }

  private positionOf(row: Row, cells: readonly unknown[]): Row {
    const values = row.map((value, index) => (cells[index] === null ? null : value));
    return withOrigin(values, this.layout.origin(asKept(cells)));
  }
}

function asKept(cells: readonly unknown[]): (StoredCell | undefined)[] {
  return cells.map((cell) => (cell ?? undefined) as StoredCell | undefined);
}

function hasReplacement(cell: unknown): cell is string {
  return typeof cell === "string" && cell.includes(REPLACEMENT);
}

/** The second half of the cells has the bytes of each text in the first. */
function withMalformedText(cells: unknown[]): unknown[] {
  const count = cells.length / 2;
  return cells.slice(0, count).map((cell, index) => {
    const bytes = cells[count + index];
    if (!hasReplacement(cell) || !(bytes instanceof Uint8Array)) return cell;
    const isWellFormed = [Buffer.from(cell), Buffer.from(cell, "utf16le")].some((spelled) =>
      spelled.equals(bytes),
    );
    return isWellFormed ? cell : new MalformedText(bytes);
  });
}
