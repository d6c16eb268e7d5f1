// A field's syntax codes: what may be entered, and how the editor treats the field.
import { didYouMean } from "../text/near-name.js";
import { parseCodes, type Code } from "./code-list.js";
import { Pattern } from "./pattern.js";
import { ProcError } from "./proc-error.js";

const FLAGS: readonly string[] =
  "MAN NED NPR NDI DIM HID JMP UPC LOW DIG NUM ASC MUL FUL NGLD YGLD YCR NCR".split(" ");

export interface FieldSyntax {
  /** The codes that take no argument, such as MAN. */
  readonly flags: ReadonlySet<string>;
  readonly minimumLength?: number;
  readonly maximumLength?: number;
  /** Checked only on what a user types. */
  readonly entryFormat?: Pattern;
}

export function parseFieldSyntax(text: string, report: (problem: string) => void): FieldSyntax {
  const flags = new Set<string>();
  let syntax: FieldSyntax = { flags };
  for (const code of parseCodes(text)) {
    if (code.argument === undefined && FLAGS.includes(code.name)) flags.add(code.name);
    else syntax = { ...syntax, ...parseCodeWithArgument(code, report) };
  }
  return syntax;
}

function parseCodeWithArgument(
  { name, argument = "" }: Code,
  report: (problem: string) => void,
): Partial<FieldSyntax> {
  try {
    if (name === "ENT") return { entryFormat: Pattern.fromSyntax(argument) };
    if (name === "REX") return { entryFormat: new Pattern(argument, argument) };
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    report(error.description);
    return {};
  }
  const range = /^(?:(\d*)-)?(\d*)$/.exec(argument.trim());
  if (name === "LEN" && range) {
    return { minimumLength: Number(range[1] ?? 0), maximumLength: Number(range[2]) || undefined };
  }
  if (name === "LEN") report(`LEN takes a range such as LEN(1-10), not LEN(${argument})`);
  else report(`unknown syntax code ${name}${didYouMean(name, [...FLAGS, "ENT", "REX", "LEN"])}`);
  return {};
}

/** Applies UPC or LOW. */
export function applyCase(text: string, { flags }: FieldSyntax): string {
  if (flags.has("UPC")) return text.toUpperCase();
  return flags.has("LOW") ? text.toLowerCase() : text;
}
