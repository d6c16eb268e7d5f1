// Finds keyboard tables: the application's own, or else those that ship with Goldform.
import { join } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { FaultList, UserError } from "../text/fault.js";
import type { TerminalEnvironment } from "./device.js";
import { compileKeyboardTable, type KeyboardTable } from "./keyboard-table.js";
import {
  describeMissing,
  isKeymapFile,
  KEYMAP_FOLDER,
  keymapLines,
  keymapsFrom,
  tableName,
} from "./keymap-files.js";

export { isKeymapFile, KEYMAP_FOLDER };

const DEFAULT_TABLE = "XTERM";
/** Uniface's names for tables that are not shipped under them. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  VT102: "VT100",
  VT200: "VT220",
  VT320: "VT220",
  VT420: "VT220",
  VT520: "VT220",
};
/** The names that mean the table which fits the terminal, unless the application has such a table. */
const AUTOMATIC = ["USYSTERM", "MSWINX"];

export function readKeymap(path: string, faults: FaultList): KeyboardTable {
  return compileKeyboardTable(tableName(path), keymapLines(path), faults);
}

/** An application's tables. Each is compiled once, and can be shared by its sessions. */
export class Keymaps {
  private readonly paths: readonly string[];
  private readonly compiled = new Map<string, KeyboardTable>();

  constructor(private readonly configuration: Configuration) {
    this.paths = keymapsFrom(join(configuration.directory, KEYMAP_FOLDER));
  }

  /** The table that $KEYBOARD names, or else UKEYB, or else the one that fits TERM. */
  choose(environment: TerminalEnvironment): KeyboardTable {
    const setting = this.configuration.setting("$KEYBOARD");
    const name = setting?.value ?? (environment.UKEYB || "USYSTERM");
    if (setting && !this.pathOf(name, environment)) {
      const faults = new FaultList();
      faults.error(setting.position, describeMissing(name, this.paths));
      faults.throwIfErrors();
    }
    return this.find(name, environment);
  }

  /** Throws a UserError if there is no such table, or it has faults. */
  find(name: string, environment: TerminalEnvironment): KeyboardTable {
    const path = this.pathOf(name, environment);
    if (!path) throw new UserError(describeMissing(name, this.paths));
    const faults = new FaultList();
    const table = this.compiled.get(path) ?? readKeymap(path, faults);
    faults.throwIfErrors();
    this.compiled.set(path, table);
    return table;
  }

  private pathOf(name: string, { TERM = "" }: TerminalEnvironment): string | undefined {
    const fitting = [TERM, TERM.split(/[-.]/)[0] ?? "", DEFAULT_TABLE];
    return [name, ...(AUTOMATIC.includes(name.toUpperCase()) ? fitting : [])]
      .map((wanted) => wanted.toUpperCase())
      .flatMap((wanted) => [wanted, OTHER_NAMES[wanted]])
      .flatMap((wanted) => this.paths.filter((path) => tableName(path) === wanted))[0];
  }
}
