import { shippedPath } from "../package/resources.js";
import type { Catalog } from "../sources/catalog.js";
import type { LibraryDefinition, Script, VariableDefinition } from "../sources/definitions.js";
import { parseSource } from "../sources/source-file.js";
import { FaultError, FaultList, type Fault } from "../text/fault.js";
import { readLines } from "../text/text-file.js";

const SYSTEM_LIBRARY = "SYSTEM_LIBRARY";
const LAYOUT_LIBRARY = "LIB";
const MESSAGE_LIBRARY = "USYS";
/** The library that ships with Goldform, as it does with Uniface. An application's own procs in it come first. */
const STRUCT_LIBRARY = "USTRUCT";
const RELEASE_9_NAME_LENGTH = 16;

/** The libraries to search before the library that all code shares. */
export type SearchPath = string | undefined | readonly (string | undefined)[];

interface Loaded {
  readonly parts: readonly LibraryDefinition[];
  readonly errors: readonly Fault[];
}

/** Finds global objects: first in the given library, then in the library that all code shares. */
export class Libraries {
  private readonly foundVariables = new Map<string, VariableDefinition>();

  /** Without `faults`, a search in a library that has errors throws them. */
  constructor(
    private readonly catalog: Catalog,
    private readonly faults?: FaultList,
    private readonly loaded = new Map<string, Loaded>(),
  ) {}

  reportingTo(faults: FaultList): Libraries {
    return new Libraries(this.catalog, faults, this.loaded);
  }

  findInclude(name: string, library: SearchPath): Script | undefined {
    const find = (wanted: string, path: SearchPath): Script | undefined =>
      this.search(path)
        .find(({ includes }) => includes.has(wanted))
        ?.includes.get(wanted);
    const wanted = name.toUpperCase();
    // Release 9 cut the names of includes and libraries short, both when it saved them and when it looked for them.
    const cut = (whole?: string): string | undefined => whole?.slice(0, RELEASE_9_NAME_LENGTH);
    return find(wanted, library) ?? find(cut(wanted) ?? "", [library].flat().map(cut));
  }

  findProc(name: string, library: SearchPath): { library: string; script: Script } | undefined {
    const wanted = name.toUpperCase();
    const holder = this.search(library).find(({ procs }) => procs.has(wanted));
    const script = holder?.procs.get(wanted);
    return holder && script && { library: holder.name, script };
  }

  /** The display format of the layout that `@LIBRARY::NAME` names. */
  findFormat(reference: string): string | undefined {
    const [, library = LAYOUT_LIBRARY, name = ""] =
      /^@(?:(.*)::)?(.*)$/.exec(reference.toUpperCase()) ?? [];
    return this.partsOf(library)
      .find(({ formats }) => formats.has(name))
      ?.formats.get(name);
  }

  findMessage(name: string, library: SearchPath): string | undefined {
    // Uniface's own messages have four digits, which a number such as $error does not keep.
    const spellings = [name, name.replace(/^\d+(?=\/|$)/, (digits) => digits.padStart(4, "0"))];
    return this.search(library, MESSAGE_LIBRARY)
      .flatMap(({ messages }) => spellings.map((spelling) => messages.get(spelling.toUpperCase())))
      .find((text) => text !== undefined);
  }

  procNames(library: SearchPath): string[] {
    return this.search(library).flatMap(({ procs }) => [...procs.keys()]);
  }

  variables(library: SearchPath): VariableDefinition[] {
    return this.search(library).flatMap(({ variables }) => variables);
  }

  /** Variables are searched in the reverse order of libraries, so that a shared variable is the same for all code. */
  findVariable(
    name: string,
    library: SearchPath,
    isOwnFirst = false,
  ): VariableDefinition | undefined {
    const key = `${name} ${String(library)}`;
    const known = this.foundVariables.get(key);
    if (known) return known;
    const found = this.variables(library)
      .filter((variable) => variable.name === name)
      .at(isOwnFirst ? 0 : -1);
    if (found) this.foundVariables.set(key, found);
    return found;
  }

  formatOf({ format }: VariableDefinition): string | undefined {
    return format?.startsWith("@") ? this.findFormat(format) : format;
  }

  private search(library: SearchPath, fallback: string = SYSTEM_LIBRARY): LibraryDefinition[] {
    const names = [library, fallback].flat().flatMap((name) => name?.toUpperCase() ?? []);
    return [...new Set(names)].flatMap((name) => this.partsOf(name));
  }

  private partsOf(name: string): readonly LibraryDefinition[] {
    const { parts, errors } = this.loaded.get(name) ?? this.load(name);
    if (this.faults) this.faults.addAll(errors);
    else if (errors.length > 0) throw new FaultError(errors);
    return parts;
  }

  private load(name: string): Loaded {
    const faults = new FaultList();
    const own = this.catalog.libraryParts(name, faults);
    const parts = name === STRUCT_LIBRARY ? [...own, structLibrary()] : own;
    const loaded = { parts, errors: faults.errors };
    this.loaded.set(name, loaded);
    return loaded;
  }
}

function structLibrary(): LibraryDefinition {
  const path = shippedPath("src", "runtime", "standard", "ustruct.library");
  return parseSource(path, readLines(path)).definition as LibraryDefinition;
}
