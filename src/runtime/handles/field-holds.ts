import { Handle, releaseAll } from "../../values/handle.js";
import type { Value } from "../../values/value.js";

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

  releaseAll(): Promise<void> {
    return releaseAll(this.handles.splice(0));
  }
}
