import { expect, test } from "vitest";
import { compileKeyboardTable } from "../../src/terminal/keyboard-table.js";
import { Application, outputOf } from "../support/application.js";
import {
  BOAT_ENTITY,
  contentsOf,
  exported,
  exportFile,
  frame,
  importInto,
  type TestRow,
} from "../support/export-files.js";

const CRATE = { U_TLAB: "CRATE", U_VLAB: "PORT" };
const crate = (values: Record<string, string>, ...more: TestRow[]) =>
  exportFile(
    "10.4",
    ["UCGROUP", { U_GLAB: "CRATE", ...CRATE }],
    ["UCFIELD", { U_FLAB: "MARK", ...CRATE, U_FSEQ: "1", U_DTYP: "S", ...values }],
    ...more,
  );

async function importOf(...files: string[]) {
  const application = new Application();
  const { notes } = await importInto(application, files, {
    readKeyboardTable: (lines, faults) => compileKeyboardTable("", lines, faults),
  });
  const sources = Object.entries(contentsOf(application)).filter(
    ([path]) => !path.startsWith("uniface"),
  );
  return {
    application,
    notes: [...notes].join("\n"),
    text: sources.map(([, text]) => text).join("\n"),
  };
}

test.each([
  ["U_INT", "#!VC30", "interface=VC30"],
  ["U_INT", "C*(0-900)", "interface=C*"],
  ["U_INT", "???", "MARK  string\n"],
  ["DATA_SYNTAX", "#MAN,QQQ,UPC12", 'syntax="MAN,UPC"'],
  ["DATA_LAYOUT", "!DIS(a?b)7,ZZZ", 'layout="DIS('],
])("%s %s is read as far as it can be, named, and given back", async (column, code, written) => {
  const { application, notes, text } = await importOf(crate({ [column]: code }));
  expect(text).toContain(written);
  expect(notes).toContain(code);
  expect(exported(application)).toContain(code);
});

test("what a source cannot say is left out of it, and the rest stays", async () => {
  const { application, notes, text } = await importOf(
    crate(
      {},
      [
        "UCFIELD",
        { U_FLAB: "2-ND", ...CRATE, U_FSEQ: "2", U_DTYP: "S", USCRIPT: "trigger help\nend" },
      ],
      ["UCKEY", { ...CRATE, U_KSEQ: "1", U_KTYP: "P", U_FLABS: "MARK" }],
      ["UCKEY", { ...CRATE, U_KSEQ: "2", U_KTYP: "I", U_FLABS: "GONE" }],
    ).replace("</OCC>", '<DAT name="U_MAXR">many</DAT></OCC>'),
  );
  expect(text).not.toMatch(/2-ND|GONE|many/);
  expect(text).toContain("key primary MARK");
  for (const word of ["2-ND", "GONE", "many"]) {
    expect(notes).toContain(word);
    expect(exported(application)).toContain(word);
  }
});

test("a key code that is not known becomes a comment", async () => {
  const { notes, text } = await importOf(
    exportFile("10.4", [
      "UKTT",
      { UVAR: "USYS", ULABEL: "PAD", UTEXT: "^whatkey ^STORE\n^001 ^QUIT" },
    ]),
  );
  expect(text).toContain("^^ ^whatkey ^STORE\n^001 ^QUIT");
  expect(notes).toContain("is no key code");
});

const component = (release: string, values: Record<string, string>, fields: string) =>
  exportFile(release, [
    "UFORM",
    { ULABEL: "DOCK", ...values, FORMPIC: frame("E", "BOAT.PORT", 60, 2) + fields },
  ]);

test("a service keeps a field that its model lacks only if its code uses it", async () => {
  const values = { UTRANSACT: "1", USCRIPT: "operation exec\nputmess flag\nend" };
  const { text } = await importOf(
    BOAT_ENTITY,
    component("10.4", values, frame("F", "FLAG", 9) + frame("F", "RADIO", 9)),
  );
  expect(text).toContain("field FLAG");
  expect(text).not.toContain("RADIO");
});

test.each([
  ["10.4", { DATA_ACCESS: "L" }, "access=readonly"],
  ["10.4", { FTYP: "S" }, "keepdata=true"],
  ["9.7", { FTYP: "H" }, "access=noedit"],
  ["8.4", { FTYP: "R" }, "access=record"],
])("release %s: %o is %s", async (release, values, property) => {
  expect((await importOf(component(release, { UTRANSACT: "0", ...values }, ""))).text).toContain(
    property,
  );
});

test("access and keepdata are obeyed", async () => {
  const service = (head: string, code: string) =>
    `${head}\n  entity PIER.PORT\n--- script\noperation exec\n${code}\nend`;
  const files = {
    "forms/pier.entity": "entity PIER.PORT\n  field NR numeric interface=I4\n  key primary NR",
    "forms/a.service": service("service A", "NR = 1\ncreocc\nNR = 2\nstore"),
    "forms/b.service": service("service B access=readonly", "NR = 3\nstore\nputmess $status"),
    "forms/c.service": service("service C access=record", "retrieve\nputmess $hits(PIER)"),
    "forms/d.service": service("service D keepdata=true", "NR = NR + 5\nputmess NR\nexit"),
  };
  const script = [..."ABCDD"].map((name) => `activate "${name}"`).join("\n");
  expect(await outputOf(script, files)).toEqual(["1", "1", "5", "10"]);
});

const subtype = (values: Record<string, string>, ...more: TestRow[]) =>
  crate({}, ["UCGROUP", { ...CRATE, U_GLAB: "BOX", ...values }], ...more);

test("a subtype's field that its supertype lacks is left out, named, and given back", async () => {
  const { application, notes } = await importOf(
    subtype({}, ["UCFIELD", { ...CRATE, U_TLAB: "BOX", U_FLAB: "LID", U_DESC: "Lid" }]),
  );
  expect(application.check().join()).not.toContain("LID");
  expect(notes).toContain("The field LID of BOX.PORT is left out");
  expect(exported(application)).toContain(">LID<");
});

test("an entity's Data Access is obeyed if it is none, and named if it is an entity service", async () => {
  expect((await importOf(subtype({ DB_ACCESS: "N" }))).text).toContain(
    "supertype=CRATE database=false",
  );
  const { notes } = await importOf(subtype({ DB_ACCESS: "Y", U_OBJSVC: "BOXESV" }));
  expect(notes).toContain("BOX.PORT reaches its data through an entity service");
});

test("the missing model of an entity that paints no field is named", async () => {
  const { notes } = await importOf(
    exportFile(
      "10.4",
      ["UFORM", { ULABEL: "DOCK", FORMPIC: frame("E", "CRATE.PORT", 9, 1) }],
      ["UXGROUP", { UFORM: "DOCK", ULABEL: "CRATE", UBASE: "PORT", FLIST: "*" }],
    ),
  );
  expect(notes).toContain("There is no modeled entity CRATE.PORT");
});
