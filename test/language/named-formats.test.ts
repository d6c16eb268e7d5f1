import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { exported, exportFile, imported } from "../support/export-files.js";

const LIBRARIES = {
  "forms/lib.library": 'library LIB\n  layout MONEY codes="RGT,DIS(999P99)"',
  "forms/system.library": `
    library SYSTEM_LIBRARY
      variable DUE date layout="DIS(yyyy/mm/dd)"
      variable SUM numeric layout=@LIB::MONEY`,
};

test("variables show in the formats that they name", async () => {
  const application = new Application({
    ...LIBRARIES,
    "main.proc": `
      variables
        numeric @lib::Money vNet, vTax
      endvariables
      vNet = 1.5
      vTax = 2
      $$SUM = 3.5
      $$DUE = "20260314"
      putmess "%%vNet %%vTax %%$$SUM %%$$DUE"`,
  });
  expect((await application.batch()).output).toEqual(["001.50 002.00 003.50 2026/03/14"]);
});

test("check warns of a layout that is not there", () => {
  const application = new Application({
    "forms/system.library": LIBRARIES["forms/system.library"],
    "forms/a.service":
      "service A\n--- script\nvariables\ndate @LIB::DAY due\nendvariables\noperation exec\n$due$ = 1\nend",
  });
  expect(application.check().map(({ message }) => message)).toEqual([
    "there is no layout @LIB::DAY with a display format",
    "there is no layout @LIB::MONEY with a display format",
  ]);
});

test("layouts and the formats of global variables come from an export, and go back", async () => {
  const application = await imported(
    exportFile(
      "10.4",
      ["ULIBFLA", { UNAME: "LIB" }],
      ["UGFLAY", { UVAR: "LIB", U_MLAB: "MONEY", U_MOD: "DIS(99P9)" }],
      [
        "UGREGS",
        { U_FORMLIB: "SYSTEM_LIBRARY", U_NAME: "SUM", U_DTYP: "N", U_LAYOUT: "@LIB::MONEY" },
      ],
    ),
  );
  application.write("main.proc", '$$SUM = 2\nputmess "%%$$SUM"');
  expect((await application.batch()).output).toEqual(["02.0"]);
  expect(exported(application)).toMatch(/DIS\(99P9\).*@LIB::MONEY/s);
});
