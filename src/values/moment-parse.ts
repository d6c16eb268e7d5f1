// Reads dates and times as people type them, and in the internal and ISO spellings.
import { MONTH_NAMES } from "./moment-format.js";
import { Moment, type CalendarParts, type MomentKind } from "./moment.js";

export interface ReadingRules {
  /** The display format, which gives the order of day, month and year. */
  readonly format: string;
  /** The year for a date that names none. */
  readonly currentYear: () => number;
  /** Two-digit years below this are in the 2000s; without it, all are in the current century. */
  readonly centuryBreak?: number;
}

type Parts = Partial<CalendarParts>;

export function parseMoment(
  text: string,
  kind: MomentKind,
  rules: ReadingRules,
): Moment | undefined {
  const trimmed = text.trim();
  const whole = parseUnambiguous(trimmed, kind);
  if (whole) return whole;
  if (kind === "time") return fromParts(kind, parseClock(trimmed));
  const [, date = trimmed, clock] = /^(.*?)\s+(\d{1,2}:[\d:.]+)$/.exec(trimmed) ?? [];
  const time = clock === undefined ? {} : parseClock(clock);
  const day = parseDate(date, rules);
  return fromParts(kind, day && time && { ...day, ...time });
}

/** The spellings that mean the same in every locale: ISO 8601 and the internal ones. */
export function parseUnambiguous(text: string, kind: MomentKind): Moment | undefined {
  const stamp =
    /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d\d)\d*)?)?)?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)(\d\d)?)?$/.exec(text);
  if (kind === "time" && !(stamp && text.length > 8)) {
    return /^(\d{8}|\d\d:[\d:.]+)$/.test(text) ? fromParts(kind, parseClock(text)) : undefined;
  }
  if (!stamp) return undefined;
  const [year, month, day, hour, minute, second, tick] = stamp.slice(1).map(toNumber);
  return Moment.fromParts(kind, { year, month, day, hour, minute, second, tick });
}

function fromParts(kind: MomentKind, parts: Parts | undefined): Moment | undefined {
  return parts && Moment.fromParts(kind, parts);
}

function toNumber(digits: string | undefined): number {
  return Number(digits ?? 0);
}

function parseClock(text: string): Parts | undefined {
  const even = /^\d+$/.test(text) && text.length % 2 === 1 ? `0${text}` : text;
  const match =
    /^(\d\d)(\d\d)?(\d\d)?(\d\d)?$/.exec(even) ??
    /^(\d\d?)[:.](\d\d?)(?:[:.](\d\d?)(?:[:.](\d\d))?)?$/.exec(even);
  if (!match) return undefined;
  const [hour, minute, second, tick] = match.slice(1).map(toNumber);
  return { hour, minute, second, tick };
}

function parseDate(text: string, rules: ReadingRules): Parts | undefined {
  const order = [...new Set(rules.format.toLowerCase().match(/[dmy]/g) ?? []), "d", "m", "y"];
  const letters = [...new Set(order)];
  const pieces = /^\d{4,8}$/.test(text) ? splitDigits(text, letters) : text.match(/\d+|\p{L}+/gu);
  if (!pieces || pieces.length < 2 || pieces.length > 3) return undefined;
  const given = pieces.length === 2 ? letters.filter((letter) => letter !== "y") : letters;
  const piece = (letter: string): string | undefined => pieces[given.indexOf(letter)];
  const [day, month, year] = [piece("d") ?? "", monthNumber(piece("m") ?? ""), piece("y")];
  if (!/^\d\d?$/.test(day) || (year !== undefined && !/^\d+$/.test(year))) return undefined;
  return { day: Number(day), month, year: fullYear(year, rules) };
}

/** Cuts `230896` or `23081996` into its three numbers, and `2308` into two. */
function splitDigits(digits: string, letters: readonly string[]): string[] | undefined {
  if (digits.length % 2 === 1) return undefined;
  let start = 0;
  const widths = letters.map((letter) => (letter === "y" ? digits.length - 4 : 2));
  return widths.filter((width) => width > 0).map((width) => digits.slice(start, (start += width)));
}

function monthNumber(piece: string): number {
  if (/^\d+$/.test(piece)) return Number(piece);
  const name = piece.toLowerCase();
  return name.length < 3 ? 0 : MONTH_NAMES.findIndex((month) => month.startsWith(name)) + 1;
}

function fullYear(digits: string | undefined, rules: ReadingRules): number {
  if (digits === undefined) return rules.currentYear();
  const year = Number(digits);
  if (digits.length > 2) return year;
  if (rules.centuryBreak === undefined) return year + Math.floor(rules.currentYear() / 100) * 100;
  return year + (year < rules.centuryBreak ? 2000 : 1900);
}
