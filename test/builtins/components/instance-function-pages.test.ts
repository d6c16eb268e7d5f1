// The manual's pages on the functions that describe instances, as a shell and each kind of component see them.
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { expectResults, printing, testPages } from "../../support/manual-pages.js";

const PAD = "  entity PAD database=false\n    field WORD string\n--- picture\n[WORD    ]\n";

const asking = (expression: string) =>
  `--- script\noperation ASK\n  returns string\n  return ${expression}\nend\noperation exec\n  $1 = ${expression}\nend\n`;

const files = {
  "forms/clerk.service": `service CLERK type=session\n${asking("$instanceparent")}`,
  "forms/keeper.service": "service KEEPER type=entity",
  "forms/sheet.report": `report SHEET\n${PAD}--- script\noperation ASK\n  returns string\n  $formtitle = "New"\n  return $formtitle\nend`,
  "forms/desk.form": `form DESK title="Front desk" properties="subclass=calm"\n${PAD}${asking('$concat($formtitle, "/", $formname, "/", $editmode, "/", $componentproperties, "/", $instanceproperties)')}`,
  "forms/tray.form": `form TRAY modal=false attached=true\n${PAD}`,
  "forms/old.form": `form OLD\n${PAD}${asking('$concat($instancechildren("JOB"), "/", $formname, "/", $instancechildren)')}`,
  "forms/site.page": `page SITE\n--- layout\n<p>Hello</p>\n--- script\noperation ASK\n  returns string\n  $1 = $instancelayout()\n  $instancelayout = "<b>Bye</b>"\n  return $concat($1, $instancelayout)\nend`,
};

test("$applname, $componenttype, $instancename and their like in a shell", async () => {
  const script = `
    $concat($applname, $componenttype, $instancename, $formname) => TOPATOPTOP
    $componentname => [-1304]
    $formmodality => [-1304]
    $instanceparent => [-1304]
    $instancemod => [-1304]
    $instancedbmod => [-1304]
    $instancevalidation => [-1304]
    $instancedb => [-1304]
    $entname =>
    $detachedinstances =>
    newinstance "DESK", "FIRST"
    $concat($instanceparent("FIRST"), "/", $detachedinstances) => /FIRST
    $appltitle => Stock`;
  const shell = `shell top title=Stock\n--- script\ntrigger apStart\n${printing(script)}\nend`;
  const application = new Application({ ...files, "forms/top.shell": shell });
  expectResults(script, (await application.batch("TOP")).output);
});

testPages(
  {
    $componenttype: `
      $concat($componenttype("CLERK"), $componenttype("keeper"), $componenttype("SHEET")) => NER
      $componenttype("a b") => [-1105]`,
    "$formtitle, $formname, $editmode and $componentproperties": `
      newinstance "DESK", "LEFT", "QUERY=TRUE"
      newinstance "DESK", "RIGHT", "DISPLAY=TRUE"
      $instancehandle("LEFT")->ASK() => Front desk/LEFT/1/subclass=calm/
      $instancehandle("right")->ASK() => Front desk/RIGHT/2/subclass=calm/
      newinstance "SHEET", "SHEET"
      $instancehandle("SHEET")->ASK() => SHEET`,
    "$instancechildren, $instanceparent and $formmodality": `
      newinstance "TRAY", "IN"
      newinstance "DESK", "MAIN"
      $instancechildren("job") => IN·;MAIN
      $concat($instanceparent("IN"), $instanceparent("MAIN")) => JOBJOB
      $concat($formmodality("IN"), $formmodality("MAIN")) => 01
      deleteinstance "MAIN"
      run "OLD"
      $1 => IN/OLD/
      $instancechildren("a b") =>
      $instanceparent(NOWHERE) => [-1101]`,
    $instancehandle: `
      $instancehandle() = $instancehandle("JOB") => T
      newinstance "CLERK", "ANN"
      deleteinstance "ANN"
      $instancehandle("ANN") => [-57]
      $instancehandle(NOWHERE) => [-1101]`,
    $instances: `
      $instances => JOB
      $instances("CLERK", "") =>
      newinstance "CLERK", "ANN"
      newinstance "CLERK", "BOB", "TRANSACTION=TRUE"
      $instances("Clerk", "") => ANN·;BOB
      $instances("Clerk", "IN_CURRENT_TRANS") => ANN`,
    $instancelayout: `
      newinstance "SITE", "ONE"
      newinstance "SITE", "TWO"
      $instancehandle("ONE")->ASK() => <p>Hello</p><b>Bye</b>
      $instancehandle("TWO")->ASK() => <p>Hello</p><b>Bye</b>`,
    "$batch, $keyboard and $ioprint": `
      $concat($batch, $keyboard, $ioprint) => 1USYSTERM0
      $batch = !$batch
      $batch => 0
      $batch = -3
      $batch => 1
      $ioprint = 64
      $ioprint => 64`,
  },
  { files },
);

const SERVED = {
  "forms/fee.entity":
    "entity FEE.CLUB dataaccess=service service=feeesv\n  field NR numeric\n  key primary NR",
};

testPages(
  {
    "$entinfo of an entity with an entity service":
      '$concat($entinfo(FEE, "DATAACCESS"), $entinfo(FEE, "OBJECTSERVICE")) => EFEEESV',
  },
  { files: SERVED, outline: "service JOB\n  entity FEE.CLUB" },
);

test("check says that an entity service is not called", () => {
  const application = new Application({
    ...SERVED,
    "forms/job.service": "service JOB\n  entity FEE.CLUB",
  });
  expect(application.check().map(({ message }) => message)).toEqual([
    "FEE reads and writes its table itself, so the triggers of the entity service FEEESV do not run",
  ]);
});
