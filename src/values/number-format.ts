// Display formats for numbers, such as `-zzz,zz9P99` and `12.5e`.
import { compareNumerics, Decimal, formatNumeric, round, type Numeric } from "./decimal.js";

/** What a locale puts in the place of a format's point, separators and dollar sign. */
export interface NumberSigns {
  readonly point: string;
  readonly group: string;
  readonly currency: string;
}

export const EXPONENT_FORMAT = /^\s*(\d*)(?:\.(\d+))?e\s*$/i;
export const POINT = /[PK]/i;
const DIGIT = /[9z]/gi;
const DEFAULT_EXPONENT_WIDTH = 12;

/** A format without a place for a digit cannot show a number. */
export function isNumberFormat(format: string): boolean {
  return EXPONENT_FORMAT.test(format) || placesIn(format) > 0;
}

export function placesIn(format: string): number {
  return format.match(DIGIT)?.length ?? 0;
}

/** A number too large for its format is shown whole rather than cut. */
export function formatNumber(value: Numeric, format: string, signs?: NumberSigns): string {
  if (EXPONENT_FORMAT.test(format)) return localize(formatExponent(value, format), ".", signs);
  const [wholeFormat = "", fractionFormat = ""] = floatSign(format).split(POINT);
  const [whole = "", fraction = ""] = formatNumeric(value, placesIn(fractionFormat))
    .replace("-", "")
    .split(".");
  const blank = /b/i.test(format) ? " " : "";
  const decimals = fillFraction(fraction, fractionFormat, blank);
  const point = !POINT.test(format) ? "" : /\d/.test(decimals) ? "\0" : blank;
  const digits = fillWhole(whole, wholeFormat, blank) + point + decimals;
  const sign = /[1-9]/.test(whole + fraction) ? compareNumerics(value, 0) : 0;
  const filled = localize(fillSigns(digits, sign, blank), "\0", signs);
  return filled.replace("\0", decimalSign(format));
}

/** All the digits, with one before the point: 1.2345E3. */
export function formatScientific(value: Numeric): string {
  const { mantissa, exponent } = normalize(value);
  return `${formatNumeric(mantissa)}E${exponent}`;
}

export function decimalSign(format: string): string {
  return /k/i.test(format) ? "," : ".";
}

function localize(text: string, point: string, signs: NumberSigns | undefined): string {
  if (!signs) return text;
  return text.replace(/[\0.,$]/g, (sign) => {
    if (sign === point) return signs.point;
    return sign === "$" ? signs.currency : signs.group;
  });
}

/** A sign that follows B moves up to the first digit. Until then, two control characters stand for it. */
function floatSign(format: string): string {
  return format.replace(/^([^9z]*b)([+-]+)/i, (_, before: string, signs: string) => {
    return before + signs.replace("-", "\x01").replace("+", "\x02");
  });
}

function fillWhole(whole: string, format: string, blank: string): string {
  const digits = whole === "0" ? [] : [...whole];
  const firstDigit = format.search(DIGIT);
  const firstNine = format.includes("9") ? format.indexOf("9") : format.length;
  let filled = "";
  for (let index = format.length - 1; index >= 0; index--) {
    const code = format.charAt(index);
    const isInside = digits.length > 0 || index > firstNine || index < firstDigit;
    if (code === "9") filled = (digits.pop() ?? "0") + filled;
    else if (/z/i.test(code)) filled = (digits.pop() ?? blank) + filled;
    else if (/[.,]/.test(code)) filled = (isInside ? code : blank) + filled;
    else if (!/b/i.test(code)) filled = code + filled;
    if (index === firstDigit) filled = digits.splice(0).join("") + filled;
  }
  return filled + digits.join("");
}

function fillFraction(fraction: string, format: string, blank: string): string {
  const significant = fraction.replace(/0+$/, "");
  const lastNine = format.lastIndexOf("9");
  let place = 0;
  return format.replace(/[9zb]/gi, (code, index: number) => {
    if (/b/i.test(code)) return "";
    return significant[place++] ?? (index <= lastNine ? "0" : blank);
  });
}

function fillSigns(text: string, sign: number, blank: string): string {
  // A format without a place for a sign must not make a debt look like a credit.
  if (sign < 0 && !/[+\-\x01\x02]/.test(text)) return text.replace(/^( *?) ?(?! )/, "$1-");
  return text.replace(/([\x01\x02]+)( *)/, "$2$1").replace(/[+\-\x01\x02]+/g, (codes) => {
    const shown =
      sign < 0 ? /[-\x01]/.test(codes) && "-" : sign > 0 && /[+\x02]/.test(codes) && "+";
    return shown || blank;
  });
}

function formatExponent(value: Numeric, format: string): string {
  const [, width, places] = EXPONENT_FORMAT.exec(format) ?? [];
  const { mantissa, exponent } = normalize(value);
  const frame = "0.e+00".length + Number(compareNumerics(value, 0) < 0);
  const room = Math.max((Number(width) || DEFAULT_EXPONENT_WIDTH) - frame, 0);
  const decimals = places === undefined ? room : width ? Math.min(+places, room) : +places;
  // Rounding may carry into another digit.
  const rounded = normalize(round(mantissa, decimals));
  const power = exponent + rounded.exponent;
  const suffix = (power < 0 ? "-" : "+") + String(Math.abs(power)).padStart(2, "0");
  return `${formatNumeric(rounded.mantissa, decimals)}e${suffix}`;
}

function normalize(value: Numeric): { mantissa: Numeric; exponent: number } {
  const { units, scale } = typeof value === "number" ? new Decimal(BigInt(value), 0) : value;
  if (units === 0n) return { mantissa: 0, exponent: 0 };
  const shift = String(units).replace("-", "").length - 1;
  return { mantissa: new Decimal(units, shift), exponent: shift - scale };
}
