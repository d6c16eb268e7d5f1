import type { Collection } from "../runtime/data/collection.js";

/** Counting further for the status line would slow the first screen of a large table. */
const COUNT_LIMIT = 1_000;

export interface RecordCount {
  readonly count: number;
  readonly exact: boolean;
}

/** The occurrences that have been fetched, and the hits that are left. */
export async function countRecords({ size, hitList }: Collection): Promise<RecordCount> {
  const { count = 0, exact = true } = (await hitList?.cursor?.remaining(COUNT_LIMIT)) ?? {};
  return { count: size + count, exact };
}
