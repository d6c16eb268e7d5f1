// The pages on statements that need a user at a form.
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { openPad } from "../../support/pad.js";
import { User } from "../../support/user.js";

const STATUS = 'putmess "%%$status %%$procerror"';
const exec = (script: string) => `--- script\noperation exec\n${script}\nend\n`;
const trigger = (name: string, script: string) => `trigger ${name}\n${script}\nend\n`;
const on = (field: string, ...triggers: string[]) =>
  `--- field ${field}.SHEET\n${triggers.join("")}`;
const detail = (script: string) => on("ONE", trigger("detail", script));
const side = (head: string, sections = "") => ({
  "forms/side.form": `form SIDE ${head}\n  entity SLIP database=false\n    field WORD string\n--- picture\n [WORD      ]\n${sections}`,
});
const log = (user: User) => user.output.join("|");

test("edit goes to the named field and fires its getFocus; /menu fires the menu trigger", async () => {
  const triggers = on(
    "TWO",
    trigger("getFocus", 'putmess "focus"'),
    trigger("menu", 'putmess "menu"'),
  );
  const user = await openPad({ sections: exec("edit/menu TWO") + triggers });
  expect([user.focus, log(user)]).toEqual(["TWO", "focus|menu"]);
});

test("edit is where the exceptions of the form's triggers can be caught", async () => {
  const catching = exec("try\nedit\ncatch\nputmess $procerror\nendtry");
  const user = await openPad({ sections: catching + detail("throws\nthrow -10007") });
  await user.press("<GOLD>d");
  expect(log(user)).toBe("-10007");
});

test("apstart is where the exceptions of non-modal forms can be caught", async () => {
  const start = 'activate "SIDE"\ntry\napstart\ncatch\nputmess $procerror\nendtry\napexit';
  const application = new Application({
    ...side("modal=false", `--- field WORD.SLIP\n${trigger("detail", "throws\nthrow -10008")}`),
    "forms/main.shell": `shell MAIN\n--- script\n${trigger("apStart", start)}`,
  });
  const user = await User.open(application, "MAIN");
  await user.press("<GOLD>d");
  expect(log(user)).toBe("-10008");
});

test.each([
  ["^ACCEPT", "9 0"],
  ["^127^010", "10 0"],
])("macro %s ends the edit of the form", async (keys, status) => {
  const user = await openPad({ sections: exec(`edit\n${STATUS}`) + detail(`macro "${keys}"`) });
  await user.press("<GOLD>d");
  expect(log(user)).toBe(status);
});

test("macro adds its keys after those of a macro that is running", async () => {
  const sections = detail('macro "a^HELPb"') + trigger("help", 'macro "c"');
  const user = await openPad({ sections });
  await user.press("<GOLD>d");
  expect(user.field).toBe("abc|");
});

test("macro/exit gives its keys to the form before", async () => {
  const user = await openPad({
    sections: detail('activate "SIDE"'),
    files: side("", `--- field WORD.SLIP\n${trigger("detail", 'macro/exit "hi"')}`),
  });
  await user.press("<GOLD>d<GOLD>d");
  expect([user.focus, user.field]).toEqual(["ONE", "hi|"]);
});

test("macro can copy the message frame to $selblk", async () => {
  const user = await openPad({
    sections:
      detail('putmess "logged"\nmacro "^MESSAGE^SELECT^TEXT^SAVE^ACCEPT "') +
      trigger("startModification", 'putmess "[%%$selblk]"'),
  });
  await user.press("<GOLD>d");
  expect(log(user)).toMatch(/\[logged/);
});

test("activate of a modal form that is on the screen gives -1411, or -154 if it has an exec", async () => {
  const again = detail(`activate "PAD"\n${STATUS}`);
  const logs = [];
  for (const sections of [again, exec("edit") + again]) {
    const user = await openPad({ sections });
    await user.press("<GOLD>d");
    logs.push(log(user));
  }
  expect(logs).toEqual(["-1 -1411", "-1 -154"]);
});

test.each(['run/display "SIDE"', 'newinstance "SIDE", "S", "DISPLAY=TRUE"\nactivate "S"'])(
  "%s shows a form that takes no changes",
  async (script) => {
    const user = await openPad({ sections: detail(`${script}\n${STATUS}`), files: side("") });
    await user.press("<GOLD>dx");
    expect(user.field).toBe("|");
    await user.press("<GOLD>q");
    expect(log(user)).toBe("10 0");
  },
);

test("postmessage goes to the shell for an unknown instance, and else to the form", async () => {
  const receive = (who: string) => trigger("receiveMessage", `putmess "${who} %%$result %%$msgid"`);
  const post = 'postmessage "NONE", "a", ""\npostmessage "SIDE", "b", ""\nedit';
  const application = new Application({
    ...side("", exec(post) + receive("form")),
    "forms/main.shell": `shell MAIN\n--- script\n${trigger("apStart", 'activate "SIDE"')}${receive("shell")}`,
  });
  expect(log(await User.open(application, "MAIN"))).toBe("shell message a|form message b");
});

test("show paints the values and fires no trigger", async () => {
  const user = await openPad({
    sections:
      exec('ONE = "busy"\nshow\naskmess "Go?"') + on("ONE", trigger("getFocus", 'putmess "x"')),
  });
  expect([user.writes.join("").includes("busy"), log(user)]).toEqual([true, ""]);
});

test("fieldsyntax and fieldvideo hold until the form is cleared", async () => {
  const read = 'putmess "[%%$fieldsyntax(TWO)][%%$fieldvideo(TWO)]"';
  const script = `fieldsyntax TWO, "NED,NPR"\nfieldvideo TWO, "BRI,UND"\n${read}\nclear\n${read}`;
  const user = await openPad({ sections: detail(script) });
  await user.press("<GOLD>d");
  expect(log(user)).toMatch(/^\[NED.NPR\]\[BRI.UND\]\|\[\]\[\]$/);
});

test("setocc fires getFocus once, for the occurrence that is current when the trigger ends", async () => {
  const user = await openPad({
    sections:
      exec('getlistitems "a·;b·;c", ONE\nsetocc "SHEET", 1\nedit') +
      `--- entity SHEET\n${trigger("getFocus", "putmess ONE")}` +
      detail('setocc "SHEET", 2\nsetocc "SHEET", 3'),
  });
  await user.press("<GOLD>d");
  expect(log(user)).toBe("a|c");
});
