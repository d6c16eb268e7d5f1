// The manual's pages on the triggers that statements fire, on predefined operations and on script containers.
import { describe, expect, test } from "vitest";
import { Application, dedent } from "../support/application.js";
import { logging, trigger } from "../support/script-modules.js";

const operation = (name, ...lines) => trigger(name, ...lines).replace("trigger", "operation");

const MODEL = {
  "forms/hive.entity": `
    entity HIVE.FARM
      field NR numeric interface=I4
      field TAG string interface=VC10
      key primary NR
      key candidate TAG
      relationship COMB.FARM by=HIVE_NR delete=cascade`,
  "forms/comb.entity": `
    entity COMB.FARM
      field ID numeric interface=I4
      field HIVE_NR numeric interface=I4
      field GRAMS numeric interface=I4
      key primary ID`,
};
const DOWN = "entity HIVE.FARM\n    field TAG\n    field MEMO string\n    entity COMB.FARM";
const UP = "entity COMB.FARM\n    entity HIVE.FARM";
const FILL = `
  forlist $1 in "11·;12·;13·;21"
    if ($1 % 10 = 1) creocc "HIVE", -1
    NR = $1[1:1]
    TAG = "hive %%NR"
    creocc "COMB", -1
    ID = $1
  endfor
  store
  commit`;

/** Runs a service on two hives and their combs, and returns what it logged. */
async function run(exec, { outline = DOWN, head = "", hive = "", comb = "", tag = "" } = {}) {
  const application = new Application({
    ...MODEL,
    "forms/fill.service": `service FILL\n  ${DOWN}\n--- script\n${operation("exec", FILL)}`,
    "forms/job.service": [
      `service JOB ${head}\n  ${outline}\n--- script\n${operation("exec", dedent(exec))}`,
      `--- entity HIVE\n${hive}\n--- entity COMB\n${comb}`,
      tag && `--- field TAG.HIVE\n${tag}`,
    ].join("\n"),
  });
  await application.batch("FILL");
  return (await application.batch("JOB")).output;
}

describe("reading and writing:", () => {
  test("trigger read goes from the outside in, and a negative result ends the request", async () => {
    const [hive, comb] = [
      logging("read", "hive %%$rettype", "read"),
      logging("read", "comb", "read"),
    ];
    expect((await run("retrieve", { hive, comb })).slice(0, 2)).toEqual(["hive 82", "comb"]);
    expect(
      await run("retrieve\nputmess $status", { hive: trigger("read", "return -2"), comb }),
    ).toEqual(["-2"]);
  });

  test("trigger write goes from the outside in, and a negative result ends the store", async () => {
    const exec = 'retrieve\nGRAMS = 5\nTAG = "c"\nstore\nputmess $status';
    const comb = logging("write", "comb", "write");
    expect(await run(exec, { hive: logging("write", "hive %%$occmod", "write"), comb })).toEqual([
      "hive 1",
      "comb",
      "0",
    ]);
    expect(await run(exec, { hive: trigger("write", "return -1"), comb })).toEqual(["-1"]);
  });

  test("trigger write and trigger lock stay silent in a read-only component", async () => {
    const hive = logging("write") + logging("lock");
    expect(await run('retrieve\nTAG = "c"\nstore', { hive, head: "access=readonly" })).toEqual([]);
  });

  test("trigger delete and $occdel: once for each removed occurrence, and once for the rest", async () => {
    const logged = (name) => logging("delete", `${name} %%$occdel`, "delete");
    const exec = 'retrieve\nremocc "COMB", 1\nremocc "HIVE", 1\nstore';
    expect(await run(exec, { hive: logged("hive"), comb: logged("comb") })).toEqual([
      "comb 1",
      "comb 0",
      "hive 1",
    ]);
  });

  test("trigger writeUp and trigger deleteUp stand in for write and delete, and bring lock along", async () => {
    const exec = 'retrieve\nTAG = "c"\nstore\nremocc "COMB", 1\nstore';
    const down = logging("lock") + logging("write") + logging("delete");
    expect(await run(exec, { outline: UP, hive: down })).toEqual([]);
    const hive = down + logging("writeUp") + logging("deleteUp", "deleteUp %%$occdel");
    expect(await run(exec, { outline: UP, hive })).toEqual(["lock", "writeUp", "deleteUp 1"]);
  });

  test("trigger lock fires at the first change, but not for /init or after read/lock", async () => {
    const exec = 'retrieve\nMEMO/init = "x"\nputmess "now"\nTAG = "y"\nTAG = "z"';
    const hive = logging("lock", "lock", "lock");
    expect(await run(exec, { hive })).toEqual(["now", "lock"]);
    expect(await run(exec, { hive: hive + trigger("read", "read/lock") })).toEqual(["now"]);
  });

  test("trigger formatToDbms is followed by trigger formatFromDbms", async () => {
    const tag =
      logging("formatToDbms", "to", "TAG = $uppercase(TAG)") +
      logging("formatFromDbms", "from %%TAG", "TAG = $lowercase(TAG)");
    const exec = `NR = 3\nTAG = "new"\nstore\nputmess TAG\nsql "select tag from hive where nr = 3", "DEF"\nputmess $result`;
    expect(await run(exec, { tag })).toEqual(["to", "from NEW", "new", "NEW"]);
  });
});

describe("validating:", () => {
  const error = logging("error", `%%$error %%($item("STATUS", $dataerrorcontext))`, "return -1");

  test.each([
    ["validate (Field)", { tag: trigger("validate", "return -7") + error }, "140 -7"],
    ["validate (Entity)", { hive: trigger("validate", "return -7") + error }, "153 -7"],
    [
      "validateKey",
      { hive: trigger("validateKey", "if ($curkey = 2) return -7") + error },
      "147 -7",
    ],
  ])("trigger %s hands its result to trigger error", async (_, parts, expected) => {
    expect(await run('NR = 3\nTAG = "c"\nstore', parts)).toEqual([expected]);
  });

  test("trigger validateKey and $keycheck: a valid key is checked again only on demand", async () => {
    const exec = `
      NR = 3
      validatekey "HIVE", 1
      validatekey "HIVE", 1
      set $keycheck(NR.HIVE, 1)
      putmess $keycheck(HIVE, 1)
      validatekey "HIVE", 1
      putmess $keycheck(HIVE, 1)`;
    expect(await run(exec, { hive: logging("validateKey") })).toEqual([
      "validateKey",
      "1",
      "validateKey",
      "0",
    ]);
  });
});

test("trigger preSerialize, postSerialize, preDeserialize and postDeserialize surround each occurrence", async () => {
  const comb =
    trigger("preSerialize", "if (ID = 12) return -1") +
    logging("postSerialize", "saved %%ID", "return -1") +
    trigger("preDeserialize", "$1 += 1", "if ($1 = 1) return -1") +
    logging("postDeserialize", "loaded %%ID", "return -1");
  const exec = `
    variables
      struct vData
    endvariables
    NR = 1
    retrieve
    componentToStruct/firetriggers vData
    clear
    structToComponent/firetriggers vData`;
  expect(await run(exec, { comb })).toEqual(["saved 11", "saved 13", "loaded 13"]);
});

describe("components:", () => {
  async function calling(script, main) {
    const application = new Application({
      "forms/bee.service": `service BEE\n--- script\n${script}`,
      "main.proc": main,
    });
    return (await application.batch()).output;
  }
  const FLY = operation("fly", 'putmess "fly"', "return 4");
  const CLEANUP = operation("cleanup", 'putmess "cleanup %%$instancename"', "return -5");
  const CHILD = operation("hatch", 'newinstance/attached "BEE", "YOUNG"');

  test("trigger preActivate and trigger postActivate surround an operation, whose result stays", async () => {
    const script =
      FLY + logging("preActivate") + logging("postActivate", "postActivate", "return -9");
    expect(await calling(script, 'activate "BEE".fly()\nputmess $status')).toEqual([
      "preActivate",
      "fly",
      "postActivate",
      "4",
    ]);
  });

  test("trigger preActivate that refuses is named in $procerrorcontext", async () => {
    const script = FLY + trigger("preActivate", "return -3") + logging("postActivate");
    const main =
      'activate "BEE".fly()\nputmess "%%$status %%($item("DESCRIPTION", $procerrorcontext))"';
    expect(await calling(script, main)).toEqual(["-3 The preActivate trigger of BEE returned -3"]);
  });

  test("operation init runs once, and operation exec of a service returns by default", async () => {
    const script = operation("init", 'putmess "init"');
    expect(await calling(script, 'activate "BEE"\nactivate "BEE"\nputmess $status')).toEqual([
      "init",
      "0",
    ]);
  });

  test.each(['deleteinstance "BEE"', 'activate "BEE".cleanup()', 'activate "BEE".leave()'])(
    "operation cleanup runs for the child and then the parent at %s",
    async (ending) => {
      const script = CLEANUP + CHILD + operation("leave", "exit");
      expect(await calling(script, `activate "BEE".hatch()\n${ending}\nputmess $status`)).toEqual([
        "cleanup YOUNG",
        "cleanup BEE",
        "0",
      ]);
    },
  );

  test.each(["trigger accept", "trigger quit", "operation accept", "operation quit"])(
    "%s asks the child first, and any result but 0 keeps both",
    async (heading) => {
      const request = `activate "BEE".${heading.split(" ")[1]}()`;
      const script = `${CLEANUP}${CHILD}${heading}\nputmess $instancename\nreturn $1\nend`;
      const main = `activate "BEE".hatch()\n$1 = 2\n${request}\n$1 = 0\n${request}`;
      expect((await calling(script, main)).join()).toBe(
        "YOUNG,YOUNG,BEE,cleanup YOUNG,cleanup BEE",
      );
    },
  );

  test.each([
    [-1, -1],
    [3, 3],
  ])(
    "trigger apStart that ends with %i gives the application that status",
    async (result, status) => {
      const shell = `shell START\n--- script\n${trigger("apStart", `return ${result}`)}`;
      expect((await new Application({ "forms/start.shell": shell }).batch("START")).status).toBe(
        status,
      );
    },
  );
});

test("the Declarations container reaches the Occurrence and Collection Script containers of its own entity", async () => {
  const probe = (name, ...constants) =>
    operation(
      name,
      ...constants.flatMap((constant) => [
        `#ifdefined ${constant}`,
        `putmess "${name} ${constant}"`,
        "#endif",
      ]),
    );
  const application = new Application({
    ...MODEL,
    "forms/job.service": [
      `service JOB\n  ${DOWN}\n--- declarations\n#define WIDE 1`,
      "--- script",
      operation(
        "exec",
        "$occhandle(HIVE)->one()",
        "$collhandle(HIVE)->all()",
        "$occhandle(COMB)->inner()",
      ),
      `--- declarations entity HIVE\n#define HIVES 1`,
      `--- entity HIVE\n#define ONE 1\n${probe("one", "WIDE", "HIVES", "ONE")}`,
      `--- collection HIVE\n${probe("all", "HIVES")}`,
      `--- entity COMB\n${probe("inner", "WIDE", "HIVES")}`,
    ].join("\n"),
  });
  expect((await application.batch("JOB")).output.join()).toBe(
    "one WIDE,one HIVES,one ONE,all HIVES,inner WIDE",
  );
});
