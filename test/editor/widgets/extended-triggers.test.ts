import { describe, expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";
import { openForm, placeOf } from "./support.js";

/** A trigger that adds its name and arguments to $1, and shows that. */
function telling(name, count) {
  const names = ["pA", "pB", "pC", "pD", "pE"].slice(0, count);
  return `trigger ${name}
  params
${names.map((parameter) => `    string ${parameter} : IN`).join("\n")}
  endparams
  $1 = "%%($1)${name}(${names.map((parameter) => `%%(${parameter})`).join(" ")})"
  message $1
end
`;
}

function openTree(triggers, properties = "") {
  const valrep = "F=·!·;·!·;Fruit·!9·;P=F·!·;·!·;Pear·;N=·!·;·!·;Nuts·!10";
  return openForm({
    fields: [`T string widget=Tree lines=4 valrep="${valrep}" properties="${properties}"`],
    picture: "[T                       ]\n".repeat(4),
    sections: `--- field T.SHEET\n${triggers}`,
  });
}

test("a click on a tree's heading sorts by that column", async () => {
  const user = await openTree(telling("columnSorted", 2), "Labels=Kind·!Stock");
  await user.click("Stock");
  expect(user.text).toMatch(/Fruit[^]*Nuts/);
  await user.click("Stock");
  expect(user.text).toMatch(/Nuts[^]*Fruit/);
  expect(user.message).toBe("columnSorted(2 ASC)columnSorted(2 DESC)");
});

/** Presses the left button on one text and releases it on another. `keys` are the terminal's bits for Shift, Alt and Ctrl. */
function drag(user, from, to, keys = 0) {
  const report = (place, end) => {
    const { row, column } = typeof place === "string" ? placeOf(user, place) : place;
    return `\x1b[<${keys};${column + 1};${row + 1}${end}`;
  };
  return user.send(Buffer.from(report(from, "M") + report(to, "m")));
}

test("trigger columnWidth tells of a heading's edge that was dragged", async () => {
  const user = await openTree(
    telling("columnWidth", 2) + telling("columnSorted", 2),
    "Labels=Kind·!Stock",
  );
  const { row, column } = placeOf(user, "Stock");
  await drag(user, { row, column: column - 1 }, { row, column: column + 2 });
  expect([user.message, placeOf(user, "Stock").column]).toEqual(["columnWidth(0 16)", column + 3]);
});

test("trigger close, collapse and doubleClick name the list where there is only that", async () => {
  const user = await openTree(
    ["close", "collapse", "doubleClick"].map((name) => telling(name, 2)).join(""),
    "ListOnly=T",
  );
  await user.press("+");
  await user.click("Fruit");
  await user.click("Fruit");
  expect(user.message).toBe("doubleClick(LIST F)close(LIST F)collapse(LIST F)");
});

test("trigger open comes before trigger expand", async () => {
  const user = await openTree(telling("open", 2) + telling("expand", 2));
  await user.press("<Enter>");
  expect(user.message).toBe("open(KEYBOARD F)expand(KEYBOARD F)");
});

describe("trigger representationChanging and representationChanged", () => {
  const TRIGGERS = telling("representationChanging", 1) + telling("representationChanged", 3);

  test.each([
    ["<Enter>", "Fruits"],
    ["<Escape>", "Fruit"],
  ])("surround a renaming that ends with %s", async (key, text) => {
    const user = await openTree(TRIGGERS, "InlineEdit=T");
    await user.press(`<F2>s${key}`);
    expect(user.message).toBe(`representationChanging(F)representationChanged(F TREE ${text})`);
    expect(user.text).toContain(`+ ${text} `);
  });

  test("need the property InlineEdit", async () => {
    const user = await openTree(TRIGGERS);
    await user.press("<F2>");
    expect([user.message, user.text]).toEqual(["", expect.stringContaining("Pear")]);
  });
});

describe("dragging", () => {
  const TRIGGERS =
    ["moveTo", "copyTo", "createShortcutTo", "moveWithin"]
      .map((name) => telling(name, 5))
      .join("") + telling("moveFrom", 4);
  const OFFER =
    "Type1=Tool·;Type2=Wood·;DragFormat1=metal·!·;sharp·;DropFormat=blunt·!·;sharp·!·;metal";

  function openTrees(properties = "DropFormat=sharp", triggers = TRIGGERS) {
    return openForm({
      fields: [
        `L string widget=Tree lines=2 valrep="S=·!·;Tool·!·;Saw·;O=·!·;Wood·!·;Oak" properties="${OFFER}"`,
        `R string widget=Tree lines=2 valrep="B=·!·;·!·;Box" properties="${properties}"`,
        'P string widget=Picture lines=2 value=sky properties="DropFormat=metal·;DragFormat=sharp"',
      ],
      picture: "[L       ] [R       ] [P ]\n".repeat(2),
      sections: `--- field L.SHEET\n${TRIGGERS}--- field R.SHEET\n${triggers}--- field P.SHEET\n${TRIGGERS}`,
    });
  }

  test.each([
    ["moveTo and moveFrom", "Saw", "Box", 0, "moveTo(S sharp B 1 1)moveFrom(S sharp 1 1)"],
    ["moveWithin", "Saw", "Oak", 0, "moveWithin(S sharp O 1 1)"],
    ["copyTo", "Saw", "Box", 16, "copyTo(S sharp B 1 1)"],
    ["createShortcutTo", "Saw", "Box", 20, "createShortcutTo(S sharp B 1 1)"],
    ["copyTo of a picture", "Saw", "····", 16, "copyTo(S metal  1 1)"],
    ["copyTo from a picture", "····", "Box", 16, "copyTo(sky sharp B 1 1)"],
    ["none for a type without formats", "Oak", "Box", 0, ""],
  ])("trigger %s", async (_, from, to, keys, expected) => {
    const user = await openTrees();
    await drag(user, from, to, keys);
    expect(user.message).toBe(expected);
  });

  test.each([
    ["DropFormat=sharp·;DropActions=2·!·;·!·;Copy", 0, "copyTo(S sharp B 1 1)"],
    ["DropFormat=sharp·;DropActions=2·!·;·!·;Copy", 4, "That cannot be dropped here."],
    ["DropFormat=blunt", 0, "That cannot be dropped here."],
  ])("onto %s with the keys %i", async (properties, keys, expected) => {
    const user = await openTrees(properties);
    await drag(user, "Saw", "Box", keys);
    expect(user.message).toBe(expected);
  });

  test("leaves the source alone if moveTo refuses", async () => {
    const user = await openTrees(undefined, "trigger moveTo\n  return -1\nend\n");
    await drag(user, "Saw", "Box");
    expect(user.message).toBe("");
  });
});

function openGrid(triggers) {
  const form = `form MAIN
  entity ROW database=false widget=Grid properties="Attach=top,bottom"
    field A string label=Left
    field B string label=Right
--- picture
.
  [A   ] [B    ]
  [A   ] [B    ]
--- script
operation exec
  $columnsyntax(B) = "HID"
  edit
end
--- field A.ROW
trigger startModification
  $columnsyntax(B) = ""
end
--- collection ROW
${triggers}`;
  return User.open(new Application({ "forms/main.form": form }), "MAIN");
}

test("a grid tells of a column that is shown again", async () => {
  const user = await openGrid(telling("Column_Resized", 1));
  await user.press("x");
  expect(user.message).toBe("Column_Resized(B.ROW)");
});

test("a grid tells of a new size", async () => {
  const user = await openGrid(telling("Viewport_Resized", 2));
  expect(user.message).toBe("");
  await user.resize(80, 12);
  expect(user.message).toMatch(/^Viewport_Resized\(\d+ \d+\)$/);
});

test.each([
  ["ColumnHeader_LClicked", 2, 0, -1, 16, "(A 2)"],
  ["RowHeader_LClicked", 2, -1, 0, 4 + 8, "(1 5)"],
  ["CornerButton_LClicked", 1, -1, -1, 4 + 8 + 16, "(7)"],
])("trigger %s is told the keys that were held", async (name, count, across, down, keys, told) => {
  const user = await openGrid(telling(name, count));
  const place = { row: user.grid.cursor.row + down, column: user.grid.cursor.column + across };
  await drag(user, place, place, keys);
  expect(user.message).toBe(name + told);
});
