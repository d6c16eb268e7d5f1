import fc from "fast-check";
import { expect, it } from "vitest";
import { findStart } from "../../src/cli/application.js";
import { readExportFile } from "../../src/exchange/export-file.js";
import {
  FILE_END,
  fileStart,
  record,
  TABLE_END,
  tableStart,
} from "../../src/exchange/export-writer.js";
import { COMPONENT_KINDS } from "../../src/sources/definitions.js";
import { fieldName } from "../../src/sources/structure.js";
import { Application } from "../support/application.js";
import {
  BOAT_ENTITY,
  contentsOf,
  exported,
  FLEET_FORM,
  imported,
  TRIP_ENTITY,
} from "../support/export-files.js";

const FORM = "forms/components/fleet.form";

it("gives back what was imported, with what the sources do not say", async () => {
  const application = await imported(BOAT_ENTITY, TRIP_ENTITY, FLEET_FORM);
  const text = exported(application);
  expect(text).toMatch(/^\uFEFF<\?xml[^]*release="10.4"/);
  for (const kept of ['"WVSIZ">21<', '"U_DTYP">SS<', "CAPTION=&uSEP;MODAL=F"])
    expect(text).toContain(kept);
  expect(contentsOf(await imported(text))).toEqual(contentsOf(application));
});

it("lets an edit win over what was kept", async () => {
  const application = await imported(BOAT_ENTITY, TRIP_ENTITY, FLEET_FORM);
  const edited = application
    .read(FORM)
    .replace(" modal=false", "")
    .replace("[NAME      ]", "  [NAME ]");
  application.write(FORM, edited);
  const text = exported(application);
  expect(text).toContain('"WVSIZ">21<');
  expect((await imported(text)).read(FORM)).toBe(edited);
});

it("keeps the structure and picture of every component of the sample", async () => {
  const shapeOf = (application: Application) => {
    const program = application.open();
    return program.catalog
      .names(COMPONENT_KINDS)
      .sort()
      .map((name) => {
        const { structure, picture } = findStart(program, name);
        const entities = structure.entities.map(({ name, outer, inDatabase, fields }) => [
          name,
          outer?.name,
          inDatabase,
          fields.map((field) => `${field.name} ${field.type}`).sort(),
        ]);
        return {
          name,
          entities,
          rows: picture.rows,
          areas: Object.fromEntries(
            [...picture.fields].map(([field, areas]) => [fieldName(field), areas]),
          ),
        };
      });
  };
  const sample = Application.sample();
  const copy = await imported(exported(sample));
  expect(copy.check()).toEqual([]);
  expect(shapeOf(copy)).toEqual(shapeOf(sample));
  expect(contentsOf(await imported(exported(copy)))).toEqual(contentsOf(copy));
});

it("refuses to export a source with parts that it cannot read", () => {
  const application = new Application({ "forms/a.service": "service A\n--- scrpt\nend\n" });
  expect(() => exported(application)).toThrow(/a\.service:2:1: error/);
});

it("writes any text so that it reads back", async () => {
  const unit = fc.constantFrom(..."a&<>\"' \n\t\x01\x10\x1b\x1e\x0c\x85é😀", "&uBS;", "</TABLE>");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, minLength: 1 }), async (text) => {
      const file =
        fileStart("data") + tableStart("T", "M", []) + record([["X", text]]) + TABLE_END + FILE_END;
      const { value } = await readExportFile("t.xml", Buffer.from(file)).next();
      expect(value.values.get("X")).toBe(text);
    }),
  );
});

it("imports, exports and copies with $ude", async () => {
  const application = new Application({
    "boat.xml": BOAT_ENTITY,
    "main.proc": `
      putmess $ude("import", "misc", "xml:bo·*.xml")
      putmess $ude("export", "entity", "B·*", "out.zip:boat.xml", "model=port")
      putmess $item("Context", $procReturnContext)
      putmess $ude("import", "misc", "out.zip:boat.xml", "", "supersede=false")
      putmess $ude("juggle", "component", "X")
      putmess $ude("import", "misc", "boat.xml", "", "tran=OLD")`,
    "boats.xml":
      '<UNIFACE release="10.4"><DSC name="BOAT" model="PORT"/><OCC><DAT name="ID">7</DAT></OCC></UNIFACE>',
    "load.proc": 'putmess $ude("copy", "misc", "boats.xml", "def:")',
  });
  expect((await application.batch()).output).toEqual([
    "5",
    "5",
    "UDE Export",
    "0",
    "-1701",
    "-1709",
  ]);
  expect((await application.batch("load.proc")).output).toEqual(["1"]);
  expect(application.sql("select ID from BOAT")).toEqual([[7]]);

  application.sql("insert into BOAT (ID) values (9), (2)");
  application.write(
    "save.proc",
    'putmess $ude("copy", "misc", "def:BOAT", "xml:all.xml", "sort=true")',
  );
  await application.batch("save.proc");
  expect(application.read("all.xml").match(/(?<="ID">)\d/g)).toEqual(["2", "7", "9"]);
});

it("exports the picture of a page as its layout", () => {
  const application = new Application({
    "forms/hello.page": `
      page HELLO
        entity CARD database=false
          field GUEST string

      --- picture
       Your name [GUEST     ]`,
  });
  application.command("export", "out.xml");
  const other = new Application();
  other.command("import", application.path("out.xml"));
  const { definition } = findStart(other.open(), "HELLO");
  expect(definition.layout.map(({ source }) => source).join("")).toMatch(/Your name.*ufld:GUEST/);
});
