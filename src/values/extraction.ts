// The bracket operator: pieces of text, of numbers and of dates.
import { subtract } from "./arithmetic.js";
import { sliceCharacters } from "./characters.js";
import { toInteger, toMoment, toNumeric, toText } from "./convert.js";
import { round, truncate } from "./decimal.js";
import type { Locale } from "./locale.js";
import { LongText } from "./long-text.js";
import { Moment } from "./moment.js";
import { sliceLongText } from "./text-chunks.js";
import type { Value } from "./value.js";

type Extractor = (value: Value, argument: Value, locale: Locale) => Value;

/** Characters `start` to `end`, counted from 1; without `end`, all the rest. */
export function extractRange(value: Value, start: Value, end?: Value): string {
  const from = toInteger(start) - 1;
  if (from < 0) return "";
  const to = end === undefined ? undefined : Math.max(toInteger(end), 0);
  if (typeof value === "string") return sliceCharacters(value, from, to);
  if (value instanceof LongText) return sliceLongText(value, from, to);
  return sliceCharacters(toText(value), from, to);
}

export function extractCount(value: Value, start: Value, count: Value): string {
  if (
    typeof value === "string" &&
    typeof start === "number" &&
    typeof count === "number" &&
    start > 0 &&
    count >= 0
  )
    return sliceCharacters(value, start - 1, start - 1 + count);
  return extractRange(value, start, toInteger(start) + toInteger(count) - 1);
}

/** Returns the extractor that a word such as `round` or `Mmm*` names, if there is one. */
export function findExtractor(written: string): Extractor | undefined {
  const word = written.replace(/^#/, "");
  const lower = word.toLowerCase();
  if (/^(mmm|aaa?)\*?$/.test(lower))
    return ofMoment((moment, locale) => locale.formatMoment(moment, word));
  return EXTRACTORS.get(lower);
}

function ofMoment(extract: (moment: Moment, locale: Locale) => Value): Extractor {
  return (value, _argument, locale) => {
    const moment = value instanceof Moment ? value : toMoment(value, "datetime", locale);
    return moment && extract(moment, locale);
  };
}

const wholePart: Extractor = (value) => truncate(toNumeric(value));
const fractionPart: Extractor = (value) => subtract(toNumeric(value), truncate(toNumeric(value)));
const rounded: Extractor = (value, decimals) => round(toNumeric(value), toInteger(decimals));

const EXTRACTORS: ReadonlyMap<string, Extractor> = new Map([
  ["trunc", wholePart],
  ["i", wholePart],
  ["fraction", fractionPart],
  ["f", fractionPart],
  ["round", rounded],
  ["r", rounded],
  ["d", ofMoment((moment) => moment.date.day)],
  ["m", ofMoment((moment) => moment.date.month)],
  ["y", ofMoment((moment) => moment.date.year)],
  ["x", ofMoment((moment) => moment.week.year)],
  ["w", ofMoment((moment) => moment.week.number)],
  ["a", ofMoment((moment) => moment.weekday)],
  ["h", ofMoment((moment) => moment.parts.hour)],
  ["n", ofMoment((moment) => moment.parts.minute)],
  ["s", ofMoment((moment) => moment.parts.second)],
  ["t", ofMoment((moment) => moment.parts.tick)],
  ["date", ofMoment((moment) => moment.as("date"))],
  ["clock", ofMoment((moment) => moment.as("time"))],
]);
