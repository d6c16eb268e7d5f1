import { parseFieldLayout } from "../values/field-layout.js";
import { NEWLINE, readGold } from "../values/gold.js";
import {
  property,
  type LibraryDefinition,
  type Script,
  type VariableDefinition,
} from "./definitions.js";
import type { OutlineLine, Word } from "./outline.js";
import {
  LAYOUT_PROPERTIES,
  LIBRARY_PROPERTIES,
  MESSAGE_PROPERTIES,
  VARIABLE_PROPERTIES,
} from "./properties.js";
import { childrenOf, type SourceReader } from "./source-reader.js";

export const DEFAULT_LANGUAGE = "USA";

export function readLibrary(head: OutlineLine, reader: SourceReader): LibraryDefinition {
  reader.allowChildren(head, ["variable", "layout"]);
  const messages = [...namedSections("message", reader)];
  const library: LibraryDefinition = {
    ...reader.declaration(head, LIBRARY_PROPERTIES),
    kind: "library",
    variables: childrenOf(head, "variable").map((line) => readVariable(line, reader)),
    formats: new Map(childrenOf(head, "layout").map((line) => readLayout(line, reader))),
    includes: namedSections("include", reader),
    procs: namedSections("proc", reader),
    messages: new Map(messages.map(([name, lines]) => [name, messageText(lines)])),
  };
  reader.finish(["include", "proc", "message"], []);
  return library;
}

function readVariable(line: OutlineLine, reader: SourceReader): VariableDefinition {
  const type = line.words[1] ? reader.dataType(line.words[1]) : "any";
  const declaration = reader.declaration(line, VARIABLE_PROPERTIES, 1);
  return { ...declaration, type, format: formatIn(declaration.properties.get("layout"), reader) };
}

function readLayout(line: OutlineLine, reader: SourceReader): [string, string | undefined] {
  const { name, properties } = reader.declaration(line, LAYOUT_PROPERTIES);
  return [name, formatIn(properties.get("codes"), reader)];
}

function formatIn(codes: Word | undefined, { faults }: SourceReader): string | undefined {
  if (!codes) return undefined;
  if (codes.text.startsWith("@")) return codes.text;
  return parseFieldLayout(codes.text, (problem) => faults.warning(codes.position, problem)).format;
}

function namedSections(kind: string, reader: SourceReader): Map<string, Script> {
  const scripts = new Map<string, Script>();
  const rules = kind === "message" ? MESSAGE_PROPERTIES : LIBRARY_PROPERTIES;
  for (const section of reader.claim(kind, (name) => name !== "", rules)) {
    const { position, lines } = section;
    const language = property(section, "language")?.toUpperCase() ?? DEFAULT_LANGUAGE;
    const name = language === DEFAULT_LANGUAGE ? section.name : `${section.name}/${language}`;
    if (scripts.has(name)) reader.faults.error(position, `the ${kind} ${name} is written twice`);
    scripts.set(name, lines);
  }
  return scripts;
}

/** The blank lines that set a section off from the next are not part of the text. */
function messageText(lines: Script): string {
  return readGold(lines.map(({ source }) => source).join(NEWLINE)).replace(/\r+$/, "");
}
