// Gathers the modules that an object's scripts declare, a later script overriding an earlier one.
import type { Script } from "../sources/definitions.js";
import type { Entity, Field } from "../sources/structure.js";
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { findDataType } from "../values/value.js";
import { nestClauses } from "./blocks.js";
import type { Module, ModuleParameter } from "./context.js";
import type { ModuleDraft } from "./generate/unit.js";
import { parseClauses } from "./parser.js";
import { precompile, type Constants, type PrecompilerOptions } from "./precompiler.js";
import { soleStatementOf } from "./sole-statement.js";
import type { Clause, Declaration, Line, ModuleSyntax, ModuleType, OfKind } from "./syntax.js";
import { IDLE_TRIGGERS } from "./trigger-descriptions.js";
import { TRIGGER_NAMES, type TriggerOwnerKind } from "./trigger-names.js";
import { checkWebModule } from "./web-modules.js";

/** An object's triggers, each by its name in capitals. */
export interface Triggers {
  get(name: string): Module | undefined;
  has(name: string): boolean;
  values(): Iterable<Module>;
}

/** The modules of a component, an entity or a field, each by its name in capitals. */
export interface Modules {
  readonly triggers: Triggers;
  readonly operations: ReadonlyMap<string, Module>;
  /** The webtriggers and weboperations, which only a browser can run. */
  readonly inBrowser: ReadonlyMap<string, Module>;
}

export interface ModuleOwner {
  readonly entity?: Entity;
  readonly field?: Field;
  readonly isMenuItem?: boolean;
}

export interface Collected {
  readonly modules: Modules;
  /** The constants that are in force after the scripts. */
  readonly constants: Constants;
  /** The triggers that the scripts have declared, left empty or undeclared. */
  readonly writtenTriggers: ReadonlySet<string>;
}

type Table = Map<string, ModuleDraft>;

/** In a page, a name is the server's or the browser's, whichever was written last. */
const RIVALS: Partial<Record<ModuleType, ModuleType>> = {
  trigger: "webtrigger",
  webtrigger: "trigger",
  operation: "weboperation",
  weboperation: "operation",
};

/** A script in such a file belongs to one component, and no page inherits it. */
const NON_PAGE_SOURCE = /\.(form|service|report)$/i;

const RESERVED_OPERATIONS = ["ABORT", "COMPLETE"];

export class ModuleCollector {
  /** Entries belong to the whole component wherever they are written, as its own functions do. */
  readonly entries: Table = new Map();
  readonly variables: Declaration[] = [];
  private readonly functions = new Map<Entity | Field | undefined, Table>([
    [undefined, this.entries],
  ]);
  private readonly tables: Table[] = [];
  private readonly undeclared = new Map<Table, Set<string>>();

  constructor(
    private readonly options: PrecompilerOptions,
    private readonly isPage: boolean = false,
  ) {}

  get drafts(): ModuleDraft[] {
    return [...this.functions.values(), ...this.tables].flatMap((table) => [...table.values()]);
  }

  /** Returns the tables of functions that a module can call: its field's, then its entity's, then the component's. */
  callable({ entity, field }: ModuleOwner): Table[] {
    return [...new Set([field, entity, undefined])]
      .sort((left, right) => Number(!left) - Number(!right))
      .flatMap((owner) => this.functions.get(owner) ?? []);
  }

  collect(
    scripts: readonly Script[],
    owner: ModuleOwner,
    inherited: Constants,
    implicit?: OfKind<Clause, "module">,
  ): Collected {
    const { faults } = this.options;
    const tables = this.openTables(owner);
    const writtenTriggers = new Set<string>();
    let constants = inherited;
    for (const script of scripts.filter((lines) => lines.length > 0)) {
      const precompiled = precompile(script, constants, this.options);
      const syntax = nestClauses(parseClauses(precompiled.lines, faults), faults, implicit);
      constants = precompiled.constants;
      this.variables.push(...syntax.variables);
      for (const module of syntax.modules) {
        const table = tables[module.type];
        if (module.type === "trigger") writtenTriggers.add(module.name.toUpperCase());
        const rival = RIVALS[module.type];
        if (rival && this.isPage) tables[rival].delete(module.name.toUpperCase());
        if (module.kind === "undeclare") this.undeclare(module.name.toUpperCase(), table);
        else this.add(module, owner, table, precompiled.lines);
      }
    }
    return {
      modules: {
        triggers: modulesOf(tables.trigger),
        operations: modulesOf(tables.operation),
        inBrowser: modulesOf(tables.webtrigger),
      },
      constants,
      writtenTriggers,
    };
  }

  private openTables({ entity, field }: ModuleOwner): Record<ModuleType, Table> {
    const [trigger, operation, forBrowser]: [Table, Table, Table] = [
      new Map(),
      new Map(),
      new Map(),
    ];
    const functions = this.functions.get(field ?? entity) ?? new Map<string, ModuleDraft>();
    this.functions.set(field ?? entity, functions);
    this.tables.push(trigger, operation);
    const web = { webtrigger: forBrowser, weboperation: forBrowser };
    return { trigger, operation, entry: this.entries, function: functions, ...web };
  }

  private undeclare(name: string, table: Table): void {
    table.delete(name);
    this.undeclared.set(table, (this.undeclared.get(table) ?? new Set<string>()).add(name));
  }

  private add(
    syntax: ModuleSyntax,
    owner: ModuleOwner,
    table: Table,
    script: readonly Line[],
  ): void {
    const { faults } = this.options;
    const { type } = syntax;
    const name = syntax.name.toUpperCase();
    if (type === "trigger") checkTriggerName(syntax, owner, faults);
    if (this.undeclared.get(table)?.delete(name))
      faults.warning(syntax.at, `${syntax.name} is declared again after it was undeclared`);
    if (type === "operation" && RESERVED_OPERATIONS.includes(name))
      faults.warning(syntax.at, `Uniface reserves the operation name ${syntax.name}`);
    const isShared = owner.entity !== undefined && !NON_PAGE_SOURCE.test(syntax.at.file);
    checkWebModule(syntax, this.isPage, isShared, faults);
    // An empty trigger or exec asks for the default behaviour.
    const isOffered = this.isPage && syntax.exposures.length > 0;
    const asksForDefault = syntax.body.length === 0 && syntax.parameters.length === 0 && !isOffered;
    if (asksForDefault && (type === "trigger" || name === "EXEC")) table.delete(name);
    else table.set(name, draftOf(syntax, owner, script));
  }
}

export function modulesOf(drafts: ReadonlyMap<string, ModuleDraft>): Map<string, Module> {
  return new Map(Array.from(drafts, ([name, draft]) => [name, draft.module]));
}

export function draftOf(
  syntax: ModuleSyntax,
  owner: ModuleOwner,
  script?: readonly Line[],
): ModuleDraft {
  const parameters = syntax.parameters.map(parameterOf);
  const module: Module = {
    type: syntax.type,
    name: syntax.name,
    position: syntax.at,
    owner,
    script,
    isPartner: syntax.visibility === "partner",
    throws: syntax.throws,
    soleStatement: soleStatementOf(syntax),
    parameters,
    outputs: outputsAmong(parameters),
    exposures: syntax.exposures,
    scope: syntax.scope,
    javascript: syntax.javascript,
    positions: [],
    code: () => {
      throw new Error(`${syntax.name} was run although it has errors`);
    },
  };
  return { syntax, ...owner, module, waits: false };
}

/** Returns the indexes of the parameters whose values a module gives back. */
export function outputsAmong(parameters: readonly ModuleParameter[]): number[] {
  return parameters.flatMap(({ direction, constructed }, index) =>
    direction === "in" || constructed ? [] : index,
  );
}

function parameterOf({ type, target, direction = "in" }: Declaration): ModuleParameter {
  const typeName = type?.name.toLowerCase() ?? "any";
  return {
    name: "name" in target ? target.name : "",
    direction,
    type: findDataType(typeName) ?? "any",
    constructed: typeName === "entity" || typeName === "occurrence" ? typeName : undefined,
  };
}

/** Warns of a misspelt trigger name. Only a near miss is reported, since a widget may add triggers of any name. */
function checkTriggerName(
  { name, at, body }: ModuleSyntax,
  where: ModuleOwner,
  faults: FaultList,
): void {
  const [, reason] =
    Object.entries(IDLE_TRIGGERS).find(([idle]) => idle.toLowerCase() === name.toLowerCase()) ?? [];
  if (reason && body.length > 0)
    return faults.warning(at, `the trigger ${name} never fires: ${reason}`);
  const owner = kindOf(where);
  const known = TRIGGER_NAMES[owner];
  if (known.some((trigger) => trigger.toLowerCase() === name.toLowerCase())) return;
  const suggestion = didYouMean(name, known);
  if (suggestion || !where.entity) {
    faults.warning(at, `no ${owner} has a trigger ${name}, so it never fires${suggestion}`);
  }
}

function kindOf({ entity, field, isMenuItem }: ModuleOwner): TriggerOwnerKind {
  if (isMenuItem) return "menu item";
  if (field) return "field";
  return entity ? "entity" : "component";
}
