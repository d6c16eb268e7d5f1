// The line that names the most useful keys, as the keyboard table in use has them.
import { textWidth } from "../text/columns.js";
import type { Grid } from "./grid.js";
import type { KeyGuide } from "./input.js";
import type { Theme } from "./theme.js";

export interface Hint {
  /** An editor function, or the name of a key that is not one, such as Enter. */
  readonly name: string;
  readonly label: string;
}

const GOLD_PREFIX = "GOLD ";

/** Where a hint was painted, so that it can be clicked. */
export interface PaintedHint {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

interface Item extends Hint {
  readonly keys: string;
}

/** Where there is no room for all, those before the last two give way: they lead out and to the rest. */
export function paintHints(
  grid: Grid,
  row: number,
  hints: readonly Hint[],
  guide: KeyGuide,
  theme: Theme,
): PaintedHint[] {
  const items = hints.flatMap((hint) => {
    const keys = keysFor(hint.name, guide);
    return keys === undefined ? [] : [{ ...hint, keys }];
  });
  while (items.length > 1 && widthOf(arrange(items, guide)) > grid.width)
    items.splice(Math.max(items.length - 3, 0), 1);
  let column = 1;
  return arrange(items, guide).map(({ name, keys, label }) => {
    const start = column;
    column = grid.write({ row, column }, keys, theme.key);
    const end = grid.write({ row, column }, ` ${label}`, theme.text);
    column = end + gapAfter(name);
    return { name, start, end };
  });
}

/** Those that need GOLD come last, with GOLD said once. */
function arrange(items: readonly Item[], { goldKeys: [goldKey] }: KeyGuide): Item[] {
  const direct = items.filter(({ keys }) => !keys.startsWith(GOLD_PREFIX));
  const withGold = items
    .filter((item) => !direct.includes(item))
    .map((item) => ({ ...item, keys: item.keys.slice(GOLD_PREFIX.length) }));
  if (withGold.length === 0) return direct;
  return [
    ...direct,
    { name: "", keys: "GOLD", label: goldKey ? `(${goldKey}) +` : "+" },
    ...withGold,
  ];
}

function widthOf(items: readonly Item[]): number {
  return items.reduce(
    (width, { name, keys, label }) => width + textWidth(`${keys} ${label}`) + gapAfter(name),
    -1,
  );
}

function gapAfter(name: string): number {
  return name === "" ? 1 : 2;
}

function keysFor(name: string, { shortestKeys }: KeyGuide): string | undefined {
  return name === name.toUpperCase() ? shortestKeys.get(name) : name;
}
