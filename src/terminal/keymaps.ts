// Finds the keyboard table for a session: the application's own, or else one that ships with Goldform.
import { existsSync, readdirSync } from "node:fs";
import { basename, extname, join, relative } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { UserError, type FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { shippedPath } from "../text/packages.js";
import { readLines } from "../text/text-file.js";
import { compileKeyboardTable, type KeyboardTable } from "./keyboard-table.js";

export const KEYMAP_FOLDER = "keymaps";
const DEFAULT_TABLE = "XTERM";

export function isKeymapFile(path: string): boolean {
  return extname(path).toLowerCase() === ".ktt";
}

export function readKeymap(path: string, faults: FaultList): KeyboardTable {
  return compileKeyboardTable(tableName(path), readLines(path, relative(".", path)), faults);
}

/** The table that $KEYBOARD names; otherwise the one named after TERM, with or without its suffixes. */
export function chooseKeymap(
  configuration: Configuration,
  terminalType: string,
  faults: FaultList,
): KeyboardTable {
  const paths = [join(configuration.directory, KEYMAP_FOLDER), shippedPath(KEYMAP_FOLDER)].flatMap(
    keymapsIn,
  );
  const setting = configuration.setting("$KEYBOARD");
  const names = setting
    ? [setting.value]
    : [terminalType, terminalType.split(/[-.]/)[0] ?? "", DEFAULT_TABLE];
  const [path] = names.flatMap((name) =>
    paths.filter((found) => tableName(found) === name.toUpperCase()),
  );
  if (path !== undefined) return readKeymap(path, faults);
  const problem = `there is no keyboard table ${names[0]}${didYouMean(names[0] ?? "", paths.map(tableName))}`;
  if (setting) faults.error(setting.position, problem);
  faults.throwIfErrors();
  throw new UserError(problem);
}

function keymapsIn(folder: string): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter(isKeymapFile)
        .map((name) => join(folder, name))
    : [];
}

function tableName(path: string): string {
  return basename(path, extname(path)).toUpperCase();
}
