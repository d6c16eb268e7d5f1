// GOLD characters are control characters inside a value, and a middle dot plus a sign in files.
import { stripAttributes } from "./attributes.js";

export const GOLD = {
  any: "\x10",
  one: "\x11",
  equal: "\x12",
  greater: "\x13",
  less: "\x14",
  not: "\x15",
  and: "\x16",
  or: "\x17",
  separator: "\x1b",
} as const;

/** The names that Uniface gives the GOLD characters in XML. */
export const GOLD_ENTITIES: Readonly<Record<string, string>> = {
  uSEP: GOLD.separator,
  uALL: GOLD.any,
  uONE: GOLD.one,
  uEQ: GOLD.equal,
  uGT: GOLD.greater,
  uLT: GOLD.less,
  uNOT: GOLD.not,
  uAND: GOLD.and,
  uOR: GOLD.or,
};

/** ProcScript's line break, which `%%^` stands for. */
export const NEWLINE = "\r";

const SIGNS = "*?=><!&|;";
const CHARACTERS = Object.values(GOLD).join("");

export function goldCharacter(sign: string): string | undefined {
  return sign.length === 1 ? CHARACTERS[SIGNS.indexOf(sign)] : undefined;
}

export function goldSign(character: string): string | undefined {
  return character.length === 1 ? SIGNS[CHARACTERS.indexOf(character)] : undefined;
}

export function readGold(written: string): string {
  return written.replace(/·([*?=><!&|;])/g, (whole, sign: string) => goldCharacter(sign) ?? whole);
}

export function writeGold(text: string): string {
  return text.replace(/[\x10-\x17\x1b]/g, (character) => `·${goldSign(character)}`);
}

export function hasProfileCharacters(text: string): boolean {
  return /[\x10-\x17\x1b]/.test(text);
}

/** Text for a log or a console: GOLD characters spelled out, and nothing a terminal would obey. */
export function printable(text: string): string {
  return writeGold(stripAttributes(text))
    .replace(/\r\n?/g, "\n")
    .replace(/[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]/g, "\ufffd");
}
