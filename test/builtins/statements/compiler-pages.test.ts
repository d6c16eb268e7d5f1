// What the pages on statements and directives say about compiling.
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";

const faultsOf = (files: Record<string, string>) =>
  new Application(files).check().map(({ severity, message }) => `${severity}: ${message}`);
const service = (script: string, head = "service JOB") => ({
  "forms/job.service": `${head}\n--- script\n${script}\n`,
});

test("function: the module before it needs its end", () => {
  expect(
    faultsOf(service("operation exec\ncall f\nfunction f\nend\nentry g\nentry h\nend")),
  ).toEqual(["warning: exec needs an end before this function"]);
});

test.each([
  ["", /info: Calm.*0 warnings, 1 information message/s],
  ["$MESSAGE_LEVEL 1", /^Checked 1 file: 0 errors, 0 warnings, 1 information message/],
])("#info is no warning, under the settings %j", (setting, printed) => {
  const files = { ...service("#info Calm"), "usys.asn": `[SETTINGS]\n${setting}\n` };
  expect(new Application(files).command("check").stderr).toMatch(printed);
});

const people = {
  "forms/person.entity":
    "entity PERSON.FIRM\n  field NR numeric\n  field NAME string syntax=MAN\n  key primary NR\n",
  "forms/guest.entity": "entity GUEST.FIRM supertype=PERSON\n",
};

test.each([
  ["", "which Uniface allows only with #pragma fsyntaxoverride"],
  ["#pragma fsyntaxoverride", "because the pragma fsyntaxoverride is set"],
])("#pragma: a subtype that drops MAN, with %j", (script, reason) => {
  const head = "service JOB\n  entity GUEST.FIRM\n    field NAME syntax=UPC";
  expect(faultsOf({ ...people, ...service(script, head) })).toEqual([
    `warning: the syntax of NAME overrides the MAN of its supertype, ${reason}`,
  ]);
});

test("read takes u_where or where", () => {
  const script = '--- entity PERSON\ntrigger read\nread u_where (NR > 1) where "NR < 9"\nend';
  expect(faultsOf({ ...people, ...service(script, "service JOB\n  entity PERSON.FIRM") })).toEqual([
    "warning: Uniface takes either where or u_where; here both apply",
  ]);
});

test("numgen, call, apexit: a self-contained service with one of them does not start", async () => {
  const files = service('operation exec\nnumgen "A", 1\nend', "service JOB selfcontained=true");
  await expect(new Application(files).batch("JOB")).rejects.toThrow(
    "numgen is not allowed in a self-contained service",
  );
});

testPages({
  "set and reset give a negative status for a function that cannot be set": `
    set $date
    $status => -1 [-1109]
    reset $user
    $status => -1 [-1109]`,
  "scan ignores character attributes": `
    scan $concat("a", $bold("bc")), "c"
    $result => 3`,
});

test("a self-contained service cannot evaluate a global object: -1318", async () => {
  const script = 'operation exec\nputmess $expression("$variation")\nputmess $procerror\nend';
  const application = new Application(service(script, "service JOB selfcontained=true"));
  expect((await application.batch("JOB")).output).toEqual(["", "-1318"]);
});
