import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";
import { formWith, openForm, reporting, styleAt } from "./support.js";

const COLOURS = 'valrep="R=Red·;G=Green·;Y=Grey·;B=Blue"';
const rows = (line, count) => Array(count).fill(line).join("\n");

test("a check box toggles, with TriState through undetermined", async () => {
  const user = await openForm({
    fields: [
      "TWO boolean widget=CheckBox label=Paid",
      "THREE string widget=CheckBox properties=TriState=T",
    ],
    picture: "[TWO      ] [THREE]",
    sections: reporting("TWO") + reporting("THREE"),
  });
  expect(user.text).toMatch(/\[ \] Paid +\[\?\]/);
  await user.press(" x<Delete>");
  expect(user.text).toContain("[X] Paid");
  await user.press("<Tab>");
  const seen = [];
  for (let turn = 0; turn < 3; turn++) {
    await user.press(" ");
    seen.push(user.message);
  }
  expect(seen).toEqual(["valueChanged THREE=0", "valueChanged THREE=1", "valueChanged THREE="]);
});

test("a button is pressed by Space, by its access key, and by Enter elsewhere if it is the default", async () => {
  const user = await openForm({
    fields: [
      "NAME string",
      "SAVE string widget=CommandButton value=%Save properties=Role=Default",
      "UNDO string widget=CommandButton value=%Undo",
    ],
    picture: "[NAME    ] [SAVE  ] [UNDO  ]",
    sections: reporting("SAVE", "detail") + reporting("UNDO", "detail"),
  });
  expect(user.text).toContain("[ Save ] [ Undo ]");
  await user.press("su<Enter>");
  expect(user.message).toBe("detail SAVE=%Save");
  await user.press("u");
  expect(user.message).toBe("detail UNDO=%Undo");
  await user.press("<Left> ");
  expect(user.message).toBe("detail SAVE=%Save");
  expect(user.text).toContain("su ");
});

test("a drop-down list takes first letters, and opens for Space", async () => {
  const user = await openForm({
    fields: [`COLOUR string widget=DropDownList ${COLOURS}`],
    picture: "[COLOUR    ]",
    sections: reporting("COLOUR"),
  });
  await user.press("gg");
  expect([user.message, /Grey +▾/.test(user.text)]).toEqual(["valueChanged COLOUR=Y", true]);
  await user.press("<Ctrl+U> ");
  expect(user.text).toMatch(/Red[^]*Green[^]*Grey[^]*Blue/);
  await user.press("<Down><Enter>");
  expect(user.message).toBe("valueChanged COLOUR=B");
  expect(user.text).not.toContain("Red");
  await user.press(" ");
  await user.click("Red");
  expect(user.message).toBe("valueChanged COLOUR=R");
});

test("a valueChanged trigger that fails keeps the cursor in the widget", async () => {
  const user = await openForm({
    fields: [`COLOUR string widget=DropDownList ${COLOURS}`, "NAME string"],
    picture: "[COLOUR    ] [NAME  ]",
    sections:
      '--- field COLOUR.SHEET\ntrigger valueChanged\n  if (COLOUR = "R") return -1\n  return 0\nend',
  });
  await user.press("r<Tab>b<Tab>b");
  expect(user.text).toMatch(/Blue +▾ b/);
});

test("a radio group fills its columns downwards", async () => {
  const user = await openForm({
    fields: [`COLOUR string widget=RadioGroup lines=2 value=R ${COLOURS}`],
    picture: rows("[COLOUR                  ]", 2),
    sections: reporting("COLOUR"),
  });
  expect(user.text).toMatch(/\(\*\) Red +\( \) Grey.*\n.*\( \) Green +\( \) Blue/);
  await user.press("<Down>");
  expect(user.text).toContain("(*) Green");
  await user.click("Blue");
  expect(user.message).toBe("valueChanged COLOUR=B");
});

test("a list box scrolls to its value, and with MultiSelect holds a list", async () => {
  const user = await openForm({
    fields: [
      `ONE string widget=ListBox lines=2 value=B ${COLOURS}`,
      `MANY string widget=ListBox lines=2 properties=MultiSelect=T ${COLOURS}`,
    ],
    picture: rows("[ONE       ] [MANY      ]", 2),
    sections: reporting("ONE") + reporting("MANY"),
  });
  expect(user.text).toMatch(/Grey +▴.*\n.*▸ Blue/);
  await user.press("<Up>");
  expect(user.message).toBe("valueChanged ONE=Y");
  await user.press("<Tab><Down> <Up> <BackTab>");
  expect(user.text).toMatch(/\[X\] Red.*\n.*\[X\] Green/);
  expect(user.message).not.toMatch(/must be/);
});

test("a combo box takes any text, and a Unifield only what its ValRep allows", async () => {
  const user = await openForm({
    fields: ['TOWN string widget=ComboBox valrep="Delft·;Leiden"', "SIZE string", "LAST string"],
    picture: "[TOWN      ] [SIZE      ] [LAST]",
    exec: '$valrep(SIZE) = "S=Small·;1:5"',
  });
  await user.press("<F2><Down><Enter>x<Tab>9<Tab>");
  expect(user.text).toContain("xLeiden");
  expect(user.message).toContain("must be one of Small, from 1 to 5");
  await user.press("<Ctrl+U>s<Tab>");
  expect(user.text).toContain("Small");
});

test("a spin button steps exactly and stops at its range; a meter shows the part", async () => {
  const user = await openForm({
    fields: [
      "DOSE numeric widget=SpinButton value=0.1 valrep=0:0.4 properties=Increment=0.1",
      "LEVEL numeric widget=Meter valrep=0:50 value=20",
    ],
    picture: "[DOSE  ] [LEVEL   ]",
    sections: reporting("DOSE"),
  });
  expect(user.text).toContain("████░░░░░░");
  await user.press("<Up><Up>");
  expect(user.message).toBe("valueChanged DOSE=0.3");
  await user.press("<Up><Up><Up>");
  expect(user.text).toMatch(/0\.4 +±/);
  await user.press("<Ctrl+U>0.25");
  expect(user.message).toBe("valueChanged DOSE=0.25");
});

test("a tree fills a node when it is expanded", async () => {
  const user = await openForm({
    fields: ["PART string widget=Tree lines=4"],
    picture: rows("[PART            ]", 4),
    exec: '$valrep(PART) = "hull=·!·;-NODE·!·;Hull·;deck=hull·!·;+NODE·!·;Deck·;keel=hull·!·;LEAF·!·;Keel"',
    sections: `--- field PART.SHEET
trigger detail
  message "%%($result)"
  $fieldvalrep(PART) = "0=·;mast=deck·!·;LEAF·!·;Mast"
end`,
  });
  expect(user.text).toMatch(/- Hull.*\n.* \+ Deck.*\n.* Keel/);
  await user.press("d<Right>");
  expect(user.message).toBe("TREE·;EXPAND·;deck");
  expect(user.text).toMatch(/- Deck.*\n.* Mast.*\n.* Keel/);
  await user.press("<Down><Left><Left>");
  expect(user.text).not.toContain("Mast");
});

test("[WIDGETS] names a logical widget, and check warns of one that nothing defines", async () => {
  const parts = {
    fields: ["PAID boolean widget=Tick value=T", "NAME string widget=ChekBox value=plain"],
    picture: "<[PAID]> [NAME  ]",
  };
  const files = { "usys.ini": "[widgets]\nTick=ucheckbox(decoration=no)\n" };
  expect((await openForm(parts, files)).text).toMatch(/<X +> plain/);
  expect(new Application({ "forms/main.form": formWith(parts), ...files }).check()).toEqual([
    expect.objectContaining({
      severity: "warning",
      message: expect.stringMatching(/unknown widget ChekBox.*did you mean checkbox/),
    }),
  ]);
});

const THREE_ROWS =
  'NAME = "one"\ncreocc "SHEET", -1\nNAME = "two"\ncreocc "SHEET", -1\nNAME = "three"';

test("properties scroll with their occurrence, but those of boilerplate stay in their row", async () => {
  const user = await openForm({
    fields: ["NAME string", "SIGN string boilerplate=true syntax=NPR value=sign"],
    picture: rows("[NAME  ] [SIGN]", 2),
    exec: `${THREE_ROWS}
setocc "SHEET", 2
$fieldproperties(NAME) = "BackColor=red"
$fieldproperties(SIGN) = "BackColor=#0000ff"`,
  });
  const signs = () => [1, 2].map((row) => user.grid.styles[row * 80 + 10].background);
  expect(signs()).toEqual([undefined, 21]);
  await user.press("<Down>");
  expect(styleAt(user, "two").background).toBe(1);
  expect(user.text).not.toContain("one");
  expect(signs()).toEqual([undefined, 21]);
});

test("video, syntax, labels and places that ProcScript sets show on the screen", async () => {
  const user = await openForm({
    fields: [
      "NAME string",
      "NOTE string value=note label=Old",
      "GONE string value=gone label=Secret",
      "FAR string value=far",
    ],
    picture: `${rows("[NAME  ] [NOTE  ]", 3)}\n{NOTE  } {GONE  } [GONE] [FAR]`,
    exec: `${THREE_ROWS}
$fieldvideo(NAME) = "BRI,COL=32"
setocc "SHEET", 1
NOTE = "current"
curoccvideo "SHEET", "COL=2"
$fieldsyntax(GONE) = "HID"
$labelproperties(NOTE) = "text=New"
$paintedfieldproperties(FAR, 1) = "XPos-=10"`,
  });
  expect(styleAt(user, "three")).toMatchObject({ bold: true, foreground: 1 });
  expect(styleAt(user, "current").background).toBe(2);
  expect(user.text).toMatch(/New {12}far/);
});

test("a grid heads its columns with the labels", async () => {
  const application = new Application({
    "forms/main.form": `form MAIN
  entity SHEET database=false widget=EGrid
    field NAME string label=Name value=bolt
    field SIZE string label=Size value=M6
--- picture

${rows("[NAME  ] [SIZE]", 2)}`,
  });
  expect((await User.open(application, "MAIN")).text).toMatch(/Name {5}Size.*\n.*bolt {4}│M6/);
});

test("$columnsyntax hides a field in every row, unless $fieldsyntax shows it", async () => {
  const user = await openForm({
    fields: ["NAME string", "NOTE string value=note"],
    picture: rows("[NAME  ] [NOTE  ]", 3),
    exec: `${THREE_ROWS}
$columnsyntax(NOTE) = "NDI"
$fieldsyntax(NOTE) = "YDI"`,
  });
  expect(user.text.match(/note/g)).toHaveLength(1);
});

test("a tree shows the details of its list view in columns", async () => {
  const user = await openForm({
    fields: [
      'FILES string widget=Tree lines=3 properties="ListView=R·;Labels=Name·!Size·;Formats=TL10·!NR6"',
    ],
    picture: "[FILES             ]\n".repeat(3),
    exec: 'putitem/id $valrep(FILES), "a", "·;file·;notes·!120"',
  });
  expect(user.text).toMatch(/Name {7}Size.*\n.* {2}notes {5}120/);
});
