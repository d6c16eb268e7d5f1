// `$ude("getReferenceList")`: all that some resources need, directly or through other resources.
import type { Program } from "../../runtime/program.js";
import type { Session } from "../../runtime/session/session.js";
import { isComponent } from "../../sources/definitions.js";
import { List } from "../../values/list.js";
import type { UdeOutcome, UdeRequest } from "./request.js";
import { allResources, findResources, fullNameOf, type Resource } from "./resources.js";
import { libraryOf, symbolsOf, type SymbolReference } from "./symbols.js";

/** The code of each type of resource that is not a component. */
const CODES: Readonly<Record<string, string>> = {
  application: "APS",
  entity_descriptor: "ENT",
  proc: "PRC",
  menu: "MEN",
  dtd: "DTD",
};

/** The code of the resource that each type of symbol stands for. */
const SYMBOL_CODES: Readonly<Record<string, string>> = {
  Component: "CPT",
  Entity: "ENT",
  Global_proc: "PRC",
  Menu: "MEN",
  Dtd: "DTD",
};

export function listReferences({ program }: Session, request: UdeRequest): UdeOutcome {
  const all = allResources(program);
  const found = findResources(program, request);
  const items = new Set(found.map(itemOf));
  // The loop also visits the resources that it adds.
  for (const resource of found) {
    for (const symbol of symbolsOf(program, resource)) {
      const plain = plainItemOf(program, symbol, resource);
      if (plain) items.add(plain);
      for (const target of targetsOf(symbol, resource, all)) {
        if (!items.has(itemOf(target))) found.push(target);
        items.add(itemOf(target));
      }
    }
  }
  return { result: List.of([...items]) };
}

function codeOf({ type, definition }: Resource): string | undefined {
  return CODES[type] ?? (isComponent(definition) ? "CPT" : undefined);
}

function itemOf(resource: Resource): string {
  return `${codeOf(resource)}/${fullNameOf(resource)}`;
}

/** The item for a symbol that leads to no further code. */
function plainItemOf(
  program: Program,
  { type, name }: SymbolReference,
  user: Resource,
): string | undefined {
  if (type === "Message") return `MSG/${name}`;
  if (type === "File") return `FIL/${name}`;
  if (type === "Library") return `LIB/${name}`;
  if (type === "Include") return `INC/${name.split(":")[0]}`;
  const variable =
    type === "Global_variable" && program.libraries.findVariable(name, libraryOf(user));
  const library = variable && program.catalog.read(variable.position.file);
  return library ? `VAR/$$REGISTER@${library.name}` : undefined;
}

/** Where several libraries have the name, the user's own library is meant. */
function targetsOf(
  { type, name }: SymbolReference,
  user: Resource,
  all: readonly Resource[],
): Resource[] {
  const code = SYMBOL_CODES[type];
  const parts = name.replace(/^DTD:/, "").split(/[.:]/);
  const [own, owner] = type === "Global_proc" ? parts.toReversed() : parts;
  const named = all.filter((found) => code && codeOf(found) === code && found.name === own);
  const nearest = named.filter(({ library }) => library === (owner ?? libraryOf(user)));
  return nearest.length > 0 || owner ? nearest : named;
}
