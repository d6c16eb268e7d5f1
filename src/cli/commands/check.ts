import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { BUILTINS } from "../../builtins/index.js";
import { readTheme } from "../../editor/theme.js";
import { checkSources } from "../../runtime/check.js";
import { Program } from "../../runtime/program.js";
import { Catalog, filesUnder, SOURCE_FOLDER } from "../../sources/catalog.js";
import { isProcFile, kindOfFile } from "../../sources/source-file.js";
import { isKeymapFile, KEYMAP_FOLDER, readKeymap } from "../../terminal/keymaps.js";
import { FaultList, formatFault } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { readConfiguration, type ApplicationOptions } from "../application.js";
import { EXIT, printError } from "../report.js";

export function run(paths: string[], options: ApplicationOptions): number {
  const configuration = readConfiguration(options);
  const { directory } = configuration;
  const program = new Program(configuration, Catalog.open(directory), BUILTINS);
  const folders = [SOURCE_FOLDER, KEYMAP_FOLDER].map((folder) => join(directory, folder));
  const files =
    paths.length > 0 ? paths.flatMap(filesAt) : folders.flatMap(filesUnder).filter(isCheckable);
  const faults = new FaultList();
  faults.addAll(configuration.faults);
  readTheme(configuration.initializationIn("COLOURS"), faults);
  for (const keymap of files.filter(isKeymapFile)) readKeymap(keymap, faults);
  checkSources(
    program,
    files.filter((file) => !isKeymapFile(file)),
    faults,
  );
  return report(faults, files.length);
}

function filesAt(path: string): string[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? filesUnder(resolve(path)).filter(isCheckable) : [resolve(path)];
}

function isCheckable(file: string): boolean {
  return kindOfFile(file) !== undefined || isProcFile(file) || isKeymapFile(file);
}

function report({ all, errors }: FaultList, fileCount: number): number {
  for (const fault of all) printError(formatFault(fault));
  const counts =
    all.length === 0
      ? "no faults"
      : `${plural(errors.length, "error")}, ${plural(all.length - errors.length, "warning")}`;
  printError(`Checked ${plural(fileCount, "file")}: ${counts}.`);
  return errors.length > 0 ? EXIT.misuse : EXIT.success;
}
