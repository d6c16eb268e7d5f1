import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { FaultList, UserError, type Fault, type Position } from "../text/fault.js";
import { readLines } from "../text/text-file.js";
import { parseAssignments } from "./assignment-file.js";
import type { Entry } from "./entry.js";
import { parseIni } from "./ini-file.js";

export interface ConfigurationOptions {
  /** The application's folder. */
  readonly directory: string;
  /** An initialization file to read in place of usys.ini. */
  readonly ini?: string;
  /** A local assignment file, read after usys.asn. */
  readonly asn?: string;
  /** What is being run: without `asn`, the assignment file of that name is the local one. */
  readonly name?: string;
}

/** The settings of one application. Where a name is set twice, the later entry counts. */
export class Configuration {
  constructor(
    readonly directory: string,
    readonly assignments: readonly Entry[],
    readonly initialization: readonly Entry[],
    readonly faults: readonly Fault[],
  ) {}

  /** An entry of [SETTINGS], named with its dollar sign. */
  setting(name: string): Entry | undefined {
    return this.assignment("SETTINGS", name);
  }

  assignment(section: string, name: string): Entry | undefined {
    const wanted = name.toUpperCase();
    return this.assignmentsIn(section).findLast((entry) => entry.name.toUpperCase() === wanted);
  }

  assignmentsIn(section: string): Entry[] {
    return this.assignments.filter((entry) => entry.section === section);
  }

  initializationIn(section: string): Entry[] {
    return this.initialization.filter((entry) => entry.section === section);
  }
}

export function loadConfiguration(options: ConfigurationOptions): Configuration {
  const directory = resolve(options.directory);
  if (!existsSync(directory)) throw new UserError(`There is no folder ${options.directory}.`);
  const faults = new FaultList();
  const ini = options.ini
    ? requireFile(directory, options.ini, ".ini")
    : findFile(directory, "usys.ini");
  const local = options.asn
    ? requireFile(directory, options.asn, ".asn")
    : options.name && findFile(directory, `${options.name}.asn`);
  const assignmentFiles = new Set([findFile(directory, "usys.asn"), local]);
  const assignments = [...assignmentFiles].flatMap((path) =>
    parseAssignments(linesOf(path), faults),
  );
  return new Configuration(directory, assignments, parseIni(linesOf(ini), faults), faults.all);
}

function linesOf(path: string | undefined): Position[] {
  return path ? readLines(path, relative(".", path)) : [];
}

function requireFile(directory: string, name: string, extension: string): string {
  const file = extname(name) === "" ? name + extension : name;
  const path = findFile(".", file) ?? findFile(directory, file);
  if (path === undefined) throw new UserError(`There is no file ${file}.`);
  return path;
}

/** Finds a file in any letter case, since many of these files come from Windows. */
function findFile(directory: string, name: string): string | undefined {
  const path = resolve(directory, name);
  if (existsSync(path)) return path;
  if (!existsSync(dirname(path))) return undefined;
  const wanted = basename(path).toLowerCase();
  const found = readdirSync(dirname(path)).find((file) => file.toLowerCase() === wanted);
  return found && join(dirname(path), found);
}
