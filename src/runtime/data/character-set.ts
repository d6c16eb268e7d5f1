// The character set of the string fields that have a C packing code.
import { canEncode, standardName } from "../../files/character-sets.js";
import type { Field } from "../../sources/structure.js";
import { stripAttributes } from "../../values/attributes.js";
import type { Session } from "../session/session.js";

const UNICODE = /^utf-?8$/i;
const BEYOND_ASCII = /[^\0-\x7f]/;

/** The value of `$def_charset`. */
export class DatabaseCharacterSet {
  static readonly partOf = "session";
  private current: string;
  /** Whether every text can be stored. */
  takesAll: boolean;

  constructor({ program }: Session) {
    this.current = program.configuration.value("$DEF_CHARSET");
    this.takesAll = UNICODE.test(this.current);
  }

  get name(): string {
    return this.current;
  }

  /** Throws a ProcError for a name that is no character set. */
  set name(name: string) {
    standardName(name);
    this.current = name;
    this.takesAll = UNICODE.test(name);
  }

  canStore({ inDatabase, packing, type }: Field, text: string): boolean {
    if (!inDatabase || type !== "string" || !packing.code.endsWith("C")) return true;
    if (this.takesAll || !BEYOND_ASCII.test(text)) return true;
    return canEncode(stripAttributes(text), this.current);
  }
}
