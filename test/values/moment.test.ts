import fc from "fast-check";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { formatMoment, INTERNAL_FORMATS, internalText } from "../../src/values/moment-format.js";
import { Moment, TICKS_PER_DAY } from "../../src/values/moment.js";

const day = fc.oneof(fc.integer({ min: -800, max: 800 }), fc.integer({ min: 0, max: 3_660_000 }));
const ticks = fc
  .tuple(day, fc.nat(TICKS_PER_DAY - 1))
  .map(([days, clock]) => days * TICKS_PER_DAY + clock);

test("the calendar agrees with JavaScript's", () => {
  fc.assert(
    fc.property(ticks, (count) => {
      const moment = new Moment("datetime", count);
      const date = moment.asUtc();
      expect({ ...moment.parts, weekday: moment.weekday }).toEqual({
        year: date.getUTCFullYear(),
        month: date.getUTCMonth() + 1,
        day: date.getUTCDate(),
        hour: date.getUTCHours(),
        minute: date.getUTCMinutes(),
        second: date.getUTCSeconds(),
        tick: date.getUTCMilliseconds() / 10,
        weekday: date.getUTCDay() || 7,
      });
    }),
    { numRuns: 5_000 },
  );
});

test("a moment's internal text is that of its internal format", () => {
  fc.assert(
    fc.property(ticks, fc.constantFrom("date", "time", "datetime"), (count, kind) => {
      const moment = new Moment("datetime", count).as(kind);
      const hasNoDate = kind === "datetime" && moment.as("date").ticks === 0;
      const format = hasNoDate ? `00000000${INTERNAL_FORMATS.time}` : INTERNAL_FORMATS[kind];
      expect(internalText(moment)).toBe(formatMoment(moment, format));
    }),
  );
});

test("a date exists only if JavaScript's calendar has it, and is the same day", () => {
  const year = fc.oneof(fc.nat(9999), fc.constantFrom(0, 1900, 2000, 2024));
  fc.assert(
    fc.property(
      year,
      fc.nat(14),
      fc.oneof(fc.nat(99), fc.integer({ min: 28, max: 32 })),
      (year, month, day) => {
        const date = new Date(0);
        date.setUTCFullYear(year, month - 1, day);
        const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
        expect(Moment.fromParts("date", { year, month, day })?.asUtc()).toEqual(
          exists ? date : undefined,
        );
      },
    ),
    { numRuns: 2000 },
  );
});

test("adding months keeps the day, or takes the last of a shorter month, as luxon does", () => {
  const day = fc.integer({ min: 700_000, max: 760_000 });
  fc.assert(
    fc.property(
      day,
      fc.nat(TICKS_PER_DAY - 1),
      fc.integer({ min: -30, max: 30 }),
      (days, clock, months) => {
        const moment = new Moment("datetime", days * TICKS_PER_DAY + clock);
        const expected = DateTime.fromJSDate(moment.asUtc(), { zone: "utc" }).plus({ months });
        expect(moment.addMonths(months)?.asUtc()).toEqual(expected.toJSDate());
      },
    ),
    { numRuns: 1_000 },
  );
});
