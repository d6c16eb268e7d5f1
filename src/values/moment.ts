// Dates and times, counted in ticks (hundredths of a second). Day 1 is 1 January of the year 0.

export type MomentKind = "date" | "time" | "datetime";

export const TICKS_PER_SECOND = 100;
export const TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND;
export const TICKS_PER_HOUR = 60 * TICKS_PER_MINUTE;
export const TICKS_PER_DAY = 24 * TICKS_PER_HOUR;
const UNIX_EPOCH_TICKS = 719_529 * TICKS_PER_DAY;
const LAST_TICK = 3_652_426 * TICKS_PER_DAY - 1;
const MILLISECONDS_PER_TICK = 10;
const FIRST_OF_MARCH = 61;
const DAYS_IN_400_YEARS = 146_097;
const DAYS_IN_4_YEARS = 1_461;
const DAYS_IN_5_MONTHS = 153;

export interface CalendarParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly tick: number;
}

type CalendarDate = Pick<CalendarParts, "year" | "month" | "day">;

export class Moment {
  constructor(
    readonly kind: MomentKind,
    readonly ticks: number,
  ) {}

  /**
   * Makes the result of a calculation. A result beyond either end of the calendar becomes the calendar's last moment.
   */
  static within(kind: MomentKind, ticks: number): Moment {
    if (kind === "time" || (ticks >= 0 && ticks <= LAST_TICK)) return new Moment(kind, ticks);
    return new Moment(kind, LAST_TICK).as(kind);
  }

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

  get date(): CalendarDate {
    return calendarDate(Math.floor(this.ticks / TICKS_PER_DAY));
  }

  get parts(): CalendarParts {
    const days = Math.floor(this.ticks / TICKS_PER_DAY);
    const clock = (this.ticks - days * TICKS_PER_DAY) | 0;
    const { year, month, day } = calendarDate(days);
    return {
      year,
      month,
      day,
      hour: (clock / TICKS_PER_HOUR) | 0,
      minute: ((clock / TICKS_PER_MINUTE) | 0) % 60,
      second: ((clock / TICKS_PER_SECOND) | 0) % 60,
      tick: clock % TICKS_PER_SECOND,
    };
  }

  /** Monday is 1 and Sunday is 7. */
  get weekday(): number {
    const days = Math.floor(this.ticks / TICKS_PER_DAY);
    // Day 1 was a Saturday.
    return days + 5 - 7 * Math.floor((days + 4) / 7);
  }

  /** The ISO 8601 week, and the year that it belongs to. */
  get week(): { readonly number: number; readonly year: number } {
    const thursday = this.as("date").ticks + (4 - this.weekday) * TICKS_PER_DAY;
    const { year } = new Moment("date", thursday).date;
    const newYear = midnightTicks({ year, month: 1, day: 1 }) ?? thursday;
    return { number: Math.floor((thursday - newYear) / (7 * TICKS_PER_DAY)) + 1, year };
  }

  as(kind: MomentKind): Moment {
    const clock = this.ticks - Math.floor(this.ticks / TICKS_PER_DAY) * TICKS_PER_DAY;
    if (kind === "date") return new Moment(kind, this.ticks - clock);
    return new Moment(kind, kind === "time" ? clock : this.ticks);
  }

  /** Keeps `day` of the month, or takes the last day of a month that is too short. */
  addMonths(months: number, day: number = this.date.day): Moment | undefined {
    const { date, kind } = this;
    const count = date.year * 12 + date.month - 1 + months;
    const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
    if (count < 0) return undefined;
    if (kind === "time") return this.as(kind);
    if (year > 9999) return undefined;
    // The calendar takes a thirteenth month for January of the next year.
    const last = dayNumberOf(year, month + 1, 1) - 1;
    const midnight = Math.min(dayNumberOf(year, month, day), last) * TICKS_PER_DAY;
    return new Moment(kind, kind === "date" ? midnight : midnight + this.as("time").ticks);
  }

  /** Returns the instant that this date and time stand for in UTC. */
  asUtc(): Date {
    return new Date((this.ticks - UNIX_EPOCH_TICKS) * MILLISECONDS_PER_TICK);
  }
}

/** Years are counted from 1 March here, which puts each leap day last. A Date takes five times as long. */
function calendarDate(dayNumber: number): CalendarDate {
  const era = Math.floor((dayNumber - FIRST_OF_MARCH) / DAYS_IN_400_YEARS);
  // From here on all numbers are small and not negative, so `| 0` rounds down, and V8 divides integers.
  const days = (dayNumber - FIRST_OF_MARCH - era * DAYS_IN_400_YEARS) | 0;
  const century = (((4 * days + 3) | 0) / DAYS_IN_400_YEARS) | 0;
  const dayOfCentury = days - ((century * DAYS_IN_400_YEARS) >> 2);
  const year = (((4 * dayOfCentury + 3) | 0) / DAYS_IN_4_YEARS) | 0;
  const dayOfYear = dayOfCentury - ((year * DAYS_IN_4_YEARS) >> 2);
  const month = (((5 * dayOfYear + 2) | 0) / DAYS_IN_5_MONTHS) | 0;
  return {
    year: era * 400 + century * 100 + year + (month < 10 ? 0 : 1),
    month: month < 10 ? month + 3 : month - 9,
    day: dayOfYear - ((((month * DAYS_IN_5_MONTHS + 2) | 0) / 5) | 0) + 1,
  };
}

function midnightTicks({ year, month, day }: Partial<CalendarParts>): number | undefined {
  if (year === undefined || month === undefined || day === undefined || year > 9999) {
    return undefined;
  }
  const number = dayNumberOf(year, month, day);
  // A day that the calendar lacks, such as 31 April, comes back as a different date.
  const found = calendarDate(number);
  return found.month === month && found.day === day ? number * TICKS_PER_DAY : undefined;
}

function dayNumberOf(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const dayOfYear = Math.floor((months * DAYS_IN_5_MONTHS + 2) / 5) + day - 1;
  return FIRST_OF_MARCH + years * 365 + leapDays + dayOfYear;
}

/** A length of time, as a linear type holds it. It is the same in every time zone. */
export class Duration extends Moment {
  static of({ kind, ticks }: Moment): Duration {
    return new Duration(kind, ticks);
  }
}
