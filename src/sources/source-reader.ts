// What the readers of each kind of source file share: names, fields, children and sections.
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { DATA_TYPES, findDataType, type DataType } from "../values/value.js";
import type { SourceDeclaration, FieldDefinition, Script } from "./definitions.js";
import type { OutlineLine, Section, Word } from "./outline.js";
import { hasOnlyNameCharacters, startsWithLetter } from "../text/letters.js";
import { checkProperties, type PropertyRules } from "./properties.js";

export class SourceReader {
  private readonly unclaimed: Set<Section>;

  constructor(
    private readonly sections: readonly Section[],
    readonly faults: FaultList,
  ) {
    this.unclaimed = new Set(sections);
  }

  /** Reads a line's name and properties. `extraWords` is how many words may follow the name. */
  declaration(line: OutlineLine, rules: PropertyRules, extraWords: number = 0): SourceDeclaration {
    const [name, ...rest] = line.words;
    if (!name) this.faults.error(line.position, `${line.keyword} needs a name`);
    else if (!isValidName(name.text))
      this.faults.error(name.position, `${name.text} is not a valid name`);
    const surplus = rest[extraWords];
    if (surplus) {
      const hint = "a property is name=value, quoted if the value has spaces";
      this.faults.error(surplus.position, `unexpected ${surplus.text}; ${hint}`);
    }
    return {
      name: name?.text.toUpperCase() ?? "",
      position: name?.position ?? line.position,
      properties: checkProperties(line, rules, this.faults),
    };
  }

  /** The `field` lines under an entity. `sectionNames` gives the names that a field's section may have. */
  fields(
    entity: OutlineLine,
    rules: PropertyRules,
    sectionNames: (field: string) => string[],
  ): FieldDefinition[] {
    const fields = new Map<string, FieldDefinition>();
    for (const line of childrenOf(entity, "field")) {
      this.allowChildren(line, []);
      const declaration = this.declaration(line, rules, 1);
      const { name, position } = declaration;
      if (fields.has(name)) this.faults.error(position, `the field ${name} is declared twice`);
      const type = line.words[1] && this.dataType(line.words[1]);
      fields.set(name, { ...declaration, type, script: this.script("field", sectionNames(name)) });
    }
    return [...fields.values()];
  }

  dataType({ text, position }: Word): DataType {
    const type = findDataType(text);
    if (!type)
      this.faults.error(position, `unknown data type ${text}${didYouMean(text, DATA_TYPES)}`);
    return type ?? "string";
  }

  allowChildren(parent: OutlineLine, keywords: readonly string[]): void {
    for (const { keyword, position } of parent.children) {
      if (keywords.includes(keyword)) continue;
      const suggestion = didYouMean(keyword, keywords);
      this.faults.error(position, `${keyword} cannot stand under ${parent.keyword}${suggestion}`);
    }
  }

  /** The lines of the sections of this kind that have one of these names. */
  script(kind: string, names: readonly string[] = [""]): Script {
    return this.claim(kind, (name) => names.includes(name)).flatMap((section) => section.lines);
  }

  /** Returns the `--- declarations` of the file's own script. Call this before `script`. */
  declarations(): Script {
    const own = this.sections.filter(
      ({ kind, isDeclarations }) => kind === "script" && isDeclarations,
    );
    for (const section of own) this.unclaimed.delete(section);
    return own.flatMap((section) => section.lines);
  }

  /** Takes the sections of this kind that nothing has taken yet. */
  claim(kind: string, accepts: (name: string) => boolean, rules: PropertyRules = {}): Section[] {
    const found = this.sections.filter(
      (section) => section.kind === kind && this.unclaimed.has(section) && accepts(section.name),
    );
    for (const section of found) {
      this.unclaimed.delete(section);
      checkProperties({ keyword: `the ${kind} section`, ...section }, rules, this.faults);
    }
    return found;
  }

  /** Reports the sections that nothing has taken. `names` are those that a section could have had. */
  finish(kinds: readonly string[], names: readonly string[]): void {
    for (const { kind, name, position } of this.unclaimed) {
      const message = kinds.includes(kind)
        ? `the outline declares no ${kind} ${name || "without a name"}${didYouMean(name, names)}`
        : `this file takes no ${kind} section${didYouMean(kind, kinds)}`;
      this.faults.error(position, message);
    }
  }
}

export function childrenOf(line: OutlineLine, keyword: string): OutlineLine[] {
  return line.children.filter((child) => child.keyword === keyword);
}

/** A name has one or two parts, and each starts with a letter or `_`. */
function isValidName(name: string): boolean {
  const parts = name.split(".");
  const startsWell = (part: string): boolean => part.startsWith("_") || startsWithLetter(part);
  return parts.length <= 2 && parts.every(startsWell) && hasOnlyNameCharacters(name);
}

/** Splits `NAME.MODEL` into its two parts. */
export function splitName(qualified: string): { name: string; model: string } {
  const [name = "", model = ""] = qualified.split(".");
  return { name, model };
}
