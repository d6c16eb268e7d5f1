import { mapTextInTime } from "../values/pieces.js";

const PREDEFINED_ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

/**
 * Writes each character that `special` matches as an entity, or by its number if XML has no name
 * for it. The caller chooses the characters, since each kind of output has its own fixed set.
 */
export function escapeXml(text: string, special: RegExp): string {
  return mapTextInTime(text, (piece) =>
    piece.replace(
      special,
      (character) => PREDEFINED_ENTITIES[character] ?? referenceTo(character.codePointAt(0) ?? 0),
    ),
  );
}

/** Beyond the basic plane the number is hexadecimal, as Uniface writes its escapes. */
function referenceTo(code: number): string {
  return code > 0xffff ? `&#x${code.toString(16).toUpperCase()};` : `&#${code};`;
}
