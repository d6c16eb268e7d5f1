// Names a place in a module the way that Uniface's error contexts and profiles do.
import { qualifiedName } from "../sources/definitions.js";
import type { Position } from "../text/fault.js";
import type { Module } from "./context.js";
import type { Line } from "./syntax.js";
import { triggerAbbreviation } from "./trigger-abbreviations.js";

const HEADING = /^\s*((public|partner)\s+)?(trigger|operation|entry|function)\s+\w/i;
const WITHOUT_CODE = /^\s*(;|$)/;

/** The number of a line after its module's heading, not counting blank lines and comments. */
export function lineInModule(module: Module, position: Position): number {
  const { script = [] } = module;
  const start = Math.max(script.findIndex(isAt(module.position)), 0);
  const rest = script.slice(HEADING.test(script[start]?.text ?? "") ? start + 1 : start);
  const lines = rest.slice(0, rest.findIndex(isAt(position)) + 1);
  return lines.filter(({ text }) => !WITHOUT_CODE.test(text)).length;
}

/** The abbreviation of a trigger, such as DTLF. Of the operations, only exec has one of its own. */
export function abbreviationOf({ type, name, owner = {} }: Module, isInShell: boolean): string {
  if (type === "operation") return name.toUpperCase() === "EXEC" ? "EXEC" : "OPER";
  if (owner.field) return triggerAbbreviation(name, "field");
  if (owner.entity) return triggerAbbreviation(name, "entity");
  return triggerAbbreviation(name, isInShell ? "shell" : "component");
}

/** Such as `trigger DETAIL:3 of SEND.LETTER.POST`. */
export function describeSite(module: Module, position: Position): string {
  const site = `${module.type} ${module.name.toUpperCase()}:${lineInModule(module, position)}`;
  const { entity, field } = module.owner ?? {};
  if (!entity) return site;
  return `${site} of ${field ? `${field.name}.` : ""}${qualifiedName(entity)}`;
}

function isAt({ file, line }: Position): (line: Line) => boolean {
  return ({ position }) => position.line === line && position.file === file;
}
