// The source files of an application, each parsed once. A catalog asks all its questions here, so
// whoever stands between the two sees all that a look-up has depended on.
import { relative, sep } from "node:path";
import { isInArchive } from "../files/places.js";
import { FaultError } from "../text/fault.js";
import { decodeText, readBytes, splitLines } from "../text/text-file.js";
import { qualifiedName, type Definition } from "./definitions.js";
import { readFromArchive } from "./resource-sources.js";
import { kindOfFile, parseSource, type SourceFile, type SourceKind } from "./source-file.js";

export interface SourceIndex {
  readonly files: readonly string[];
  /**
   * Lists the files of one kind. With `stem`, lists only files whose name before the first dot, in capitals, is `stem`.
   */
  filesOf(kind: SourceKind, stem?: string): readonly string[];
  /** The full name of what a file from `filesOf` defines; undefined if the file is broken. */
  nameOf(path: string): string | undefined;
  parse(path: string): SourceFile;
}

export class SourceFiles implements SourceIndex {
  private readonly parsed = new Map<string, SourceFile>();
  private readonly byKind: ReadonlyMap<SourceKind | undefined, readonly string[]>;
  private readonly byStem = new Map<SourceKind, ReadonlyMap<string, readonly string[]>>();

  constructor(readonly files: readonly string[]) {
    this.byKind = grouped(files, kindOfFile);
  }

  filesOf(kind: SourceKind, stem?: string): readonly string[] {
    const all = this.byKind.get(kind) ?? [];
    if (stem === undefined) return all;
    const stems = this.byStem.get(kind) ?? grouped(all, (path) => stemOf(fileNameOf(path)));
    this.byStem.set(kind, stems);
    return stems.get(stem) ?? [];
  }

  nameOf(path: string): string | undefined {
    const { definition } = this.parse(path);
    return definition && fullName(definition);
  }

  parse(path: string): SourceFile {
    let source = this.parsed.get(path);
    if (!source) this.parsed.set(path, (source = readSource(path)));
    return source;
  }
}

export function fullName(definition: Definition): string {
  return definition.kind === "entity" ? qualifiedName(definition) : definition.name;
}

/** What comes before the first dot of a name, in capitals. */
export function stemOf(name: string): string {
  const dot = name.indexOf(".");
  return (dot < 0 ? name : name.slice(0, dot)).toUpperCase();
}

/** Reads a source from the disk or an archive. `name` is what an error message calls the file. */
export function sourceBytes(path: string, name: string): Buffer {
  return isInArchive(path) ? readFromArchive(path) : readBytes(path, name);
}

function readSource(path: string): SourceFile {
  const name = relative(".", path);
  try {
    return parseSource(name, splitLines(decodeText(sourceBytes(path, name)), name));
  } catch (error) {
    if (error instanceof FaultError) return { faults: error.faults };
    throw error;
  }
}

/** Like `basename`, which is slow for thousands of files. A path into an archive has `/` on every system. */
function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf(sep)) + 1);
}

function grouped<Key>(paths: readonly string[], keyOf: (path: string) => Key): Map<Key, string[]> {
  const groups = new Map<Key, string[]>();
  for (const path of paths) {
    const key = keyOf(path);
    const group = groups.get(key);
    if (group) group.push(path);
    else groups.set(key, [path]);
  }
  return groups;
}
