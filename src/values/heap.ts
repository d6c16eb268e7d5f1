// How much of V8's heap is left. V8 ends the whole process when it runs out, so sessions stop sooner.
import { loadPackage } from "../package/resources.js";
import { BudgetError } from "./budget-error.js";

export const MEGABYTE = 2 ** 20;
/** V8's stated heap limit includes this much for the young generation, where lasting data cannot stay. */
const YOUNG_GENERATION_BYTES = 48 * MEGABYTE;
/** How much heap is kept free, for the running statement and for ending the work in good order. */
const RESERVE = { share: 0.25, atMost: 400 * MEGABYTE };
/** Less than this share of the heap always fits in the reserve. */
const WORTH_CHECKING_SHARE = 1 / 20;

let v8: typeof import("node:v8") | undefined;
let limit: number | undefined;
let sessionLimit = Infinity;
let collectGarbage: (() => void) | undefined;
/** The bytes in use after the last garbage collection that Goldform asked for. */
let usedAfterCollection = 0;

function engine(): typeof import("node:v8") {
  return (v8 ??= loadPackage<typeof import("node:v8")>("node:v8"));
}

/** The bytes that lasting data may take: Node's --max-old-space-size. */
export function heapLimit(): number {
  return (limit ??= engine().getHeapStatistics().heap_size_limit - YOUNG_GENERATION_BYTES);
}

/** The bytes that one statement may gather, for code that does not know its session. The sessions of a process have one limit. */
export function workingLimit(): number {
  return sessionLimit;
}

export function setWorkingLimit(bytes: number): void {
  sessionLimit = bytes;
}

/** Collecting stalls the process, and is asked for only when the heap seems to be full. */
export function requireHeapReserve(): void {
  const reserve = Math.min(heapLimit() * RESERVE.share, RESERVE.atMost);
  const allowed = heapLimit() - reserve;
  const used = usedBytes();
  if (used < usedAfterCollection) usedAfterCollection = used;
  if (used < Math.max(allowed, Math.min(usedAfterCollection, allowed) + reserve / 4)) return;
  (collectGarbage ??= exposeCollector())();
  usedAfterCollection = usedBytes();
  if (usedAfterCollection > allowed) throw heapFull();
}

/** Checks the heap before a statement allocates this much at once, which no check between time slices would see. */
export function requireHeapRoom(bytes: number): void {
  if (bytes < MEGABYTE || bytes < heapLimit() * WORTH_CHECKING_SHARE) return;
  if (usedBytes() + bytes <= heapLimit()) return;
  (collectGarbage ??= exposeCollector())();
  if (usedBytes() + bytes > heapLimit()) throw heapFull();
}

function heapFull(): BudgetError {
  const megabytes = Math.round(heapLimit() / MEGABYTE);
  return new BudgetError(`Out of memory: the process has used its ${megabytes} MB`);
}

function usedBytes(): number {
  return engine().getHeapStatistics().used_heap_size;
}

function exposeCollector(): () => void {
  engine().setFlagsFromString("--expose-gc");
  return loadPackage<typeof import("node:vm")>("node:vm").runInNewContext("gc") as () => void;
}
