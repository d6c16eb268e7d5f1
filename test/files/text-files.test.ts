import { EOL } from "node:os";
import { expect, test } from "vitest";
import { Application, outputOf } from "../support/application.js";

test.each([
  ["", "a.txt", `x${EOL}y`],
  ["", "a.dat", "x\r\ny"],
  ["$TEXT_FILE_EXTENSIONS = .dat;.csv", "a.dat", `x${EOL}y`],
  ["$TEXT_FILE_EXTENSIONS =", "a.txt", "x\r\ny"],
])("with %j, %s goes through an archive as %j", async (setting, name, expected) => {
  const application = new Application({
    [name]: "x\r\ny",
    "usys.asn": `[SETTINGS]\n${setting}`,
    "main.proc": `filemove "${name}", "p.zip:"\nfilemove "p.zip:${name}", "out"`,
  });
  await application.batch();
  expect(application.read("out")).toBe(expected);
});

test("$ioprint 64 gives the reason for a failure", async () => {
  const output = await outputOf('filemove "a", "b"\n$ioprint = 64\nfilemove "a", "b"');
  expect(output).toEqual(["Cannot move a: no such file"]);
});

test("a directory's name may have wildcards before its separator", async () => {
  const files = { "in/old/a": "", "in/new/a": "" };
  expect(await outputOf('putmess $ldirlist("in/o·*/", "dir")', files)).toEqual(["old"]);
});

test.each([
  ["CP1252", "é", "ISO-8859-1"],
  ["CP1252", "€", "windows-1252"],
  ["CP1250", "ł", "ISO-8859-2"],
  ["CP1250", "š", "windows-1250"],
  ["LATIN9", "€", "ISO-8859-15"],
  ["EUC_JP", "港", "EUC-JP"],
])("XML in %s with %s is declared as %s, and reads back", async (set, text, declared) => {
  const application = new Application({
    "main.proc": `
      variables
        struct vAll
      endvariables
      filedump "<?xml version='1.0'?><a>${text}</a>", "a b.xml", "${set}"
      xmlToStruct vAll, "file://a%20b.xml"
      putmess vAll->a`,
  });
  expect((await application.batch()).output).toEqual([text]);
  expect(application.read("a b.xml")).toContain(`encoding="${declared}"`);
});
