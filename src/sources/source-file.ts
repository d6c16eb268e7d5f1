// Parses one source file, of any kind, into its definition.
import { basename, extname, sep } from "node:path";
import { FaultList, startOfFile, type Fault, type Position } from "../text/fault.js";
import { bareComponent, readComponent } from "./component-source.js";
import { COMPONENT_KINDS, type Definition, type DtdDefinition } from "./definitions.js";
import { readEntity } from "./entity-source.js";
import { readLibrary } from "./library-source.js";
import { readMenu } from "./menu-source.js";
import { parseOutline } from "./outline.js";
import { readSignature } from "./signature-source.js";
import { SourceReader } from "./source-reader.js";

export type SourceKind = Definition["kind"];

export interface SourceFile {
  readonly definition?: Definition;
  readonly faults: readonly Fault[];
}

export const SOURCE_KINDS: readonly SourceKind[] = [
  "entity",
  "library",
  "menu",
  "dtd",
  "signature",
  ...COMPONENT_KINDS,
];

const KINDS_BY_EXTENSION: ReadonlyMap<string, SourceKind> = new Map(
  SOURCE_KINDS.map((kind) => [`.${kind}`, kind]),
);

/** A start asks this of every source, so it does without Node's slow `extname`. */
export function kindOfFile(file: string): SourceKind | undefined {
  const dot = file.lastIndexOf(".");
  const hasStem = dot > 0 && file[dot - 1] !== "/" && file[dot - 1] !== sep;
  return hasStem ? KINDS_BY_EXTENSION.get(file.slice(dot).toLowerCase()) : undefined;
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
  if (kind === "dtd") return readDtd(file, lines, faults);
  const outline = parseOutline(lines, faults);
  if (outline?.head.keyword !== kind) {
    const position = outline?.head.position ?? startOfFile(file);
    faults.error(position, `a .${kind} file begins with "${kind}" and its name`);
    return undefined;
  }
  const reader = new SourceReader(outline.sections, faults);
  if (kind === "entity") return readEntity(outline.head, reader);
  if (kind === "library") return readLibrary(outline.head, reader);
  if (kind === "menu") return readMenu(outline.head, reader);
  if (kind === "signature") return readSignature(outline.head, reader);
  return readComponent(kind, outline.head, reader);
}

/** A DTD has no outline, so its file's name says what it is called. */
function readDtd(file: string, lines: readonly Position[], faults: FaultList): DtdDefinition {
  const name = basename(file, extname(file)).toUpperCase();
  const position = startOfFile(file);
  if (!/^[^.]+\.[^.]+$/.test(name)) faults.error(position, "a DTD's file is named NAME.MODEL.dtd");
  const text = lines.map(({ source }) => source).join("\n");
  return { kind: "dtd", name, position, properties: new Map(), text };
}
