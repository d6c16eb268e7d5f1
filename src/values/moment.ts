// Dates and times, counted in ticks (hundredths of a second). Day 1 is 1 January of the year 0.

export type MomentKind = "date" | "time" | "datetime";

export const TICKS_PER_SECOND = 100;
export const TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND;
export const TICKS_PER_HOUR = 60 * TICKS_PER_MINUTE;
export const TICKS_PER_DAY = 24 * TICKS_PER_HOUR;
const UNIX_EPOCH_TICKS = 719_529 * TICKS_PER_DAY;
const MILLISECONDS_PER_TICK = 10;

export interface CalendarParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly tick: number;
}

export class Moment {
  constructor(
    readonly kind: MomentKind,
    readonly ticks: number,
  ) {}

  /** Undefined if the parts name no real date or time. */
  static fromParts(kind: MomentKind, parts: Partial<CalendarParts>): Moment | undefined {
    const { hour = 0, minute = 0, second = 0, tick = 0 } = parts;
    if (hour > 23 || minute > 59 || second > 59 || tick > 99) return undefined;
    const clock =
      hour * TICKS_PER_HOUR + minute * TICKS_PER_MINUTE + second * TICKS_PER_SECOND + tick;
    if (kind === "time") return new Moment(kind, clock);
    const midnight = midnightTicks(parts);
    if (midnight === undefined) return undefined;
    return new Moment(kind, kind === "date" ? midnight : midnight + clock);
  }

  /** What a wall clock in the process's time zone shows at that instant. */
  static fromClock(instant: Date): Moment {
    return Moment.fromUtc(instant.getTime() - instant.getTimezoneOffset() * 60_000);
  }

  static fromUtc(milliseconds: number): Moment {
    const ticks = Math.floor(milliseconds / MILLISECONDS_PER_TICK);
    return new Moment("datetime", UNIX_EPOCH_TICKS + ticks);
  }

  get parts(): CalendarParts {
    const date = this.asUtc();
    return {
      year: date.getUTCFullYear(),
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
      hour: date.getUTCHours(),
      minute: date.getUTCMinutes(),
      second: date.getUTCSeconds(),
      tick: date.getUTCMilliseconds() / MILLISECONDS_PER_TICK,
    };
  }

  /** Monday is 1 and Sunday is 7. */
  get weekday(): number {
    return this.asUtc().getUTCDay() || 7;
  }

  /** The ISO 8601 week, and the year that it belongs to. */
  get week(): { readonly number: number; readonly year: number } {
    const thursday = this.as("date").ticks + (4 - this.weekday) * TICKS_PER_DAY;
    const { year } = new Moment("date", thursday).parts;
    const newYear = midnightTicks({ year, month: 1, day: 1 }) ?? thursday;
    return { number: Math.floor((thursday - newYear) / (7 * TICKS_PER_DAY)) + 1, year };
  }

  as(kind: MomentKind): Moment {
    const clock = ((this.ticks % TICKS_PER_DAY) + TICKS_PER_DAY) % TICKS_PER_DAY;
    if (kind === "date") return new Moment(kind, this.ticks - clock);
    return new Moment(kind, kind === "time" ? clock : this.ticks);
  }

  /** Keeps `day` of the month, or takes the last day of a month that is too short. */
  addMonths(months: number, day: number = this.parts.day): Moment | undefined {
    const { parts } = this;
    const count = parts.year * 12 + parts.month - 1 + months;
    if (count < 0) return undefined;
    const month = { ...parts, year: Math.floor(count / 12), month: (count % 12) + 1 };
    const days = [day, 30, 29, 28].filter((candidate) => candidate <= day);
    return days.map((last) => Moment.fromParts(this.kind, { ...month, day: last })).find(Boolean);
  }

  /** The instant at which a clock in Greenwich shows this. */
  asUtc(): Date {
    return new Date((this.ticks - UNIX_EPOCH_TICKS) * MILLISECONDS_PER_TICK);
  }
}

function midnightTicks({ year, month, day }: Partial<CalendarParts>): number | undefined {
  if (year === undefined || month === undefined || day === undefined || year > 9999) {
    return undefined;
  }
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return UNIX_EPOCH_TICKS + date.getTime() / MILLISECONDS_PER_TICK;
}
