import { textWidth } from "../text/columns.js";

/** Two screens beside each other, with a mark between the rows that differ. */
export function sideBySide(expected: readonly string[], actual: readonly string[]): string[] {
  const width = Math.max(...["expected", ...expected].map(textWidth));
  const pair = (left: string, mark: string, right: string): string =>
    `${left}${" ".repeat(width - textWidth(left))} ${mark} ${right}`.trimEnd();
  const rows = Array.from({ length: Math.max(expected.length, actual.length) }, (_, row) => {
    const [left = "", right = ""] = [expected[row], actual[row]];
    return pair(left, left === right ? "  " : "<>", right);
  });
  return [pair("expected", "  ", "actual"), ...rows];
}
