// Searches a SQLite column of dates or times, in which any row may spell its time in a way of its own.
// The test of a cell is always exact. An index only narrows the cells that are tested, to a range that
// holds every spelling of the wanted times.
import { Moment, TICKS_PER_DAY, TICKS_PER_HOUR, TICKS_PER_SECOND } from "../../values/moment.js";
import { baseTypeOf } from "../../values/value.js";
import type { SqlBuffer } from "../buffers.js";
import { quoteText } from "../catalog.js";
import type { Relation } from "../connector.js";
import type { Slot } from "../driver.js";
import {
  inGreenwich,
  isoClock,
  isoDate,
  LARGEST_OFFSET_HOURS,
  spellMomentLike,
  twoDigits,
  zoneIn,
} from "../stored-moments.js";

/** The name of the subquery that walks an index from one year, or one hour, to the next. */
export const INDEX_WALK = "goldform_walk";

const PLAIN_SHAPES = { date: "????-??-??", time: "??:??:??", datetime: "????-??-?? ??:??:??" };
const DIGIT = "[0-9]";
/** A cell's own offset from UTC and that of the session's clock can add up to this. */
const LARGEST_SHIFT = 2 * LARGEST_OFFSET_HOURS * TICKS_PER_HOUR;
/** These bytes sort after every cell that can be read as a time. */
const HIGHEST = "x'ff'";

type Bound = string | number | bigint;

/** Of the cells that pass `test`, those below `first` are earlier than a moment, and those above `last` are later. */
interface Band {
  readonly test: string;
  readonly first: Bound;
  readonly last: Bound;
}

/** The usual way in which a column's cells are spelled, and where a moment lies among them. */
interface Spelling {
  /** A narrow band, which spares most cells the call of a function. */
  readonly band: Band;
  /** A range that holds every cell of the moment, unless `hasStrays` is true. */
  readonly range: Pick<Band, "first" | "last">;
  /** The SQL that asks the index of `table` whether any cell is of another kind than the range is for. */
  hasStrays(table: string): string;
}

export function compareMoment(
  slot: Slot,
  relation: Relation,
  moment: Moment,
  sql: SqlBuffer,
): string {
  const { name, stored, indexedTable } = slot;
  const spelling = numberSpelling(slot, moment) ?? isoSpelling(slot, moment);
  const limit = (operator: string, widest: string, bound: Bound): string[] =>
    indexedTable === undefined
      ? []
      : [
          `${name} ${operator} case when ${spelling.hasStrays(indexedTable)} then ${widest} else ${sql.bind(bound)} end`,
        ];
  // A text column would make a text of the lowest number.
  const lowest = stored.kind === "text" ? "''" : "-9e999";
  const tests = [
    ...(/^[=>]/.test(relation) ? limit(">=", lowest, spelling.range.first) : []),
    ...(/^[=<]/.test(relation) ? limit("<=", HIGHEST, spelling.range.last) : []),
    exactTest(slot, relation, moment, spelling.band, sql),
  ];
  return `(${tests.join(" and ")})`;
}

/** Compares two columns of times. Returns undefined unless both hold times of day, or both hold dates. */
export function compareMomentColumns(
  slot: Slot,
  relation: Relation,
  other: Slot,
): string | undefined {
  const types = [slot, other].map(({ column }) => baseTypeOf(column.type));
  const areAlike =
    types.every((type) => type === "time") || types.every((type) => type.startsWith("date"));
  return areAlike ? `${shownTicks(slot)} ${relation} ${shownTicks(other)}` : undefined;
}

/** The SQL for the time that a cell is shown as, in ticks. It gives -1 for a cell that is no time. */
export function ticksOf({ column, times }: Slot, cell: string): string {
  const facts = [baseTypeOf(column.type), times?.unit ?? "", times?.zone ?? ""];
  return `goldform_ticks(${cell}, ${facts.map(quoteText).join(", ")})`;
}

function shownTicks(slot: Slot): string {
  return `nullif(${ticksOf(slot, slot.name)}, -1)`;
}

function exactTest(
  slot: Slot,
  relation: Relation,
  moment: Moment,
  { test, first, last }: Band,
  sql: SqlBuffer,
): string {
  const { name } = slot;
  return [
    `case when ${name} glob '${PLAIN_SHAPES[moment.kind]}' then ${name} ${relation} ${sql.bind(plainSpelling(moment))}`,
    `when ${test} and ${name} not between ${sql.bind(first)} and ${sql.bind(last)} then ${name} ${relation} ${sql.bind(first)}`,
    `else ${shownTicks(slot)} ${relation} ${sql.bind(moment.ticks)} end`,
  ].join(" ");
}

function plainSpelling(moment: Moment): string {
  if (moment.kind === "date") return isoDate(moment);
  const { tick } = moment.parts;
  const clock = isoClock(moment) + (tick > 0 ? `.${twoDigits(tick)}` : "");
  return moment.kind === "time" ? clock : `${isoDate(moment)} ${clock}`;
}

/** Unix times, Julian days, or digits such as 20240309. Undefined if the column's usual cell is no number. */
function numberSpelling({ name, times }: Slot, moment: Moment): Spelling | undefined {
  const model = times?.model;
  if (model === undefined || typeof model === "string" || !times?.unit || moment.kind === "time")
    return undefined;
  if (times.unit === "digits") return digitSpelling(name, String(model).length, moment);
  const reach = moment.kind === "date" ? 2 * TICKS_PER_DAY : clockChangeNear(moment, times.zone);
  const numberAt = (ticks: number): Bound =>
    spellMomentLike(model, shifted(moment, ticks), times) ?? model;
  const range = { first: numberAt(-reach), last: numberAt(reach) };
  return {
    band: { ...range, test: `${name} < ''` },
    range,
    hasStrays: (table) => `(select max(${name}) from ${table}) > ''`,
  };
}

/** Such numbers sort as their times do only while all have the same number of digits. */
function digitSpelling(name: string, length: number, moment: Moment): Spelling {
  const day = isoDate(moment).replaceAll("-", "");
  const range = { first: BigInt(day.padEnd(length, "0")), last: BigInt(day.padEnd(length, "9")) };
  const [least, most] = ["1".padEnd(length, "0"), "9".repeat(length)];
  return {
    band: { ...range, test: `${name} between ${least} and ${most}` },
    range,
    hasStrays: (table) =>
      `(select min(${name}) from ${table}) < ${least} or (select max(${name}) from ${table}) > ${most}`,
  };
}

function isoSpelling(slot: Slot, moment: Moment): Spelling {
  const { name } = slot;
  if (moment.kind === "time") {
    const [hour, minute] = [isoClock(moment).slice(0, 3), isoClock(moment).slice(0, 5)];
    return {
      band: {
        ...textsBetween(minute, minute),
        test: `${name} glob '${DIGIT.repeat(2)}:${DIGIT.repeat(2)}*'`,
      },
      range: textsBetween(hour, hour),
      hasStrays: (table) => hasOtherStarts(name, table, 2, ":"),
    };
  }
  const shift = moment.kind === "date" ? 0 : LARGEST_SHIFT;
  const range = textsBetween(isoDate(shifted(moment, -shift)), isoDate(shifted(moment, shift)));
  const days = { ...range, test: `${name} glob '${DIGIT.repeat(4)}-??-??*'` };
  return {
    band: (moment.kind === "datetime" ? minutesBand(slot, moment) : undefined) ?? days,
    range,
    hasStrays: (table) => hasOtherStarts(name, table, 4, "-"),
  };
}

/** The band for the cells that have the usual cell's sign before the hour, and its zone: either none or UTC. */
function minutesBand({ name, times }: Slot, moment: Moment): Band | undefined {
  const model = String(times?.model ?? plainSpelling(moment));
  const [separator, zone] = [model.charAt(10), zoneIn(model)];
  if (zone === undefined || !/^[ T]$/.test(separator) || !/^ ?(Z|UTC)?$/.test(zone))
    return undefined;
  const reach = zone === "" ? 0 : clockChangeNear(moment, times?.zone);
  const minuteAt = (ticks: number): string => {
    const local = shifted(moment, ticks);
    const written = zone === "" ? local : inGreenwich(local, times);
    return `${isoDate(written)}${separator}${isoClock(written).slice(0, 5)}`;
  };
  return {
    ...textsBetween(minuteAt(-reach), minuteAt(reach)),
    test: `${name} glob '????-??-??${separator}??:??*' and ltrim(substr(${name}, 17), ':.0123456789') = '${zone}'`,
  };
}

/** The range from the texts that start with `first` to those that start with `last`. */
function textsBetween(first: string, last: string): Pick<Band, "first" | "last"> {
  const next = String.fromCharCode(last.charCodeAt(last.length - 1) + 1);
  return { first, last: last.slice(0, -1) + next };
}

/**
 * Whether a cell, other than an empty one, does not start with so many digits and that sign. The walk
 * jumps over all cells that start as the one before, so it takes one step for each year or hour.
 */
function hasOtherStarts(name: string, table: string, digits: number, sign: string): string {
  // The walk's one column has the walk's name, which no column of the table is likely to have.
  const cell = INDEX_WALK;
  const isUsual = `${cell} glob '${DIGIT.repeat(digits)}${sign}${DIGIT}*'`;
  const lowest = `select min(${name}) from ${table}`;
  const first = `select coalesce(nullif((${lowest}), ''), (${lowest} where ${name} > ''))`;
  const next = `select (${lowest} where ${name} >= substr(${cell}, 1, ${digits + 1}) || ':')`;
  const walk = `${first} union all ${next} from ${INDEX_WALK} where ${isUsual}`;
  return `exists (with recursive ${INDEX_WALK}(${cell}) as (${walk}) select 1 from ${INDEX_WALK} where not ${isUsual})`;
}

/** How far apart the instants that a clock shows as this moment can be, and a second for rounding. */
function clockChangeNear(moment: Moment, zone: string | undefined): number {
  const offsetAt = (ticks: number): number => {
    const local = shifted(moment, ticks);
    return local.ticks - inGreenwich(local, { zone }).ticks;
  };
  return Math.abs(offsetAt(2 * TICKS_PER_DAY) - offsetAt(-2 * TICKS_PER_DAY)) + TICKS_PER_SECOND;
}

/** Moves a moment, but not out of the calendar. */
function shifted(moment: Moment, ticks: number): Moment {
  return Moment.within("datetime", Math.max(moment.ticks + ticks, 0));
}
