import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Keymaps } from "../../src/terminal/keymaps.js";
import { Application, outputOf } from "../support/application.js";

const asn = (...lines: string[]) => ({ "usys.asn": `[SETTINGS]\n${lines.join("\n")}\n` });

const NOTE = `
  entity NOTE.DESK
    field ID numeric interface=I4
    field BODY string interface=VC40
    field DONE boolean interface=B
    field SMALL numeric interface=N2
    field STAMP datetime interface=E
    key primary ID
`;

/** An application whose service JOB runs these statements on the entity NOTE. */
function withNotes(setting: string, statements: string) {
  return new Application({
    ...asn(setting),
    "forms/note.entity": NOTE,
    "forms/job.service": `service JOB\n  entity NOTE.DESK\n--- script\noperation exec\n${statements}\nend\n`,
  });
}

describe("the language", () => {
  test.each([
    ["$DATE_TIME 19991231235958", 'putmess "%%$datim"', "31-dec-1999 23:59:58"],
    ["$DATETIME 20010203", 'putmess "%%$date"', "03-feb-2001"],
    ["$DATE_TIME tomorrow", 'putmess "%%$date"', "14-mar-2026"],
    ["$NUM_SPACE_CMP_ZERO 0", 'putmess "%%(" " = 0)%%(0 != " ")%%("0" = 0)"', "FTT"],
    ["$NUM_SPACE_CMP_ZERO 1", 'putmess "%%(" " = 0)"', "T"],
    [
      "$NUMERIC_LAYOUT_CHAR ,",
      'variables\nnumeric n\nendvariables\nn = "7,654,321"\nputmess n',
      "7654321",
    ],
    [
      "$LEADING_LISTID_SPACES",
      'putitem/id $1, "a", 1\nputitem/id $1, " a", 2\ngetitem/id $2, $1, " a"\nputmess "%%$1%%% %%$2"',
      "a=1·; a=2 2",
    ],
  ])("%s", async (setting, script, expected) => {
    expect(await outputOf(script, asn(setting))).toEqual([expected]);
  });

  test.each([
    ["1", "[ 7 ]"],
    ["0", "[ 7]"],
  ])("$SPACE_FOR_MINUS_SIGN %s", async (value, expected) => {
    const application = new Application({
      ...asn(`$SPACE_FOR_MINUS_SIGN ${value}`),
      "forms/job.service": `
        service JOB
          entity SUMS database=false
            field DUE numeric layout="DIS(bz9-)"
        --- script
        operation exec
          DUE = 7
          putmess "[%%DUE%%%]"
        end`,
    });
    expect((await application.batch("JOB")).output).toEqual([expected]);
  });

  test.each([
    ["", "shared"],
    ["$OLD_LIB_PATH", ""],
  ])("with '%s', a global variable of two libraries holds '%s'", async (setting, expected) => {
    const application = new Application({
      ...asn(setting),
      "forms/system.library": "library SYSTEM_LIBRARY\n  variable WHO string\n",
      "forms/own.library": "library OWN\n  variable WHO string\n",
      "forms/show.service":
        'service SHOW library=OWN\n--- script\noperation exec\nputmess "[%%$$WHO%%%]"\nend\n',
      "main.proc": '$$WHO = "shared"\nactivate "SHOW"\n',
    });
    expect((await application.batch()).output).toEqual([`[${expected}]`]);
  });

  test.each([
    ["0", ["info"]],
    ["1", ["warning"]],
    ["2", ["error"]],
  ])("$INCLUDE_NOT_FOUND_LEVEL %s", (level, severities) => {
    const files = { ...asn(`$INCLUDE_NOT_FOUND_LEVEL ${level}`), "main.proc": "#include GONE\n" };
    const faults = new Application(files).check("main.proc");
    expect(faults.map(({ severity }) => severity)).toEqual(severities);
  });

  test("$HANKAKU_FONT1 changes what MUL takes", async () => {
    const application = new Application({
      ...asn("$HANKAKU_FONT1 1"),
      "forms/job.service": `
        service JOB
          entity ASK database=false
            field WORD string syntax=MUL
        --- script
        operation exec
          forlist $1 in "ｶﾅ·;é"
            WORD = $1
            validatefield "WORD"
            putmess $status < 0
          endfor
        end`,
    });
    expect((await application.batch("JOB")).output).toEqual(["F", "T"]);
  });
});

describe("locales and language setups", () => {
  const show = 'putmess "%%$date"';

  test.each([
    ["[locale]\ndate_format = yyyy/mm/dd", "", "2026/03/14"],
    ["[locale]\nlocale = de_DE", "", "14.03.2026"],
    ["[settings]\n$NLS_LOCALE = de_DE", "", "14.03.2026"],
    ["[locale]\nlocale = de_DE\ndate_format = yyyy/mm/dd", "", "2026/03/14"],
    ["[locale]\ndate_format = yyyy/mm/dd", "$DEFAULT_DATE_FORMAT dd.mm.yy", "14.03.26"],
    ["[locale]\ndate_format = yyyy/mm/dd", "$NLS_LOCALE de_DE", "14.03.2026"],
    ["[locale]\nlocale = de_DE", "$NLS_LOCALE classic", "14-mar-2026"],
    ["", "$LANGUAGE NL", "14-mrt-2026"],
    ["[language F]\ndate_format = aa* d mmm* yyyy", "$LANGUAGE f", "samedi 14 mars 2026"],
    ["[language XX]\nmonths = a,b,gamma/g3,d,e,f,g,h,i,j,k,l", "$LANGUAGE XX", "14-g3-2026"],
  ])("%j in usys.ini and '%s' in usys.asn", async (ini, setting, expected) => {
    expect(await outputOf(show, { ...asn(setting), "usys.ini": ini })).toEqual([expected]);
  });

  test("$language changes the setup, and English names are still read", async () => {
    const script = `
      $language = "I"
      putmess "%%$date("2-ott-2020") %%$date("2-oct-2020")"
      $language = "USA"
      ${show}`;
    expect(await outputOf(script)).toEqual(["02-ott-2020 02-ott-2020", "14-mar-2026"]);
  });
});

describe("files", () => {
  test("$FILE_NEW_LINE and $ZIP_NEW_LINE, also when a file is copied", async () => {
    const application = new Application({
      ...asn("$FILE_NEW_LINE crlf", "$ZIP_NEW_LINE CR"),
      "main.proc": `
        filedump "a%%^b", "disk.txt"
        filedump "c%%^d", "kit.zip:in.txt"
        fileload/raw "kit.zip:in.txt", $1
        filedump/raw $1, "raw.bin"
        filecopy "kit.zip:in.txt", "out.txt"`,
    });
    await application.batch();
    const texts = ["disk.txt", "raw.bin", "out.txt"].map((name) => application.read(name));
    expect(texts).toEqual(["a\r\nb", "c\rd", "c\r\nd"]);
  });

  test.each(["said.log", "both.log"])(
    "$TRANSCRIPT_LOG_FILE %s gets each line once",
    async (file) => {
      const application = new Application({
        ...asn(`$TRANSCRIPT_LOGFILE ${file}`, "$PUTMESS_LOGFILE both.log"),
        "main.proc": 'putmess "one"\nmessage "two"\n',
      });
      await application.batch();
      expect(application.read(file)).toBe("one\ntwo\n");
    },
  );

  test("$SUPPRESS_UNCAUGHT_EXCEPTION_DIALOG logs the exception", () => {
    const application = new Application({
      ...asn("$SUPPRESS_UNCAUGHT_EXCEPTION_DIALOG", "$PUTMESS_LOG_FILE a.log", "$EXIT_TIMEOUT 60s"),
      "main.proc": 'throw -7, "no stock"\n',
    });
    expect(application.command("batch", "main.proc").status).toBe(1);
    expect(application.read("a.log")).toContain("no stock");
  });

  test("$LISTING_LEVEL and $MESSAGE_LEVEL steer check", () => {
    const application = new Application({
      "usys.asn":
        "[SETTINGS]\n$LISTING_LEVEL 2\n$MESSAGE_LEVEL 2\n$GUI $CHR\n[FILES]\n*lst lst/*lst",
      "forms/job.service": "service JOB\n--- script\noperation exec\nend\n",
    });
    expect(application.command("check").stderr).toBe("Checked 1 file: 0 errors, 1 warning.\n");
    expect(existsSync(application.path("lst/job.cptlst"))).toBe(true);
  });
});

test("workdir, name and password in usys.ini", () => {
  const application = new Application({
    "usys.ini": "[paths]\nworkdir=.\\work\n[user]\nname=desk\npassword=open\n",
    "work/.keep": "",
    "main.proc": 'filedump "%%$user %%$password", "who.txt"\nreturn 0\n',
  });
  application.command("batch", "main.proc");
  expect(application.read("work/who.txt")).toBe("desk open");
});

describe("the database", () => {
  test("$NEW_LINE is stored, and text with any line end is read and can be changed", async () => {
    const application = withNotes(
      "$NEW_LINE CRLF",
      `retrieve
       if ($status < 0)
         ID = 1
         BODY = "a%%^b"
       else
         putmess BODY = "c%%^d"
         BODY = "%%BODY%%%%%^e"
       endif
       store
       commit`,
    );
    await application.batch("JOB");
    expect(application.sql("select BODY from NOTE")).toEqual([["a\r\nb"]]);
    application.sql("update NOTE set BODY = 'c' || char(10) || 'd'");
    expect((await application.batch("JOB")).output).toEqual(["T"]);
    expect(application.sql("select BODY from NOTE")).toEqual([["c\r\nd\r\ne"]]);
  });

  test.each([
    ["", [null, null, null, null]],
    ["$STORE_BOOLEANS_AS_FALSE", [null, 0, null, null]],
    ["$FILL_DBMS_FIELDS", [" ", 0, 0, null]],
  ])("empty fields with '%s'", async (setting, expected) => {
    const application = withNotes(setting, "ID = 1\nstore\ncommit");
    await application.batch("JOB");
    expect(application.sql("select BODY, DONE, SMALL, STAMP from NOTE")).toEqual([expected]);
  });

  test.each([
    ["V5.2", "01"],
    ["V7.1", "00"],
    ["V7.2", "11"],
  ])("$MOD_VERSION %s and a field that is not in the database", async (version, expected) => {
    const application = withNotes(
      `$MOD_VERSION ${version}`,
      'HINT = "x"\nputmess "%%$occmod(NOTE)%%%%%$formmod"',
    );
    const source = application.read("forms/job.service");
    application.write(
      "forms/job.service",
      source.replace("DESK\n", "DESK\n    field HINT string\n"),
    );
    expect((await application.batch("JOB")).output).toEqual([expected]);
  });

  test.each([
    ["on", []],
    ["off", [[345]]],
  ])("$NUMERIC_CHECK %s", async (value, rows) => {
    const application = withNotes(`$NUMERIC_CHECK ${value}`, "ID = 1\nSMALL = 345\nstore\ncommit");
    await application.batch("JOB");
    expect(application.sql("select SMALL from NOTE")).toEqual(rows);
  });

  test.each([
    ["false", "2020010203040567"],
    ["true", "2020010203040500"],
  ])("$NO_TICKS %s", async (value, expected) => {
    const statements =
      'variables\nstring s\nendvariables\nSTAMP = "2020010203040567"\ns = STAMP\nputmess s';
    expect((await withNotes(`$NO_TICKS ${value}`, statements).batch("JOB")).output).toEqual([
      expected,
    ]);
  });
});

test.each([
  [["$DEFAULT_TERM MINE"], {}, true],
  [["$DEFAULT_TERM MINE", "$KEYBOARD GONE"], {}, true],
  [["$DEFAULT_TERM MINE"], { UKEYB: "USYSTERM" }, false],
  [["$DEFAULT_TERM GONE"], {}, false],
])("the keyboard table with %j and %j", (settings, environment, isMine) => {
  const application = new Application({
    ...asn(...settings),
    "keymaps/mine.ktt": "^escOQ ^STORE\n",
  });
  const keymaps = new Keymaps(application.open().configuration);
  expect(keymaps.choose({ TERM: "xterm", ...environment }).guide.table === "MINE").toBe(isMine);
});
