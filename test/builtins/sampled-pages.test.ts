// Corners of the manual's pages on linear times, the digits of dates, and misplaced code.
import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { testPages } from "../support/manual-pages.js";

const IN_TOKYO = '$nlsinternaltime = "UTC"\n$nlstimezone = "Asia/Tokyo"';

testPages(
  {
    "lineartime: a variable is the same in every time zone": `
      ${IN_TOKYO}
      $length$ = "02:45:00"
      $length$[H] => 2
      $length$ = "02:45:00" => T
      $length$ = $clock("11:00") - $clock("06:30")
      "%%$length$" => 04:30:00
      $hour$ = $length$
      "%%$hour$" => 13:30:00`,
    "lineartime: a field is the same in every time zone": `
      ${IN_TOKYO}
      ID = 1
      LASTS = "02:45:00"
      store
      clear
      retrieve
      $concat(LASTS) => 02450000
      "%%LASTS" => 02:45:00
      LASTS = "02:45:00" => T`,
    "u_condition and u_where take the digits of a date without quotes": `
      ID = 1
      DAY = "20310405"
      LEAVES = "2031040506153000"
      store
      selectdb count(ID) from "SAILING" u_condition("LEAVES = 2031040506153000") to $1
      $1 => 1
      selectdb count(ID) from "SAILING" u_where (DAY >= 20310405) to $1
      $1 => 1`,
    "$fileproperties: the time of a stamp has sixteen digits": `
      $concat($clock("2031040506153000")) => 0000000006153000`,
    "$expression names a function that a service may not use": `
      $expression("$fieldendmod") => [-1302]`,
  },
  {
    files: {
      "forms/sailing.entity": `
        entity SAILING.PORT
          field ID numeric interface=I4
          field DAY date
          field LEAVES datetime
          field LASTS lineartime
          key primary ID`,
    },
    outline: "service JOB\n  entity SAILING.PORT",
    variables: "lineartime length\ntime hour",
  },
);

test("webtrigger: a form's own field gets a warning", () => {
  const application = new Application({
    "forms/desk.form": `
      form DESK
        entity ASK database=false
          field WORD string

      --- picture
      [WORD  ]

      --- field WORD.ASK
      webtrigger onChange
        javascript
        endjavascript
      end`,
  });
  expect(application.check().map(({ message }) => message)).toEqual([
    "a webtrigger runs only in a dynamic server page",
  ]);
});
