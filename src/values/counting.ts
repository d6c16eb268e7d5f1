// Counts the places that hold a handle or a Struct, so that an instance can go with its last handle.
//
// Variables, fields and Struct members count; values in the middle of an expression do not. So a new
// handle has a count of zero until it is stored, and only a count that falls to zero ends an instance.
// Ending one runs its cleanup operation, which may wait: that is why a release may give a promise.
// docs/code-generator.md says where generated code calls these functions.
import { Reference, type Value } from "./value.js";

/** Keeps the count when a place that held `before` is given `after`. */
export function replaceReference(
  before: Value | undefined,
  after: Value,
): Promise<void> | undefined {
  if (after instanceof Reference) after.retain();
  return before instanceof Reference ? before.release() : undefined;
}

export function retainAll(values: readonly unknown[]): Reference[] {
  const references = values.filter(isReference);
  for (const reference of references) reference.retain();
  return references;
}

/** Releases in order, and gives a promise only if one of the releases does. */
export function releaseAll(values: readonly Value[]): Promise<void> | undefined {
  for (let index = 0; index < values.length; index++) {
    const pending = replaceReference(values[index], null);
    if (pending) return releaseAfter(pending, values.slice(index + 1));
  }
  return undefined;
}

async function releaseAfter(pending: Promise<void>, values: readonly Value[]): Promise<void> {
  await pending;
  for (const value of values) await replaceReference(value, null);
}

/** Releases what was `held`. The result and the outputs live on, though nothing holds them until the caller stores them. */
export function releaseExcept(
  held: readonly Value[],
  result: Value | undefined,
  outputs: readonly Value[] = [],
): Promise<void> | undefined {
  if (outputs.length === 0 && !isReference(result)) return releaseAll(held);
  const leaving = retainAll([result, ...outputs]);
  const disown = (): void => leaving.forEach((reference) => reference.disown());
  return releaseAll(held)?.finally(disown) ?? void disown();
}

export function isReference(value: unknown): value is Reference {
  return value instanceof Reference;
}
