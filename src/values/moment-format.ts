// Display formats for dates and times, such as `dd-mmm-yyyy hh:nn`.
import {
  Moment,
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MINUTE,
  TICKS_PER_SECOND,
  type CalendarParts,
  type MomentKind,
} from "./moment.js";
import { rememberingShort } from "./text-memo.js";

/** The names of months and days, in lower case. The days start on Monday. */
export interface CalendarNames {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  readonly days: readonly string[];
}

const MONTHS =
  "january february march april may june july august september october november december";

export const ENGLISH_NAMES: CalendarNames = {
  months: MONTHS.split(" "),
  shortMonths: MONTHS.split(" ").map((month) => month.slice(0, 3)),
  days: "monday tuesday wednesday thursday friday saturday sunday".split(" "),
};

/** How a date or time is spelled when it is assigned to a string. */
export const INTERNAL_FORMATS: Readonly<Record<MomentKind, string>> = {
  date: "yyyymmdd",
  time: "hhnnsst",
  datetime: "yyyymmddhhnnsst",
};

export const ISO_FORMATS: Readonly<Record<MomentKind, string>> = {
  date: "yyyy-mm-dd",
  time: "hh:nn:ss",
  datetime: "yyyy-mm-dd hh:nn:ss",
};

export const CLASSIC_FORMATS: Readonly<Record<MomentKind, string>> = {
  date: "dd-mmm-yyyy",
  time: "hh:nn:ss",
  datetime: "dd-mmm-yyyy hh:nn:ss",
};

export interface FormatCode {
  /** The code as it was written, without any offset. */
  readonly code: string;
  /** The unit that the code shows: the code's last letter, or `M` for the name of the month. */
  readonly unit: string;
  /** The number that is added to a year, as in `yyyy+543`. */
  readonly offset: number;
}

export interface MomentFormat {
  /** Whether the format shows a length of time rather than a point in time. */
  readonly isLinear: boolean;
  readonly pieces: readonly (string | FormatCode)[];
}

export const TICKS_PER_UNIT: Readonly<Record<string, number>> = {
  d: TICKS_PER_DAY,
  h: TICKS_PER_HOUR,
  n: TICKS_PER_MINUTE,
  s: TICKS_PER_SECOND,
  t: 1,
};

const CODE =
  /(mmm\*?|aaa?\*?|(?:yyyy|yy|xxxx|xx)(?:[+-]\d+)?|z+[dmwhns]|dd?|mm?|ww?|hh?|nn?|ss?|tt?|jj?)/i;

function splitFormat(format: string): MomentFormat {
  const isLinear = /^l[zdmyhns]/i.test(format);
  const hasMinutes = /n/i.test(format);
  let previous = "";
  const pieces = (isLinear ? format.slice(1) : format).split(CODE).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const [code = "", offset = "0"] = piece.split(/(?=[+-])/);
    const unit = /^mmm/i.test(code) ? "M" : code.replace("*", "").slice(-1).toLowerCase();
    // Applications write hh:mm as often as hh:nn.
    previous = unit === "m" && previous === "h" && !hasMinutes ? "n" : unit;
    return { code, unit: previous, offset: Number(offset) };
  });
  return { isLinear, pieces: pieces.filter((piece) => piece !== "") };
}

export const parseMomentFormat = rememberingShort(splitFormat);

export function unitsOf({ pieces }: MomentFormat): string[] {
  return pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.unit]));
}

/** The time that `$clock` reads. As a string it has eight zeros for a date, which a time variable does not keep. */
export class ClockReading extends Moment {}

/** A fast version of `formatMoment` with an internal format, which each assignment to a string needs. */
export function internalText(moment: Moment): string {
  const { year, month, day, hour, minute, second, tick } = moment.parts;
  // A datetime that was made from a time has no date, which is written as zeros.
  const lacksDate = moment.kind === "datetime" && moment.ticks >= 0 && moment.ticks < TICKS_PER_DAY;
  if (lacksDate || moment instanceof ClockReading)
    return `00000000${internalText(moment.as("time"))}`;
  if (year < 0 || year > 9999) return formatMoment(moment, INTERNAL_FORMATS[moment.kind]);
  const join = (first: number, second: number, third: number): number =>
    first * 10_000 + second * 100 + third;
  const date = moment.kind === "time" ? "" : String(join(year, month, day)).padStart(8, "0");
  if (moment.kind === "date") return date;
  return date + String(join(hour, minute, second) * 100 + tick).padStart(8, "0");
}

export function formatMoment(
  moment: Moment,
  written: string,
  names: CalendarNames = ENGLISH_NAMES,
): string {
  const format = parseMomentFormat(written);
  const { parts } = moment;
  const numbers = format.isLinear ? linearNumbers(moment, unitsOf(format)) : undefined;
  let text = format.isLinear && moment.ticks < 0 ? "-" : "";
  for (const piece of format.pieces) {
    if (typeof piece === "string") text += piece;
    else text += formatLinear(piece, numbers) ?? formatCode(piece, moment, parts, names);
  }
  return text;
}

function formatLinear(
  { code, unit }: FormatCode,
  numbers: Record<string, number> | undefined,
): string | undefined {
  return numbers?.[unit]?.toString().padStart(/^([dmhnst])\1$/i.test(code) ? 2 : 1, "0");
}

/** Splits a length of time into units. The largest unit of the format takes all that the others cannot hold. */
function linearNumbers(moment: Moment, units: readonly string[]): Record<string, number> {
  if (units.includes("y") || units.includes("m")) {
    const { year, month, day } = moment.parts;
    const newYear = Moment.fromParts("date", { year, month: 1, day: 1 })?.ticks ?? 0;
    const dayOfYear = Math.floor((moment.ticks - newYear) / TICKS_PER_DAY) + 1;
    return { y: year, m: month, d: units.includes("m") ? day : dayOfYear };
  }
  const numbers: Record<string, number> = {};
  let rest = Math.abs(moment.ticks);
  for (const [unit, ticks] of Object.entries(TICKS_PER_UNIT)) {
    if (!units.includes(unit)) continue;
    numbers[unit] = Math.floor(rest / ticks);
    rest %= ticks;
  }
  return numbers;
}

function formatCode(
  { code, unit, offset }: FormatCode,
  moment: Moment,
  parts: CalendarParts,
  names: CalendarNames,
): string {
  const isFull = code[code.length - 1] === "*";
  if (unit === "M")
    return inCase((isFull ? names.months : names.shortMonths)[parts.month - 1], code);
  if (unit === "a") {
    return inCase(names.days[moment.weekday - 1]?.slice(0, isFull ? undefined : code.length), code);
  }
  if (unit === "j") return japaneseYear(moment, code.length);
  const digits = String(numberFor(unit, moment, parts) + offset);
  if (digits.length === code.length && unit !== "t") return digits;
  if (code[0] === "z" || code[0] === "Z") return digits.padStart(code.length, " ");
  if (unit === "t") return digits.padStart(2, "0");
  return code.length === 1 ? digits : digits.padStart(code.length, "0").slice(-code.length);
}

function numberFor(unit: string, moment: Moment, parts: CalendarParts): number {
  if (unit === "w") return moment.week.number;
  if (unit === "x") return moment.week.year;
  if (unit === "d") return parts.day;
  if (unit === "m") return parts.month;
  if (unit === "y") return parts.year;
  return { h: parts.hour, n: parts.minute, s: parts.second, t: parts.tick }[unit] ?? 0;
}

/** The code gives the letter case: `Mmm` is Jan, `MMM*` is JANUARY. */
function inCase(name: string | undefined = "", code: string): string {
  if (code === code.toUpperCase()) return name.toUpperCase();
  if (code === code.toLowerCase()) return name;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function japaneseYear(moment: Moment, width: number): string {
  const options = { era: "long", year: "numeric", timeZone: "UTC" } as const;
  const parts = new Intl.DateTimeFormat("ja-u-ca-japanese", options).formatToParts(moment.asUtc());
  const [era, year] = ["era", "year"].map(
    (type) => parts.find((part) => part.type === type)?.value,
  );
  // The first year of an era is written with a word.
  return `${era} ${String(Number(year) || 1).padStart(width, "0")}`;
}
