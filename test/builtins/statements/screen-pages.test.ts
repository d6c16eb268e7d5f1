import { expect, test } from "vitest";
import { TRIGGER_DESCRIPTIONS } from "../../../src/language/trigger-descriptions.js";
import { TRIGGER_NAMES } from "../../../src/language/trigger-names.js";
import { Application } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";
import { openPad, padApplication } from "../../support/pad.js";
import { User } from "../../support/user.js";

const trigger = (name: string, body = "") => `trigger ${name}\nputmess "${name}"\n${body}\nend\n`;
const onOne = (...triggers: string[]) => `--- field ONE.SHEET\n${triggers.join("")}`;
const onSheet = (...triggers: string[]) => `--- entity SHEET\n${triggers.join("")}`;
const onForm = (...triggers: string[]) => `--- script\n${triggers.join("")}`;
const detail = (script: string) => onOne(`trigger detail\n${script}\nend\n`);
const log = (user: User) => user.output.join(" ");

async function rings(user: User, keys: string) {
  user.writes.length = 0;
  await user.press(keys);
  return user.writes.join("").includes("\x07");
}

test.each([
  ["classic", 'message "Hello"', true],
  ["classic", 'message/info "Hello"', true],
  ["classic", 'message/error/nobeep "Hello"', false],
  ["classic", 'message/hint "Hello"', false],
  ["classic", 'askmess "Hello"', true],
  ["classic", 'askmess/nobeep "Hello"', false],
  ["modern", 'message "Hello"', false],
  ["modern", 'message/warning "Hello"', true],
])("message and askmess: in the %s style, %s sounds the bell: %s", async (style, script, bell) => {
  const files = { "usys.ini": `[EDITOR]\nstyle=${style}\n` };
  const user = await openPad({ sections: detail(script), files });
  expect(await rings(user, "<GOLD>d")).toBe(bell);
  expect(user.text).toContain("Hello");
});

test("askmess gives the number of the reply, or 0 for No", async () => {
  const script =
    'askmess "Sail?~Harbour", "Now,Later,Wait"\nputmess $status\naskmess "Sure?"\nputmess $status';
  const user = await openPad({ sections: detail(script) });
  await user.press("<GOLD>d");
  expect(user.text).toContain("Harbour");
  await user.press("wn");
  expect(log(user)).toBe("3 0");
});

test("putmess, clrmess, message/clear", async () => {
  const script = 'putmess "old"\nclrmess\nputmess "new"\nmessage "Hello"\nmessage/clear';
  const user = await openPad({ sections: detail(script) });
  await user.press("<GOLD>d");
  expect([log(user), user.text.includes("Hello")]).toEqual(["new", false]);
});

test("help shows a text, and has no native help", async () => {
  const script =
    'help/noborder "Read me", 3, 4\nputmess $status\nhelp/topic "a"\nputmess "%%$status %%$procerror"';
  const user = await openPad({ sections: detail(script) });
  await user.press("<GOLD>d");
  expect(user.text).toContain("Read me");
  await user.press("<GOLD>a");
  expect(log(user)).toBe("1 -4 -351");
});

test("filebox/save adds the filter's extension", async () => {
  const user = await openPad({
    sections: detail('filebox/save "*.csv"\nputmess "%%$status %%$result"'),
  });
  await user.press("<GOLD>dcargo<Enter>");
  expect(log(user)).toMatch(/^1 \/.*cargo\.csv$/);
});

test("macro queues its keys, also without quotes, and ends the module", async () => {
  const user = await openPad({ sections: detail('macro ^NEXT_FIELD\nputmess "after"') });
  await user.press("<GOLD>d");
  expect([user.focus, log(user)]).toEqual(["TWO", ""]);
});

test.each([
  ["edit TWO", "x<GOLD>a", "9 x"],
  ["edit NOWHERE", "<Tab>x<GOLD>q", "10 x"],
  ["display TWO", "x<GOLD>a", "9 "],
  ["show\nrefresh\nedit/nowander TWO", "<Up>x<GOLD>a", "9 x"],
])("edit, display, show, refresh: %j", async (script, keys, expected) => {
  const sections = onForm(`operation exec\n${script}\nputmess "%%$status %%TWO"\nend\n`);
  const user = await openPad({ sections });
  await user.press(keys);
  expect(log(user)).toBe(expected);
});

test("edit, setformfocus, pulldown and callfieldtrigger give their error codes", async () => {
  const lines = [
    "edit",
    'setformfocus "NONE"',
    'pulldown/load "NONE"',
    'callfieldtrigger "help", TWO',
    'callfieldtrigger "detail", "NONE"',
    'callfieldtrigger "menu", TWO',
  ];
  const script = lines.map((line) => `${line}\nputmess "%%$status/%%$procerror"`).join("\n");
  const user = await openPad({
    sections: onForm("trigger menu\nreturn 7\nend\n") + detail(script),
  });
  await user.press("<GOLD>d");
  expect(log(user)).toBe("-1/-1411 -1/-57 -1/-1125 -1/-1120 -1/-1101 7/0");
});

test("apstart gives the result of the form that ends last", async () => {
  const application = new Application({
    "forms/desk.shell":
      'shell DESK\n--- script\ntrigger apStart\nactivate "NOTE"\napstart\nputmess $status\nend\n',
    "forms/note.form": `
      form NOTE modal=false
        entity SHEET database=false
          field ONE string
      --- picture
      [ONE  ]
      --- script
      operation exec
        edit
        return 42
      end`,
  });
  const user = await User.open(application, "DESK");
  await user.press("<GOLD>a");
  expect(log(user)).toBe("42");
});

testPages(
  {
    "fieldsyntax, fieldvideo, curoccvideo": `
      fieldsyntax ONE, "NED,NPR"
      fieldvideo ONE, "BRI,COL=9"
      curoccvideo "SHEET", "UND"
      "%%$fieldsyntax(ONE) %%$fieldvideo(ONE) %%$curoccvideo(SHEET)" => NED·;NPR BRI·;COL=9 UND
      curoccvideo/off "SHEET"
      clear
      "[%%$fieldsyntax(ONE)%%$fieldvideo(ONE)%%$curoccvideo(SHEET)]" => []`,
    "edit and display in batch": `
      edit
      $status => -16 [-33]
      display
      $status => -16 [-33]`,
    "print, printbreak, eject, skip": `
      print "PRINTER", "X", USE_SYSTEM_SETTINGS=TRUE
      $status => -1 [-400]
      printbreak "SHEET"
      $status => -1 [-401]
      eject
      $status => -1 [-1404]
      skip 2
      $status => -1 [-1404]`,
  },
  {
    outline: "form JOB\n  entity SHEET database=false\n    field ONE string\n--- picture\n[ONE ]\n",
  },
);

test("print takes USE_SYSTEM_SETTINGS without quotes", () => {
  const sections = detail('print "PRINTER", "A", USE_SYSTEM_SETTINGS=FALSE');
  expect(padApplication({ sections }).check()).toEqual([]);
});

test("trigger getFocus, startModification, valueChanged, validate, loseFocus, next, previous", async () => {
  const names = "getFocus startModification valueChanged validate loseFocus next";
  const sections = onOne(...[...names.split(" "), "previous"].map((name) => trigger(name)));
  const user = await openPad({ sections });
  await user.press("ab<Tab>");
  expect(log(user)).toBe(names);
  await user.press("<BackTab><BackTab>");
  expect(log(user)).toBe(`${names} getFocus loseFocus previous getFocus`);
});

test.each(["clear", "erase", "retrieve", "store", "print", "accept", "quit"])(
  "trigger %s answers the function of its name",
  async (name) => {
    const user = await openPad({ sections: onForm(trigger(name, "return -1")) });
    await user.macro(`^${name}`);
    expect([log(user), user.status]).toEqual([name, undefined]);
  },
);

test("trigger retrieveSequential, trigger keyboardSwitch, and getFocus and loseFocus of a form", async () => {
  const names = ["getFocus", "retrieveSequential", "keyboardSwitch", "loseFocus"];
  const user = await openPad({ sections: onForm(...names.map((name) => trigger(name))) });
  await user.macro("^RETRIEVE_SEQ^SWITCH_KEY^ACCEPT");
  expect(user.output).toEqual(names);
});

test("trigger detail, help and menu fall through, and set the direction to Next", async () => {
  const sections =
    onForm(trigger("menu", "putmess $direction")) + onSheet(trigger("detail"), trigger("help"));
  const user = await openPad({ sections });
  await user.macro("^DETAIL^HELP^PREV^MENU");
  expect(log(user)).toBe("detail help menu 0");
});

test("trigger create replaces the new occurrence, and trigger remove can keep one", async () => {
  const sections = onSheet(
    trigger("getFocus"),
    trigger("create", "putmess $rettype"),
    trigger("remove", "return -1"),
  );
  const user = await openPad({ sections });
  await user.macro("x^ADD_OCC^INS_OCC^REM_OCC");
  expect(log(user)).toBe("getFocus create 65 getFocus create 73 getFocus remove");
  expect(user.text).toContain("x");
});

test.each([
  ["loseFocus, unmodified", onOne(trigger("loseFocus", "return -1")), "", "<Tab>", true],
  ["loseFocus, modified", onOne(trigger("loseFocus", "return -1")), "x", "<Tab>", false],
  ["leaveModified", onSheet(trigger("leaveModified", "return -1")), "x", "<GOLD>a", false],
  ["startModification, -1", onOne(trigger("startModification", "return -1")), "", "x", true],
  ["startModification, 99", onOne(trigger("startModification", "return 99")), "", "x", false],
])("the refusal of trigger %s, and the bell", async (_, sections, typed, keys, bell) => {
  const user = await openPad({ sections });
  await user.press(typed);
  expect([await rings(user, keys), user.focus, user.status]).toEqual([bell, "ONE", undefined]);
});

test.each(["MENU", "USER_KEY"])("a negative result for ^%s sounds the bell", async (name) => {
  const sections = onForm(trigger("menu", "return -1"), trigger("userKey", "return -1"));
  const user = await openPad({ sections });
  await user.macro(`^${name}`);
  expect(user.writes.join("")).toContain("\x07");
});

test("trigger formatToDisplay fires again after loseFocus, and formatFromDisplay undoes it", async () => {
  const sections = onOne(
    'trigger formatToDisplay\n$1 += 1\n$format = "%%$format/%%$1"\nend\n',
    "trigger formatFromDisplay\n$format = $uppercase($format[1:2])\nend\n",
  );
  const user = await openPad({ one: "value=ab", sections });
  expect(user.text).toContain("ab/1");
  await user.press("<Tab>");
  expect(user.text).toContain("ab/2");
  await user.press("<BackTab>c<Tab>");
  expect(user.text).toMatch(/CA\/\d /);
});

test("trigger expand, collapse, open, close and doubleClick get the control and the item", async () => {
  const told = (name: string) =>
    `trigger ${name}\nparams\nstring pControl : IN\nstring pItem : IN\nendparams\nputmess "${name} %%pControl %%pItem"\nend\n`;
  const sections = onOne(...["expand", "collapse", "open", "close", "doubleClick"].map(told));
  const user = await openPad({ one: 'widget=Tree valrep="r=·!·;+N·!·;Root"', sections });
  await user.press("<Right><Enter>");
  await user.click("+ Root");
  await user.press("<Left><Enter>");
  expect(user.output.map((line) => line.replace(" KEYBOARD r", ""))).toEqual([
    ...["expand", "doubleClick", "close", "collapse", "expand TREE r"],
    ...["collapse", "doubleClick", "open", "expand"],
  ]);
});

test("trigger CornerButton_LClicked, ColumnHeader_LClicked and RowHeader_LClicked", async () => {
  const names = ["CornerButton_LClicked", "ColumnHeader_LClicked", "RowHeader_LClicked"];
  const source = `form MAIN
  entity SHEET database=false widget=Grid
    field NAME string label=Name value=bolt
--- picture

   [NAME  ]
   [NAME  ]
${onSheet(...names.map((name) => trigger(name)))}`;
  const user = await User.open(new Application({ "forms/main.form": source }), "MAIN");
  for (const text of [" Name", "Name"]) await user.click(text);
  await user.macro("^ROW_HEADER");
  expect(user.output).toEqual(names);
});

test("check warns of a trigger that a terminal never fires", () => {
  const [fault] = padApplication({ sections: onOne(trigger("rollover")) }).check();
  expect(fault.message).toContain("never fires");
});

test("the reference describes every trigger", () => {
  const described = Object.values(TRIGGER_DESCRIPTIONS)
    .flat()
    .flatMap(({ names }) => names.split(", "));
  expect(described).toEqual(expect.arrayContaining(Object.values(TRIGGER_NAMES).flat()));
});
