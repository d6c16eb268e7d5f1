// Under Uniface's own DTD, the escapes for GOLD characters and character attributes have names.
import { readFileSync } from "node:fs";
import { shippedPath } from "../package/resources.js";
import { GOLD_ENTITIES } from "../values/gold.js";

/** The entities for attributes, in the order of the planes of their escapes. */
const ATTRIBUTE_ENTITIES = ["uU", "uI", "uIU", "uB", "uBU", "uBI", "uBIU"];
const ESCAPE_OR_UNPARSED = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|&#x[1-7]FFFF;|&#x8FFFF;../gs;

/** The name of the entity for each escape, as that is written in XML. */
const ENTITY_NAMES: ReadonlyMap<string, string> = new Map([
  ...ATTRIBUTE_ENTITIES.map((name, index) => [`&#x${index + 1}FFFF;`, name] as const),
  ...Object.entries(GOLD_ENTITIES).map(
    ([name, character]) =>
      [`&#x8FFFF;${character.charCodeAt(0).toString(16).toUpperCase()}`, name] as const,
  ),
]);

export function isUnifaceDtd(systemId: string | undefined): boolean {
  return systemId?.toUpperCase() === "UNIFACE.DTD";
}

export function withUnifaceEntities(xml: string): string {
  return xml.replace(ESCAPE_OR_UNPARSED, (found) => {
    const name = ENTITY_NAMES.get(found);
    return name ? `&${name};` : found;
  });
}

/** The shipped DTD, with entities that give the escapes back. The first declaration of an entity is the one that counts. */
export function unifaceDtd(): string {
  const entities = Array.from(ENTITY_NAMES, ([escape, name]) => `<!ENTITY ${name} "${escape}">`);
  const shipped = readFileSync(shippedPath("misc", "UNIFACE.DTD"), "utf8");
  return entities.join("") + shipped.replace(/^<\?xml.*?\?>/, "");
}
