// The memory that one session may hold, and that all the sessions of a process may hold together.
import { BudgetError } from "../../values/budget-error.js";
import {
  heapLimit,
  MEGABYTE,
  requireHeapReserve,
  requireHeapRoom,
  setWorkingLimit,
} from "../../values/heap.js";
import { estimateBytes } from "./memory-estimate.js";

/** The shares of the heap that one session may have by default, and that all may have together. */
const HEAP_SHARES = { one: 1 / 4, all: 1 / 2 };
/** One text may take this share of the budget, since work on a text makes several copies of it. */
const TEXT_SHARE = { budget: 1 / 8, heap: 1 / 3 };
/** How many bytes work on a text may take for each character. */
const TEXT_COPIES = 3;
/** How many items a memory estimate looks at. A thorough estimate confirms a quick one before work is refused. */
const EFFORT = { quick: 300, thorough: 20_000 };
/** A session that was refused may grow by this share, so that it can still store, clear or leave. */
const GRACE = 1 / 20;
/** A session that holds less than this share of the heap is not refused for what others hold. */
const SMALL_SHARE = 1 / 200;

/** The last estimates of all the sessions of the process, added up. */
let bytesOfAll = 0;
const measured = new Set<MemoryBudget>();

export class MemoryBudget {
  private bytes = 0;
  private refusedAt = 0;
  private isClosed = false;

  /** `megabytes` is undefined where only the heap limits the session. */
  constructor(
    private readonly megabytes: number | undefined,
    private readonly isDefault: boolean,
  ) {
    if (megabytes === undefined) return;
    measured.add(this);
    setWorkingLimit(this.limit);
  }

  get isMeasured(): boolean {
    return this.megabytes !== undefined && !this.isClosed;
  }

  /** The bytes that the session held at the last check. */
  get estimate(): number {
    return this.bytes;
  }

  requireText(length: number): void {
    const allowed =
      this.limit * (this.megabytes === undefined ? TEXT_SHARE.heap : TEXT_SHARE.budget);
    if (length <= allowed) return requireHeapRoom(length * TEXT_COPIES);
    throw new BudgetError(
      `Out of memory: a value is longer than the ${inMegabytes(allowed)} that ${this.source} allows for one`,
    );
  }

  /** `workingBytes` are held by the running statement, where no estimate finds them. */
  check(roots: () => readonly unknown[], workingBytes: number): void {
    if (this.isMeasured) {
      const held = roots();
      const isOver = (effort: number): string | undefined => {
        this.record(estimateBytes(held, effort) + workingBytes);
        return this.excess();
      };
      const excess = isOver(EFFORT.quick) && isOver(EFFORT.thorough);
      if (excess) {
        this.record(this.bytes - workingBytes);
        this.refusedAt = this.bytes;
        throw new BudgetError(`Out of memory: ${excess}`);
      }
    }
    requireHeapReserve();
  }

  close(): void {
    this.record(0);
    this.isClosed = true;
    if (measured.delete(this) && measured.size === 0) setWorkingLimit(Infinity);
  }

  private get limit(): number {
    if (this.megabytes === undefined) return heapLimit();
    const bytes = this.megabytes * MEGABYTE;
    return this.isDefault ? Math.min(bytes, heapLimit() * HEAP_SHARES.one) : bytes;
  }

  private get source(): string {
    return this.megabytes === undefined ? "the process's heap" : "$SESSION_MEMORY";
  }

  private excess(): string | undefined {
    const { bytes, limit } = this;
    if (bytes < Math.min(this.refusedAt, limit) / 2) this.refusedAt = 0;
    if (bytes <= this.refusedAt + limit * GRACE && this.refusedAt > 0) return undefined;
    if (bytes > limit) return `the session has used the ${inMegabytes(limit)} of $SESSION_MEMORY`;
    const isCrowded =
      bytesOfAll > heapLimit() * HEAP_SHARES.all &&
      bytes > heapLimit() * SMALL_SHARE &&
      bytesOfAll - bytes > heapLimit() * SMALL_SHARE;
    return isCrowded ? "the sessions of this server hold too much together" : undefined;
  }

  private record(bytes: number): void {
    bytesOfAll += bytes - this.bytes;
    this.bytes = bytes;
  }
}

function inMegabytes(bytes: number): string {
  return `${Number((bytes / MEGABYTE).toPrecision(4))} MB`;
}
