// Display formats for numbers, such as `-zzz,zz9P99` and `12.5e`.
import { compareNumerics, Decimal, formatNumeric, round, type Numeric } from "./decimal.js";
import { rememberingShort } from "./text-memo.js";

/** What a locale puts in the place of a format's point, separators and dollar sign. */
export interface NumberSigns {
  readonly point: string;
  readonly group: string;
  readonly currency: string;
  /** What stands before an exponent, if that is not an E. */
  readonly exponent?: string;
}

export const EXPONENT_FORMAT = /^\s*(\d*)(?:\.(\d+))?e\s*$/i;
export const POINT = /[PK]/i;
const DIGIT = /[9z]/gi;
const DEFAULT_EXPONENT_WIDTH = 12;

/** Stands for one of the number's digits while a format is laid out. */
const PLACEHOLDER = "\x03";
/** The layout is cached only for numbers of up to this many digits. */
const MAX_KEPT_DIGITS = 40;

/** Constant text, and counts of digits that are copied from the number. */
type Layout = readonly (string | number)[];

/** How a number looks depends only on its sign and its counts of digits, so each layout is made once. */
class NumberPicture {
  readonly isExponent: boolean;
  readonly hasPlaces: boolean;
  private readonly wholeFormat: string;
  private readonly fractionFormat: string;
  private readonly decimals: number;
  private readonly layouts = new Map<number, Layout>();

  constructor(private readonly format: string) {
    this.isExponent = EXPONENT_FORMAT.test(format);
    this.hasPlaces = placesIn(format) > 0;
    [this.wholeFormat = "", this.fractionFormat = ""] = floatSign(format).split(POINT);
    this.decimals = placesIn(this.fractionFormat);
  }

  /** With `isLocal`, a zero character stands for the point. */
  fill(value: Numeric, isLocal: boolean): string {
    const plain = formatNumeric(round(value, this.decimals));
    const point = plain.indexOf(".");
    const end = point < 0 ? plain.length : point;
    const isNegative = plain.startsWith("-");
    let next = isNegative ? 1 : 0;
    if (plain[next] === "0") next++;
    const sign = isNegative ? -1 : Number(plain !== "0");
    const fractionDigits = point < 0 ? 0 : plain.length - point - 1;
    let text = "";
    for (const piece of this.layoutFor(end - next, fractionDigits, sign, isLocal)) {
      if (typeof piece === "string") text += piece;
      else {
        if (next === point) next++;
        text += plain.slice(next, (next += piece));
      }
    }
    return text;
  }

  private layoutFor(whole: number, fraction: number, sign: number, isLocal: boolean): Layout {
    if (whole + fraction >= MAX_KEPT_DIGITS) return this.layOut(whole, fraction, sign, isLocal);
    const key = ((whole * MAX_KEPT_DIGITS + fraction) * 3 + sign) * 2 + Number(isLocal);
    let layout = this.layouts.get(key);
    if (!layout) this.layouts.set(key, (layout = this.layOut(whole, fraction, sign, isLocal)));
    return layout;
  }

  private layOut(whole: number, fraction: number, sign: number, isLocal: boolean): Layout {
    const { format, wholeFormat, fractionFormat } = this;
    const blank = /b/i.test(format) ? " " : "";
    const decimals = fillFraction(PLACEHOLDER.repeat(fraction), fractionFormat, blank);
    const point = !POINT.test(format) ? "" : fraction > 0 || /\d/.test(decimals) ? "\0" : blank;
    const digits = fillWhole(PLACEHOLDER.repeat(whole), wholeFormat, blank) + point + decimals;
    const signed = fillSigns(digits, sign, blank);
    return (isLocal ? signed : signed.replace("\0", decimalSign(format)))
      .split(/(\x03+)/)
      .map((piece, index) => (index % 2 === 0 ? piece : piece.length))
      .filter((piece) => piece !== "");
  }
}

const pictureOf = rememberingShort((format) => new NumberPicture(format));

/** A format without a place for a digit cannot show a number. */
export function isNumberFormat(format: string): boolean {
  const { isExponent, hasPlaces } = pictureOf(format);
  return isExponent || hasPlaces;
}

export function placesIn(format: string): number {
  return format.match(DIGIT)?.length ?? 0;
}

/** A number too large for its format is shown whole rather than cut. */
export function formatNumber(value: Numeric, format: string, signs?: NumberSigns): string {
  const picture = pictureOf(format);
  if (picture.isExponent) return localize(formatExponent(value, format), ".", signs);
  const filled = picture.fill(value, signs !== undefined);
  return signs ? localize(filled, "\0", signs) : filled;
}

/** Formats a number with all its digits and one digit before the point, as in 1.2345E3. */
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
  const digits = [...whole];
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

function fillFraction(significant: string, format: string, blank: string): string {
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
  const { units, scale } = typeof value === "number" ? Decimal.of(BigInt(value), 0) : value;
  if (units === 0n) return { mantissa: 0, exponent: 0 };
  const shift = String(units).replace("-", "").length - 1;
  return { mantissa: Decimal.of(units, shift), exponent: shift - scale };
}
