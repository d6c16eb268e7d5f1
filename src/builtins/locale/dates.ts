import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { toMoment, toText } from "../../values/convert.js";
import { isNumeric } from "../../values/decimal.js";
import type { Locale } from "../../values/locale.js";
import { ClockReading } from "../../values/moment-format.js";
import { Moment, type MomentKind } from "../../values/moment.js";
import { ProcError } from "../../values/proc-error.js";
import { isEmpty, type Value } from "../../values/value.js";

const ERRORS = {
  date: "UPROCERR_DATE",
  time: "UPROCERR_TIME",
  datetime: "UPROCERR_DATETIME",
} as const;

function requireMoment(source: Value, kind: MomentKind, locale: Locale): Moment {
  const text = toText(source);
  // A number is a count of days, unless it looks like a clock or like 20240309.
  const isDayCount = isNumeric(source) && !(kind === "time" ? /^\d+$/ : /^\d{8,}$/).test(text);
  const moment =
    source instanceof Moment || isDayCount
      ? toMoment(source, kind, locale)
      : locale.convertMoment(text, kind);
  if (!moment) throw new ProcError(ERRORS[kind], `"${text}" is not a valid ${kind}`);
  // The time that is taken from the sixteen digits of a datetime has sixteen digits too.
  const keepsWidth = kind === "time" && !(source instanceof Moment) && /^\d{16}$/.test(text);
  return keepsWidth ? new ClockReading(kind, moment.ticks) : moment;
}

function present(kind: MomentKind, locale: Locale): Moment {
  const now = locale.now().as(kind);
  return kind === "time" ? new ClockReading(kind, now.ticks) : now;
}

function momentFunction(name: string, kind: MomentKind, differs?: string): Builtin {
  return builtinFunction({
    name,
    summary: `The current ${kind}, or the argument read as a ${kind} in the locale's format.`,
    differs,
    parameters: [{ name: "Source", type: "moment", optional: true }],
    run: ({ session: { locale } }, [source = ""]) =>
      isEmpty(source) ? present(kind, locale) : requireMoment(source, kind, locale),
  });
}

export const dates: readonly Builtin[] = [
  momentFunction("$date", "date", "A language setup is a section of `usys.ini`."),
  momentFunction(
    "$clock",
    "time",
    "As a string the current time, or one that is read from sixteen digits, is `00000000hhnnsstt`, but any other time is `hhnnsstt`, so eight digits are read as a time too.",
  ),
  momentFunction("$datim", "datetime"),
  statement({
    name: "addmonths",
    summary: "Puts a date so many months later in $result; a reference date gives the day.",
    parameters: [
      { name: "Months", type: "integer" },
      { name: "Date", type: "any" },
      { name: "ReferenceDate", type: "any", optional: true },
    ],
    run({ session }, [months, date, reference = ""]) {
      const read = (value: Value): Moment =>
        value instanceof Moment ? value : requireMoment(value, "datetime", session.locale);
      const day = isEmpty(reference) ? undefined : read(reference).parts.day;
      const result = read(date).addMonths(months, day);
      if (!result) throw new ProcError("UPROCERR_RANGE", "The date is outside the years 0 to 9999");
      session.result = result;
    },
  }),
];
