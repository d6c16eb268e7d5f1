// Finds the objects that a resource refers to, which is what its symbol table holds.
import { nodesOf } from "../../check/modules.js";
import {
  compileComponent,
  compileMenuItem,
  compileProcUnit,
  type CompiledUnit,
  type CompilerEnvironment,
} from "../../language/compiler.js";
import type { ModuleDraft, Unit } from "../../language/generate/unit.js";
import { builtinNamed } from "../../language/older-forms.js";
import type { Expression, Statement } from "../../language/syntax.js";
import type { Program } from "../../runtime/program.js";
import {
  isComponent,
  property,
  qualifiedName,
  type Definition,
} from "../../sources/definitions.js";
import { allItems } from "../../sources/menu-source.js";
import { buildStructure } from "../../sources/structure-builder.js";
import { FaultList } from "../../text/fault.js";
import type { Resource } from "./resources.js";

export interface SymbolReference {
  readonly type: string;
  readonly name: string;
  /** The module and the source line that refer to the object, if code does. */
  readonly module?: string;
  readonly line?: number;
}

/** The type of object that a built-in's argument names, by the name of its parameter. */
const NAMED_BY_PARAMETER: Readonly<Record<string, string>> = {
  Component: "Component",
  Form: "Component",
  Instance: "Component",
  Dtd: "Dtd",
  Entity: "Entity",
  Field: "Field",
  File: "File",
  Function: "Perform",
  MenuBar: "Menu",
  Message: "Message",
};

const MENU_PROPERTIES = ["menu", "menubar", "popupmenu"] as const;

export function libraryOf({ definition }: Resource): string | undefined {
  if (definition.kind === "library") return definition.name;
  return property(definition, "library")?.toUpperCase();
}

/** Compiles a resource's own code, which for a global proc is only part of its source. */
export function compileCode(
  program: Program,
  { definition, name }: Resource,
  environment: CompilerEnvironment,
): CompiledUnit[] {
  if (isComponent(definition)) {
    const structure = buildStructure(definition.entities, program.catalog, environment.faults);
    return [compileComponent(definition, structure, environment).compiled];
  }
  if (definition.kind === "menu")
    return allItems(definition).map((item) => compileMenuItem(item, environment).compiled);
  const script = definition.kind === "library" ? definition.procs.get(name) : undefined;
  const generated = script && compileProcUnit(name, script, environment);
  return generated ? [generated.compiled] : [];
}

export function symbolsOf(program: Program, resource: Resource): SymbolReference[] {
  const environment = program.environment(libraryOf(resource), new FaultList());
  const includes: SymbolReference[] = [];
  const units = compileCode(program, resource, {
    ...environment,
    findInclude(library, name) {
      const script = environment.findInclude(library, name);
      const holder = script?.[0] && program.catalog.read(script[0].file);
      if (holder) includes.push({ type: "Include", name: `${holder.name}:${name.toUpperCase()}` });
      return script;
    },
  });
  return [
    ...declaredIn(resource.definition),
    ...includes,
    ...units.flatMap(({ unit }) => structureOf(unit)),
    ...units.flatMap(({ unit, drafts }) => drafts.flatMap((draft) => usedIn(unit, draft))),
  ];
}

function declaredIn(definition: Definition): SymbolReference[] {
  const owners = [definition, ...(definition.kind === "menu" ? allItems(definition) : [])];
  const library = named("Library", property(definition, "library"));
  return [...library, ...owners.flatMap(menusOf)];
}

function menusOf(owner: Parameters<typeof property>[0]): SymbolReference[] {
  return MENU_PROPERTIES.flatMap((name) => named("Menu", property(owner, name)));
}

function structureOf({ structure }: Unit): SymbolReference[] {
  return structure.entities.flatMap((entity) => [
    ...named("Entity", qualifiedName(entity)),
    ...entity.fields.flatMap(({ name }) => named("Field", `${name}.${qualifiedName(entity)}`)),
    ...[entity, ...entity.fields].flatMap(menusOf),
  ]);
}

function usedIn(unit: Unit, draft: ModuleDraft): SymbolReference[] {
  const { name, body } = draft.syntax;
  const nodes = nodesOf(body).sort((left, right) => left.at.line - right.at.line);
  return nodes.flatMap((node) =>
    referredToBy(node, unit, draft).map((found) => ({
      ...found,
      module: name.toUpperCase(),
      line: node.at.line,
    })),
  );
}

function referredToBy(
  node: Expression | Statement,
  unit: Unit,
  draft: ModuleDraft,
): SymbolReference[] {
  switch (node.kind) {
    case "register":
      return named("General_variable", `$${node.number}`);
    case "global":
      return named("Global_variable", node.name);
    case "componentVariable":
      return named("Component_variable", node.name);
    case "call": {
      const isLocal = unit.callable(draft).some((table) => table.has(node.name.toUpperCase()));
      if (isLocal && !node.library) return named("Proc", node.name);
      return named("Global_proc", node.library ? `${node.library}:${node.name}` : node.name);
    }
    case "command":
    case "function": {
      const { parameters = [] } = builtinNamed(unit.builtins, node.name) ?? {};
      return parameters.flatMap(({ name, type }, index) => {
        const text = literalOf(node.values[index], ["word", "entity", "field"].includes(type));
        const objectType = NAMED_BY_PARAMETER[name];
        return objectType ? named(objectType, text) : [];
      });
    }
    default:
      return [];
  }
}

function literalOf(value: Expression | undefined, takesWord: boolean): string | undefined {
  if (value?.kind === "number") return takesWord ? value.digits : undefined;
  if (value?.kind === "name") return takesWord ? value.name : undefined;
  const parts = value?.kind === "string" ? value.parts : [];
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

function named(type: string, name: string | undefined): SymbolReference[] {
  return name ? [{ type, name: type === "File" ? name : name.toUpperCase() }] : [];
}
