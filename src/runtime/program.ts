import type { Configuration } from "../config/configuration.js";
import { EntityTable } from "../database/tables.js";
import {
  compileComponent,
  compileGlobalProc,
  type Code,
  type CompilerEnvironment,
} from "../language/compiler.js";
import type { Module } from "../language/context.js";
import { compileExpression, type Evaluator } from "../language/evaluator.js";
import type { OperatorSettings } from "../language/operators.js";
import type { Builtins } from "../language/signature.js";
import type { Expression } from "../language/syntax.js";
import { shippedPath } from "../package/resources.js";
import type { Catalog } from "../sources/catalog.js";
import {
  property,
  qualifiedName,
  type ComponentDefinition,
  type Script,
  type SignatureDefinition,
} from "../sources/definitions.js";
import { readPicture, readPrintFrames, type Picture, type PrintFrame } from "../sources/picture.js";
import { buildStructure, modeledEntity } from "../sources/structure-builder.js";
import type { Entity, Structure } from "../sources/structure.js";
import { tableOwner } from "../sources/subtypes.js";
import { FaultList } from "../text/fault.js";
import { readLines } from "../text/text-file.js";
import { ProcError } from "../values/proc-error.js";
import { Libraries, type SearchPath } from "./libraries.js";

/** How many expressions that were made at run time are kept compiled. */
const KEPT_EXPRESSIONS = 1_000;

export interface Component {
  readonly definition: ComponentDefinition;
  readonly structure: Structure;
  readonly picture: Picture;
  readonly printFrames: readonly PrintFrame[];
  readonly code: Code;
  /** The library that is searched first for the component's includes, global procs and global variables. */
  readonly library: string | undefined;
}

/**
 * An application, compiled piece by piece as it is used. It holds nothing of any user, so all the
 * sessions of a process share one. A piece with errors throws a FaultError when it is asked for.
 */
export class Program {
  readonly libraries: Libraries;
  private readonly components = new Map<string, Component>();
  private readonly procs = new Map<Script, Module | undefined>();
  private readonly expressions = new Map<string | Expression, Evaluator>();
  private librariesOfShells: readonly (string | undefined)[] | undefined;
  private readonly dialect: OperatorSettings;
  private readonly tables = new Map<Entity | string, EntityTable>();
  private readonly standardScripts = new Map<string, Script>();

  constructor(
    readonly configuration: Configuration,
    readonly catalog: Catalog,
    private readonly builtins: Builtins,
  ) {
    this.libraries = new Libraries(catalog);
    this.dialect = {
      emptyEqualsZero: configuration.isOn("$NUM_NULL_CMP_ZERO"),
      tellsSpaceFromZero: !configuration.isOn("$NUM_SPACE_CMP_ZERO"),
      stopsOnDivisionByZero: configuration.isOn("$STOP_ON_DIV_BY_ZERO"),
    };
  }

  /** A program with the same settings on other sources, which has compiled nothing yet. */
  withCatalog(catalog: Catalog): Program {
    return new Program(this.configuration, catalog, this.builtins);
  }

  /** Returns the compiled component with this name, or else the startup shell with this name. */
  component(name: string): Component | undefined {
    return this.compiled(name.toUpperCase(), (faults) => this.catalog.component(name, faults));
  }

  shell(name: string): Component | undefined {
    return this.compiled(`shell ${name.toUpperCase()}`, (faults) =>
      this.catalog.shell(name, faults),
    );
  }

  private compiled(
    key: string,
    find: (faults: FaultList) => ComponentDefinition | undefined,
  ): Component | undefined {
    const known = this.components.get(key);
    if (known) return known;
    const faults = new FaultList();
    const definition = find(faults);
    const component = definition && this.compile(definition, faults, { defersStandard: true });
    faults.throwIfErrors();
    if (component) this.components.set(key, component);
    return component;
  }

  signature(name: string): SignatureDefinition | undefined {
    const faults = new FaultList();
    const signature = this.catalog.signature(name, faults);
    faults.throwIfErrors();
    return signature;
  }

  /** The result can be run only if `faults` has no errors afterwards. */
  compile(
    definition: ComponentDefinition,
    faults: FaultList,
    options: Pick<CompilerEnvironment, "noteUse" | "defersStandard"> = {},
  ): Component {
    const library = property(definition, "library")?.toUpperCase();
    const structure = buildStructure(definition.entities, this.catalog, faults);
    return {
      definition,
      structure,
      picture: readPicture(definition.picture, structure, faults),
      printFrames: readPrintFrames(definition, structure, faults),
      code: compileComponent(definition, structure, {
        ...this.environment(library, faults),
        ...options,
      }),
      library,
    };
  }

  globalProc(name: string, library: SearchPath): Module | undefined {
    const found = this.libraries.findProc(name, library);
    if (!found) return undefined;
    if (!this.procs.has(found.script)) {
      const faults = new FaultList();
      const module = compileGlobalProc(
        name.toUpperCase(),
        found.script,
        this.environment(found.library, faults),
      );
      faults.throwIfErrors();
      this.procs.set(found.script, module);
    }
    return this.procs.get(found.script);
  }

  expression(source: string | Expression): Evaluator {
    const known = this.expressions.get(source);
    if (known) return known;
    const evaluator = compileExpression(source, { builtins: this.builtins, dialect: this.dialect });
    if (this.expressions.size >= KEPT_EXPRESSIONS) this.expressions.clear();
    this.expressions.set(source, evaluator);
    return evaluator;
  }

  /** The table of a component's entity, or of the modeled entity of that name. A subtype has its supertype's. */
  tableOf(entity: Entity | string): EntityTable {
    const key = typeof entity === "string" ? entity.toUpperCase() : entity;
    const known = this.tables.get(key);
    if (known) return known;
    const table =
      typeof key === "string"
        ? this.modeledTable(key)
        : this.tableOf(qualifiedName(key.definition ?? key));
    this.tables.set(key, table);
    return table;
  }

  private modeledTable(name: string): EntityTable {
    const faults = new FaultList();
    const definition = tableOwner(name, this.catalog, faults);
    const modeled = definition && modeledEntity(definition, faults);
    faults.throwIfErrors();
    if (!modeled?.inDatabase)
      throw new ProcError("UPROCERR_ENTITY", `There is no entity ${name} in the database`);
    return new EntityTable(modeled, this.configuration);
  }

  environment(library: string | undefined, faults: FaultList): CompilerEnvironment {
    const libraries = this.libraries.reportingTo(faults);
    return {
      builtins: this.builtins,
      dialect: this.dialect,
      faults,
      library,
      findInclude: (named, name) => libraries.findInclude(name, named ?? library),
      missingIncludeLevel: Number(this.configuration.choice("$INCLUDE_NOT_FOUND_LEVEL")),
      findProc: (named, name) => libraries.findProc(name, named ?? library)?.script,
      findFormat: (reference) => libraries.findFormat(reference),
      globalProcNames: (named) => libraries.procNames(named ?? [library, ...this.shellLibraries()]),
      globalVariableNames: () =>
        libraries.variables([library, ...this.shellLibraries()]).map(({ name }) => name),
      standardScript: (owner) => this.standardScript(owner),
    };
  }

  /**
   * Returns the libraries of all shells, since code may run under any shell and then finds what that shell's library
   * has.
   */
  private shellLibraries(): readonly (string | undefined)[] {
    this.librariesOfShells ??= this.catalog.names(["shell"]).map((name) => {
      const shell = this.catalog.shell(name, new FaultList());
      return shell && property(shell, "library");
    });
    return this.librariesOfShells;
  }

  private standardScript(owner: string): Script {
    const path = shippedPath("src", "runtime", "standard", `${owner}.proc`);
    const script = this.standardScripts.get(owner) ?? readLines(path);
    this.standardScripts.set(owner, script);
    return script;
  }
}
