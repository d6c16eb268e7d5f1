// One line on a terminal that says how far a long command has come.
import { basename } from "node:path";
import { printable } from "../values/gold.js";

const CLEAR_LINE = "\r\x1b[K";
const BAR_WIDTH = 20;

export function showProgress(doing: string, done: number, total: number, file: string): void {
  if (!process.stderr.isTTY) return;
  const bar = "#".repeat(Math.round((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  const line = `${doing} [${bar}] ${done + 1}/${total} ${printable(basename(file))}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function endProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
