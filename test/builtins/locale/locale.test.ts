import { expect, test } from "vitest";
import { Locale } from "../../../src/values/locale.js";
import { Application, outputOf } from "../../support/application.js";

const LOCALES = ["classic", "en_US", "de_DE", "nl_NL"];
const SHOWN = ["21-may-2019", "May 21, 2019", "21.05.2019", "21 mei 2019"];

test.each([
  ["CLEAR", []],
  ["20190521", LOCALES],
  ["21-may-2019", ["classic", "de_DE", "nl_NL"]],
  ["May 21,2019", ["en_US"]],
  ["May 21, 2019", ["en_US"]],
  ["21.05.2019", ["classic", "de_DE", "nl_NL"]],
  ["21-mei-2019", ["classic", "de_DE", "nl_NL"]],
  ["21 mei 2019", ["classic", "de_DE", "nl_NL"]],
])("on 21 May 2019, $date reads %s in %j", (text, readers: string[]) => {
  const shown = LOCALES.map((name) => {
    const locale = new Locale({ clock: () => new Date(2019, 4, 21) });
    locale.set("locale", name);
    const date = locale.convertMoment(text, "date");
    return date ? locale.formatMoment(date) : "";
  });
  expect(shown).toEqual(LOCALES.map((name, index) => (readers.includes(name) ? SHOWN[index] : "")));
});

test.each([
  ["$NLS_LOCALE de_DE", '$date("23-aug-1996")', "23.03.2026"],
  ["$NLS_LOCALE de_DE\n$NLS_DATE_UNIFACE_PARSER long, medium", '$date("23/8/1996")', "23.08.1996"],
  [
    "$NLS_LOCALE de_DE\n$NLS_DATETIME_UNIFACE_PARSER all",
    '$datim("1-2-03 4:05")',
    "01.02.2003 04:05:00",
  ],
  ["$NLS_LOCALE th_TH", "$date", "14 มี.ค. 2569"],
  ["$NLS_LOCALE th_TH\n$NLS_DISABLE_NON_GREGORIAN_CALENDAR 1", "$date", "14 มี.ค. 2026"],
  ["$DEFAULT_DATE_FORMAT mmm-dd-yyyy\n$CENTURY_BREAK 50", '$date("1-2-94")', "jan-02-1994"],
  ["$EXTENDED_SYNTAX latin-1", `$scan("łé", '~&')`, "2"],
])("with %j, %s is %s", async (settings, expression, shown) => {
  const files = { "usys.asn": `[SETTINGS]\n${settings}` };
  expect(await outputOf(`putmess ${expression}`, files)).toEqual([shown]);
});

test("the present is that of the time zone", () => {
  const locale = new Locale({ clock: () => new Date("2009-12-03T10:13:48Z") });
  locale.set("timeZone", "America/Detroit");
  expect(locale.formatMoment(locale.now())).toBe("03-dec-2009 05:13:48");
  locale.set("internalTime", "UTC");
  expect([locale.now().parts.hour, locale.formatMoment(locale.now().as("time"))]).toEqual([
    10,
    "05:13:48",
  ]);
});

test("a wrong setting is reported with its line", () => {
  const application = new Application({
    "usys.asn": "[SETTINGS]\n$NLS_TIME_ZONE Europe/Atlantis",
    "main.proc": "putmess 1",
  });
  const { status, stderr } = application.command("batch", "main.proc");
  expect(stderr).toMatch(/usys.asn:2:.*"Europe\/Atlantis" is not a time zone/);
  expect(status).toBe(2);
});

test("a message is looked for by language first, and then by library", async () => {
  const files = {
    "forms/usys.library":
      "library USYS\n--- message A language=NL\nusys nl\n--- message B\nusys usa",
    "forms/shop.library": "library SHOP\n--- message A\nshop usa\n--- message B\nshop %%$1",
  };
  const script = `
    putmess "%%$variation %%$language %%$textexist(A) %%$text(A)"
    $variation = "shop"
    putmess $text(A)
    $language = "nl"
    $1 = "b"
    putmess "%%$variation %%$language %%$text(A), %%$text("B")"`;
  expect(await outputOf(script, files)).toEqual([
    "USYS USA 0 8006 - There is no message A.",
    "shop usa",
    "SHOP NL usys nl, shop b",
  ]);
});
