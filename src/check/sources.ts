// Compiles sources only to find their faults.
import { checkEntity, compileProcUnit, type CompiledUnit } from "../language/compiler.js";
import type { Program } from "../runtime/program.js";
import { fullName } from "../sources/catalog.js";
import {
  choice,
  isComponent,
  type ComponentDefinition,
  type Definition,
  type EntityDefinition,
  type LibraryDefinition,
  type SignatureDefinition,
} from "../sources/definitions.js";
import { isProcFile } from "../sources/source-file.js";
import { modeledEntity, relatedFields } from "../sources/structure-builder.js";
import { formatPosition, FaultList, type Fault, type Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { checkPage } from "../web/check.js";
import type { CheckCache } from "./cache/check-cache.js";
import { checkCopiedDefaults } from "./copied-defaults.js";
import { checkMenu } from "./menus.js";
import { isLeftToDerived } from "./modeled.js";
import { checkModules } from "./modules.js";
import type { ApplicationNames } from "./names/application-names.js";
import { Targets } from "./names/targets.js";
import { checkEntityServices } from "./entity-services.js";
import { checkPictures } from "./pictures.js";
import { checkRelationships } from "./relationships.js";
import { checkSyntaxOverrides } from "./syntax-overrides.js";
import { checkWidgets } from "./widgets.js";

/** What the check of one file has found. It is plain data, which a cache can keep. */
export interface FileReport {
  readonly faults: readonly Fault[];
  /** What the file defines, if no other file may define that too. */
  readonly defines?: { readonly name: string; readonly position: Position };
}

interface CheckOptions {
  /** Spares the checks that can give nothing but warnings. The cache is then not used. */
  readonly errorsOnly?: boolean;
  readonly cache?: Pick<CheckCache, "reportOn">;
}

export function checkSources(
  program: Program,
  files: readonly string[],
  faults: FaultList,
  { errorsOnly = false, cache }: CheckOptions = {},
): void {
  const targets = errorsOnly ? undefined : new Targets(program);
  const seen = new Map<string, Position>();
  for (const file of files) {
    const checkAnew = (fresh: Program, names: ApplicationNames): FileReport =>
      checkFile(fresh, file, new Targets(fresh, undefined, names));
    const report =
      cache && targets ? cache.reportOn(file, checkAnew) : checkFile(program, file, targets);
    faults.addAll(report.faults);
    if (!report.defines) continue;
    const { name, position } = report.defines;
    const earlier = seen.get(name);
    if (earlier) faults.error(position, `${name} is also defined at ${formatPosition(earlier)}`);
    else seen.set(name, position);
  }
}

/**
 * Checks one file. It must reach other sources only through `program` and `targets`, so that the cache sees those
 * reads.
 */
function checkFile(program: Program, file: string, targets: Targets | undefined): FileReport {
  const faults = new FaultList();
  const definition = program.catalog.read(file, faults);
  // A script is no source of the application, but the instances that it makes count for itself.
  const isScript = targets !== undefined && isProcFile(file);
  const known = isScript ? new Targets(program, undefined, targets.names.including(file)) : targets;
  if (definition) checkDefinition(program, definition, faults, known);
  if (!definition || ["library", "menu"].includes(definition.kind) || isProcFile(file))
    return { faults: faults.all };
  const sharesNames = isComponent(definition) && definition.kind !== "shell";
  const name = `${sharesNames ? "" : `the ${definition.kind} `}${fullName(definition)}`;
  return { faults: faults.all, defines: { name, position: definition.position } };
}

function checkDefinition(
  program: Program,
  definition: Definition,
  faults: FaultList,
  targets: Targets | undefined,
): void {
  const own = new FaultList();
  for (const compiled of compileDefinition(program, definition, own))
    if (targets) checkModules(targets, definition.position.file, compiled);
  const found = withoutRepeats(own.all);
  // A modeled component never runs itself, so none of its faults is an error.
  if (!isComponent(definition) || choice(definition, "modeled") !== "true")
    return faults.addAll(found);
  for (const fault of found)
    if (targets && !isLeftToDerived(fault, targets.names))
      faults.warning(fault.position, fault.message);
}

/** A script may call a missing component a hundred times, and one warning in each file says it all. */
function withoutRepeats(faults: readonly Fault[]): Fault[] {
  const seen = new Set<string>();
  return faults.filter(({ message, position }) => {
    const key = `${position.file} ${message}`;
    const isRepeat = seen.has(key) && message.startsWith("there is no component ");
    seen.add(key);
    return !isRepeat;
  });
}

function compileDefinition(
  program: Program,
  definition: Definition,
  faults: FaultList,
): CompiledUnit[] {
  if (definition.kind === "entity") return [checkModeledEntity(program, definition, faults)];
  if (definition.kind === "library") return checkLibrary(program, definition, faults);
  if (isComponent(definition)) return [checkComponent(program, definition, faults)];
  if (definition.kind === "menu") return checkMenu(program, definition, faults);
  if (definition.kind === "signature") checkSignature(program, definition, faults);
  return [];
}

function checkLibrary(
  program: Program,
  library: LibraryDefinition,
  faults: FaultList,
): CompiledUnit[] {
  const environment = program.environment(library.name, faults);
  for (const { format, position } of library.variables) {
    if (format?.startsWith("@") && environment.findFormat(format) === undefined)
      faults.warning(position, `there is no layout ${format} with a display format`);
  }
  return [...library.procs].flatMap(
    ([name, script]) => compileProcUnit(name, script, environment)?.compiled ?? [],
  );
}

function checkSignature(
  { catalog }: Program,
  { name, position, operations }: SignatureDefinition,
  faults: FaultList,
): void {
  if (catalog.component(name, new FaultList()))
    faults.error(position, `the component ${name} hides this signature; rename one of them`);
  for (const { entity, position } of operations.flatMap(({ parameters }) => parameters)) {
    if (entity === undefined || catalog.entity(entity, faults)) continue;
    const suggestion = didYouMean(entity, catalog.names(["entity"]));
    faults.error(position, `unknown entity ${entity}${suggestion}`);
  }
}

function checkComponent(
  program: Program,
  definition: ComponentDefinition,
  faults: FaultList,
): CompiledUnit {
  const component = program.compile(definition, faults);
  checkSyntaxOverrides(definition, component.structure, faults);
  checkWidgets(program, component, faults);
  checkPage(program, component, faults);
  checkPictures(definition, component.structure, faults);
  checkRelationships(component.structure, faults);
  checkEntityServices(definition.name, component.structure, faults);
  return component.code.compiled;
}

function checkModeledEntity(
  program: Program,
  definition: EntityDefinition,
  faults: FaultList,
): CompiledUnit {
  const { catalog } = program;
  const entity = modeledEntity(definition, faults, catalog);
  checkCopiedDefaults(definition, faults);
  for (const relationship of definition.relationships) {
    const { name, position } = relationship;
    const many = catalog.entity(name, faults);
    if (many) relatedFields(entity, modeledEntity(many, faults, catalog), relationship, faults);
    else
      faults.warning(
        position,
        `unknown entity ${name}${didYouMean(name, catalog.names(["entity"]))}`,
      );
  }
  return checkEntity(entity, program.environment(undefined, faults));
}
