// Syntax strings, such as '&&-###': the patterns of comparisons and of a field's entry format.
import { ProcError } from "./proc-error.js";
import { TextLike } from "./value.js";

const CLASSES: Readonly<Record<string, string>> = {
  "#": "[0-9]",
  "&": "[A-Za-z]",
  "@": "[A-Za-z0-9_]",
  "?": "[^]",
  "~&": "[\\p{L}\\p{M}]",
  "~@": "[\\p{L}\\p{M}\\p{N}_]",
  "~?": "[^]",
  "%%^": "[\\r\\n]",
  "(": "(?:",
  ")": ")?",
};

export class Pattern extends TextLike {
  private readonly whole: RegExp;

  /** `expression` is the source of a regular expression with the `u` flag. */
  constructor(
    private readonly written: string,
    readonly expression: string,
  ) {
    super();
    try {
      this.whole = new RegExp(`^(?:${expression})$`, "u");
    } catch {
      throw new ProcError("UPROCERR_SYNTAXSTRING", `'${written}' is not a valid pattern`);
    }
  }

  static fromSyntax(written: string): Pattern {
    const tokens = written.matchAll(/(%%\^|~[&@?]|%[^]|[^])(\*?)/gu);
    const pieces = Array.from(tokens, ([, code = "", star]) => translate(code, star === "*"));
    return new Pattern(written, pieces.join(""));
  }

  matches(text: string): boolean {
    return this.whole.test(text);
  }

  toText(): string {
    return this.written;
  }
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function translate(code: string, repeated: boolean): string {
  if (code === ")" && repeated) return ")*";
  return (CLASSES[code] ?? literal(code)) + (repeated ? "*" : "");
}

function literal(code: string): string {
  if (code.length > 1 && code.startsWith("%")) return escapeRegExp(code.slice(1));
  return /[a-z]/.test(code) ? `[${code}${code.toUpperCase()}]` : escapeRegExp(code);
}
