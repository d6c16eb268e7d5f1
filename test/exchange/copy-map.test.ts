import { expect, test } from "vitest";
import { readMap } from "../../src/exchange/copy/map-file.js";
import { splitLines } from "../../src/text/text-file.js";
import { item } from "../database/support.js";
import { Application } from "../support/application.js";

const parse = (text: string) => readMap("a.map", (file) => splitLines(text, file));

test.each([
  ["", "north,east;up"],
  ["[6]", "east;up"],
  ["[,5]", "north"],
  ["[2,3]", "rth"],
  ["[<,]", "north"],
  ["[2,<,]", "rth"],
  ["[<x]", "north,east;up"],
  ["[>;] ; a comment", "up"],
  ["[2,>,]", "st;up"],
  ["[>x]", ""],
  ["[=n,6]", "east;up"],
  ["[=N]", ""],
  ["[!n]", ""],
  ["[!N,,2]", "no"],
  ["[?n,<t]", "nor"],
  ["[?N,<t]", "north,east;up"],
])("a field mapped with %j gives %j", (extraction, expected) => {
  const [section] = parse(`a.m = b.m\nto = from${extraction}`);
  expect(section?.rules[0]?.extract("north,east;up")).toBe(expected);
});

test("a faulty line is named", () => {
  expect(() => parse("#map\na.m b.m\nto = from[3,x]")).toThrow(/a.map:3:1: error: \[3,x\]/);
  expect(() => parse("; only a comment\nalone")).toThrow(/a.map:2:1: error: a mapping starts/);
});

function shop() {
  const application = new Application({
    ...item("field NAME string"),
    "forms/town.entity":
      "entity TOWN.SHOP\n  field NR numeric\n  field NAME string\n  key primary NR\n",
    "item.csv": 'ID,NAME\n1,"Bell,Leeds"\n2,Horn\n',
    "split.map":
      "item.shop item.shop\n*\nname name[<,]\n#map\ntown.shop = item.shop\nnr id\nname name[>,]\n",
  });
  expect(application.command("copy", "item.csv", "def:").status).toBe(0);
  return application;
}

test("an entity is split in two on its way back from an archive", () => {
  const application = shop();
  expect(application.command("copy", "def:ITEM", "old.zip:item.xml").status).toBe(0);
  const { stdout, stderr } = application.command(
    "/cpy",
    "xml:old.zip:item.xml",
    "def:",
    "split.map",
  );
  expect([stderr, stdout]).toEqual(["", expect.stringContaining("TOWN.SHOP: 2 records copied")]);
  expect(application.sql("select * from ITEM union all select * from TOWN")).toEqual([
    [1, "Bell"],
    [2, "Horn"],
    [1, "Leeds"],
    [2, null],
  ]);
});

test("a map goes from table to table, but not onto the same one", () => {
  const application = shop();
  expect(application.command("copy", "def:ITEM", "def:", "split.map").stderr).toContain(
    "onto itself",
  );
  application.write("town.map", "town item\nnr id\nname nmae\n");
  expect(application.command("copy", "def:ITEM", "def:", "town.map").stderr).toContain(
    "town.map:1: no record has a value in NMAE",
  );
  application.write("town.map", "town item\nnumber id\n");
  expect(application.command("copy", "def:ITEM", "def:", "town.map").stderr).toContain(
    "town.map:2:1: error: TOWN has no database field NUMBER",
  );
});
