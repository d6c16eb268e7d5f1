// Display formats for numbers, such as `-zzz,zz9P99`.
import { compareNumerics, formatNumeric, parseNumeric, type Numeric } from "./decimal.js";

const POINT = /[PK]/i;
const DIGIT = /[9z]/gi;

/** A number too large for its format is shown whole rather than cut. */
export function formatNumber(value: Numeric, format: string): string {
  const [wholeFormat = "", fractionFormat = ""] = format.split(POINT);
  const decimals = fractionFormat.match(DIGIT)?.length ?? 0;
  const [whole = "", fraction = ""] = formatNumeric(value, decimals).replace("-", "").split(".");
  const blank = /b/i.test(format) ? " " : "";
  const point = POINT.test(format) ? decimalSign(format) : "";
  const digits =
    fillWhole(whole, wholeFormat, blank) + point + fillFraction(fraction, fractionFormat);
  return fillSigns(digits, /[1-9]/.test(whole + fraction) ? compareNumerics(value, 0) : 0, blank);
}

/** Reads what a user typed into a field with this format. */
export function parseNumber(text: string, format: string | undefined): Numeric | undefined {
  if (format === undefined) return parseNumeric(text.replace(/^\s*([\d.]+)([+-])\s*$/, "$2$1"));
  const point = POINT.test(format) ? decimalSign(format) : format.includes(".") ? "," : ".";
  const decoration = new Set(format.replace(/[9zbpk+-]/gi, "") + " ");
  decoration.delete(point);
  const bare = [...text].filter((character) => !decoration.has(character)).join("");
  return parseNumber(bare.replace(point, "."), undefined);
}

function decimalSign(format: string): string {
  return /k/i.test(format) ? "," : ".";
}

function fillWhole(whole: string, format: string, blank: string): string {
  const digits = whole === "0" ? [] : [...whole];
  const firstDigit = format.search(DIGIT);
  const firstNine = format.includes("9") ? format.indexOf("9") : format.length;
  let filled = "";
  for (let index = format.length - 1; index >= 0; index--) {
    const code = format.charAt(index);
    if (code === "9") filled = (digits.pop() ?? "0") + filled;
    else if (/z/i.test(code)) filled = (digits.pop() ?? blank) + filled;
    else if (/[.,]/.test(code))
      filled = (digits.length > 0 || index > firstNine ? code : blank) + filled;
    else if (!/b/i.test(code)) filled = code + filled;
    if (index === firstDigit) filled = digits.splice(0).join("") + filled;
  }
  return filled + digits.join("");
}

function fillFraction(fraction: string, format: string): string {
  const significant = fraction.replace(/0+$/, "");
  let place = 0;
  return format.replace(/[9zb]/gi, (code) => {
    if (/b/i.test(code)) return "";
    return significant[place++] ?? (code === "9" ? "0" : "");
  });
}

function fillSigns(text: string, sign: number, blank: string): string {
  // A format without a place for the minus must not make a debt look like a credit.
  if (sign < 0 && !/[+-]/.test(text)) return `-${text.trimStart()}`;
  return text.replace(/[+-]/g, (code) => ((code === "-" ? sign < 0 : sign > 0) ? code : blank));
}
