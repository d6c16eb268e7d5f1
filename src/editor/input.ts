// The inputs that reach the editor from a keyboard table.
import type { Point } from "./grid.js";

/** What a ^USER_KEY tells its trigger. */
export interface UserKey {
  /** The value for `$char`. */
  readonly code?: number;
  /** The character that ends the text that the user types after the key. */
  readonly terminator?: number;
  /** The value for `$result`. */
  readonly text?: string;
}

export type Keystroke =
  | { readonly kind: "text"; readonly text: string }
  /** Text that arrived as a paste, in which a line break is no command. */
  | { readonly kind: "paste"; readonly text: string }
  | { readonly kind: "function"; readonly name: string; readonly userKey?: UserKey };

/** A mouse click, with its position in cells of the screen. `count` is 2 for a double click. */
export interface Click {
  readonly kind: "click";
  readonly row: number;
  readonly column: number;
  readonly count: number;
  /** The sum of the `MODIFIER_KEYS` that were held, if any were. */
  readonly modifiers?: number;
}

/** The keys that may be held during a click, as a trigger's `shiftKey` numbers them. */
export const MODIFIER_KEYS = { shift: 1, control: 2, alt: 4 } as const;

/** The left button was released in another cell than it was pressed in. The press has come as a `Click`. */
export interface Drag {
  readonly kind: "drag";
  readonly from: Point;
  readonly to: Point;
  readonly modifiers: number;
}

/** A key that usys.ini names as an accelerator. It keeps its usual meaning if no menu or trigger uses it. */
export interface Shortcut {
  readonly kind: "shortcut";
  readonly accelerators: readonly string[];
  readonly userKey: string | undefined;
  readonly otherwise: readonly Input[];
}

/** The accelerator that Enter arrives as under `$UNIFIELD_NO_CR_KTT`. A field of several lines responds to it. */
export const LINE_BREAK_ACCELERATOR = "%enter";

/** Returns the accelerator that Alt with this letter arrives as, which labels and buttons respond to. */
export function accessKeyAccelerator(letter: string): string {
  return `%${letter.toLowerCase()}`;
}

export type Input =
  | Keystroke
  | Click
  | Drag
  | Shortcut
  /** GOLD or SUPER has been pressed and waits for its key; with no name, it no longer does. */
  | { readonly kind: "prefix"; readonly name?: string }
  /** A key that means nothing, or that is refused for a reason which the user is told. */
  | { readonly kind: "unbound"; readonly reason?: string }
  /** Ctrl+C, in the case that the user must be asked before the application ends. */
  | { readonly kind: "interrupt" }
  | { readonly kind: "resize" }
  /** Something other than the user wants attention. */
  | { readonly kind: "wake" };

/** One line of a keyboard table, as a user would name it. */
export interface KeyBinding {
  /** The keys to press, such as `F6` or `GOLD S`. */
  readonly keys: string;
  readonly functions: readonly string[];
}

export interface KeyGuide {
  readonly table: string;
  readonly goldKeys: readonly string[];
  readonly bindings: readonly KeyBinding[];
  /** The way to type each function that the hints name. */
  readonly shortestKeys: ReadonlyMap<string, string>;
}

export function keyGuide(table: string, goldKeys: string[], bindings: KeyBinding[]): KeyGuide {
  const shortestKeys = new Map<string, string>();
  for (const { keys, functions } of bindings) {
    const known = shortestKeys.get(functions.join());
    if (known === undefined || (known.includes(" ") && !keys.includes(" ")))
      shortestKeys.set(functions.join(), keys);
  }
  return { table, goldKeys, bindings, shortestKeys };
}

export function textKey(text: string): Keystroke {
  return { kind: "text", text };
}

export function functionKey(name: string): Keystroke {
  return { kind: "function", name };
}

/** Returns the name of the editor function, if the input is a function. */
export function functionName(input: Input): string | undefined {
  return input.kind === "function" ? input.name : undefined;
}

/** Translates a key into at least one input. */
type Translation = () => Input[];

/** Keeps what is typed ahead, in order, until the editor is ready for it. */
export class InputQueue {
  /** Called for each input as it arrives. */
  onPush: (() => void) | undefined;
  private entries: (Input | Translation)[] = [];
  private next = 0;
  private translated: Input[] = [];
  private wake: (() => void) | undefined;
  private end: Error | undefined;

  get isEmpty(): boolean {
    return this.next === this.entries.length && this.translated.length === 0;
  }

  /** Whether the editor has done all that it was given, and waits for more. */
  get isWaiting(): boolean {
    return this.wake !== undefined && this.isEmpty;
  }

  /**
   * Queues an input. A translation runs only when its turn comes, since an earlier key may change the keyboard table.
   */
  push(entry: Input | Translation): void {
    this.entries.push(entry);
    this.onPush?.();
    this.wake?.();
  }

  pushFront(inputs: readonly Input[]): void {
    this.translated = inputs.concat(this.translated);
  }

  /** Makes `take` throw, even if inputs are still waiting. */
  abort(reason: Error): void {
    this.end ??= reason;
    this.wake?.();
  }

  throwIfAborted(): void {
    if (this.end) throw this.end;
  }

  async take(): Promise<Input> {
    while (this.isEmpty && !this.end) {
      [this.entries, this.next] = [[], 0];
      await new Promise<void>((resolve) => (this.wake = resolve));
      this.wake = undefined;
    }
    this.throwIfAborted();
    if (this.translated.length === 0) {
      const entry = this.entries[this.next++] as Input | Translation;
      this.translated = typeof entry === "function" ? entry() : [entry];
    }
    return this.translated.shift() as Input;
  }
}
