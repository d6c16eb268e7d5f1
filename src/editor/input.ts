// What reaches the editor from a keyboard table.

export type Key =
  | { readonly kind: "text"; readonly text: string }
  /** Text that arrived as a paste, in which a line break is no command. */
  | { readonly kind: "paste"; readonly text: string }
  | { readonly kind: "function"; readonly name: string };

export type Input =
  | Key
  /** GOLD or SUPER has been pressed and waits for its key; with no name, it no longer does. */
  | { readonly kind: "prefix"; readonly name?: string }
  | { readonly kind: "unbound" }
  | { readonly kind: "resize" };

/** One line of a keyboard table, as a user would name it. */
export interface Binding {
  /** Such as `F6` or `GOLD S`. */
  readonly keys: string;
  readonly functions: readonly string[];
}

export interface KeyGuide {
  readonly table: string;
  readonly goldKeys: readonly string[];
  readonly bindings: readonly Binding[];
}

/** Keeps what is typed ahead, in order, until the editor is ready for it. */
export class InputQueue {
  private inputs: Input[] = [];
  private next = 0;
  private wake: (() => void) | undefined;
  private end: Error | undefined;

  get isEmpty(): boolean {
    return this.next === this.inputs.length;
  }

  push(input: Input): void {
    this.inputs.push(input);
    this.wake?.();
  }

  /** Makes `take` throw, whatever is still waiting. */
  abort(reason: Error): void {
    this.end ??= reason;
    this.wake?.();
  }

  async take(): Promise<Input> {
    while (this.isEmpty && !this.end) {
      [this.inputs, this.next] = [[], 0];
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.end) throw this.end;
    return this.inputs[this.next++] as Input;
  }
}
