import { describe, expect, it } from "vitest";
import { dedent } from "../support/application.js";
import {
  contentsOf,
  exported,
  exportFile,
  frame,
  imported,
  importInto,
  type TestRow,
} from "../support/export-files.js";

const release9 = (...rows: TestRow[]) => exportFile("9.6", ...rows);
const source = (USUB: string, ULABEL: string, UTEXT: string, ULAN = "P"): TestRow => [
  "USOURCE",
  { USUB, UVAR: "USYS", ULABEL, ULAN, UTEXT },
];

async function pictureOf(FORMPIC: string, ...rows: TestRow[]) {
  const application = await imported(release9(["UFORM", { ULABEL: "F", FORMPIC }], ...rows));
  expect(application.check()).toEqual([]);
  return application.read("forms/components/f.form").split("--- picture\n")[1];
}

describe("trigger containers", () => {
  it("become modules, each closed once and with its own constants", async () => {
    const application = await imported(
      release9(
        [
          "UFORM",
          {
            ULABEL: "JOB",
            UTRANSACT: "1",
            INIT: "$COUNT$ = 2\n#include USYS:SAY\ncall twice",
            GENERAL: "entry twice\nputmess $COUNT$ * 2\nend ; twice",
            QUIT: "; nothing",
          },
        ],
        ["UXREGS", { U_FORMLIB: "JOB", U_NAME: "COUNT", U_DTYP: "N" }],
        source("I", "SAY", 'putmess "<$triggerAbbr>"'),
      ),
    );
    expect((await application.batch("JOB")).output).toEqual(["EXEC", "4"]);
    expect(application.read("forms/components/job.service")).toMatch(
      /trigger quit\n; nothing\nend\n\nentry twice\n.*\nend ; twice\n$/,
    );
    expect(contentsOf(await imported(exported(application)))).toEqual(contentsOf(application));
  });

  it("include the extended triggers of occurrences and the operations of fields", async () => {
    const owner = { U_TLAB: "PART", U_VLAB: "M" };
    const application = await imported(
      release9(
        ["UCGROUP", { U_GLAB: "PART", ...owner, UEOTRIGGERS: "entry ofOccurrence\nreturn 1" }],
        ["UCFIELD", { U_FLAB: "CODE", ...owner, U_DTYP: "S", UFOPERS: "entry ofField\nreturn 2" }],
      ),
    );
    expect(application.read("forms/models/m/part.entity")).toMatch(
      /--- script\nentry ofOccurrence\n.*--- field CODE\nentry ofField\n/s,
    );
  });

  it("find an include whose name and library were cut to 16 characters", async () => {
    const application = await imported(
      release9(
        [
          "UFORM",
          {
            ULABEL: "JOB",
            UTRANSACT: "1",
            INIT: "#include WarehouseLibraryOne:AnnounceTheArrival",
          },
        ],
        [
          "USOURCE",
          {
            USUB: "I",
            UVAR: "WAREHOUSELIBRARY",
            ULABEL: "ANNOUNCETHEARRIV",
            UTEXT: 'putmess "here"',
          },
        ],
      ),
    );
    expect((await application.batch("JOB")).output).toEqual(["here"]);
  });
});

describe("models", () => {
  it("leave a subtype only what differs from its supertype, and spell out templates", async () => {
    const field = {
      U_FLAB: "CODE",
      U_VLAB: "M",
      U_DTYP: "S",
      U_INDB: "Y",
      TPLINTF: "SHORT",
      U_DESC: "Code",
    };
    const application = await imported(
      release9(
        ["UGFIF", { U_MLAB: "SHORT", U_MOD: "C4" }],
        ["UCGROUP", { U_GLAB: "PART", U_TLAB: "PART", U_VLAB: "M", P_READ: "read" }],
        ["UCGROUP", { U_GLAB: "SPARE", U_TLAB: "PART", U_VLAB: "M", U_INDB: "Y", U_DBMS: "DEF" }],
        ["UCFIELD", { ...field, U_TLAB: "PART" }],
        ["UCFIELD", { ...field, U_TLAB: "SPARE", U_SYN: "NED" }],
      ),
    );
    expect(application.read("forms/models/m/part.entity")).toMatch(
      /string +interface=C4 label=Code\n\n--- script\ntrigger read\nread\nend/,
    );
    expect(application.read("forms/models/m/spare.entity")).toBe(
      "entity SPARE.M supertype=PART\n  field CODE  syntax=NED\n",
    );
  });
});

it("writes a DTD with its default mapping", async () => {
  const application = await imported(
    release9([
      "UCDTYP",
      {
        UDTDNAME: "LOG",
        UMODELNAME: "M",
        UDEFINITION: "<!ELEMENT L ANY>",
        UDEFMAP: "L=LOG.M~T=TEXT.LOG",
      },
    ]),
  );
  expect(application.read("forms/models/m/LOG.M.dtd")).toBe(
    "<!ELEMENT L ANY>\n<?mapping L=LOG.M T=TEXT.LOG ?>\n",
  );
  expect(exported(application)).toContain('"UDEFMAP">L=LOG.M&uSEP;T=TEXT.LOG<');
});

describe("libraries", () => {
  it("gather messages that come one to a file", async () => {
    const application = await imported(release9(source("M", "HELLO", "Hello ", "USA")));
    await importInto(application, release9(source("M", "HELLO", "Hallo", "NL")));
    expect(application.read("forms/libraries/usys/messages.library")).toBe(
      "library USYS\n\n--- message HELLO language=NL\nHallo\n\n--- message HELLO\nHello \n",
    );
  });

  it("have menus", async () => {
    const menu = { UMENU: "TOOLS", UVAR: "USYS", ULAN: "USA" };
    const application = await imported(
      release9(
        ["USMENU", { ...menu, MENUTYPE: "O" }],
        [
          "USITEM",
          {
            ...menu,
            UTECHSEQ: "003",
            USEQ: "1",
            TITLE: "%Count",
            UCREATE: "xl=count",
            UOPTTRIG: "$1 = 1",
          },
        ],
        ["USITEM", { ...menu, UTECHSEQ: "1", USEQ: "2", TITLE: "%" }],
      ),
    );
    expect(application.read("forms/libraries/usys/tools.menu")).toBe(
      dedent(`
        menu TOOLS library=USYS type=popup
          option ITEM3 text="%Count" accelerator=count
          separator ITEM1

        --- item ITEM3
        trigger option
        $1 = 1
        end`),
    );
  });
});

describe("pictures", () => {
  const entity = (width: number, height: number, more = "") =>
    frame("E", "E.DUMMY", width, height, more);
  const field = (ULABEL: string, values: object): TestRow => [
    "UXFIELD",
    { UFORM: "F", GRP: "E", UBASE: "DUMMY", ULABEL, U_DTYP: "S", ...values },
  ];

  it("join a line that the export broke", async () => {
    expect(await pictureOf(entity(9, 1) + frame("F", "CO\n&uBS;DE", 8))).toBe("[CODE  ]\n");
  });

  it("read numbered frames", async () => {
    expect(await pictureOf("|#1E#38#42#51#88#2E.DUMMY| |#1F#36#41#916384#2CODE|")).toBe(
      " [CODE]\n [CODE]\n",
    );
  });

  it("make room for the text of labels and buttons, and keep the columns", async () => {
    const rows = [
      entity(20, 2) +
        frame("L", "L1", 5, 1, "LAB=Home port") +
        frame("F", "A", 5) +
        frame("F", "GO", 4),
      frame("L", "L2", 5, 1, "LAB=Flag") +
        frame("F", "B", 5) +
        frame("F", "C", 4) +
        frame("F", "D", 3),
    ];
    const button = field("GO", { WIDGETTYPE: "COMMANDBUTTON", INITVALUE: "%Sail" });
    expect(await pictureOf(rows.join("\n"), button)).toBe(
      "Home port [A  ][GO  ]\nFlag      [B  ][C ][D]\n",
    );
  });

  it("repeat fixed text, and never let it pass for a field", async () => {
    expect(await pictureOf(`${entity(20, 2, "VOC=1")}[kg] ${frame("F", "A", 4)}`)).toBe(
      "(kg) [A ]\n(kg) [A ]\n",
    );
  });

  it("make columns of a grid", async () => {
    const grid: TestRow = [
      "UXGROUP",
      { UFORM: "F", ULABEL: "E", UBASE: "DUMMY", UWIDGETTYPE: "EGRID" },
    ];
    const picture = `${entity(20, 3)}${frame("L", "A.E", 6, 1, "LAB=Berth")}${frame("F", "A", 8)}\n${frame("F", "B", 9)}`;
    expect(await pictureOf(picture, grid)).toBe(
      "Berth    {B      }\n[A     ] [B      ]\n[A     ] [B      ]\n",
    );
  });

  it("leave out a field that is no longer painted", async () => {
    expect(
      await pictureOf(entity(9, 1) + frame("F", "A", 3), field("GONE", { DETAIL: "if (" })),
    ).toBe("[A]\n");
  });

  it("give a report's header a picture of its own", async () => {
    const FORMPIC = `${frame("H", "HEADER.USYS", 20, 1)}Page ${frame("F", "NR", 4)}\n${entity(9, 2)}${frame("F", "A", 3)}`;
    const application = await imported(
      release9(["UFORM", { ULABEL: "R", UTRANSACT: "2", FORMPIC }]),
    );
    expect(application.read("forms/components/r.report")).toMatch(
      /header\n {4}field NR +string\n.*rows=1-2\n[^]*--- picture\n\[A\]\n\n--- picture HEADER\nPage \[NR\]\n/,
    );
    expect(application.check()).toEqual([]);
  });
});

it("gives a component variable its type of struct", async () => {
  const application = await imported(
    release9(
      [
        "UFORM",
        {
          ULABEL: "JOB",
          UTRANSACT: "1",
          INIT: 'xmltostruct $TREE$, "<a>7</a>"\nputmess $TREE$->a',
        },
      ],
      ["UXREGS", { U_FORMLIB: "JOB", U_NAME: "TREE", U_DTYP: "W" }],
    ),
  );
  expect((await application.batch("JOB")).output).toEqual(["7"]);
});

describe("what a picture leaves no room or place for", () => {
  const field = (ULABEL: string, more = {}): TestRow => [
    "UXFIELD",
    { UFORM: "F", GRP: "E", UBASE: "M", ULABEL, U_DTYP: "S", ...more },
  ];

  it("widens a check box, and a button that has an image before its text", async () => {
    const picture = await pictureOf(
      frame("E", "E.M", 30) + frame("F", "C", 2) + " " + frame("F", "B", 4),
      field("C", { WIDGETTYPE: "CHECKBOX" }),
      field("B", { WIDGETTYPE: "COMMANDBUTTON", INITVALUE: "@go.png&uNOT;%Proceed" }),
    );
    expect(picture).toBe("[C ] [B      ]\n");
  });

  it("heads a grid's column with the label that was painted over the grid", async () => {
    const picture = await pictureOf(
      `${frame("L", "A.E", 6, 1, "LAB=Alpha")}\n${frame("E", "E.M", 12, 3)}${frame("F", "A", 8)}`,
      ["UXGROUP", { UFORM: "F", ULABEL: "E", UBASE: "M", UWIDGETTYPE: "EGRID" }],
      field("A"),
    );
    expect(picture).toBe("\nAlpha\n[A     ]\n[A     ]\n");
  });

  it("keeps a label with an access key bound to its field", async () => {
    const picture = await pictureOf(
      frame("E", "E.M", 30) + frame("L", "A.E", 6, 1, "LAB=%Town") + frame("F", "A", 4),
      field("A"),
    );
    expect(picture).toBe("{A   }[A ]\n");
  });
});
