import fc from "fast-check";
import iconv from "iconv-lite";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { advanceCounter, setCounter } from "../../src/database/counters.js";
import { copyData, type CopyOptions } from "../../src/exchange/copy/copy.js";
import { parsePlace } from "../../src/exchange/copy/places.js";
import { DatabaseModel } from "../../src/runtime/model.js";
import { connectionsOf, item, openTable } from "../database/support.js";
import { Application } from "../support/application.js";
import { onEachDatabase } from "../support/databases.js";

const ITEM = item("field NAME string", "field PRICE numeric interface=N12.3", "field SINCE date");

/** `@` stands for the application's folder. Gives the warnings. */
async function copy(
  application: Application,
  from: string,
  to: string,
  options: Partial<CopyOptions> = {},
) {
  const place = (text: string) => parsePlace(text.replace("@", `${application.folder}/`));
  const connections = connectionsOf(application);
  const warnings: string[] = [];
  const model = new DatabaseModel(application.open());
  await copyData([place(from)], place(to), {
    connections,
    model,
    warn: (text) => warnings.push(text),
    ...options,
  }).catch(async (error) => {
    await connections.rollback();
    throw error;
  });
  await connections.commit();
  return warnings;
}

async function rowsOf(application: Application) {
  return (await openTable(application)).walk();
}

describe("reading CSV", () => {
  async function read(content: string | Buffer, options: Partial<CopyOptions> = {}) {
    const application = new Application({ ...ITEM, "item.csv": content });
    const warnings = await copy(application, "csv:@item.csv", "def:", options);
    return { rows: await rowsOf(application), warnings };
  }

  const PLAIN = 'ID,NAME,PRICE,SINCE\n1,"Zoë, Jr.",1234.5,2024-01-02\n2,Al,-7,2023-11-25\n';
  const ROWS = [
    ["1", "Zoë, Jr.", "1234.5", "20240102"],
    ["2", "Al", "-7", "20231125"],
  ];

  test.each<[string, string | Buffer]>([
    ["a byte order mark and Windows line ends", `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`],
    ["UTF-16", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
    ["Windows-1252", iconv.encode(PLAIN, "windows-1252")],
    ["a title, and empty rows", `Items, 5" and up\n\n${PLAIN},,,\n\n`],
    [
      "semicolons, decimal commas and the day first",
      "id;Name;price;since\n1;Zoë, Jr.;1.234,5;02/01/2024\n2;Al;7-;25/11/2023",
    ],
    [
      "tabs and the month first",
      "SINCE\tID\tNAME\tPRICE\n1/2/24\t1\tZoë, Jr.\t$1,234.50\n11/25/23\t2\t Al \t(7)\n",
    ],
    [
      "a sep line and named months",
      "sep=|\nID|NAME|PRICE|SINCE|\n1|Zoë, Jr.|1\u00a0234,5|2 Jan 2024|\n2|Al|−7|Nov 25, 2023|\n",
    ],
  ])("with %s", async (_, content) => {
    expect((await read(content)).rows).toEqual(ROWS);
  });

  test.each<[string | Buffer, string]>([
    ["ID;PRICE\n1;1.234\n", ':2:1: error: PRICE is "1.234", which may have decimals or thousands'],
    ["ID,SINCE\n1,01/02/2024\n", "say which with --dates dmy or --dates mdy"],
    ["ID,SINCE\n1,45293\n", "looks like a spreadsheet's day number"],
    [
      'ID,NAME,PRICE\n1,"two\nlines",1\n\n2,b,n/a\n',
      ':5:1: error: PRICE is "n/a", which is not a number',
    ],
    [
      "ID,PRICE\n1,1\n2,1234567890\n",
      ":3:1: error: PRICE (N12.3) cannot be stored: 1234567890 is too large",
    ],
    ["ID,PRICE\n1,1\n,2\n", ":3:1: error: ID must be filled in"],
    ["ID,PRICE\n1,12,5\n", "this row has 3 cells and the header 2"],
    ['ID,NAME\n1,a\n2,"b\n3,c\n', ":3:1: error: a quote that opens here"],
    ["NAME\na\n", "the header lacks ID"],
    ["", "this file is empty"],
    [Buffer.from("ID,NAME\n1,Zo\xeb Caf\xc3\xa9\n", "latin1"), "mixes UTF-8 with another encoding"],
    [iconv.encode("ID,NAME\n1,Москва\n", "windows-1251"), "name its code page"],
  ])("refuses %j", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test("options settle what is ambiguous, and a column without a field is named", async () => {
    const content = iconv.encode(
      "ID;NAME;PRICE;SINCE;NAMES\n1;Москва;1.234;01/02/2024;x\n",
      "windows-1251",
    );
    expect(
      await read(content, { decimal: "comma", dates: "mdy", encoding: "windows-1251" }),
    ).toEqual({
      rows: [["1", "Москва", "1234", "20240102"]],
      warnings: [expect.stringContaining('the column "NAMES" is left out')],
    });
  });
});

test("text stays text in a spreadsheet", async () => {
  const names = ["=1+1", "@x", "007", "1-2", "a;=b", "12", "'tis"];
  const application = new Application(item("field NAME string"));
  const { connector, table } = await openTable(application);
  await connector.insertSome(
    table,
    names.map((name, index) => [-index, name]),
  );
  await connector.commit();
  await copy(application, "def:ITEM", "csv:@out.csv");
  expect(application.read("out.csv")).toBe(
    `\uFEFFID,NAME\r\n-6,'tis\r\n-5,12\r\n-4,"a;=b"\r\n-3,'1-2\r\n-2,'007\r\n-1,'@x\r\n0,'=1+1\r\n`,
  );
});

onEachDatabase((database) => {
  const FIELDS = item(
    "field NAME string interface=VC*",
    "field BIG numeric interface=N38.3",
    "field AT datetime interface=E13",
    "field OK boolean",
    "field DATA raw",
  );

  test.each(["csv:@item.csv", "xml:@item.xml"])(
    "all comes back from %s as it was",
    async (file) => {
      const application = database.application(FIELDS);
      const text = fc.string({ unit: fc.constantFrom(..."a1 '\"=,;<&]>\r\t\x1b\x10·é😀") });
      const big = fc.bigInt(-(10n ** 34n), 10n ** 34n).map((whole) => `${whole}.125`);
      const at = fc.constantFrom("", "2024-02-29 23:59:58.75", "1999-01-02 00:00:00");
      const rows = fc.sample(
        fc.tuple(text, big, at, fc.option(fc.boolean()), fc.uint8Array({ minLength: 1 })),
        250,
      );
      const { connector, table } = await openTable(application);
      await connector.insertSome(
        table,
        rows.map((row, id) => [id, ...row]),
      );
      await connector.commit();
      const before = await rowsOf(application);
      await copy(application, "def:", file);
      application.sql("delete from ITEM");
      await copy(application, file, "def:");
      expect(await rowsOf(application)).toEqual(before);
    },
  );

  test("a whole database moves, counters included", async () => {
    const application = database.application({
      ...ITEM,
      "usys.asn": "[PATHS]\n$OLD SLE:old.db\n",
      "item.csv": "ID,NAME\n1,a\n",
    });
    const connections = connectionsOf(application);
    const counter = { library: "SHOP", name: "ITEM" };
    await setCounter(connections, counter, 41);
    await connections.commit();
    await copy(application, "csv:@item.csv", "def:");
    await copy(application, "def:", "old:");
    application.sql("delete from ITEM");
    application.sql("delete from GOLDFORM_COUNTERS");
    expect(application.command("copy", "old:", "def:").stdout).toBe(
      "ITEM.SHOP: 1 record copied.\n",
    );
    expect(await rowsOf(application)).toEqual([["1", "a", "", ""]]);
    expect(await advanceCounter(connections, counter, 1)).toBe(42);
  });

  test("a record replaces only the fields that its file has, and one bad record stops all", async () => {
    const many = Array.from({ length: 500 }, (_, id) => `${id},9\n`).join("");
    const application = database.application({
      ...ITEM,
      "item.csv": "ID,NAME,PRICE\n1,a,1\n",
      "new.csv": "ID,PRICE\n1,2\n2,3\n",
      "bad.csv": `ID,PRICE\n${many}x,1\n`,
    });
    await copy(application, "csv:@item.csv", "def:");
    expect(application.command("copy", "new.csv", "def:ITEM").stdout).toContain(
      "2 records copied; 1 replaced",
    );
    await copy(application, "csv:@item.csv", "def:", { supersede: false });
    expect(application.command("copy", "bad.csv", "def:ITEM").stderr).toBe(
      'bad.csv:502:1: error: ID is "x", which is not a number\nNothing was copied.\n',
    );
    expect(await rowsOf(application)).toEqual([
      ["1", "a", "2", ""],
      ["2", "", "3", ""],
    ]);
  });
});

test("XML is appended to, and a copy that fails leaves the file as it was", async () => {
  const application = new Application({
    ...ITEM,
    "in/item.csv": "ID\n1\n",
    "more/item.csv": "ID\n2\n",
    "bad/item.csv": "ID\n3\nx\n",
  });
  await copy(application, "csv:@in/item.csv", "xml:@out/all.xml");
  await copy(application, "csv:@more/item.csv", "xml:@out/all.xml", { append: true });
  await expect(copy(application, "csv:@bad/item.csv", "xml:@out/all.xml")).rejects.toThrow(
    "not a number",
  );
  expect(readdirSync(application.path("out"))).toEqual(["all.xml"]);
  await copy(application, "xml:@out/*.xml", "def:");
  expect(application.sql("select ID from ITEM")).toEqual([[1], [2]]);
});

test("an empty mandatory field is refused from CSV, and only counted from XML", async () => {
  const application = new Application({
    ...item("field NAME string syntax=MAN"),
    "item.csv": "ID\n1\n2\n",
  });
  await expect(copy(application, "csv:@item.csv", "def:")).rejects.toThrow(
    ":2:1: error: NAME must be filled in",
  );
  await copy(application, "csv:@item.csv", "xml:@item.xml");
  expect(await copy(application, "xml:@item.xml", "def:")).toEqual([
    "NAME.ITEM is mandatory, but empty in 2 records",
  ]);
});

test("a candidate key that is in use stops the copy, unless it is lenient", async () => {
  const application = new Application({
    ...item("field CODE string", "key candidate CODE"),
    "item.csv": "ID,CODE\n1,a\n2,a\n3,b\n",
  });
  await expect(copy(application, "csv:@item.csv", "def:")).rejects.toThrow(
    ":3:1: error: That key is already in use (CODE); --lenient",
  );
  expect(await copy(application, "csv:@item.csv", "def:", { lenient: true })).toEqual([
    expect.stringContaining("item.csv:3:1"),
  ]);
  expect(application.sql("select ID from ITEM order by ID")).toEqual([[1], [3]]);
});

test("XML from before a change of the entity loses a value only when that is asked for", async () => {
  const application = new Application({
    ...item("field STATUS string", "field GONE string"),
    "item.csv": "ID,STATUS,GONE\n1,D,x\n2,5,y\n",
  });
  await copy(application, "csv:@item.csv", "xml:@item.xml");
  application.write("forms/item.entity", item("field STATUS numeric")["forms/item.entity"]);
  await expect(copy(application, "xml:@item.xml", "def:")).rejects.toThrow(
    'STATUS is "D", which is not a valid numeric',
  );
  expect(await copy(application, "xml:@item.xml", "def:", { lenient: true })).toEqual([
    expect.stringContaining("STATUS.ITEM is not a valid numeric, and is left out of 1 record"),
    expect.stringContaining("GONE is no database field of ITEM, and is left out of 2 records"),
  ]);
  expect(await rowsOf(application)).toEqual([
    ["1", ""],
    ["2", "5"],
  ]);
});

test("a lenient copy passes over a value that is too long, and a record whose key is", async () => {
  const record = (id: string, code: string) =>
    `<OCC><DAT name="ID">${id}</DAT><DAT name="CODE">${code}</DAT></OCC>`;
  const records = record("1", "ab") + record("2", "abc") + record("1".repeat(30), "x");
  const application = new Application({
    "forms/item.entity":
      "entity ITEM.M\n  field ID numeric interface=I4\n  field CODE string interface=C2\n  key primary ID",
    "item.xml": `<UNIFACE release="9.7"><TABLE><DSC name="ITEM" model="M"></DSC>${records}</TABLE></UNIFACE>`,
  });
  const warnings = await copy(application, "xml:@item.xml", "def:", { lenient: true });
  expect(warnings.join()).toMatch(/primary key cannot be stored.*CODE.ITEM is too long/);
  expect(application.sql("select ID, CODE from ITEM order by ID")).toEqual([
    [1, "ab"],
    [2, null],
  ]);
});

test("a lenient copy passes over the records of an entity that the application lacks", async () => {
  const table = (name: string) =>
    `<TABLE><DSC name="${name}" model="SHOP"></DSC><OCC><DAT name="ID">1</DAT></OCC></TABLE>`;
  const application = new Application({
    ...ITEM,
    "all.xml": `<UNIFACE release="9.7">${table("GONE")}${table("ITEM")}</UNIFACE>`,
  });
  await expect(copy(application, "xml:@all.xml", "def:")).rejects.toThrow("no entity GONE.SHOP");
  expect(await copy(application, "xml:@all.xml", "def:", { lenient: true })).toEqual([
    expect.stringContaining("no entity GONE.SHOP in the database, so its records are left out"),
  ]);
  expect(application.sql("select ID from ITEM")).toEqual([[1]]);
});

test("XML that is not in its encoding is refused, however far on", async () => {
  const record = (name: string) =>
    `<OCC><DAT name="ID">1</DAT><DAT name="NAME">${name}</DAT></OCC>\n`;
  const start = `<UNIFACE><DSC name="ITEM" model="SHOP"/>\n${"<!-- é€ -->\n".repeat(10_000)}`;
  const content = Buffer.concat([
    Buffer.from(start),
    Buffer.from(`${record("Zoë")}</UNIFACE>`, "latin1"),
  ]);
  const application = new Application({ ...ITEM, "item.xml": content });
  await expect(copy(application, "xml:@item.xml", "def:")).rejects.toThrow(
    /:10002:47: error: this character is not UTF-8/,
  );
});
