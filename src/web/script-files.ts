// Writes the scripts of pages to files, for a web server that is not Goldform's.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Program } from "../runtime/program.js";
import { FaultList, UserError } from "../text/fault.js";
import { makeFolders } from "../text/folders.js";
import { describeSystemError } from "../text/system-error.js";
import { pageScript, scriptName } from "./script.js";

/** Writes the script of each page to a folder, skipping pages that have errors. */
export function writeScripts(program: Program, folder: string): void {
  for (const name of program.catalog.names(["page"])) {
    const faults = new FaultList();
    const definition = program.catalog.component(name, faults);
    const component = definition && program.compile(definition, faults);
    const script = component && faults.errors.length === 0 ? pageScript(component) : undefined;
    if (!component || script === undefined) continue;
    const path = join(folder, scriptName(component));
    try {
      makeFolders(folder);
      writeFileSync(path, script);
    } catch (error) {
      throw new UserError(`cannot write ${path}: ${describeSystemError(error)}`);
    }
  }
}
