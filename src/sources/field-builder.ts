// Merges an entity's modeled fields with a component's overrides and additions.
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { conversionTo } from "../values/convert.js";
import { formatProblem } from "../values/display.js";
import { parseFieldLayout } from "../values/field-layout.js";
import { parseFieldSyntax } from "../values/field-syntax.js";
import { idPart, List, valuePart } from "../values/list.js";
import { defaultPacking, parsePacking, type Packing } from "../values/packing.js";
import type { DataType } from "../values/value.js";
import { choice, property, type FieldDefinition, type Properties } from "./definitions.js";
import type { Entity, Field } from "./structure.js";

export function buildFields(
  entity: Entity,
  overrides: readonly FieldDefinition[],
  faults: FaultList,
): Field[] {
  const modeled = entity.lineage.at(-1)?.fields ?? [];
  const ofSubtypes = entity.lineage
    .slice(0, -1)
    .toReversed()
    .flatMap(({ fields }) => fields);
  const layers = new Map(modeled.map((field) => [field.name, [field]]));
  for (const field of [...ofSubtypes, ...overrides]) {
    const { name, position } = field;
    if (layers.has(name)) layers.get(name)?.push(field);
    else if (field.type) layers.set(name, [field]);
    else {
      const advice = didYouMean(name, layers.keys()) || "; a new field needs a data type";
      faults.error(position, `${entity.name} has no field ${name}${advice}`);
    }
  }
  return Array.from(layers.values(), (definitions, index) =>
    buildField(entity, index, definitions, index < modeled.length, faults),
  );
}

function buildField(
  entity: Entity,
  index: number,
  definitions: readonly FieldDefinition[],
  modeled: boolean,
  faults: FaultList,
): Field {
  const { name, position } = definitions.at(-1) as FieldDefinition;
  const properties = new Map(definitions.flatMap((definition) => [...definition.properties]));
  const type = definitions.findLast((definition) => definition.type)?.type ?? "string";
  const codes = <Parsed>(
    key: string,
    parse: (text: string, report: (problem: string) => void) => Parsed,
  ): Parsed => {
    const word = properties.get(key);
    return parse(word?.text ?? "", (problem) =>
      faults.warning(word?.position ?? position, problem),
    );
  };
  const inDatabase = modeled && entity.inDatabase && choice({ properties }, "database") !== "false";
  return {
    name,
    position,
    entity,
    index,
    type,
    convert: conversionTo(type),
    packing: packingOf(properties, type, faults),
    syntax: codes("syntax", parseFieldSyntax),
    layout: codes("layout", (text, report) => {
      const layout = parseFieldLayout(text, report);
      const problem = layout.format && formatProblem(type, layout.format);
      if (problem) report(problem);
      return layout;
    }),
    inDatabase,
    isStatic: !inDatabase && choice({ properties }, "boilerplate") === "true",
    valrep: valrepOf(property({ properties }, "valrep")),
    properties,
    scripts: definitions.map((definition) => definition.script),
  };
}

function packingOf(properties: Properties, type: DataType, faults: FaultList): Packing {
  const word = properties.get("interface");
  const packing = word && parsePacking(word.text);
  if (word && !packing) {
    faults.error(word.position, `${word.text} is not a packing code, such as VC40, I4 or N10.2`);
  }
  return packing ?? defaultPacking(type);
}

function valrepOf(list: string | undefined): Map<string, string> | undefined {
  if (!list) return undefined;
  return new Map(
    List.parse(list)
      .items()
      .map((item) => [idPart(item), valuePart(item)]),
  );
}
