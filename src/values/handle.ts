// What the language knows of a handle. The runtime has a subclass for each kind of object.
import type { Slot } from "./slot.js";
import { Reference, type Value } from "./value.js";

/** A new handle is held by nothing until it is stored. `caller` is always the running frame. */
export abstract class Handle extends Reference {
  /** Two handles are equal if they have the same target. */
  abstract readonly target: object;

  /** What it reads as where text is wanted. Not empty. */
  abstract toText(): string;

  /** `handle->NAME(...)`, with the name in capitals, or `handle->$name(...)`, in lower case. */
  abstract invoke(name: string, slots: readonly Slot[], caller: object): Value | Promise<Value>;

  /** `handle->$name = value`, with the name in lower case. */
  abstract assign(name: string, value: Value, caller: object): void;

  /** One more place holds it. */
  retain(): void {}

  /** One place fewer holds it. Gives a promise only if that ends its object. */
  release(): Promise<void> | undefined {
    return undefined;
  }

  /** As `release`, for a handle on its way out of a module: its object lives on even at zero. */
  disown(): void {}

  /** What a variable that is not a `partner handle` holds of it. */
  asPublic(): Handle {
    return this;
  }

  get isNull(): boolean {
    return false;
  }

  scalars(): Value[] {
    return [this.toText()];
  }
}

/** Keeps the count when a place that held `before` is given `after`. */
export function exchange(before: Value | undefined, after: Value): Promise<void> | undefined {
  if (after instanceof Handle) after.retain();
  return before instanceof Handle ? before.release() : undefined;
}

export async function releaseAll(values: Iterable<Value>): Promise<void> {
  for (const value of values) await exchange(value, null);
}
