// Reads a date or time that is written exactly as a display format or a locale shows it.
import { TICKS_PER_UNIT, unitsOf, type CalendarNames, type MomentFormat } from "./moment-format.js";
import { fullYear, hourOfDay, type ReadingRules } from "./moment-parse.js";
import { Moment, type CalendarParts, type MomentKind } from "./moment.js";

/** A number or a name. `unit` is a display format's letter, or `p` for the half of the day. */
export interface Blank {
  readonly unit: string;
  /** The most digits to read when no separator follows. */
  readonly width?: number;
  readonly offset?: number;
  /** The names that may fill this blank, in lower case, with the numbers that they stand for. */
  readonly names?: ReadonlyMap<string, number>;
}

export type Template = readonly (string | Blank)[];

export interface Reading {
  /** The digits found for each unit. */
  readonly found: ReadonlyMap<string, string>;
  /** Whether the text was used up. */
  readonly isWhole: boolean;
  /** Whether the template was used up. */
  readonly isComplete: boolean;
}

const templates = new WeakMap<MomentFormat, { names: CalendarNames; template: Template }>();

export function templateOf(format: MomentFormat, names: CalendarNames): Template {
  const known = templates.get(format);
  if (known?.names === names) return known.template;
  const template = makeTemplate(format, names);
  templates.set(format, { names, template });
  return template;
}

function makeTemplate({ pieces, isLinear }: MomentFormat, names: CalendarNames): Template {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    const { code, unit, offset } = piece;
    if (unit === "M") return { unit: "m", names: numbered(names.months, names.shortMonths) };
    if (unit !== "a") return { unit, offset, width: isLinear ? 9 : Math.max(code.length, 2) };
    const short = names.days.map((day) => day.slice(0, code.length));
    return { unit, names: numbered(names.days, short) };
  });
}

/** Reads as far as the text follows the template. Spaces never matter. */
export function readTemplate(text: string, template: Template): Reading {
  const found = new Map<string, string>();
  let rest = text.toLowerCase().replace(/\p{Cf}/gu, "");
  for (const [index, piece] of template.entries()) {
    rest = rest.trimStart();
    const length =
      typeof piece === "string"
        ? literalLength(rest, piece)
        : fillBlank(rest, piece, typeof template[index + 1] === "object", found);
    if (length === undefined) return { found, isWhole: rest === "", isComplete: false };
    rest = rest.slice(length);
  }
  return { found, isWhole: rest.trim() === "", isComplete: true };
}

/** Returns the calendar parts of a reading. Missing parts of the date come from `today`. */
export function partsOf({ found }: Reading, rules: ReadingRules): CalendarParts {
  const number = (unit: string, fallback: () => number = () => 0): number =>
    found.has(unit) ? Number(found.get(unit)) : fallback();
  const year = found.get("y");
  const isAfternoon = found.has("p") ? number("p") === 2 : undefined;
  return {
    year: year === undefined ? rules.today().year : fullYear(year, rules),
    month: number("m", () => rules.today().month),
    day: number("d", () => (found.has("m") && year !== undefined ? 1 : rules.today().day)),
    hour: hourOfDay(number("h"), isAfternoon),
    minute: number("n"),
    second: number("s"),
    tick: number("t"),
  };
}

/** Reads a date or time that is exactly in this format, or returns undefined. */
export function readByFormat(
  text: string,
  kind: MomentKind,
  format: MomentFormat,
  rules: ReadingRules,
): Moment | undefined {
  const units = unitsOf(format);
  const reading = readTemplate(text, templateOf(format, rules.names));
  if (!reading.isWhole || reading.found.size === 0) return undefined;
  if (format.isLinear && units.every((unit) => unit in TICKS_PER_UNIT)) {
    const ticks = [...reading.found].map(([unit, count]) => +count * (TICKS_PER_UNIT[unit] ?? 0));
    return new Moment(
      kind,
      ticks.reduce((sum, part) => sum + part),
    );
  }
  if (!reading.isComplete) return undefined;
  const parts = partsOf(reading, rules);
  if (reading.found.has("w") && !units.includes("d")) return readWeek(reading, kind, rules);
  return Moment.fromParts(kind, parts);
}

/** Reads a date by week number: the weekday that is named, or else the week's Monday. */
function readWeek({ found }: Reading, kind: MomentKind, rules: ReadingRules): Moment | undefined {
  const digits = found.get("x") ?? found.get("y");
  const year = digits === undefined ? rules.today().year : fullYear(digits, rules);
  // The fourth of January is always in week 1.
  const anchor = Moment.fromParts(kind, { year, month: 1, day: 4 });
  if (!anchor) return undefined;
  const week = Number(found.get("w"));
  const days = (week - 1) * 7 + Number(found.get("a") ?? 1) - anchor.weekday;
  const moment = new Moment(kind, anchor.ticks + days * (TICKS_PER_UNIT.d ?? 0));
  return moment.week.number === week ? moment : undefined;
}

function numbered(...lists: (readonly string[])[]): Map<string, number> {
  return new Map(lists.flatMap((names) => names.map((name, index) => [name, index + 1] as const)));
}

function literalLength(text: string, literal: string): number | undefined {
  if (/^[-./:]$/.test(literal) && text.startsWith(literal)) return 1;
  let length = 0;
  for (const character of literal.toLowerCase().replace(/[\s\p{Cf}]/gu, "")) {
    while (/\s/.test(text.charAt(length))) length++;
    if (!text.startsWith(character, length)) return undefined;
    length += character.length;
  }
  return length;
}

/** Reads one blank of a template from the text, and returns the length that was read. */
function fillBlank(
  text: string,
  { unit, names, width = 2, offset = 0 }: Blank,
  touchesNext: boolean,
  found: Map<string, string>,
): number | undefined {
  if (names) {
    let longest: string | undefined;
    for (const name of names.keys())
      if (name.length > (longest?.length ?? -1) && text.startsWith(name)) longest = name;
    if (longest !== undefined) found.set(unit, String(names.get(longest)));
    return longest?.length;
  }
  const digits = /^\d+/.exec(text)?.[0].slice(0, touchesNext ? width : undefined);
  if (digits === undefined) return undefined;
  found.set(unit, offset === 0 ? digits : withoutOffset(digits, offset));
  return digits.length;
}

function withoutOffset(digits: string, offset: number): string {
  const year = Number(digits) - offset;
  return String(digits.length > 2 ? year : ((year % 100) + 100) % 100);
}
