// The look of each part of the screen, from the [colours] section of usys.ini.
import type { Entry } from "../config/entry.js";
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import type { Style } from "./grid.js";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES = ["bold", "dim", "italic", "underline", "inverse"];

// Whatever matters is marked by an attribute too, so that it shows without colour.
const DEFAULT_THEME = {
  text: {},
  border: { foreground: 6 },
  title: { bold: true },
  field: { underline: true },
  readonly: {},
  row: { bold: true, foreground: 6 },
  current: { inverse: true, foreground: 6 },
  selection: { bold: true, underline: true, foreground: 3 },
  disabled: { dim: true },
  button: { bold: true },
  choice: { bold: true },
  meter: { foreground: 2 },
  menu: { inverse: true },
  menuchoice: { bold: true, foreground: 6 },
  heading: { bold: true, foreground: 6 },
  link: { underline: true, foreground: 6 },
  profile: { inverse: true, bold: true, foreground: 3 },
  status: { bold: true },
  pending: { inverse: true, bold: true, foreground: 3 },
  key: { bold: true, foreground: 6 },
  message: { bold: true },
  info: { bold: true, foreground: 2 },
  warning: { bold: true, foreground: 3 },
  error: { bold: true, foreground: 1 },
} satisfies Record<string, Style>;

export type Theme = Readonly<Record<keyof typeof DEFAULT_THEME, Style>>;

export function readTheme(entries: readonly Entry[], faults: FaultList): Theme {
  const theme: Record<string, Style> = { ...DEFAULT_THEME };
  for (const entry of entries) {
    const part = entry.name.toLowerCase();
    if (Object.hasOwn(theme, part)) theme[part] = readStyle(entry, faults);
    else
      faults.warning(
        entry.position,
        `the screen has no part ${part}${didYouMean(part, Object.keys(theme))}`,
      );
  }
  const { foreground, background } = theme.text ?? {};
  const parts = Object.entries(theme).map(([part, style]) => [
    part,
    { foreground, background, ...style },
  ]);
  return Object.fromEntries(parts) as Theme;
}

/** Reads words such as `bold white on blue`. A number is one of the 256 colours. */
function readStyle({ value, position }: Entry, faults: FaultList): Style {
  const style: Record<string, number | boolean> = {};
  for (const [, on, word = ""] of value.toLowerCase().matchAll(/(on\s+)?([^\s,]+)/g)) {
    const colour = /^\d+$/.test(word) ? Number(word) : COLOURS.indexOf(word);
    if (colour >= 0 && colour < 256) style[on ? "background" : "foreground"] = colour;
    else if (ATTRIBUTES.includes(word)) style[word] = true;
    else if (word !== "plain") {
      faults.warning(
        position,
        `${word} is no colour or attribute${didYouMean(word, [...COLOURS, ...ATTRIBUTES])}`,
      );
    }
  }
  return style;
}
