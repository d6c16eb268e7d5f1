// Long work, written as a generator so that it can be interrupted, and other users served meanwhile.
import { setImmediate as nextTurn } from "node:timers/promises";

/** Yields after each small piece of work. It may yield the bytes that the piece has taken and still holds. */
export type Steps<Result> = Generator<number | undefined, Result, undefined>;

/** How much of a text or of raw data one step works on. */
export const BYTES_PER_STEP = 65_536;

/** Runs steps to their end. The usual runner is a session's budget. */
export interface StepRunner {
  run<Result>(steps: Steps<Result>): Result | Promise<Result>;
}

/** The runner for work that belongs to no session. It lets other work run after each step, and has no budget. */
export const UNMETERED: StepRunner = {
  async run(steps) {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await nextTurn();
    }
  },
};

/** Runs all steps without a pause, for callers that cannot wait. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const ITEMS_PER_STEP = 256;

/** Tells recursive work when a step is over: `if (counter.add(bytes)) yield counter.take()`. */
export class StepCounter {
  private items = 0;
  private bytes = 0;

  /** Counts one item, and the memory that it has taken. */
  add(bytes: number): boolean {
    this.bytes += bytes;
    return ++this.items >= ITEMS_PER_STEP || this.bytes >= BYTES_PER_STEP;
  }

  take(): number {
    const { bytes } = this;
    this.items = this.bytes = 0;
    return bytes;
  }
}

/** Joins many short texts, a few at a time, so that neither the texts nor the work pile up. */
export class TextBuilder {
  private done = "";
  private pieces: string[] = [];

  get isDue(): boolean {
    return this.pieces.length >= 4 * ITEMS_PER_STEP;
  }

  add(piece: string): void {
    if (piece.length < BYTES_PER_STEP) return void this.pieces.push(piece);
    // Joining would copy the long piece.
    this.take();
    this.done += piece;
  }

  /** Ends a step, and gives the memory that it has taken. */
  take(): number {
    const joined = this.pieces.join("");
    [this.done, this.pieces] = [this.done + joined, []];
    return joined.length;
  }

  toText(): string {
    this.take();
    return this.done;
  }
}

/** Replaces in a long text piece by piece. A piece never ends with a carriage return. */
export function* replaceInSteps(text: string, wanted: RegExp, by: string): Steps<string> {
  if (text.length <= BYTES_PER_STEP) return text.replace(wanted, by);
  let done = "";
  for (let start = 0; start < text.length; yield) {
    const end = start + BYTES_PER_STEP - Number(text[start + BYTES_PER_STEP - 1] === "\r");
    done += flattened(text.slice(start, end).replace(wanted, by));
    start = end;
  }
  return done;
}

/**
 * V8 keeps a text that was joined, or in which something was replaced, as a tree of its parts, which
 * the garbage collector has to walk. Matching the text makes V8 copy the parts into one.
 */
export function flattened(text: string): string {
  /^/.test(text);
  return text;
}

export function* mapInSteps<Item, Result>(
  items: readonly Item[],
  map: (item: Item, index: number) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    results.push(map(items[index] as Item, index));
    if (index % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) yield;
  }
  return results;
}

const SORTED_AT_ONCE = 4_096;

/** A stable merge sort, which leaves short runs to the engine's own sort. */
export function* sortInSteps<Item>(
  items: readonly Item[],
  compare: (left: Item, right: Item) => number,
): Steps<Item[]> {
  if (items.length <= SORTED_AT_ONCE) return items.toSorted(compare);
  const middle = items.length >> 1;
  const left = yield* sortInSteps(items.slice(0, middle), compare);
  yield;
  const right = yield* sortInSteps(items.slice(middle), compare);
  if (compare(left.at(-1) as Item, right[0] as Item) <= 0) return left.concat(right);
  const merged = new Array<Item>(items.length);
  for (let done = 0, taken = 0; done < merged.length; yield) {
    const end = Math.min(done + SORTED_AT_ONCE, merged.length);
    for (; done < end; done++) {
      const other = done - taken;
      const isLeft =
        other === right.length ||
        (taken < left.length && compare(left[taken] as Item, right[other] as Item) <= 0);
      merged[done] = (isLeft ? left[taken++] : right[other]) as Item;
    }
  }
  return merged;
}
