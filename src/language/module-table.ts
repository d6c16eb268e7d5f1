// Gathers the modules that an object's scripts declare, a later script overriding an earlier one.
import type { Script } from "../sources/definitions.js";
import type { Entity, Field } from "../sources/structure.js";
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { nestClauses } from "./blocks.js";
import type { Module } from "./context.js";
import type { ModuleDraft } from "./generate/unit.js";
import { parseClauses } from "./parser.js";
import { precompile, type Constants, type PrecompilerOptions } from "./precompiler.js";
import type { Clause, Declaration, ModuleSyntax, OfKind } from "./syntax.js";
import { TRIGGER_NAMES, type TriggerOwner } from "./trigger-names.js";

/** The modules of a component, an entity or a field, each by its name in capitals. */
export interface Modules {
  readonly triggers: ReadonlyMap<string, Module>;
  readonly operations: ReadonlyMap<string, Module>;
}

export interface Owner {
  readonly entity?: Entity;
  readonly field?: Field;
}

export class ModuleCollector {
  /** Entries and functions belong to the whole component, wherever they are written. */
  readonly entries = new Map<string, ModuleDraft>();
  readonly variables: Declaration[] = [];
  private readonly tables: Map<string, ModuleDraft>[] = [];

  constructor(private readonly options: PrecompilerOptions) {}

  get drafts(): ModuleDraft[] {
    return [this.entries, ...this.tables].flatMap((table) => [...table.values()]);
  }

  /** Also gives the constants in force after the scripts. */
  collect(
    scripts: readonly Script[],
    owner: Owner,
    inherited: Constants,
    implicit?: OfKind<Clause, "module">,
  ): { modules: Modules; constants: Constants } {
    const { faults } = this.options;
    const tables = {
      trigger: new Map<string, ModuleDraft>(),
      operation: new Map<string, ModuleDraft>(),
    };
    let constants = inherited;
    for (const script of scripts.filter((lines) => lines.length > 0)) {
      const precompiled = precompile(script, constants, this.options);
      const syntax = nestClauses(parseClauses(precompiled.lines, faults), faults, implicit);
      constants = precompiled.constants;
      this.variables.push(...syntax.variables);
      for (const module of syntax.modules) this.add(module, owner, tables);
    }
    this.tables.push(tables.trigger, tables.operation);
    return {
      modules: { triggers: modulesOf(tables.trigger), operations: modulesOf(tables.operation) },
      constants,
    };
  }

  private add(
    syntax: ModuleSyntax,
    owner: Owner,
    tables: Record<"trigger" | "operation", Map<string, ModuleDraft>>,
  ): void {
    const { type } = syntax;
    const name = syntax.name.toUpperCase();
    const table = type === "entry" || type === "function" ? this.entries : tables[type];
    if (type === "trigger") checkTriggerName(syntax, owner, this.options.faults);
    // An empty trigger or exec asks for the default behaviour.
    const asksForDefault = syntax.body.length === 0 && syntax.parameters.length === 0;
    if (asksForDefault && (type === "trigger" || name === "EXEC")) table.delete(name);
    else table.set(name, draftOf(syntax, owner));
  }
}

export function modulesOf(drafts: ReadonlyMap<string, ModuleDraft>): Map<string, Module> {
  return new Map(Array.from(drafts, ([name, draft]) => [name, draft.module]));
}

function draftOf(syntax: ModuleSyntax, owner: Owner): ModuleDraft {
  const parameters = syntax.parameters.map(({ target, direction }) => ({
    name: "name" in target ? target.name : "",
    direction: direction ?? "in",
  }));
  const module: Module = {
    type: syntax.type,
    name: syntax.name,
    position: syntax.at,
    isPartner: syntax.visibility === "partner",
    throws: syntax.throws,
    parameters,
    positions: [],
    run: () => {
      throw new Error(`${syntax.name} was run although it has errors`);
    },
  };
  return { syntax, ...owner, module, waits: false };
}

/** Only a near miss is reported, since a widget may bring triggers of any name. */
function checkTriggerName(
  { name, at }: ModuleSyntax,
  { entity, field }: Owner,
  faults: FaultList,
): void {
  const owner: TriggerOwner = field ? "field" : entity ? "entity" : "component";
  const known = TRIGGER_NAMES[owner];
  if (known.some((trigger) => trigger.toLowerCase() === name.toLowerCase())) return;
  const suggestion = didYouMean(name, known);
  if (suggestion || owner === "component") {
    faults.warning(at, `no ${owner} has a trigger ${name}, so it never fires${suggestion}`);
  }
}
