// One source file, of any kind, to its definition.
import { extname } from "node:path";
import { FaultList, startOfFile, type Fault, type Position } from "../text/fault.js";
import { bareComponent, readComponent } from "./component-source.js";
import { COMPONENT_KINDS, type Definition } from "./definitions.js";
import { readEntity } from "./entity-source.js";
import { readLibrary } from "./library-source.js";
import { parseOutline } from "./outline.js";
import { SourceReader } from "./source-reader.js";

export type SourceKind = Definition["kind"];

export interface SourceFile {
  readonly definition?: Definition;
  readonly faults: readonly Fault[];
}

const SOURCE_KINDS: readonly SourceKind[] = ["entity", "library", ...COMPONENT_KINDS];

export function kindOfFile(file: string): SourceKind | undefined {
  const extension = extname(file).slice(1).toLowerCase();
  return SOURCE_KINDS.find((kind) => kind === extension);
}

export function isProcFile(file: string): boolean {
  return extname(file).toLowerCase() === ".proc";
}

export function parseSource(file: string, lines: readonly Position[]): SourceFile {
  const faults = new FaultList();
  const definition = isProcFile(file)
    ? bareComponent(file, lines)
    : readOutlined(file, lines, faults);
  return { definition, faults: faults.all };
}

function readOutlined(
  file: string,
  lines: readonly Position[],
  faults: FaultList,
): Definition | undefined {
  const kind = kindOfFile(file);
  if (!kind) {
    const extensions = [...SOURCE_KINDS, "proc"].map((known) => `.${known}`).join(", ");
    faults.error(startOfFile(file), `this is not a source file; their names end in ${extensions}`);
    return undefined;
  }
  const outline = parseOutline(lines, faults);
  if (outline?.head.keyword !== kind) {
    const position = outline?.head.position ?? startOfFile(file);
    faults.error(position, `a .${kind} file begins with "${kind}" and its name`);
    return undefined;
  }
  const reader = new SourceReader(outline.sections, faults);
  if (kind === "entity") return readEntity(outline.head, reader);
  if (kind === "library") return readLibrary(outline.head, reader);
  return readComponent(kind, outline.head, reader);
}
