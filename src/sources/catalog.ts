import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { FaultList } from "../text/fault.js";
import {
  COMPONENT_KINDS,
  isComponent,
  type ComponentDefinition,
  type Definition,
  type DtdDefinition,
  type EntityDefinition,
  type LibraryDefinition,
  type MenuDefinition,
  type SignatureDefinition,
} from "./definitions.js";
import { withInheritance } from "./inheritance.js";
import { resourceSources } from "./resource-sources.js";
import { kindOfFile, type SourceKind } from "./source-file.js";
import { SourceFiles, stemOf, type SourceIndex } from "./source-index.js";

export { fullName } from "./source-index.js";

export const SOURCE_FOLDER = "forms";

/**
 * The sources of one application, found by name. A file is parsed only when it is needed, and the
 * one named after what is wanted is tried first, so a large application starts as fast as a small one.
 * Each look-up adds the faults of the files that it hands out to `faults`.
 */
export class Catalog {
  private readonly sources: SourceIndex;

  constructor(sources: readonly string[] | SourceIndex) {
    this.sources = "parse" in sources ? sources : new SourceFiles(sources);
  }

  get files(): readonly string[] {
    return this.sources.files;
  }

  static open(directory: string): Catalog {
    const files = filesUnder(resolve(directory, SOURCE_FOLDER));
    return new Catalog(files.filter((file) => kindOfFile(file) !== undefined));
  }

  /** Opens a catalog of the application's own sources, followed by the sources that [RESOURCES] leads to. */
  static withResources(configuration: Configuration): Catalog {
    const own = Catalog.open(configuration.directory);
    const others = resourceSources(configuration);
    return others.length === 0 ? own : new Catalog([...new Set([...own.files, ...others])]);
  }

  /** Reads a source file's definition. A component includes what it inherits. */
  read(path: string, faults: FaultList = new FaultList()): Definition | undefined {
    const definition = this.parse(path, faults);
    if (!definition || !isComponent(definition)) return definition;
    const findModel = (name: string): ComponentDefinition | undefined => {
      const kinds = [definition.kind, ...COMPONENT_KINDS];
      const found = this.pathOf(kinds, name, faults, (model) => model === name);
      return found === undefined ? undefined : (this.parse(found, faults) as ComponentDefinition);
    };
    return withInheritance(definition, findModel, faults);
  }

  private parse(path: string, faults?: FaultList): Definition | undefined {
    const source = this.sources.parse(path);
    faults?.addAll(source.faults);
    return source.definition;
  }

  /** A shell and a component may have the same name. This finds the shell only if it is alone. */
  component(name: string, faults: FaultList): ComponentDefinition | undefined {
    const wanted = name.toUpperCase();
    const kinds = COMPONENT_KINDS.filter((kind) => kind !== "shell");
    return (
      this.find<ComponentDefinition>(kinds, wanted, faults, (found) => found === wanted) ??
      this.shell(name, faults)
    );
  }

  shell(name: string, faults: FaultList): ComponentDefinition | undefined {
    const wanted = name.toUpperCase();
    return this.find(["shell"], wanted, faults, (found) => found === wanted);
  }

  /** `name` is `NAME.MODEL`, or `NAME` for the first entity so named in any model. */
  entity(name: string, faults: FaultList): EntityDefinition | undefined {
    const wanted = name.toUpperCase();
    return this.find(["entity"], wanted, faults, (found) => isNamedInAnyModel(found, wanted));
  }

  /** `name` is `NAME.MODEL`, or `NAME` for the first DTD so named in any model. */
  dtd(name: string, faults: FaultList): DtdDefinition | undefined {
    const wanted = name.toUpperCase();
    return this.find(["dtd"], wanted, faults, (found) => isNamedInAnyModel(found, wanted));
  }

  signature(name: string, faults: FaultList): SignatureDefinition | undefined {
    const wanted = name.toUpperCase();
    return this.find(["signature"], wanted, faults, (found) => found === wanted);
  }

  /** The menus of this name, in every library and language. */
  menus(name: string, faults?: FaultList): MenuDefinition[] {
    return this.allNamed("menu", name, faults);
  }

  /** Returns all definitions of a library, which may be spread over several files. */
  libraryParts(name: string, faults?: FaultList): LibraryDefinition[] {
    return this.allNamed("library", name, faults);
  }

  /** Returns the names of all sources of these kinds. This reads every file of those kinds. */
  names(kinds: readonly SourceKind[]): string[] {
    return [...new Set(this.filesOf(kinds).flatMap((path) => this.sources.nameOf(path) ?? []))];
  }

  private allNamed<Found extends Definition>(
    kind: SourceKind,
    name: string,
    faults?: FaultList,
  ): Found[] {
    const wanted = name.toUpperCase();
    const paths = this.filesOf([kind]).filter((path) => this.sources.nameOf(path) === wanted);
    return paths.map((path) => this.read(path, faults) as Found);
  }

  private find<Found extends Definition>(
    kinds: readonly SourceKind[],
    name: string,
    faults: FaultList,
    matches: (fullName: string) => boolean,
  ): Found | undefined {
    const path = this.pathOf(kinds, name, faults, matches);
    return path === undefined ? undefined : (this.read(path, faults) as Found);
  }

  private pathOf(
    kinds: readonly SourceKind[],
    name: string,
    faults: FaultList,
    matches: (fullName: string) => boolean,
  ): string | undefined {
    const likely = this.filesOf(kinds, stemOf(name));
    const holdsIt = (path: string): boolean => {
      const found = this.sources.nameOf(path);
      return found !== undefined && matches(found);
    };
    const path = likely.find(holdsIt) ?? this.filesOf(kinds).find(holdsIt);
    if (path !== undefined) return path;
    // If a file that should define the name cannot be parsed, its faults are the real problem, so they are reported.
    for (const file of likely)
      if (this.sources.nameOf(file) === undefined) this.parse(file, faults);
    return undefined;
  }

  private filesOf(kinds: readonly SourceKind[], stem?: string): string[] {
    return ([] as string[]).concat(...kinds.map((kind) => this.sources.filesOf(kind, stem)));
  }
}

function isNamedInAnyModel(fullName: string, wanted: string): boolean {
  return fullName === wanted || (fullName.startsWith(wanted) && stemOf(fullName) === wanted);
}

/** Lists the files in a folder and its subfolders, sorted by name, without hidden files. */
export function filesUnder(folder: string): string[] {
  const files: string[] = [];
  // `join` is slow, and a start lists every source, so it only tidies the first folder's path.
  if (existsSync(folder)) addFiles(folder, join(folder, "_").slice(0, -1), files);
  return files.sort();
}

/** `prefix` is what the paths of the folder's entries start with. */
function addFiles(folder: string, prefix: string, files: string[]): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name.startsWith(".")) continue;
    const path = prefix + entry.name;
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) addFiles(path, path + sep, files);
    else files.push(path);
  }
}
