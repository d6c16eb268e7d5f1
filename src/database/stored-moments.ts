// Dates and times as other programs store them: ISO text in its several spellings, Unix times, Julian
// days and plain digits. One that names an instant is shown on the session's clock.
import { parseUnambiguous } from "../values/moment-parse.js";
import {
  Moment,
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MINUTE,
  TICKS_PER_SECOND,
  type MomentKind,
} from "../values/moment.js";
import { TimeZone } from "../values/nls/time-zone.js";

/** What a number in a column of dates or times counts. `digits` is a number such as 20240309. */
export type TimeUnit = "seconds" | "milliseconds" | "microseconds" | "julian" | "digits";

export interface TimeConventions {
  /** The zone of the session's clock; the process's own if there is none. */
  readonly zone?: string;
  /** If there is none, the size of each number tells. */
  readonly unit?: TimeUnit;
  /** Whether the cells that were seen do not sort as their times do. */
  readonly isIrregular?: boolean;
  /** A sample cell, if the sampled cells all have one format that differs from Goldform's. */
  readonly model?: string | number | bigint;
}

/** No clock on Earth has ever been this far from UTC. */
export const LARGEST_OFFSET_HOURS = 16;

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_CLOCK =
  /^(?:(\d{4}-\d\d-\d\d)([ T:]))?(\d\d:\d\d)(:\d\d)?(?:\.(\d+))?( ?(?:Z|UTC|[+-]\d\d[\d:]*))?$/;
const NUMBER = /^-?\d+(\.\d+)?$/;
const UNIX_EPOCH = Moment.fromUtc(0).ticks;
const UNIX_EPOCH_IN_JULIAN_DAYS = 2_440_587.5;
/** The Julian day numbers of the years 0 to 9999. */
const JULIAN_DAYS = { first: 1_721_059.5, last: 5_373_484.5 };
const UNITS_PER_TICK = { seconds: 0.01, milliseconds: 10, microseconds: 10_000 } as const;
/** The smallest number that is read as milliseconds: as seconds it is past the year 5000, as milliseconds in 1973. */
const FEWEST_MILLISECONDS = 1e11;
const FEWEST_MICROSECONDS = 1e14;

/** The rows of a large table have few different dates, so each is read once and then shared. */
const KNOWN_DATES = new Map<string, Moment>();
const MOST_KNOWN_DATES = 20_000;

export function readStoredMoment(
  text: string,
  kind: MomentKind,
  conventions: TimeConventions = {},
): Moment | undefined {
  const known = kind === "date" ? KNOWN_DATES.get(text) : undefined;
  if (known) return known;
  if (kind !== "time" && ISO_DATE.test(text)) return readIsoDate(text, kind);
  const [, date = "", , minutes, seconds = ":00", fraction = "", zone] = ISO_CLOCK.exec(text) ?? [];
  if (minutes === undefined) return readNumbered(text, kind, conventions);
  const time = `${minutes}${seconds}.${fraction.padEnd(2, "0").slice(0, 2)}`;
  const written = parseUnambiguous(kind === "time" ? time : `${date} ${time}`, kind);
  if (!written || !zone || kind !== "datetime") return written;
  const offset = offsetOf(zone);
  if (Math.abs(offset) > LARGEST_OFFSET_HOURS * TICKS_PER_HOUR) return undefined;
  return inCalendar(onClock(new Moment(kind, written.ticks - offset), conventions));
}

function readIsoDate(text: string, kind: MomentKind): Moment | undefined {
  const part = (start: number, end: number): number => Number(text.slice(start, end));
  const moment = Moment.fromParts(kind, { year: part(0, 4), month: part(5, 7), day: part(8, 10) });
  if (KNOWN_DATES.size >= MOST_KNOWN_DATES) KNOWN_DATES.clear();
  if (moment?.kind === "date") KNOWN_DATES.set(text, moment);
  return moment;
}

function readNumbered(
  text: string,
  kind: MomentKind,
  conventions: TimeConventions,
): Moment | undefined {
  if (kind === "time" || !NUMBER.test(text)) return parseUnambiguous(text, kind);
  const unit = conventions.unit ?? unitOf(text);
  if (unit === "digits") return parseUnambiguous(text, kind);
  const utc = inCalendar(new Moment("datetime", UNIX_EPOCH + ticksIn(Number(text), unit)));
  if (!utc) return undefined;
  // Most programs store a date as its midnight in Greenwich, and some as their own midnight.
  const isWholeDay = kind === "date" && utc.ticks % TICKS_PER_DAY === 0;
  return inCalendar(isWholeDay ? utc : onClock(utc, conventions))?.as(kind);
}

/** The unit of a column, by the cells that were seen in it. Undefined if none is a number. */
export function unitAmong(texts: readonly string[]): TimeUnit | undefined {
  const numbers = texts.filter((text) => NUMBER.test(text) && Number(text) !== 0);
  const units = new Set(numbers.map(unitOf));
  const likeliest: TimeUnit[] = ["microseconds", "milliseconds", "seconds", "julian", "digits"];
  return likeliest.find((unit) => units.has(unit));
}

function unitOf(text: string): TimeUnit {
  const isLikelyYear = text.length < 16 || /^(19|2)/.test(text);
  if (isLikelyYear && parseUnambiguous(text, "datetime")) return "digits";
  const number = Number(text);
  if (number >= JULIAN_DAYS.first && number < JULIAN_DAYS.last) return "julian";
  if (Math.abs(number) >= FEWEST_MICROSECONDS) return "microseconds";
  return Math.abs(number) >= FEWEST_MILLISECONDS ? "milliseconds" : "seconds";
}

function ticksIn(number: number, unit: Exclude<TimeUnit, "digits">): number {
  if (unit === "julian") return Math.round((number - UNIX_EPOCH_IN_JULIAN_DAYS) * TICKS_PER_DAY);
  if (unit === "seconds") return Math.floor(Math.round(number * 1000) / 10);
  return Math.floor(number / UNITS_PER_TICK[unit]);
}

/** Spells a moment as `model` is spelled. Undefined if the model is no date or time. */
export function spellMomentLike(
  model: string | number | bigint,
  moment: Moment,
  conventions: TimeConventions = {},
): string | number | bigint | undefined {
  const text = String(model);
  if (!NUMBER.test(text)) return spellIsoLike(text, moment, conventions);
  if (moment.kind === "time") return undefined;
  const number = countLike(text, moment, conventions);
  if (typeof model === "string") return String(number);
  return typeof number === "number" && Number.isInteger(number) ? BigInt(number) : number;
}

function countLike(model: string, moment: Moment, conventions: TimeConventions): number | bigint {
  const unit = conventions.unit ?? unitOf(model);
  if (unit === "digits") {
    const isDateEnough = model.length <= 8 && moment.ticks % TICKS_PER_DAY === 0;
    const digits = `${isoDate(moment)}${isoClock(moment)}${twoDigits(moment.parts.tick)}`;
    return BigInt(
      digits.replace(/\D/g, "").slice(0, isDateEnough ? 8 : Math.max(model.length, 14)),
    );
  }
  const isWholeDay = moment.kind === "date" && ticksIn(Number(model), unit) % TICKS_PER_DAY === 0;
  const ticks = (isWholeDay ? moment : inGreenwich(moment, conventions)).ticks - UNIX_EPOCH;
  if (unit === "julian") return ticks / TICKS_PER_DAY + UNIX_EPOCH_IN_JULIAN_DAYS;
  if (unit !== "seconds") return BigInt(ticks) * BigInt(UNITS_PER_TICK[unit]);
  return model.includes(".") ? ticks / TICKS_PER_SECOND : Math.floor(ticks / TICKS_PER_SECOND);
}

function spellIsoLike(
  model: string,
  given: Moment,
  conventions: TimeConventions,
): string | undefined {
  if (ISO_DATE.test(model))
    return given.kind !== "time" && given.ticks % TICKS_PER_DAY === 0 ? isoDate(given) : undefined;
  const [, date, separator, minutes, seconds, fraction = "", zone = ""] =
    ISO_CLOCK.exec(model) ?? [];
  if (minutes === undefined || (date === undefined) !== (given.kind === "time")) return undefined;
  const moment =
    zone && given.kind === "datetime"
      ? new Moment(given.kind, inGreenwich(given, conventions).ticks + offsetOf(zone))
      : given;
  const { second, tick } = moment.parts;
  const digits = twoDigits(tick).replace(/0+$/, "").padEnd(fraction.length, "0");
  const clock = isoClock(moment).slice(0, seconds || second > 0 || tick > 0 ? undefined : 5);
  const day = date === undefined ? "" : `${isoDate(moment)}${separator}`;
  return `${day}${clock}${digits && `.${digits}`}${zone}`;
}

/** All the digits after the second in a time that is spelled in ISO's way. */
export function fractionIn(text: string): string | undefined {
  return ISO_CLOCK.exec(text)?.[5];
}

/** The zone as it is written after a time, which may be empty; undefined if the text is not a time in ISO format. */
export function zoneIn(text: string): string | undefined {
  const match = ISO_CLOCK.exec(text);
  return match ? (match[6] ?? "") : undefined;
}

/** Whether a time has a time zone; undefined if the text is not a time in ISO format. */
export function hasZone(text: string): boolean | undefined {
  const zone = zoneIn(text);
  return zone === undefined ? undefined : zone !== "";
}

export function isoDate({ parts: { year, month, day } }: Pick<Moment, "parts">): string {
  return `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(day)}`;
}

export function isoClock({ parts: { hour, minute, second } }: Pick<Moment, "parts">): string {
  return `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}`;
}

export function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}

export function inGreenwich(moment: Moment, { zone }: TimeConventions = {}): Moment {
  const datetime = moment.as("datetime");
  return zone === "UTC" ? datetime : zoneNamed(zone).toUtc(datetime);
}

function onClock(utc: Moment, { zone }: TimeConventions): Moment {
  return zone === "UTC" ? utc : zoneNamed(zone).fromUtc(utc);
}

function zoneNamed(name: string | undefined): TimeZone {
  return (name ? TimeZone.named(name) : undefined) ?? TimeZone.system();
}

function offsetOf(zone: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (zone.match(/\d\d/g) ?? []).map(Number);
  const ticks = hours * TICKS_PER_HOUR + minutes * TICKS_PER_MINUTE + seconds * TICKS_PER_SECOND;
  return zone.includes("-") ? -ticks : ticks;
}

function inCalendar(moment: Moment): Moment | undefined {
  const isWithin = Moment.within(moment.kind, moment.ticks).ticks === moment.ticks;
  return isWithin && moment.ticks >= TICKS_PER_DAY ? moment : undefined;
}
