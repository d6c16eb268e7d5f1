// Display formats for dates and times, such as `dd-mmm-yyyy hh:nn`.
import type { CalendarParts, Moment, MomentKind } from "./moment.js";

export const MONTH_NAMES: readonly string[] =
  "january february march april may june july august september october november december".split(
    " ",
  );
const DAY_NAMES = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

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

const CODE = /mmm\*?|aaa|aa\*?|yyyy|yy|xxxx|xx|z[dmwhns]|([dmwhns])\1?|tt?/gi;

export function formatMoment(moment: Moment, format: string): string {
  const parts = moment.parts;
  return format.replace(CODE, (code) => formatCode(code, moment, parts));
}

function formatCode(code: string, moment: Moment, parts: CalendarParts): string {
  const lower = code.toLowerCase();
  if (lower.startsWith("mmm")) return spellName(MONTH_NAMES[parts.month - 1], code);
  if (lower.startsWith("aa")) return spellName(DAY_NAMES[moment.weekday - 1], code);
  const digits = String(numberFor(lower.slice(-1), moment, parts));
  if (lower.startsWith("z")) return digits.padStart(2, " ");
  if (lower === "t") return digits.padStart(2, "0");
  return lower.length === 1 ? digits : digits.padStart(code.length, "0").slice(-code.length);
}

function numberFor(letter: string, moment: Moment, parts: CalendarParts): number | undefined {
  if (letter === "w") return moment.week.number;
  if (letter === "x") return moment.week.year;
  const { year, month, day, hour, minute, second, tick } = parts;
  return { y: year, m: month, d: day, h: hour, n: minute, s: second, t: tick }[letter];
}

/** The code gives both the length and the letter case: `Mmm` is Jan, `MMM*` is JANUARY. */
function spellName(name: string | undefined = "", code: string): string {
  const spelled = code.endsWith("*") ? name : name.slice(0, code.length);
  if (code === code.toUpperCase()) return spelled.toUpperCase();
  if (code === code.toLowerCase()) return spelled;
  return spelled.charAt(0).toUpperCase() + spelled.slice(1);
}
