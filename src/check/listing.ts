// The code of a component as the compiler sees it: includes read, constants filled in.
import { compileComponent } from "../language/compiler.js";
import type { PrecompilerOptions } from "../language/precompiler.js";
import type { Line } from "../language/syntax.js";
import type { Program } from "../runtime/program.js";
import { property, type ComponentDefinition } from "../sources/definitions.js";
import { buildStructure } from "../sources/structure-builder.js";
import { FaultList } from "../text/fault.js";

export function listingOf(
  program: Program,
  definition: ComponentDefinition,
  level: number,
): string {
  const faults = new FaultList();
  const environment = program.environment(property(definition, "library")?.toUpperCase(), faults);
  const structure = buildStructure(definition.entities, program.catalog, faults);
  return listWhile(level, (list) =>
    compileComponent(definition, structure, { ...environment, list }),
  );
}

/** Level 1 is the code alone, and level 2 adds the directives. Each line has its own number. */
export function listWhile(
  level: number,
  compile: (list: PrecompilerOptions["list"]) => unknown,
): string {
  const output: string[] = [];
  let file: string | undefined;
  const list = ({ text, position }: Line, isDirective: boolean): void => {
    if (text.trim() === "" || (isDirective && level < 2)) return;
    if (position.file !== file) output.push(`; ${position.file}\n`);
    file = position.file;
    output.push(`${String(position.line).padStart(5)}  ${text}\n`);
  };
  compile(list);
  return output.join("");
}

export function listingName({ name, kind }: ComponentDefinition): string {
  return `${name.toLowerCase()}.${kind === "shell" ? "apslst" : "cptlst"}`;
}
