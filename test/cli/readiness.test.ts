import { expect, test } from "vitest";
import { assess, isReady, readinessReport } from "../../src/cli/readiness.js";
import { Application } from "../support/application.js";

const OTHERS = {
  "forms/pump.service":
    'service PUMP\n--- script\noperation start\nnewinstance "PUMP", "SPARE"\nfiledump "x", "made.txt"\nend',
  "forms/texts.library": "library SHOP\n--- message HELLO language=NL\nHallo",
  "uniface/signature/kernel.json": "{}",
  "there.txt": "",
  "chart.htm": "<canvas></canvas>",
};

function assessed(code: string, field = "") {
  const main = `form MAIN\n  entity E database=false\n    field F string ${field}\n--- picture\n[F ]\n--- script\noperation exec\n${code}\nend`;
  const { configuration, catalog } = new Application({ ...OTHERS, "forms/main.form": main }).open();
  return assess(
    configuration,
    catalog.files.filter((file) => file.endsWith(".form")),
  );
}

test.each([
  ['activate "PUMPE"', "", "there is no component PUMPE"],
  ['newinstance "GONE", "ONE"', "", "there is no component GONE"],
  ['activate "PUMP".stop()', "", "PUMP has no operation STOP"],
  ['activate "KERNEL".beep()', "", "KERNEL is a DLL"],
  ["message $text(BYE)", "", "there is no message BYE"],
  ["", 'label="$text(NAME)"', "there is no message NAME"],
  ['fileload "lost.txt", $1', "", "there is no file lost.txt"],
  ["call NOWHERE", "", "unknown entry or global proc NOWHERE"],
  ["putmess vLost", "", "unknown field or variable vLost"],
  ['clear/e "LOST"', "", "unknown entity LOST"],
  ["#include SHOP:SAVING", "", "there is no include SHOP:SAVING"],
  ['perform "ring"', "", "no library in [USER_3GL] has the function ring"],
  ["", "widget=OcxContainer", "F is an OCX or OLE control"],
  ["", 'widget=HTML value="&file:///./chart.htm"', "needs a real browser"],
])("%s %s is not ready", (code, field, cause) => {
  const assessment = assessed(code, field);
  expect(assessment.components.map(isReady)).toEqual([false]);
  expect(readinessReport(assessment).join("\n").split("will not work")[1]).toContain(cause);
});

test("what exists, or is made while the application runs, holds nothing back", () => {
  const { components } = assessed(`variables\nstring vName\nendvariables
    activate "pump".start()\nactivate "SPARE".start()\nactivate "UHTTP".send()\nactivate vName
    #include U:zProcError
    message $text(HELLO)\nmessage $text(1805)\nmessage $text(vName)
    fileload "there.txt", $1\nfileload "made.txt", $1`);
  expect(components[0]?.obstacles).toEqual([]);
});

test("a page is not ready if its script calls an operation that is not public web", () => {
  const page = `page LIST\n--- script\noperation exec\npublic web\nend\noperation more\nputmess 1\nend
weboperation turn\njavascript\nthis.activate("more");\nendjavascript\nend`;
  const { configuration, catalog } = new Application({ "forms/list.page": page }).open();
  const [state] = assess(configuration, catalog.files).components;
  expect(state?.obstacles.map(({ message }) => message)).toEqual([
    "a browser may not call more of LIST, which is not public web",
  ]);
});
