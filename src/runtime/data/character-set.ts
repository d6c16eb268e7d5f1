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
  /** Only a set that the program has assigned refuses texts. The setting alone gives one warning. */
  private isAssigned = false;
  private hasWarned = false;

  constructor(private readonly session: Session) {
    this.current = session.program.configuration.value("$DEF_CHARSET");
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
    this.isAssigned = true;
  }

  /** Whether the field may hold the text. */
  admits(field: Field, text: string): boolean {
    if (this.canStore(field, text)) return true;
    if (this.isAssigned) return false;
    if (!this.hasWarned)
      this.session.message(`${field.name} has a character that ${this.current} lacks`, "warning");
    this.hasWarned = true;
    return true;
  }

  private canStore({ inDatabase, packing, type }: Field, text: string): boolean {
    if (!inDatabase || type !== "string" || !packing.code.endsWith("C")) return true;
    if (this.takesAll || !BEYOND_ASCII.test(text)) return true;
    return canEncode(stripAttributes(text), this.current);
  }
}
