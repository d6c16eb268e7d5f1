// Which tables take many rows in one statement, and how much one statement carries.
import type { Layout } from "./layout.js";

const MOST_LENGTH = 250_000;

/** Whatever in the database looks at a row as it is written could tell that the others came with it. */
export function takesBatches({ stored, mayDivert }: Layout): boolean {
  const isWatched = stored.hasTriggers || stored.hasPolicies || stored.isView || mayDivert;
  return !(isWatched || stored.isWriteOnly || stored.lacksTransactions || stored.refusesBatches);
}

/** The length of the texts and bytes among the parameters. */
export function lengthOf(parameters: readonly unknown[]): number {
  let length = 0;
  for (const parameter of parameters)
    if (typeof parameter === "string" || parameter instanceof Uint8Array)
      length += parameter.length;
  return length;
}

/** A batch ends once its texts and bytes are this long, since databases limit the size of a message. */
export function isTooLong(length: number): boolean {
  return length > MOST_LENGTH;
}
