// Sort options, such as `NAME: descending ci·;NR`, and sorting by them. Lists and entities share this code.
import { lowerCase } from "./characters.js";
import { toBoolean, toMoment, toNumeric, toText } from "./convert.js";
import { compareNumerics, exactDouble, isNumeric, type Numeric } from "./decimal.js";
import { sortedPositions } from "./double-sort.js";
import type { Locale } from "./locale.js";
import { Moment, type MomentKind } from "./moment.js";
import { ProcError } from "./proc-error.js";
import { sortInSteps, type Steps } from "./steps.js";
import { isEmpty, type Value } from "./value.js";

/** The sort key that is compared in place of a value. Null sorts first. */
type Rank = null | string | Numeric;

interface SortType {
  rank(value: Value, locale: Locale): Rank;
  compareText?(left: string, right: string, locale: Locale): number;
}

export interface SortKey {
  /** What to sort on, as it was written. */
  readonly element: string;
  readonly descending: boolean;
  readonly unique: boolean;
  readonly type?: SortType;
}

/** Called for a sort option that was misspelt but understood. */
export type Warn = (error: ProcError) => void;

const BY_LOCALE: SortType = {
  rank: toText,
  compareText: (left, right, locale) => locale.compareText(left, right),
};
const BY_OWN_TYPE: SortType = {
  ...BY_LOCALE,
  rank(value) {
    if (value instanceof Moment) return value.ticks;
    return isNumeric(value) ? value : toText(value);
  },
};
const BINARY: SortType = { rank: toText };
const CASELESS: SortType = { rank: (value) => lowerCase(toText(value)) };
const NUMBER: SortType = { rank: toNumeric };
const LOCAL_NUMBER: SortType = {
  rank: (value, locale) => (isNumeric(value) ? value : locale.leadingNumber(toText(value))),
};
const BOOLEAN: SortType = { rank: (value) => Number(toBoolean(value)) };
const LEVEL: SortType = { rank: toText, compareText: compareLevels };

const TYPES: ReadonlyMap<string, SortType> = new Map(
  Object.entries({
    nlslocale: BY_LOCALE,
    nls: BY_LOCALE,
    string: BY_LOCALE,
    $string: BY_LOCALE,
    casesensitive: BINARY,
    cs: BINARY,
    classic: BINARY,
    caseinsensitive: CASELESS,
    ci: CASELESS,
    level: LEVEL,
    numeric: NUMBER,
    float: NUMBER,
    $number: LOCAL_NUMBER,
    $float: LOCAL_NUMBER,
    boolean: BOOLEAN,
    $boolean: BOOLEAN,
    date: byMoment("date"),
    $date: byMoment("date"),
    time: byMoment("time"),
    $time: byMoment("time"),
    $clock: byMoment("time"),
    datetime: byMoment("datetime"),
    $datim: byMoment("datetime"),
  }),
);

/** The memory that sorting takes for each item, which the session's budget is told of. */
const ROW_BYTES = 90;
const RANK_BYTES = 16;
const WORTH_CHARGING = 1_000;
const RANKS_PER_STEP = 256;
const MAX_OPTIONS_LENGTH = 16_384;

const FLAGS = ["ascending", "descending", "unique"];
const FLAG_SPELLINGS = /^(a|asc|ascending|d|desc|descending|u|uni|unique)$/;

export function isSortOption(word: string): boolean {
  return TYPES.has(word.toLowerCase()) || FLAG_SPELLINGS.test(word.toLowerCase());
}

/** Each key costs work and memory for each item, so options that no program would write are refused. */
export function splitSortKeys(text: string): string[] {
  if (text.length <= MAX_OPTIONS_LENGTH) return text.split(/[,\x1b]/);
  return fail(optionError(`The options have more than ${MAX_OPTIONS_LENGTH} characters`));
}

export function parseSortKeys(text: string, warn: Warn = fail): SortKey[] {
  const written = splitSortKeys(text).filter((key) => key.trim() !== "");
  return written.map((key) => {
    const [, element = "", options = ""] =
      /^\s*([^\s:(]*(?:\([^)]*\))?)\s*:?(.*)$/s.exec(key) ?? [];
    return { element, ...parseOptions(options.toLowerCase().match(/[^\s:]+/g) ?? [], warn) };
  });
}

/** Sorts stably. An item is dropped if it equals the previous item on every key up to a key marked unique. */
export function* sortByKeys<Item>(
  items: readonly Item[],
  keys: readonly SortKey[],
  valueOf: (item: Item, key: SortKey, keyIndex: number) => Value,
  locale: Locale,
): Steps<Item[]> {
  if (items.length > WORTH_CHARGING) yield items.length * (ROW_BYTES + keys.length * RANK_BYTES);
  const columns: Column[] = [];
  for (const [index, key] of keys.entries()) {
    const column = new Column(key, locale, items.length);
    const valueAt = (position: number): Value => valueOf(items[position] as Item, key, index);
    while (column.addRanks(valueAt)) yield;
    columns.push(column);
  }
  const sorted = yield* sortPositions(items.length, columns);
  const uniqueCount = keys.findIndex((key) => key.unique) + 1;
  if (uniqueCount === 0) return itemsAt(items, sorted);
  const byUnique = byColumns(columns.slice(0, uniqueCount));
  const kept: Item[] = [];
  for (let index = 0; index < sorted.length; index++) {
    const position = sorted[index] as number;
    if (index === 0 || byUnique(sorted[index - 1] as number, position) !== 0)
      kept.push(items[position] as Item);
    if (index % RANKS_PER_STEP === RANKS_PER_STEP - 1) yield;
  }
  return kept;
}

/** The ranks of all items by one key. Amounts and dates are compared as doubles wherever that gives the same order. */
class Column {
  /** The ranks as doubles in the direction of the sort, as long as every rank has one. */
  doubles: Float64Array | undefined;
  private readonly ranks: Rank[] = [];
  private readonly direction: number;

  constructor(
    private readonly key: SortKey,
    private readonly locale: Locale,
    private readonly length: number,
  ) {
    this.doubles = new Float64Array(length);
    this.direction = key.descending ? -1 : 1;
  }

  /** Ranks the next few items, and returns whether any are left. */
  addRanks(valueAt: (position: number) => Value): boolean {
    const { ranks, key, locale } = this;
    const end = Math.min(ranks.length + RANKS_PER_STEP, this.length);
    for (let position = ranks.length; position < end; position++) {
      const rank = rankOf(valueAt(position), key, locale);
      ranks.push(rank);
      if (!this.doubles) continue;
      const double = (this.doubles[position] = this.direction * doubleOf(rank));
      if (Number.isNaN(double)) this.doubles = undefined;
    }
    return end < this.length;
  }

  /** Compares the items at two positions. */
  compare(left: number, right: number): number {
    const { doubles, ranks } = this;
    if (!doubles)
      return this.direction * compareRanks(ranks[left], ranks[right], this.key, this.locale);
    const first = doubles[left] as number;
    const second = doubles[right] as number;
    return first === second ? 0 : first < second ? -1 : 1;
  }
}

function doubleOf(rank: Rank): number {
  if (rank === null) return -Number.MAX_VALUE;
  return typeof rank === "string" ? NaN : exactDouble(rank);
}

function sortPositions(length: number, columns: readonly Column[]): Steps<ArrayLike<number>> {
  const doubles = columns.length === 1 && columns[0]?.doubles;
  if (doubles) return sortedPositions(doubles.slice());
  return sortInSteps([...Array<undefined>(length).keys()], byColumns(columns));
}

function itemsAt<Item>(items: readonly Item[], positions: ArrayLike<number>): Item[] {
  const sorted = items.slice();
  for (let index = 0; index < sorted.length; index++)
    sorted[index] = items[positions[index] as number] as Item;
  return sorted;
}

function byColumns(columns: readonly Column[]): (left: number, right: number) => number {
  return (left, right) => {
    for (let index = 0; index < columns.length; index++) {
      const order = (columns[index] as Column).compare(left, right);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function parseOptions(words: readonly string[], warn: Warn): Omit<SortKey, "element"> {
  const types = words.filter((word) => TYPES.has(word));
  const flags = new Set(words.filter((word) => !TYPES.has(word)).map((word) => flagOf(word, warn)));
  if (types.length > 1) fail(optionError(`Duplicate type: ${types.join(" and ")}`));
  if (flags.has("ascending") && flags.has("descending")) fail(optionError("Duplicate order"));
  return {
    descending: flags.has("descending"),
    unique: flags.has("unique"),
    type: TYPES.get(types[0] ?? ""),
  };
}

function flagOf(word: string, warn: Warn): string {
  const flag = FLAGS.find((known) => known[0] === word[0]);
  if (!flag) return fail(optionError(`Invalid option "${word}"`));
  if (!FLAG_SPELLINGS.test(word)) warn(optionError(`"${word}" is taken to mean ${flag}`));
  return flag;
}

function optionError(text: string): ProcError {
  return new ProcError("UPROCERR_OPTION", `Sort option: ${text}`);
}

function fail(error: ProcError): never {
  throw error;
}

function byMoment(kind: MomentKind): SortType {
  return { rank: (value, locale) => toMoment(value, kind, locale)?.ticks ?? null };
}

function rankOf(value: Value, { type = BY_OWN_TYPE }: SortKey, locale: Locale): Rank {
  return isEmpty(value) ? null : type.rank(value, locale);
}

function compareRanks(
  left: Rank = null,
  right: Rank = null,
  { type = BY_OWN_TYPE }: SortKey,
  locale: Locale,
): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (typeof left !== "string" && typeof right !== "string") return compareNumerics(left, right);
  return (type.compareText ?? compareBinary)(toText(left), toText(right), locale);
}

function compareBinary(left: string, right: string): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

function compareLevels(left: string, right: string): number {
  const [leftLevels, rightLevels] = [left.split("."), right.split(".")];
  for (const [index, level] of leftLevels.entries()) {
    const other = rightLevels[index];
    if (other === undefined) return 1;
    const difference = Number(level) - Number(other);
    const order = Number.isNaN(difference) ? compareBinary(level, other) : difference;
    if (order !== 0) return order;
  }
  return leftLevels.length - rightLevels.length;
}
