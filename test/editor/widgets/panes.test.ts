import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";
import { placeOf } from "./support.js";

const FILLS = 'widget=FormContainer properties="Attach=top,bottom,left,right"';

function frame(name: string, head: string, picture: string, inner: string[], script = "") {
  return `form ${name} ${head}
  entity PANES database=false
${inner.map((_, index) => `    field P${index} string ${FILLS} lines=2`).join("\n")}
--- picture
${picture}
--- script
operation exec
${inner.map((form, index) => `activate "${form}"\nP${index}/init = "${form}"`).join("\n")}
  edit
end
${script}`;
}

function leaf(name: string, script = "") {
  return `form ${name} window=contained
  entity SHEET database=false
    field WORD string value=${name.toLowerCase()}
--- picture
[WORD    ]
--- field WORD.SHEET
trigger getFocus
  message "in ${name}"
end
${script}`;
}

const LIST = `form LIST window=contained
  entity ITEM database=false widget=Grid properties="Attach=top,bottom,left,right"
    field NR numeric
    field NAME string
--- picture

Nr     Name
${`[NR  ] [NAME${" ".repeat(80)}]\n`.repeat(2)}
--- script
operation exec
  for $1 = 1 to 40
    creocc "ITEM", -1
    NR = $1
    NAME = "item %%$1"
  endfor
  setocc "ITEM", 1
  edit
end`;

/** WEST on the left, and on the right a form that has NORTH above SOUTH. */
function openDesk(files = {}) {
  const side = "[P0      ]" + " ".repeat(15) + `[P1${" ".repeat(20)}]\n`;
  const stacked = "[P0      ]\n[P0      ]\n\n\n\n[P1      ]\n[P1      ]";
  const application = new Application({
    "forms/desk.form": frame(
      "DESK",
      'modal=false properties="SPLIT=(20,9,v,l,n,n,p,p)"',
      side.repeat(2),
      ["WEST", "EAST"],
    ),
    "forms/east.form": frame(
      "EAST",
      'window=contained properties="SPLIT=(9,4,h,t,n,n,p,p)"',
      stacked,
      ["NORTH", "SOUTH"],
    ),
    ...Object.fromEntries(
      ["WEST", "NORTH", "SOUTH"].map((name) => [`forms/${name}.form`, leaf(name)]),
    ),
    ...files,
  });
  return User.open(application, "DESK");
}

test("split bars share the window, and each container fills its pane", async () => {
  const user = await openDesk();
  expect(["west", "north", "south"].map((text) => placeOf(user, text))).toEqual([
    { row: 1, column: 1 },
    { row: 1, column: 22 },
    { row: 6, column: 22 },
  ]);
  expect(user.grid.lines()[5]).toMatch(/^│ {20}│─{57}│$/);
});

test.each([
  ["<Tab>", ["NORTH", "SOUTH", "WEST", "NORTH"]],
  ["\x1b[Z", ["SOUTH", "NORTH", "WEST", "SOUTH"]],
  ["<GOLD>w", ["NORTH", "SOUTH", "WEST", "NORTH"]],
])("%j goes round all the panes", async (key, order) => {
  const user = await openDesk();
  for (const name of order) {
    await user.press(`${key}#`);
    expect(user.grid.lines()[user.grid.cursor.row]).toContain(name.toLowerCase());
    expect(
      Math.abs(user.grid.cursor.column - placeOf(user, name.toLowerCase()).column),
    ).toBeLessThan(3);
  }
});

test("a click reaches a pane at any depth, even on its blank part", async () => {
  const user = await openDesk();
  await user.send(Buffer.from("\x1b[<0;60;15M\x1b[<0;60;15m"));
  expect(user.message).toBe("in SOUTH");
  await user.click("north");
  expect(user.message).toBe("in NORTH");
});

test("a pane that has the focus can be made anew by a click elsewhere", async () => {
  const renew = 'trigger detail\n deleteinstance "SOUTH"\n activate "SOUTH"\nend';
  const user = await openDesk({
    "forms/WEST.form": leaf("WEST", renew).replace(
      "string value",
      "string widget=CommandButton value",
    ),
  });
  await user.press("\x1b[Zold ");
  expect(user.text).toContain("old south");
  await user.click("west");
  expect(user.text).toMatch(/│south/);
});

test("an attached grid fills its pane with rows, under its headings", async () => {
  const user = await openDesk({ "forms/SOUTH.form": LIST.replace("LIST", "SOUTH") });
  expect(user.grid.lines()[6]).toMatch(/│Nr +Name/);
  expect(user.text).toContain("item 14");
  await user.resize(80, 14);
  expect(user.text).toContain("item 4");
  expect(user.text).not.toContain("item 5");
});

test("SplitBar shuts a pane, which Tab then passes over, and opens it again", async () => {
  const push = 'trigger detail\n $windowproperties("EAST", "SplitBar") = "SplitBar=S0:%%WORD"\nend';
  const user = await openDesk({ "forms/WEST.form": leaf("WEST", push).replace(" value=west", "") });
  await user.press("MIN<GOLD>d<Tab>");
  expect(user.text).not.toContain("north");
  expect(user.message).toBe("in SOUTH");
  await user.press("<Tab>RESTORE <GOLD>d");
  expect(user.text).toContain("north");
});

test("GOLD W goes round all the panes while the pane with the focus pushes the others about", async () => {
  const names = ["NW", "NE", "SW", "SE"];
  const pair = (left: number) =>
    `[P${left}      ]${" ".repeat(20)}[P${left + 1}      ]\n`.repeat(2);
  const split = "(30,50,v,l,n,n,(30,24,h,t,n,n,p,p),(30,22,h,t,n,n,p,p))";
  const application = new Application({
    "forms/desk.form": frame(
      "DESK",
      `modal=false properties="SPLIT=${split}"`,
      `${pair(0)}${"\n".repeat(46)}${pair(2)}`,
      names,
    ),
    ...Object.fromEntries(names.map((name) => [`forms/${name}.form`, leaf(name)])),
  });
  const user = await User.open(application, "DESK");
  for (const name of ["NE", "SE", "SW", "NW"]) {
    await user.press("<GOLD>w");
    expect(user.grid.cursor).toMatchObject(placeOf(user, name.toLowerCase()));
  }
});

test("a narrow pane shows the label of a field that is too wide for it", async () => {
  const wide = leaf("SOUTH").replace("[WORD    ]", `Street [WORD${" ".repeat(70)}]`);
  const user = await openDesk({ "forms/SOUTH.form": wide });
  await user.press("\x1b[Z");
  expect(user.text).toContain("Street south");
});
