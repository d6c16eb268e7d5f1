// Reads dates and times as people type them, and in the internal and ISO spellings.
import { ENGLISH_NAMES, type CalendarNames } from "./moment-format.js";
import { Moment, type CalendarParts, type MomentKind } from "./moment.js";

export interface ReadingRules {
  /** The letters d, m and y, in the order in which day, month and year are typed. */
  readonly order: readonly string[];
  readonly names: CalendarNames;
  /** Supplies the month and year of a date that names none. */
  readonly today: () => CalendarParts;
  /** Two-digit years below this number are in the 2000s. If it is not set, all are in the current century. */
  readonly centuryBreak?: number;
}

type Parts = Partial<CalendarParts>;

/** Dutch and German abbreviations, which the classic reader takes besides the English ones. */
const ALTERNATIVE_MONTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ mrt: 3, mär: 3, mei: 5, mai: 5, okt: 10, dez: 12 }),
);

const LONGEST_TEXT = 80;

/** Takes any separators or none, a month by number or name, and leaves out what is not given. */
export function parseMoment(
  text: string,
  kind: MomentKind,
  rules: ReadingRules,
): Moment | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const [date, clock] = splitClock(text);
  if (kind === "time" && clock === undefined) return fromParts(kind, parseClock(text));
  const time = clock === undefined ? {} : parseClock(clock);
  // A time without a date is a time of today.
  const hasOnlyClock = date === "" && clock !== undefined && kind !== "date";
  const day = hasOnlyClock ? todayOf(rules) : parseDate(date, rules);
  return fromParts(kind, day && time && { ...day, ...time });
}

/** The spellings that mean the same in every locale: ISO 8601 and the internal ones. */
export function parseUnambiguous(text: string, kind: MomentKind): Moment | undefined {
  if (kind !== "time" && text.length === 8 && /^\d+$/.test(text))
    return fromDigits(kind, Number(text));
  const time = kind === "date" ? undefined : /^0{8}(\d{8})$/.exec(text)?.[1];
  if (time) return fromParts("time", parseClock(time))?.as(kind);
  const stamp =
    /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d\d?)\d*)?)?)?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)(\d\d)?)?$/.exec(text);
  if (kind === "time" && !(stamp && text.length > 10)) {
    return /^(\d{8}|\d\d:[\d:.]+)$/.test(text) ? fromParts(kind, parseClock(text)) : undefined;
  }
  if (!stamp) return undefined;
  const [year, month, day, hour, minute, second] = stamp.slice(1).map(toNumber);
  const tick = toNumber(stamp[7]?.padEnd(2, "0"));
  return Moment.fromParts(kind, { year, month, day, hour, minute, second, tick });
}

export function fullYear(digits: string, rules: ReadingRules): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  if (rules.centuryBreak === undefined) return year + Math.floor(rules.today().year / 100) * 100;
  return year + (year < rules.centuryBreak ? 2000 : 1900);
}

/** Converts an hour to the 24-hour clock. An hour without AM or PM is on that clock already. */
export function hourOfDay(hour: number, isAfternoon: boolean | undefined): number {
  if (isAfternoon === undefined || hour > 12) return hour;
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

/** Reads `ccyymmdd`, the commonest spelling in programs. */
function fromDigits(kind: MomentKind, digits: number): Moment | undefined {
  const [year, month] = [Math.floor(digits / 10_000), Math.floor(digits / 100) % 100];
  return Moment.fromParts(kind, { year, month, day: digits % 100 });
}

function todayOf(rules: ReadingRules): Parts {
  const { year, month, day } = rules.today();
  return { year, month, day };
}

function fromParts(kind: MomentKind, parts: Parts | undefined): Moment | undefined {
  return parts && Moment.fromParts(kind, parts);
}

function toNumber(digits: string | undefined): number {
  return Number(digits ?? 0);
}

/** Splits a text into date and time. The time is the part with a colon, or else whatever follows a whole date. */
function splitClock(text: string): [string, string | undefined] {
  const match =
    /^(.*?)[\s,]*(\d{1,2}:[\d:.;]*(?:\s*[ap]m)?)$/i.exec(text) ??
    /^(\d+[-./ ]+[\p{L}\d]+[-./ ]+\d+)\s+([\d.]+)$/u.exec(text);
  return [match?.[1] ?? text, match?.[2]];
}

function parseClock(text: string): Parts | undefined {
  const [, digits = "", half] = /^(.*?)\s*(?:([ap])m)?$/is.exec(text) ?? [];
  const match =
    /^(\d\d)(\d\d)?(\d\d)?(\d\d)?$/.exec(/^\d(\d\d){0,2}$/.test(digits) ? `0${digits}` : digits) ??
    /^(\d\d?)[:.](\d\d?)?(?:[:.](\d\d?)?(?:[:.;](\d\d))?)?$/.exec(digits);
  if (!match) return undefined;
  const [hour = 0, minute, second, tick] = match.slice(1).map(toNumber);
  const isAfternoon = half === undefined ? undefined : half.toLowerCase() === "p";
  return { hour: hourOfDay(hour, isAfternoon), minute, second, tick };
}

function parseDate(text: string, rules: ReadingRules): Parts | undefined {
  if (/^[^\p{L}\d]/u.test(text)) return undefined;
  const pieces = /^\d{3,8}$/.test(text)
    ? splitDigits(text, rules.order)
    : text.match(/\d+|[\p{L}\p{M}]+/gu);
  if (!pieces || pieces.length > 3) return undefined;
  if (namesOnlyMonth(pieces)) return firstOfMonth(pieces, rules);
  const order = orderOf(pieces, rules).filter((letter) => "dmy".indexOf(letter) < pieces.length);
  const [day = "", month, year] = [..."dmy"].map((letter) => pieces[order.indexOf(letter)]);
  if (!/^\d\d?$/.test(day) || (year !== undefined && !/^\d+$/.test(year))) return undefined;
  return {
    day: Number(day),
    month: month === undefined ? rules.today().month : monthNumber(month, rules.names),
    year: year === undefined ? rules.today().year : fullYear(year, rules),
  };
}

/** `may-2030` and `5/2030` have no day. */
function namesOnlyMonth([month = "", year = "", third]: string[]): boolean {
  return third === undefined && /^\d{4}$/.test(year) && !/^\d{3}/.test(month);
}

function firstOfMonth([month = "", year]: string[], { names }: ReadingRules): Parts {
  return { day: 1, month: monthNumber(month, names), year: Number(year) };
}

/** `2024/3/9` and `9-mar-2024` can be read in only one way, whatever the format. */
function orderOf([first = "", second = "", third]: string[], { order }: ReadingRules): string[] {
  if (/^\d{4}$/.test(first) && third) return [..."ymd"];
  const namesMonth = /^\D/.test(second) && (order[1] !== "m" || third?.length === 4);
  return namesMonth ? [..."dmy"] : [...order];
}

/** Cuts `230896` or `23081996` into its three numbers, and `2308` into two. */
function splitDigits(digits: string, order: readonly string[]): string[] {
  const even = digits.length % 2 === 1 ? `0${digits}` : digits;
  let start = 0;
  const widths = order.map((letter) => (letter === "y" ? even.length - 4 : 2));
  return widths.filter((width) => width > 0).map((width) => even.slice(start, (start += width)));
}

function monthNumber(piece: string, names: CalendarNames): number {
  if (/^\d+$/.test(piece)) return Number(piece);
  const name = piece.toLowerCase();
  const numbers = [names, ENGLISH_NAMES].flatMap(({ months, shortMonths }) => [
    shortMonths.indexOf(name) + 1,
    months.findIndex((month) => name.length >= 3 && month.startsWith(name)) + 1,
  ]);
  return numbers.find(Boolean) ?? ALTERNATIVE_MONTHS.get(name) ?? 0;
}
