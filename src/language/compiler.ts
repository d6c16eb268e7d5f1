// The way from scripts to modules: precompile, parse, nest, then resolve and generate.
import { isStaticPage } from "../sources/component-source.js";
import {
  choice,
  componentType,
  type ComponentDefinition,
  type ComponentKind,
  type MenuItemDefinition,
  type Script,
} from "../sources/definitions.js";
import { Structure, type Entity, type Field } from "../sources/structure.js";
import { FaultList } from "../text/fault.js";
import { withConstants } from "./constants.js";
import type { Module, VariableDeclaration } from "./context.js";
import { generateModules } from "./generate/modules.js";
import { steppable } from "./generate/stepping.js";
import type { ModuleDraft, Unit } from "./generate/unit.js";
import { resolveType } from "./generate/writer.js";
import { ModuleCollector, modulesOf, type Collected, type Modules } from "./module-table.js";
import { precompile, type Constants, type PrecompilerOptions } from "./precompiler.js";
import { WithStandardTriggers } from "./standard-triggers.js";
import { checkSelfContainedUse, isSelfContained } from "./self-contained.js";

/** What the code being compiled can see beyond itself. */
export interface CompilerEnvironment
  extends
    PrecompilerOptions,
    Pick<Unit, "builtins" | "dialect" | "globalProcNames" | "globalVariableNames" | "noteUse"> {
  readonly library: string | undefined;
  /** The standard code for triggers that are not written. */
  standardScript(owner: "form" | "page" | "entity"): Script;
  /** Whether to compile the standard triggers only when they are looked for. `compiled` then lacks them. */
  readonly defersStandard?: boolean;
}

/** Parsed modules, with the unit that they were compiled against. `goldform check` analyses them further. */
export interface CompiledUnit {
  readonly unit: Unit;
  readonly drafts: readonly ModuleDraft[];
}

export interface Code {
  readonly compiled: CompiledUnit;
  readonly own: Modules;
  readonly entities: ReadonlyMap<Entity, Modules>;
  readonly collections: ReadonlyMap<Entity, Modules>;
  readonly fields: ReadonlyMap<Field, Modules>;
  readonly entries: ReadonlyMap<string, Module>;
  readonly variables: readonly VariableDeclaration[];
}

const WITHOUT_FORMAT: readonly string[] = ["raw", "image", "xmlstream", "any", "handle", "struct"];

type Generated = Pick<Code, "entries" | "variables" | "compiled">;

export function compileComponent(
  definition: ComponentDefinition,
  structure: Structure,
  environment: CompilerEnvironment,
): Code {
  const { name, kind, position } = definition;
  const collector = new ModuleCollector(environment, kind === "page");
  const usesStandard = choice(definition, "defaults") !== "none";
  const hasStandard = kind === "form" || (kind === "page" && !isStaticPage(definition));
  const standard = usesStandard && hasStandard ? environment.standardScript(kind) : [];
  const collect = collectingWithStandard(collector, structure, environment, kind);
  const { modules, constants } = collect(
    standard,
    [definition.script],
    {},
    startingConstants(environment, {
      $componentName: name,
      $triggerAbbr: kind === "shell" ? "ASCR" : "CSCR",
      $cmpStateManagedBy: choice(definition, "statemanagedby") ?? "0",
      $componentType: componentType(definition),
    }),
    definition.bare ? { kind: "module", type: "operation", name: "exec", at: position } : undefined,
  );
  const hasTables = structure.entities.some(({ inDatabase }) => inDatabase);
  const entityStandard = usesStandard && hasTables ? environment.standardScript("entity") : [];
  const inner = collectStructure(collect, structure, constants, entityStandard);
  const watched = isSelfContained(definition)
    ? findingBreaches(definition, environment)
    : environment;
  return { own: modules, ...inner, ...generate(collector, structure, watched, kind) };
}

/** Returns an environment that also reports what a self-contained component may not use. */
function findingBreaches(
  definition: ComponentDefinition,
  environment: CompilerEnvironment,
): CompilerEnvironment {
  return {
    ...environment,
    noteUse(use) {
      checkSelfContainedUse(definition, use, environment.faults);
      environment.noteUse?.(use);
    },
  };
}

/** Compiles a modeled entity's scripts outside any component, only to find their faults. */
export function checkEntity(entity: Entity, environment: CompilerEnvironment): CompiledUnit {
  const collector = new ModuleCollector(environment);
  const structure = new Structure([entity]);
  const collect = collectingWithStandard(collector, structure, environment);
  collectStructure(collect, structure, startingConstants(environment, {}), []);
  return generate(collector, structure, environment).compiled;
}

/** Compiles a global proc. If its script has no heading, the whole script is an entry with the proc's name. */
export function compileGlobalProc(
  name: string,
  script: Script,
  environment: CompilerEnvironment,
): Module | undefined {
  return compileProcUnit(name, script, environment)?.entries.get(name);
}

/** Compiles a global proc's script. Returns undefined for an empty script. */
export function compileProcUnit(
  name: string,
  script: Script,
  environment: CompilerEnvironment,
): Generated | undefined {
  const [first] = script;
  if (!first) return undefined;
  const collector = new ModuleCollector(environment);
  const heading = { kind: "module", type: "entry", name, at: first } as const;
  collector.collect(
    [script],
    {},
    startingConstants(environment, { $libraryName: environment.library ?? "" }),
    heading,
  );
  const generated = generate(collector, new Structure([]), environment);
  for (const { module } of collector.drafts) module.library = environment.library;
  if (!generated.entries.has(name))
    environment.faults.error(first, `the proc ${name} has no entry of that name`);
  return generated;
}

/** Compiles the triggers of a menu or of one of its items. */
export function compileMenuItem(
  { script, kind }: MenuItemDefinition,
  environment: CompilerEnvironment,
): Modules & Pick<Code, "compiled"> {
  const collector = new ModuleCollector(environment);
  const constants = startingConstants(environment, {
    $libraryName: environment.library ?? "",
    $triggerAbbr: kind === "option" ? "OPTN" : "PDIS",
  });
  const { modules } = collector.collect([script], { isMenuItem: true }, constants);
  return { ...modules, compiled: generate(collector, new Structure([]), environment).compiled };
}

/**
 * Returns the constants that all code starts with: from the include DEFPARAM of the system library, then of its own
 * library.
 */
function startingConstants(
  environment: CompilerEnvironment,
  predefined: Record<string, string>,
): Constants {
  const found = ["SYSTEM_LIBRARY", undefined].map((name) =>
    environment.findInclude(name, "DEFPARAM"),
  );
  let constants = withConstants(new Map(), predefined);
  for (const script of new Set(found)) {
    constants = precompile(script ?? [], constants, environment).constants;
  }
  return constants;
}

/** Like `ModuleCollector.collect`, with a standard script whose triggers the other scripts override. */
type Collect = (standard: Script, ...rest: Parameters<ModuleCollector["collect"]>) => Collected;

function collectingWithStandard(
  collector: ModuleCollector,
  structure: Structure,
  environment: CompilerEnvironment,
  kind?: ComponentKind,
): Collect {
  return (standard, scripts, owner, constants, implicit) => {
    // In a page, a trigger for the browser also takes the place of a standard one.
    if (!environment.defersStandard || standard.length === 0 || kind === "page")
      return collector.collect([standard, ...scripts], owner, constants, implicit);
    const collected = collector.collect(scripts, owner, constants, implicit);
    const { modules, writtenTriggers } = collected;
    const triggers = new WithStandardTriggers(modules.triggers, writtenTriggers, standard, () => {
      const apart = { ...environment, faults: new FaultList() };
      const ofStandard = new ModuleCollector(apart);
      const compiled = ofStandard.collect([standard], owner, constants).modules.triggers;
      generate(ofStandard, structure, apart, kind);
      if (collector.drafts.some(({ module }) => steppable(module).isNearDebug))
        for (const module of compiled.values()) markNearDebug(module);
      return compiled;
    });
    return { ...collected, modules: { ...modules, triggers } };
  };
}

/** A module of a component that has a `debug` statement must be able to stop, if it can wait. */
function markNearDebug(module: Module): void {
  Object.assign(module, { isNearDebug: steppable(module).waits });
}

function collectStructure(
  collect: Collect,
  structure: Structure,
  componentConstants: Constants,
  standard: Script,
): Pick<Code, "entities" | "collections" | "fields"> {
  const [entities, collections] = [new Map<Entity, Modules>(), new Map<Entity, Modules>()];
  const fields = new Map<Field, Modules>();
  for (const entity of structure.entities) {
    const { name: $tableName } = entity.lineage.at(-1) ?? entity;
    const names = { $entName: entity.name, $modelName: entity.model, $tableName };
    const { modules, constants } = collect(
      entity.inDatabase ? standard : [],
      entity.scripts,
      { entity },
      withConstants(componentConstants, { ...names, $triggerAbbr: "OSCR" }),
    );
    entities.set(entity, modules);
    collections.set(
      entity,
      collect(
        [],
        entity.collectionScripts,
        { entity },
        withConstants(constants, { $triggerAbbr: "ESCR" }),
      ).modules,
    );
    for (const field of entity.fields.filter(({ scripts }) =>
      scripts.some((script) => script.length > 0),
    )) {
      const fieldConstants = withConstants(constants, {
        $fieldName: field.name,
        $triggerAbbr: "FSCR",
      });
      fields.set(field, collect([], field.scripts, { entity, field }, fieldConstants).modules);
    }
  }
  return { entities, collections, fields };
}

/** Without a `kind`, the code may run in any component. */
function generate(
  collector: ModuleCollector,
  structure: Structure,
  environment: CompilerEnvironment,
  kind?: ComponentKind,
): Generated {
  const variables = declareVariables(collector, environment.faults);
  const callable: Unit["callable"] = (caller) => collector.callable(caller);
  const open = kind === undefined;
  const unit = { ...environment, structure, kind, open, variables, callable };
  const { drafts } = collector;
  generateModules(unit, drafts);
  return { entries: modulesOf(collector.entries), variables, compiled: { unit, drafts } };
}

/**
 * Collects the component variables. A derived component may declare an inherited variable again, which overrides it.
 */
function declareVariables(collector: ModuleCollector, faults: FaultList): VariableDeclaration[] {
  const variables = new Map<string, VariableDeclaration>();
  for (const { type: written, target, format, modifier } of collector.variables) {
    const name = "name" in target ? target.name.toUpperCase() : "";
    const type = resolveType(written, { faults });
    const earlier = variables.get(name);
    if (earlier && (earlier.type !== type || earlier.position?.file === target.at.file))
      faults.warning(target.at, `$${name}$ was declared as ${earlier.type} before`);
    if (format !== undefined && WITHOUT_FORMAT.includes(type))
      faults.warning(target.at, `a variable of type ${type} takes no display format`);
    variables.set(name, { name, type, position: target.at, format, modifier });
  }
  return [...variables.values()];
}
