// The manual's pages on the functions that tell what the user does at a form, and that change its looks.
import { expect, test } from "vitest";
import { Application, dedent } from "../../support/application.js";
import { User } from "../../support/user.js";

function open(sections: string, files: Record<string, string> = {}, properties = "") {
  const form = `form PAD ${properties}
  entity ROW database=false
    field NAME string label=Name
    field SIZE string
    field LOCKED string syntax=NED,NPR,NDI

--- picture
{NAME}[NAME  ] [SIZE  ] [LOCKED]
      [NAME  ] [SIZE  ] [LOCKED]

${dedent(sections)}`;
  return User.open(new Application({ "forms/pad.form": form, ...files }), "PAD");
}

const TWO_ROWS = `
  creocc "ROW", 1
  NAME = "elm"
  SIZE = "tall"
  LOCKED = "hush"
  creocc "ROW", 2
  NAME = "yew"
  SIZE = "low"
  LOCKED = "mum"
  setocc "ROW", 1`;

const starting = (script: string) =>
  `--- script\noperation exec\n${TWO_ROWS}\n${script}\nedit\nend\n`;

/** The style of the first cell that shows this text. */
function styleOf({ grid }: User, text: string) {
  const lines = grid.lines();
  const row = lines.findIndex((line) => line.includes(text));
  return grid.styles[row * grid.width + lines[row].indexOf(text)];
}

test("$char tells a character, a function and a user key apart", async () => {
  const user = await open(`
    --- script
    trigger userKey
      putmess "key %%$char"
    end
    --- field NAME
    trigger startModification
      putmess $char
      if ($char != 89) return -1
    end
    trigger detail
      putmess $char
    end`);
  await user.macro("n");
  await user.macro("Y^DETAIL^USER_KEY^065");
  expect([user.field, user.output]).toEqual(["Y|", ["110", "89", "8", "key 65"]]);
});

test("$direction is 1 in Previous mode, and 0 in the triggers of the functions that reset it", async () => {
  const triggers = ["startModification", "help", "menu"];
  const user = await open(
    `--- field NAME\n${triggers.map((name) => `trigger ${name}\nputmess $direction\nend\n`).join("")}`,
  );
  await user.macro("^PREV");
  await user.macro("a^HELP^PREV^MENU");
  expect(user.output).toEqual(["1", "0", "0"]);
});

test.each(["NEXT", "RULER", "FRAME", "MESSAGE", "KEY_HELP", "PULLDOWN", "PRINT"])(
  "$direction is reset by ^%s",
  async (name) => {
    const user = await open("");
    await user.macro(`^PREV^${name}`);
    expect(user.desktop.isBackward).toBe(false);
  },
);

test.each([
  ["", "1"],
  ['NAME = "oak"', "0"],
  ["reset $fieldcheck(NAME)", "0"],
  ["store", "0"],
  ["clear", "0"],
])("$fieldendmod after typing and %j", async (script, result) => {
  const user = await open(`--- field NAME\ntrigger detail\n${script}\nputmess $fieldendmod\nend`);
  await user.macro("ash^DETAIL");
  expect(user.output).toEqual([result]);
});

test("$fieldcheck fires validate and loseFocus on leaving a field that is not modified", async () => {
  const user = await open(`
    --- field NAME
    trigger detail
      set $fieldcheck
    end
    trigger validate
      putmess "validate"
    end
    trigger loseFocus
      putmess "leave %%$fieldendmod"
    end
    --- field SIZE
    trigger getFocus
      putmess "%%$fieldname %%$entname %%$fieldcheck(NAME)"
    end`);
  await user.macro("^DETAIL^NEXT_FIELD");
  expect(user.output).toEqual(["validate", "leave 1", "SIZE ROW 0"]);
});

test("$fieldprofile sees a GOLD wildcard, and not an asterisk", async () => {
  const user = await open("--- field SIZE\ntrigger getFocus\nputmess $fieldprofile(NAME)\nend");
  await user.press("a*<Tab>");
  await user.macro("^PREV_FIELD");
  await user.press("<GOLD>*<Tab>");
  expect(user.output).toEqual(["0", "1"]);
});

test("$curocc follows the editor's functions", async () => {
  const user = await open(
    `${starting("")}--- entity ROW\ntrigger detail\nputmess "%%$curocc/%%$totocc"\nend`,
  );
  for (const name of ["PREV_OCC", "NEXT_OCC", "NEXT_OCC", "INS_OCC", "ADD_OCC"]) {
    await user.macro(`^${name}`);
    await user.macro("a^DETAIL");
  }
  expect(user.output).toEqual(["1/2", "2/2", "2/2", "2/3", "3/4"]);
});

test("$error has the number for a value that $fieldvalrep does not list", async () => {
  const user = await open(
    `${starting('$fieldvalrep(NAME) = "elm·;yew"')}--- field NAME\ntrigger error\nputmess $error\nreturn -1\nend`,
  );
  await user.macro("x^NEXT_FIELD");
  expect([user.focus, user.output]).toEqual(["NAME", ["119"]]);
});

test("$columnsyntax and $fieldsyntax combine with the declared syntax", async () => {
  const user = await open(
    starting(`$columnsyntax(LOCKED) = "YED,YPR,YDI"
      $fieldsyntax(LOCKED) = "NED"
      $columnsyntax(SIZE) = "NED·;NPR·;NDI"
      $fieldsyntax(SIZE) = "YED,YPR,YDI"`),
  );
  expect(user.text).toMatch(/elm +tall +hush.*\n.*yew +mum/);
  for (const keys of ["^NEXT_FIELD", "a^NEXT_FIELD", "b", "^NEXT_OCC", "^NEXT_FIELD", "c"])
    await user.macro(keys);
  expect(user.text).toMatch(/elm +atall +hush.*\n.*yew +cmum/);
});

test("$columnsyntax hides a column, and ^CLEAR resets only $fieldsyntax and $fieldvideo", async () => {
  const user =
    await open(`${starting('$columnsyntax(SIZE) = "HID"\n$fieldsyntax(NAME) = "NED"\n$fieldvideo(NAME) = "BRI"')}
trigger clear
  clear
  putmess "%%$columnsyntax(SIZE)%%%/%%$fieldsyntax(NAME)%%%/%%$fieldvideo(NAME)"
end`);
  expect(user.text).not.toMatch(/tall|low/);
  await user.macro("^CLEAR");
  expect(user.output).toEqual(["HID//"]);
});

test("$curoccvideo marks the current row, and $fieldvideo wins over it", async () => {
  const user = await open(starting('$curoccvideo("ROW") = "COL=1"\n$fieldvideo(SIZE) = "COL=2"'));
  const [own, plain] = [styleOf(user, "tall").background, styleOf(user, "low").background];
  await user.macro("^NEXT_OCC");
  expect(styleOf(user, "tall").background).toBe(own);
  expect([own, plain]).not.toContain(styleOf(user, "low").background);
});

test("$fieldvideo wins over $ACTIVE_FIELD, unless $ACTIVE_FIELD_FIRST is set", async () => {
  const colourWith = async (settings: string) => {
    const files = { "usys.asn": `[SETTINGS]\n${settings}\n` };
    return styleOf(await open(starting('$fieldvideo(NAME) = "COL=2"'), files), "elm").background;
  };
  const own = await colourWith("$ACTIVE_FIELD COL=2");
  expect(await colourWith("$ACTIVE_FIELD COL=1")).toBe(own);
  expect(await colourWith("$ACTIVE_FIELD COL=1\n$ACTIVE_FIELD_FIRST 1")).not.toBe(own);
});

test("$bold and $italic show in a Unifield and in a label", async () => {
  const user = await open(
    starting(`SIZE = $concat($bold("big"), $italic("ish"))
      putitem/id $labelproperties(NAME), "text", $bold("Kind")`),
  );
  expect([styleOf(user, "big").bold, styleOf(user, "ish").italic]).toEqual([true, true]);
  expect(styleOf(user, "Kind").bold).toBe(true);
});

test("$editmode takes effect at once", async () => {
  const user = await open("--- field NAME\ntrigger detail\n$editmode = 2 - $editmode\nend");
  for (const keys of ["a^DETAIL", "b", "^DETAIL", "c"]) await user.macro(keys);
  expect(user.field).toBe("ac|");
});

test.each([
  ["", "edit", "0"],
  ["", "display", "2"],
  ["access=readonly", "edit", "1"],
  ["access=readonly", "$editmode = 0\nedit", "0"],
  ["access=noedit", "edit", "2"],
])("$editmode in a form with %j, after %j", async (properties, script, mode) => {
  const sections = `--- script\noperation exec\n${script}\nend\n--- field NAME\ntrigger detail\nputmess $editmode\nend`;
  const user = await open(sections, {}, properties);
  await user.macro("^DETAIL");
  expect(user.output).toEqual([mode]);
});

test("$interactive, $cellinfo, $batch and $formfocus", async () => {
  const user = await open(`
    --- script
    operation exec
      putmess "%%$interactive %%$batch %%$item("xsize", $cellinfo) %%$item("ysize", $cellinfo)"
      edit/modal/deferred
      putmess $interactive
    end
    --- field NAME
    trigger detail
      putmess "%%$interactive %%$formfocus"
    end`);
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["0 0 8 16", "2", "1 PAD"]);
});

test("$callup skips a level that lacks the trigger", async () => {
  const user = await open(`
    --- script
    trigger menu
      putmess "form"
      return 4
    end
    --- field NAME
    trigger menu
      putmess "field %%$callup"
    end`);
  await user.macro("^MENU");
  expect(user.output).toEqual(["form", "field 4"]);
});

test.each([
  ["float", "-1234.5", "-1.2345e3"],
  ["float", "0.05", "5e-2"],
  ["boolean", "1", "T"],
  ["numeric", "-12.5", "-12.5"],
  ["date", '"9-mar-2024"', "20240309"],
  ["time", '"9:05"', "09050000"],
  ['date layout="DIS(dd/mm)"', '"9-mar-2024"', "09/03"],
])("$format starts from the %s %s as %s", async (type, value, text) => {
  const application = new Application({
    "forms/pad.form": `
      form PAD
        entity ROW database=false
          field FIRST string
          field SHOWN ${type}
      --- picture
      [FIRST] [SHOWN             ]
      --- script
      operation exec
        SHOWN = ${value}
        edit
      end
      --- field SHOWN
      trigger formatToDisplay
        $format = "<%%$format>"
      end`,
  });
  expect((await User.open(application, "PAD")).text).toContain(`<${text}>`);
});

test.each(["$disable", "$hide"])("%s keeps an option's accelerator from working", async (flag) => {
  const user = await open(
    "--- field NAME\ntrigger detail\n$1 = 1\nend",
    {
      "usys.ini": "[accelerators]\nFell=Ctrl+T\n",
      "forms/bar.menu": `
      menu BAR type=bar
        submenu text=Trees
          option FELL text=Fell accelerator=Fell
      --- item FELL
      trigger preDisplay
        ${flag} = $1
      end
      trigger option
        putmess "timber"
      end`,
    },
    "menubar=BAR",
  );
  await user.send(Buffer.from("\x14"));
  await user.macro("^DETAIL");
  await user.send(Buffer.from("\x14"));
  expect(user.output).toEqual(["timber"]);
});
