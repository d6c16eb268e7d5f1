// What the language knows of a handle. The runtime has a subclass for each kind of object.
import type { ArgumentSlot } from "./slot.js";
import { Reference, type Value } from "./value.js";

/** A reference to a runtime object. In each method, `caller` is the running frame. */
export abstract class Handle extends Reference {
  /** Two handles are equal if they have the same target. */
  abstract readonly target: object;

  /** Returns the handle's text, for where a text is wanted. It is never empty. */
  abstract toText(): string;

  /** `handle->NAME(...)`, with the name in capitals, or `handle->$name(...)`, in lower case. */
  abstract invoke(
    name: string,
    slots: readonly ArgumentSlot[],
    caller: object,
  ): Value | Promise<Value>;

  /** Carries out `handle->$name = value`. The name is given in lower case. */
  abstract assign(name: string, value: Value, caller: object): void;

  /** Returns the version of this handle that a variable holds unless it is declared `partner handle`. */
  asPublic(): Handle {
    return this;
  }

  /** A null handle counts as empty in tests and texts, although its built-in attributes can still be reached. */
  get isNull(): boolean {
    return false;
  }

  scalars(): Value[] {
    return this.isNull ? [] : [this.toText()];
  }
}
