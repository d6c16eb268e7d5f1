// What a service or report with `selfcontained=true` must do without: global objects and a user interface.
import { sep } from "node:path";
import { choice, type ComponentDefinition } from "../sources/definitions.js";
import type { FaultList } from "../text/fault.js";
import type { BuiltinUse } from "./generate/unit.js";

const namesIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const IN_NEITHER = namesIn(`apexit numgen numset refresh reset run set setformfocus $format $formmod
  $language $msgdata $msgdst $msgid $msginfo $nlssortorder $proc_tracing $proc_tracing_addition
  $prompt $putmess $selblk $text $variation`);

const NOT_ALLOWED: Readonly<Record<string, ReadonlySet<string>>> = {
  service: namesIn(`fieldsyntax $componentproperties $empty $fieldproperties $fieldvalrep
    $instanceproperties $occdepth $printing $properties $ude $valrep`),
  report: namesIn(`store validate validatefield validatekey validateocc $curkey $dataerrorcontext
    $fieldcheck $fielddbmod $fieldmod $fieldvalidation $instancedbmod $instancemod
    $instancevalidation $keycheck $keyfields $keymod $keyvalidation $occcheck $occdbmod $occmod
    $occvalidation`),
};

const SCREEN_QUALIFIERS = ["error", "warning", "info", "clear", "nobeep"];
const STANDARD_TRIGGERS = ["src", "runtime", "standard", ""].join(sep);

export function isSelfContained(definition: ComponentDefinition): boolean {
  return choice(definition, "selfcontained") === "true";
}

/** Whether a breach is an error. An imported component was always accepted with breaches, and gets warnings. */
export function refusesBreaches(definition: ComponentDefinition): boolean {
  return isSelfContained(definition) && choice(definition, "defaults") !== "none";
}

/** Reports the use of a built-in or a global object if the self-contained component must do without it. */
export function checkSelfContainedUse(
  definition: ComponentDefinition,
  use: BuiltinUse,
  faults: FaultList,
): void {
  const problem = breachOf(definition, use);
  if (problem === undefined || use.at.file.includes(STANDARD_TRIGGERS)) return;
  if (refusesBreaches(definition)) faults.error(use.at, problem);
  else faults.warning(use.at, problem);
}

/** Says why a self-contained component cannot have this use; undefined if it can. */
export function breachOf({ kind }: ComponentDefinition, use: BuiltinUse): string | undefined {
  const what = forbiddenIn(kind, use);
  return what && `${what} is not allowed in a self-contained ${kind}`;
}

function forbiddenIn(
  kind: string,
  { name, texts, qualifiers, isAssignment }: BuiltinUse,
): string | undefined {
  if (IN_NEITHER.has(name) || NOT_ALLOWED[kind]?.has(name)) return name;
  if (/^\$\d/.test(name)) return `the general variable ${name}`;
  if (name.startsWith("$$")) return `the global variable ${name.toUpperCase()}`;
  if (name === "call") return `the global proc ${texts[0]}`;
  if (name === "$result" && isAssignment) return "an assignment to $result";
  if (name === "exit" && texts.length > 1) return "exit to an instance";
  if (/^(get|put)listitems$/.test(name) && qualifiers.has("global")) return `${name}/global`;
  const qualifier = name === "message" && SCREEN_QUALIFIERS.find((known) => qualifiers.has(known));
  return qualifier ? `message/${qualifier}` : undefined;
}
