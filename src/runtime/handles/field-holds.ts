import { Handle, releaseAll } from "../../values/handle.js";
import type { Value } from "../../values/value.js";
import type { Collection } from "../data/collection.js";
import type { ComponentData } from "../data/component-data.js";

/** The handles that were assigned to an instance's fields. Those still here when it goes are let go then. */
export class FieldHolds {
  private readonly handles: Handle[] = [];

  /** Gives a promise only if letting go of `before` ends its object. */
  exchange(before: Value, after: Value): Promise<void> | undefined {
    if (after instanceof Handle) {
      after.retain();
      this.handles.push(after);
    }
    const index = before instanceof Handle ? this.handles.indexOf(before) : -1;
    return index < 0 ? undefined : this.handles.splice(index, 1)[0]?.release();
  }

  /** Lets go of those whose occurrences have left the component. Gives the status, once that is done. */
  afterDropping({ outermost }: ComponentData, status: number): Promise<number> | number {
    if (this.handles.length === 0) return status;
    const remaining = outermost.flatMap(handlesIn);
    const dropped = this.handles.splice(0).filter((handle) => {
      const index = remaining.indexOf(handle);
      if (index >= 0) this.handles.push(...remaining.splice(index, 1));
      return index < 0;
    });
    return releaseAll(dropped).then(() => status);
  }

  releaseAll(): Promise<void> {
    return releaseAll(this.handles.splice(0));
  }
}

function handlesIn({ occurrences, removed }: Collection): Handle[] {
  return [...occurrences, ...removed].flatMap(({ values, innerCollections }) => [
    ...values.filter((value) => value instanceof Handle),
    ...innerCollections.flatMap(handlesIn),
  ]);
}
