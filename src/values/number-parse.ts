// Reads numbers: leniently for `$number`, and strictly for what is typed into a field.
import {
  compareNumerics,
  formatNumeric,
  negateNumeric,
  parseNumeric,
  round,
  type Numeric,
} from "./decimal.js";
import {
  decimalSign,
  EXPONENT_FORMAT,
  placesIn,
  POINT,
  type NumberSigns,
} from "./number-format.js";

const CLASSIC_START = /^ *([+-]?(?:\d+\.?\d*|\.\d+))(?:(e[+-]?\d{1,4})\d*([+-])?)?/i;
const NLS_START = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:(e[+-]?\d{1,4})\d*)?([+-])?/i;
/** In a locale, a number with a negative exponent is rounded to this many decimals. */
const NLS_EXPONENT_DECIMALS = 3;
/** In a locale, a number with a positive exponent is cut off after this many digits. */
const NLS_EXPONENT_DIGITS = 49;

/** The number that the text starts with, or 0. */
export function leadingNumber(written: string, signs: NumberSigns | undefined): Numeric {
  const text = signs ? plainNotation(written, signs) : written;
  const bracketed = signs && /^\((\d*\.?\d*)\)$/.exec(text)?.[1];
  if (bracketed) return negateNumeric(parseNumeric(bracketed) ?? 0);
  const [, mantissa = "", exponent = "", lastSign] =
    (signs ? NLS_START : CLASSIC_START).exec(text) ?? [];
  const exact = parseNumeric(mantissa + exponent) ?? 0;
  const number = signs && exponent ? withinLocaleLimits(exact, exponent) : exact;
  return lastSign === "-" && !mantissa.startsWith("-") ? negateNumeric(number) : number;
}

function withinLocaleLimits(number: Numeric, exponent: string): Numeric {
  if (exponent.includes("-")) return round(number, NLS_EXPONENT_DECIMALS);
  const kept = new RegExp(`^-?\\d{${NLS_EXPONENT_DIGITS}}`).exec(formatNumeric(number));
  return (kept && parseNumeric(kept[0])) ?? number;
}

/** Reads what a user typed into a field, with or without a format. */
export function parseNumber(
  text: string,
  format: string | undefined,
  signs?: NumberSigns,
): Numeric | undefined {
  if (format === undefined || EXPONENT_FORMAT.test(format)) {
    return parseSigned(signs ? plainNotation(text.replace(signs.currency, ""), signs) : text);
  }
  const constants = new Set(format.replace(/[9zbpk+.,-]/gi, "") + " ");
  const bare = [...(signs ? text.replace(signs.currency, "") : text)]
    .filter((character) => !constants.has(character))
    .join("");
  if (signs) return parseSigned(plainNotation(bare, signs));
  // Without P or K, points and commas are mere layout.
  if (!POINT.test(format)) return parseSigned(bare.replace(/[.,]/g, ""));
  const point = decimalSign(format);
  const other = point === "." ? "," : ".";
  // Of comma and period, the one that is not the point groups digits if the format has it, and is a point otherwise.
  return parseSigned(bare.replaceAll(other, format.includes(other) ? "" : ".").replace(point, "."));
}

/** Why a number cannot be entered in this format, as the end of a sentence about the field. */
export function misfit(value: Numeric, format: string): string | undefined {
  if (EXPONENT_FORMAT.test(format)) return undefined;
  if (compareNumerics(value, 0) < 0 && !/[+-]/.test(format)) return "cannot be negative";
  const [digits = 0, decimals = 0] = format.split(POINT).map(placesIn);
  const [whole = "", fraction = ""] = formatNumeric(value).replace(/^-?0?/, "").split(".");
  if (whole.length > digits) {
    return `takes at most ${digits} digits${POINT.test(format) ? " before the point" : ""}`;
  }
  if (fraction.length <= decimals) return undefined;
  return decimals === 0 ? "takes no decimals" : `takes at most ${decimals} decimals`;
}

function parseSigned(text: string): Numeric | undefined {
  return parseNumeric(text.replace(/^\s*([\d.]+)([+-])\s*$/, "$2$1"));
}

/**
 * Converts a locale's notation to the plain one. A point that is not the locale's becomes a character that ends a
 * number.
 */
function plainNotation(text: string, { point, group, exponent = "E" }: NumberSigns): string {
  const ungrouped = text
    .replace(exponent, "E")
    .replace(/[\s\p{Cf}]/gu, "")
    .replaceAll(group, "");
  const pointed = point === "." ? ungrouped : ungrouped.replaceAll(".", "?").replaceAll(point, ".");
  return pointed.replaceAll("\u2212", "-");
}
