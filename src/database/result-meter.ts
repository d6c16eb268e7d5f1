// A program's own SQL may give any number of rows, and they are all held at once.
import { BudgetError } from "../values/budget-error.js";
import { MEGABYTE, requireHeapReserve, workingLimit } from "../values/heap.js";

/** The bytes that V8 takes for a row and for a cell, apart from the cell's text or data. */
const BYTES = { row: 64, cell: 24 };
const BYTES_PER_LOOK = MEGABYTE;

/** Adds up the memory of a result as its rows arrive, and throws a BudgetError when that is too much. */
export class ResultMeter {
  /** The error that `whileReceiving` has caught. */
  excess: Error | undefined;
  private bytes = 0;
  private nextLook = BYTES_PER_LOOK;

  constructor(private readonly limit: number = workingLimit()) {}

  add(row: readonly unknown[]): void {
    this.bytes += BYTES.row;
    for (const cell of row) this.addCell(cell);
  }

  /** For a callback of a database's library, which must not throw. It calls `cancel` instead, and only once. */
  whileReceiving(cells: readonly unknown[], cancel: (excess: Error) => void): void {
    if (this.excess) return;
    try {
      for (const cell of cells) this.addCell(cell);
    } catch (error) {
      cancel((this.excess = error as Error));
    }
  }

  private addCell(cell: unknown): void {
    const hasLength = typeof cell === "string" || cell instanceof Uint8Array;
    this.bytes += BYTES.cell + (hasLength ? cell.length : 0);
    if (this.bytes < this.nextLook) return;
    this.nextLook = this.bytes + BYTES_PER_LOOK;
    if (this.bytes <= this.limit) return requireHeapReserve();
    const megabytes = Math.round(this.limit / MEGABYTE);
    throw new BudgetError(`Out of memory: the query's rows take more than ${megabytes} MB`);
  }
}
