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

export function paintHints(
  grid: Grid,
  row: number,
  hints: readonly Hint[],
  guide: KeyGuide,
  theme: Theme,
): void {
  const items = hints.flatMap(({ name, label }) => {
    const keys = keysFor(name, guide);
    return keys === undefined ? [] : [{ keys, label }];
  });
  const direct = items.filter(({ keys }) => !keys.startsWith(GOLD_PREFIX));
  const withGold = items.filter(({ keys }) => keys.startsWith(GOLD_PREFIX));
  let column = 1;
  const write = (keys: string, label: string, gap: number): void => {
    if (column + textWidth(`${keys} ${label}`) > grid.width) return;
    column = grid.write({ row, column }, keys, theme.key);
    column = grid.write({ row, column }, ` ${label}`, theme.text) + gap;
  };
  for (const { keys, label } of direct) write(keys, label, 2);
  if (withGold.length > 0) write("GOLD", guide.goldKeys[0] ? `(${guide.goldKeys[0]}) +` : "+", 1);
  for (const { keys, label } of withGold) write(keys.slice(GOLD_PREFIX.length), label, 2);
}

/** The shortest way to type a function. */
function keysFor(name: string, { bindings }: KeyGuide): string | undefined {
  if (name !== name.toUpperCase()) return name;
  const ways = bindings
    .filter(({ functions }) => functions.join() === name)
    .map(({ keys }) => keys);
  return ways.find((keys) => !keys.includes(" ")) ?? ways[0];
}
