// Finds out how the database holds a row after a write, when its defaults and triggers have had their say.
import type { Condition, Row } from "./connector.js";
import type { Cells } from "./driver.js";
import type { Layout } from "./layout.js";
import {
  keptCell,
  MalformedText,
  originOf,
  sameCells,
  sameRow,
  withOrigin,
  type StoredCell,
} from "./origin.js";
import type { RowReader } from "./row-reader.js";
import { SqlCompiler, type Assignment } from "./sql-compiler.js";
import { primaryColumns } from "./tables.js";

export class ReadBack {
  private readonly layout: Layout;

  constructor(private readonly reader: RowReader) {
    this.layout = reader.layout;
  }

  /**
   * Gives the row that a write has left, from the write's `result` or by selecting the row. If the row
   * cannot be read again, `isFound` is false and the row is taken to be as `expected`.
   */
  async read(result: Cells, expected: () => Row): Promise<{ row: Row; isFound: boolean }> {
    const { layout, reader } = this;
    const { table, stored } = layout;
    const [cells] = result;
    const isReturned = cells?.length === layout.width && !stored.isWriteOnly && !isMark(result);
    const isLossy = isReturned && reader.mayBeMalformed(result);
    const isFinal = isReturned && !stored.hasTriggers && !isLossy;
    const row = isReturned ? layout.read(isLossy ? mended(cells, expected()) : cells) : expected();
    if (isFinal || stored.isWriteOnly) return { row, isFound: isFinal };
    const conditions = [sameRow(table, row), ...this.successorsOf(row)];
    for (const where of conditions) {
      const [found, other] = await reader.select(
        { table, where, limit: 2 },
        "read",
        layout.dialect.latestRead,
      );
      if (found && !other) return { row: found, isFound: true };
    }
    return { row, isFound: false };
  }

  /** Where a row may be after a trigger has changed it again. */
  private successorsOf(row: Row): Condition[] {
    const address = originOf(row)?.address ?? [];
    if (address.length === 0 || address.length < this.layout.address.length) return [];
    const cells = address.flatMap((column) => keptCell(row, column) ?? []);
    const text =
      address.some(({ isTransient }) => isTransient) && this.layout.dialect.successorOf?.(cells);
    return [text ? { kind: "native", text } : sameCells(address, row)];
  }

  /** The row that a write should have left, as far as that can be told without asking. */
  expectedRow(assignments: readonly Assignment[], before?: Row): Row {
    const { layout } = this;
    const values = layout.codecs.map((codec, index) => before?.[index] ?? codec.read(null));
    const origin = before && originOf(before);
    const cells = [...(origin?.cells ?? [])];
    for (const [codec, parameter] of assignments) {
      const { index } = codec.slot.column;
      const cell = (
        typeof parameter === "boolean" ? String(parameter) : parameter
      ) as StoredCell | null;
      const value = (values[index] = codec.read(cell));
      cells[index] = cell === null || codec.saysAll(value, cell) ? undefined : cell;
    }
    const lasting = origin?.address.filter(({ isTransient }) => !isTransient) ?? [];
    const isEnough =
      lasting.length === origin?.address.length || primaryColumns(layout.table).length > 0;
    const address = isEnough ? lasting : [];
    return withOrigin(values, { ...layout.origin(cells), address });
  }
}

/** `returning` gives a malformed text without its bytes, and as that it could be the key of another row. */
function mended(cells: readonly unknown[], expected: Row): unknown[] {
  const known = originOf(expected)?.cells ?? [];
  return cells.map((cell, index) => (known[index] instanceof MalformedText ? known[index] : cell));
}

function isMark([cells]: Cells): boolean {
  return cells?.length === 1 && cells[0] === SqlCompiler.MARK;
}
