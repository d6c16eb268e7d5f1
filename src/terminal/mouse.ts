// Reads what a terminal reports of the mouse.
import type { Point } from "../editor/grid.js";
import { functionKey, MODIFIER_KEYS, type Click, type Input } from "../editor/input.js";

/** Presses and releases, in the format that has no limit on the column where the terminal knows it. */
export const MOUSE_REPORTS = {
  on: "\x1b[?1000h\x1b[?1006h",
  off: "\x1b[?1006l\x1b[?1000l",
} as const;

const DOUBLE_CLICK_MILLISECONDS = 400;
const BUTTONS = { left: 0, right: 2, released: 3, wheelUp: 64, wheelDown: 65 } as const;
const KEY_BITS = { shift: 4, alt: 8, control: 16 } as const;
const MODIFIER_BITS = KEY_BITS.shift | KEY_BITS.alt | KEY_BITS.control;
/** The old mouse report format adds this offset to each number, to make it a printable character. */
const OLD_FORMAT_OFFSET = 32;

export class Mouse {
  private last: { readonly click: Click; readonly time: number } | undefined;
  /** Where the left button went down, while it is held. */
  private pressed: Point | undefined;

  /** Translates a mouse report. Returns undefined if the key is not a mouse report. */
  read(key: string): Input[] | undefined {
    const report = parseReport(key);
    if (!report) return undefined;
    const [code = 0, column = 1, row = 1] = report;
    const point = { row: row - 1, column: column - 1 };
    const modifiers = modifiersOf(code);
    const click: Click = { kind: "click", ...point, count: 1, modifiers: modifiers || undefined };
    const button =
      key.startsWith("\x1b[<") && key.endsWith("m") ? BUTTONS.released : code & ~MODIFIER_BITS;
    if (button === BUTTONS.released) return this.release(point, modifiers);
    if (button === BUTTONS.left) this.pressed = point;
    if (button === BUTTONS.wheelUp) return [functionKey("CURSOR_UP")];
    if (button === BUTTONS.wheelDown) return [functionKey("CURSOR_DOWN")];
    if (button === BUTTONS.right) return [click, functionKey("MENU")];
    return button === BUTTONS.left ? [this.counted(click)] : [];
  }

  private release(to: Point, modifiers: number): Input[] {
    const from = this.pressed;
    this.pressed = undefined;
    const hasMoved = from && (from.row !== to.row || from.column !== to.column);
    return hasMoved ? [{ kind: "drag", from, to, modifiers }] : [];
  }

  private counted(click: Click): Click {
    const { last } = this;
    const time = performance.now();
    const isSecond =
      last?.click.row === click.row &&
      last.click.column === click.column &&
      time - last.time < DOUBLE_CLICK_MILLISECONDS;
    this.last = isSecond ? undefined : { click, time };
    return isSecond ? { ...click, count: 2 } : click;
  }
}

function modifiersOf(code: number): number {
  const held = (["shift", "control", "alt"] as const).filter((key) => code & KEY_BITS[key]);
  return held.reduce((sum, key) => sum + MODIFIER_KEYS[key], 0);
}

/** Returns the button, the column and the row of a mouse report. */
function parseReport(key: string): number[] | undefined {
  if (key.length === 6 && key.startsWith("\x1b[M"))
    return [...key.slice(3)].map((byte) => byte.charCodeAt(0) - OLD_FORMAT_OFFSET);
  return /^\x1b\[<(\d+);(\d+);(\d+)[Mm]$/.exec(key)?.slice(1).map(Number);
}
