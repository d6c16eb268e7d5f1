import { isUtf8 } from "node:buffer";
import {
  accessKeyAccelerator,
  LINE_BREAK_ACCELERATOR,
  textKey,
  type Input,
  type Keystroke,
  type Shortcut,
} from "../editor/input.js";
import { goldCharacter, goldSign, NEWLINE } from "../values/gold.js";
import { nameKey, windowsCode } from "./key-names.js";
import { ESCAPE, isAltKey, PASTE_END, PASTE_START } from "./key-splitter.js";
import type { KeyTree } from "./key-tree.js";
import type { KeyboardTable } from "./keyboard-table.js";
import type { Shortcuts } from "./shortcuts.js";

const MAX_USER_KEY_TEXT = 61;
const UNBOUND: Input = { kind: "unbound" };

export interface KeyboardOptions {
  readonly shortcuts: Shortcuts;
  /** `$SWAP_GOLD_PROFILES`: a star is a wildcard, and GOLD and a star is a star. */
  readonly swapsProfiles: boolean;
  /** `$UNIFIELD_NO_CR_KTT`: Enter breaks a line in a field of several lines, whatever the table makes of it. */
  readonly keepsLineBreak?: boolean;
}

/** A ^USER_KEY that waits for the end of its text. */
interface Collecting {
  readonly code: number | undefined;
  readonly terminator: string;
  text: string;
}

/** Translates whole keys by a keyboard table. */
export class Keyboard {
  private node: KeyTree;
  private prefix: string | undefined;
  private collecting: Collecting | undefined;

  constructor(
    readonly table: KeyboardTable,
    private readonly options: KeyboardOptions,
  ) {
    this.node = table.tree;
  }

  /** Returns the inputs that a key means, followed by the prefix that is pending after it. */
  translate(key: string): Input[] {
    const inputs = this.collecting ? this.collect(key, this.collecting) : this.interpret(key);
    const prefix: Input = { kind: "prefix", name: this.collecting ? "KEY" : this.prefix };
    return [prefix, ...inputs];
  }

  private interpret(key: string): Input[] {
    const { table, options } = this;
    const isNamed = options.shortcuts.size > 0 || table.isForWindows;
    const named = isNamed && /^[\x00-\x1f\x7f]/.test(key) && !isPaste(key) && nameKey(key);
    const code = named ? windowsCode(named) : undefined;
    const shortcut = this.prefix === undefined && this.shortcutOf(key, code);
    const steps =
      code && table.isForWindows && !this.node.next.has(key) ? [...code] : this.stepsOf(key);
    const inputs = steps.flatMap((step, index) => this.step(step, index < steps.length - 1));
    // GOLD stays GOLD, whatever else usys.ini makes of its key.
    if (!shortcut || this.prefix !== undefined) return this.asOne(steps, inputs, code);
    return [{ kind: "shortcut", ...shortcut, otherwise: this.asOne(steps, inputs, code) }];
  }

  /** What usys.ini makes of a key, followed by what the form's fields may make of it. */
  private shortcutOf(
    key: string,
    code: string | undefined,
  ): Pick<Shortcut, "accelerators" | "userKey"> | undefined {
    const named = code ? this.options.shortcuts.get(code) : undefined;
    const isLineBreak = key === NEWLINE && this.options.keepsLineBreak;
    const own = isLineBreak ? LINE_BREAK_ACCELERATOR : this.accessKey(key);
    if (!own) return named;
    return { accelerators: [...(named?.accelerators ?? []), own], userKey: named?.userKey };
  }

  /** Returns the accelerator of Alt and a letter or digit that the table has no use for. */
  private accessKey(key: string): string | undefined {
    const letter = key.slice(1);
    if (!isAltKey(key) || !/[a-z\d]/i.test(letter) || this.node.next.get(ESCAPE)?.next.has(letter))
      return undefined;
    return accessKeyAccelerator(letter);
  }

  /** Half of a code of Windows that the table lacks must not be typed. */
  private asOne(steps: readonly string[], inputs: Input[], code: string | undefined): Input[] {
    return steps.join("") === code && inputs.includes(UNBOUND) ? [UNBOUND] : inputs;
  }

  private stepsOf(key: string): string[] {
    if (!isAltKey(key)) return [key];
    const character = key.slice(1);
    const escape = this.node.next.get(ESCAPE);
    // If the table knows Escape with this character, the pair is one key, and the Escape has no meaning of its own.
    if (!escape?.next.has(character)) return [ESCAPE, character];
    this.node = escape;
    this.prefix = escape.prefix ?? this.prefix;
    return [character];
  }

  private step(key: string, hasMore: boolean): Input[] {
    const { node } = this;
    const { tree } = this.table;
    const next = node.next.get(key);
    if (next) return this.advance(next);
    this.moveTo(tree);
    if (node === tree) return [hasMore ? UNBOUND : untranslated(key)];
    // The earlier keys were complete by themselves, so this key starts a new sequence.
    if (node.output) return this.step(key, hasMore);
    return key === ESCAPE ? [] : [UNBOUND];
  }

  private advance(node: KeyTree): Input[] {
    this.moveTo(node.next.size > 0 ? node : this.table.tree);
    return (node.output ?? []).flatMap((key) => {
      const { code, terminator } = (key.kind === "function" && key.userKey) || {};
      if (terminator === undefined) return this.options.swapsProfiles ? swapped(key) : key;
      this.collecting = { code, terminator: String.fromCharCode(terminator), text: "" };
      return [];
    });
  }

  private moveTo(node: KeyTree): void {
    const isCancelled = node === this.table.tree || node.output?.length === 0;
    this.prefix = isCancelled ? undefined : (node.prefix ?? this.prefix);
    this.node = node;
  }

  private collect(key: string, collecting: Collecting): Input[] {
    const { code, terminator, text } = collecting;
    if (key === terminator) {
      this.collecting = undefined;
      const userKey = { code, text: [...text].slice(0, MAX_USER_KEY_TEXT).join("") };
      return [{ kind: "function", name: "USER_KEY", userKey }];
    }
    const typed = key >= " " && key <= "~" ? textKey(key) : untranslated(key);
    const hasRoom = text.length < 2 * MAX_USER_KEY_TEXT;
    if (hasRoom && (typed.kind === "text" || typed.kind === "paste")) collecting.text += typed.text;
    return [];
  }
}

function isPaste(key: string): boolean {
  return key.startsWith(PASTE_START);
}

function swapped(key: Keystroke): Keystroke {
  if (key.kind !== "text" || key.text === ";" || goldSign(key.text) === ";") return key;
  return textKey(goldCharacter(key.text) ?? goldSign(key.text) ?? key.text);
}

/** Characters beyond ASCII type themselves. A sequence that the table lacks is never typed into a field. */
function untranslated(key: string): Input {
  if (isPaste(key))
    return { kind: "paste", text: decode(key.slice(PASTE_START.length, -PASTE_END.length)) };
  const text = decode(key);
  return /^[^\x00-\x9f]/.test(text) ? textKey(text) : UNBOUND;
}

/** Decodes bytes as UTF-8, or as Latin-1 if they are not valid UTF-8. */
function decode(bytes: string): string {
  const buffer = Buffer.from(bytes, "latin1");
  return isUtf8(buffer) ? buffer.toString("utf8") : bytes;
}
