import fc from "fast-check";
import { expect, test } from "vitest";
import { conversionTo, toText } from "../../src/values/convert.js";
import {
  displayField,
  formatComplaint,
  formatProblem,
  readField,
} from "../../src/values/display.js";
import { parseFieldLayout } from "../../src/values/field-layout.js";
import { Locale } from "../../src/values/locale.js";
import { Moment, TICKS_PER_DAY } from "../../src/values/moment.js";
import { defaultPacking } from "../../src/values/packing.js";
import type { DataType, Value } from "../../src/values/value.js";
import { FIXED_CLOCK } from "../support/application.js";

function fieldOf(type: string, format: string, name = "classic") {
  const locale = new Locale({ clock: FIXED_CLOCK });
  locale.set("locale", name);
  const field = {
    type: type as DataType,
    packing: defaultPacking(type as DataType),
    layout: parseFieldLayout(format && `DIS(${format})`, expect.fail),
  };
  return {
    show: (value: Value) => displayField(conversionTo(field.type)(value, locale), field, locale),
    read(text: string) {
      const value = readField(text, field, locale);
      return value === undefined ? formatComplaint(text, field, locale) : toText(value);
    },
  };
}

// Type, format, value, how it is shown, locale. What is shown reads back as the value.
test.each([
  ["numeric", "999P99", "12.3", "012.30"],
  ["numeric", "zzz9K9zzz", "0.897", "0,897"],
  ["numeric", "zz9Pzz", "5", "5"],
  ["numeric", "zzz.zz.zzz", "12345", "12.345"],
  ["numeric", "z.zzz.zz9K99-", "-1234.5", "1.234,50-"],
  ["numeric", "+zzz", "12", "+12"],
  ["numeric", "-Bzzz99", "-123", "-  123"],
  ["numeric", "B-zzz99", "-123", "  -123"],
  ["numeric", "Bzzz9P9zz", "1.5", "   1.5  "],
  ["numeric", "$z,zzz,zz9P99", "1234.5", "$1,234.50"],
  ["numeric", "12.5e", "-123.45", "-1.23450e+02"],
  ["numeric", "e", "0.9876", "9.876000e-01"],
  ["numeric", "XXXX", "1.5", "1.5"],
  ["numeric", "", "1234.5", "1234,5", "de_DE"],
  ["numeric", "z,zzz,zz9P99", "1234567.89", "1.234.567,89", "nl_NL"],
  ["numeric", "$NLS($z,zz9p99)", "1234.5", "£1,234.50", "en_GB"],
  [
    "numeric",
    "$NLS(NUMERIC)",
    "12345678901234567890.123",
    "12 345 678 901 234 567 890,123",
    "fr_CA",
  ],
  ["numeric", "$NLS(FLOAT)", "1234567.89", "1,23456789E6", "nl_NL"],
  ["numeric", "$NLS(CURRENCY)", "12345.67", "€ 12.345,67", "nl_NL"],
  ["numeric", "$NLS(CURRENCY)", "-5", "-5,00 kr", "sv_SE"],
  ["string", "(???) ????", "0201234", "(020) 1234"],
  ["string", "???%%", "100", "100%"],
  ["string", "???%?", "80", "80"],
  ["boolean", "Ja/Nee", "F", "Nee"],
  ["boolean", "On|Off", "T", "On"],
  ["date", "Aaa* d Mmm* yyyy", "20240309", "Saturday 9 March 2024"],
  ["date", "AA zd/zm/yy", "20240309", "SA  9/ 3/24"],
  ["date", "yymmdd", "20240309", "240309"],
  ["date", "ddmmyyyy", "10121011", "11101012"],
  ["date", "dd-mm-yyyy+543", "20240309", "09-03-2567"],
  ["date", "xxxx/ww aaa", "20210102", "2020/53 sat"],
  ["date", '$NLS("Aa*, dd-Mmm*-yyyy")', "20100223", "Mardi, 23-Février-2010", "fr_CA"],
  ["date", "$NLS(FULL)", "20191202", "2019年12月2日月曜日", "ja_JP"],
  ["date", "$NLS(SHORT, DATE)", "20100223", "2/23/10", "en_US"],
  ["time", "HH:MM", "09050000", "09:05"],
  ["time", "zh:nn:ss.tt", "09050378", " 9:05:03.78"],
  ["time", "$NLS(SHORT)", "00130000", "12:13 AM", "en_US"],
  ["datetime", "", "2009122316094200", "Dec 23, 2009 4:09:42 PM", "en_US"],
  ["datetime", "dd-MMM-yyyy hh.nn.ss", "2009122316094200", "23-DEC-2009 16.09.42"],
])("%s DIS(%s) shows %s as %s", (type, format, value, shown, locale?: string) => {
  const field = fieldOf(type, format, locale);
  expect(field.show(value)).toBe(shown);
  expect(field.read(shown)).toBe(value);
});

test.each([
  ["numeric", "9e", "123.45", "1.235e+02"],
  ["numeric", "9e", "9999.9", "1.000e+04"],
  ["numeric", "zz9", "-12345", "-12345"],
  ["string", "No. ????", "123456", "No. 1234"],
  ["date", "Lzd.yyyy", "19901225", "359.1990"],
  ["date", "j-mm-dd", "19980811", "平成 10-08-11"],
])("%s DIS(%s) can only show %s, as %s", (type, format, value, shown) => {
  expect(fieldOf(type, format).show(value)).toBe(shown);
});

test("a linear format shows and reads a length of time", () => {
  const length = new Moment("datetime", 27.25 * TICKS_PER_DAY);
  expect(fieldOf("lineardatetime", "Lzzd.zh.zn").show(length)).toBe("27.6.0");
  expect(fieldOf("lineardatetime", "lh:nn").show(length)).toBe("654:00");
  expect(fieldOf("lineardatetime", "lh:nn").read("654:00")).toBe(toText(length));
});

test.each([
  ["numeric", "zzzzz", "123.45", "12345"],
  ["numeric", "999K99", "1.5", "1.5"],
  ["numeric", "zzzzz", "123456", "takes at most 5 digits"],
  ["numeric", "zzzzz", "-1", "cannot be negative"],
  ["numeric", "999P99", "1.234", "takes at most 2 decimals"],
  ["numeric", "", "1.2.3", undefined],
  ["boolean", "Oui/Non", "o", "T"],
  ["date", "", "9", "20260309"],
  ["date", "", "9/4", "20260409"],
  ["date", "", "090424", "20240409"],
  ["date", "", "2024/4/9", "20240409"],
  ["date", "", "31-4-2024", undefined],
  ["date", "mm/dd/yy", "4-9-24", "20240409"],
  ["date", "mm/dd/yy", "9 apr 2024", "20240409"],
  ["date", "", "23.08.1996", "19960823", "nl_NL"],
  ["date", "", "23 xyz", undefined, "nl_NL"],
  ["time", "hhnnss", "745", "07450000"],
  ["time", "", "7.45", "07450000"],
  ["time", "", "7:45 pm", "19450000"],
  ["datetime", "", "9-4-24 1745", "2024040917450000"],
])("%s DIS(%s) reads %s as %s", (type, format, typed, value, locale?: string) => {
  expect(fieldOf(type, format, locale).read(typed)).toBe(value);
});

test.each(
  "en_US en_GB de_DE fr_FR es_ES pl_PL ru_RU hu_HU fi_FI ko_KR zh_CN th_TH fa_IR ar_EG".split(" "),
)("%s reads what it shows", (name) => {
  const fields = ["MEDIUM", "LONG", "FULL"].map((style) =>
    fieldOf("datetime", `$NLS(${style})`, name),
  );
  const seconds = fc.integer({ min: 700_000 * 86_400, max: 760_000 * 86_400 });
  fc.assert(
    fc.property(seconds, fc.constantFrom(...fields), (count, field) => {
      const moment = new Moment("datetime", count * 100);
      expect(field.read(field.show(moment)), field.show(moment)).toBe(toText(moment));
    }),
    { numRuns: 20 },
  );
});

test("a format that does not suit its type is named", () => {
  expect(formatProblem("numeric", "B.")).toContain("no 9 or z");
  expect(formatProblem("string", "dd-mm")).toContain("no ?");
  expect(formatProblem("float", "$NLS(FLOAT)")).toBeUndefined();
});

test("no format and no typed text makes showing or reading fail", () => {
  const format = fc.stringMatching(/^[9zBPKe$.,+\-dmyhnswxajLt*? :/1]{1,12}$/);
  const typed = fc.stringMatching(/^[0-9ampe .,:/+-]{0,14}$/);
  const type = fc.constantFrom("numeric", "date", "time", "datetime", "string", "boolean");
  const locale = fc.constantFrom("classic", "classic", "fr_FR");
  fc.assert(
    fc.property(
      type,
      format,
      typed,
      locale,
      fc.nat(3_000_000),
      (...[type, format, typed, locale, value]) => {
        const field = fieldOf(type, format, locale);
        expect(`${field.show(value)} ${field.read(typed) ?? ""}`).not.toMatch(
          /NaN|undefined|[\0-\x1f]/,
        );
      },
    ),
    { numRuns: 150 },
  );
});
