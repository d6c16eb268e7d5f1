import { expect, test } from "vitest";
import { translateSwitches } from "../../src/cli/switches.js";
import { Application } from "../support/application.js";
import { User } from "../support/user.js";

const SCRIPT = `
  operation exec
  variables
    numeric total, turn
  endvariables
    debug
    total = 1
    call twice(total)
    for turn = 1 to 3
      total += turn
    endfor
    putmess "total %%total"
    nodebug
    putmess "after"
  end

  entry twice
  params
    numeric amount : inout
  endparams
    ; A comment on screen
    amount *= 2
    return 7
  end
`;

async function debug(script = SCRIPT, files = {}, options = {}) {
  const user = await User.open(
    new Application({ "main.proc": script, ...files }),
    "main.proc",
    options,
  );
  const type = async (...commands: string[]) => {
    for (const command of commands) await user.send(Buffer.from(`${command}\r`));
    return user.text;
  };
  return { user, type };
}

test("debug stops before the next statement, with the source on screen", async () => {
  const { user, type } = await debug();
  expect(user.text).toMatch(/6 +2 +> +total = 1/);
  expect(user.text).toContain("{EXEC} EXEC:2 >");
  await type("go");
  expect(user.output).toEqual(["total 8", "after"]);
});

test("step enters a call, line does not, out leaves, and Enter repeats", async () => {
  const { type } = await debug();
  expect(await type("s 2")).toMatch(/A comment on screen[^]*\{EXEC\} TWICE:1 >/);
  expect(await type("stack")).toMatch(/twice +main.proc:21 +amount \*= 2\n.*exec +main.proc:7/i);
  expect(await type("out")).toContain("EXEC:4 >");
  expect(await (await debug()).type("l", "")).toContain("EXEC:4 >");
});

test.each(["b twice 2", "break TWICE:2", "b main.proc:22", "ret on"])(
  "%s stops there",
  async (command) => {
    const { type } = await debug();
    expect(await type(command, "g")).toContain("TWICE:2 >");
    expect(await type("locals")).toContain("amount = 2");
  },
);

test("breakpoints are shown and cleared", async () => {
  const { user, type } = await debug();
  expect(await type("b 5", "call on", "sh")).toContain("break on: exec:5 call on");
  expect(await type("g")).toContain("EXEC:3 >");
  expect(await type("g", "g", "e turn")).toContain("turn = 2");
  await type("b", "g");
  expect(user.status).toBeDefined();
});

test("examine shows and sets, and leaves $status alone", async () => {
  const { user, type } = await debug();
  expect(await type("l 2", "e total * 10", "e nothing", "$status")).toMatch(/= 20[^]*\$status = 7/);
  expect(await type("ex 47 = Oslo", "e 46", "e")).toMatch(/> e\n \$47 = "Oslo"/);
  expect(await type("$100 = -1")).toContain("$status = -1");
  await type("e total = 100", "g");
  expect(user.output[0]).toBe("total 106");
});

test("a watch stops after each change", async () => {
  const { type } = await debug();
  expect(await type("s", "w total", "g")).toMatch(/total changed from 1 to 2[^]*EXEC:4 >/);
  expect(await type("g")).toContain("total changed from 2 to 3");
});

test("nop skips, done returns and quit ends", async () => {
  const skipping = await debug();
  await skipping.type("s", "nop", "g");
  expect(skipping.user.output[0]).toBe("total 7");
  const returning = await debug();
  await returning.type("s 2", "done", "g");
  expect(returning.user.output[0]).toBe("total 7");
  const quitting = await debug();
  await quitting.type("quit");
  expect([quitting.user.status, quitting.user.output]).toEqual([0, []]);
});

test("xtrace logs until nodebug, where breakpoints end too", async () => {
  const { user, type } = await debug();
  await type("b 8", "xtrace", "g");
  expect(user.output).toContain("{EXEC} TWICE:1 amount *= 2");
  expect(user.output.slice(-2)).toEqual(["{EXEC} EXEC:7 nodebug", "after"]);
});

test.each([
  ["stpe", "There is no command stpe"],
  ["s many", "many is not a number of statements"],
  ["b twice 9", "twice has no statement 9"],
  ["b main.proc:2", "No statement of this component starts on main.proc:2"],
  ["e missing = 1", "There is no field or variable missing"],
  ["e 1 +", "Syntax error"],
  ["call", "Say on or off"],
  ["filter nothing", "There is no trigger nothing"],
  ["dump nothing", "There is no module nothing here"],
])("%s is answered, and the program stays where it is", async (command, answer) => {
  const text = await (await debug()).type(command);
  expect(text).toContain(answer);
  expect(text).toContain("EXEC:2 >");
});

test("goto and try work while stepping", async () => {
  const { user, type } = await debug(`
    debug
    goto inside
    if (0)
      inside:
      try
        throw -5, "no"
      catch
        putmess $procerror
      endtry
    endif
  `);
  expect(await type("s 3")).toMatch(/> +putmess/);
  await type("g");
  expect(user.output).toEqual(["-5"]);
});

test("a caller that began before the debugger still gets its callees' values", async () => {
  const { user, type } = await debug(
    `
    operation exec
      activate "OTHER"
      putmess one() + 1
    end
    function one
      returns numeric
      return 1
    end
  `,
    {
      "forms/other.service":
        "service OTHER\n--- script\n  operation exec\n    debug\n    $1 = 1\n  end\n",
    },
  );
  expect(await type("stack")).toMatch(/OTHER exec.*\n.*activate "OTHER"/i);
  await type("g");
  expect(user.output).toEqual(["2"]);
});

test("keys that macro has queued do not reach the debugger", async () => {
  const { user } = await debug(
    'operation exec\ncall keys\ndebug\n$1 = 1\nend\nentry keys\nmacro "xyz"\nend\n',
  );
  expect(user.text).toMatch(/EXEC:3 >\n/);
});

test("/deb stops at the first statement", async () => {
  expect(translateSwitches(["/deb", "A"])).toEqual([
    "run",
    "--set",
    "$DEBUG_AT_START=1",
    "--",
    "A",
  ]);
  expect(() => translateSwitches(["/deb=tcp:+13010"])).toThrow("/deb takes no value");
  const { user } = await debug("$1 = 1\n", { "usys.asn": "[SETTINGS]\n$DEBUG_AT_START\n" });
  expect(user.text).toContain("EXEC:1 >");
});

test("batch says once that there is no debugger, and goes on", async () => {
  const run = await new Application({ "main.proc": 'debug\ndebug\nputmess "on"\n' }).batch();
  expect(run.output).toEqual(["on"]);
  expect(run.messages).toEqual(["The debugger needs a terminal, so the run goes on without it."]);
});

test("a remote user has no debugger unless the assignment file says so", async () => {
  const { user } = await debug(SCRIPT, {}, { restricted: true });
  expect(user.output).toEqual(["total 8", "after"]);
  expect(user.screen.messageLine?.text).toContain("$REMOTE_FUNCTIONS");
  const files = { "usys.asn": "[SETTINGS]\n$REMOTE_FUNCTIONS = DEBUG\n" };
  expect((await debug(SCRIPT, files, { restricted: true })).user.text).toContain("EXEC:2 >");
});

test("$NO_DEBUG turns debug off", async () => {
  const { user } = await debug(SCRIPT, { "usys.asn": "[SETTINGS]\n$NO_DEBUG = 1\n" });
  expect(user.output).toEqual(["total 8", "after"]);
});

test("a breakpoint stops under a form's trigger, unless that is filtered", async () => {
  const application = Application.sample();
  application.write("usys.asn", `${application.read("usys.asn")}\n[SETTINGS]\n$DEBUG_AT_START\n`);
  await application.batch("SEED");
  const user = await User.open(application, "ORDERS");
  await user.send(Buffer.from("b show_standing\rg\r"));
  expect(user.text).toContain("{READ} SHOW_STANDING:1 >");
  await user.send(Buffer.from("e name.customer\r"));
  expect(user.text).toMatch(/name.customer = "\w/);
  await user.send(Buffer.from("filter READ\rg\r"));
  expect(user.text).not.toContain("{READ}");
  expect(user.focus).toBe("NAME");
});

test("call and return stop at those statements, and stack, locals and recall say where", async () => {
  const { type } = await debug();
  expect(await type("call on", "ret on")).toContain("call on return on");
  expect(await type("go", "recall")).toContain("{EXEC} EXEC:3 call twice(total)");
  expect(await type("go", "stack")).toMatch(/twice .*return 7\s+.*exec .*call twice/);
  expect(await type("locals")).toContain("amount = 2");
  expect(await type("call off", "ret off", "run on")).toMatch(/> run on\s+run on\s/);
});

test("dump, message, ioprint, clrmess and frame reach the message frame", async () => {
  const { user, type } = await debug(
    "debug\nclrmess\nputmess $ioprint\ndone\nend\nentry other\n$1 = 5\nend\n",
    {
      "forms/texts.library": "library USYS\n--- message HELLO\nGood morning\n",
    },
  );
  expect(await type("mes hello")).toContain("Good morning");
  expect(await type("dump other")).toMatch(/1 +\$1 = 5/);
  await type("put on", "dump other", "clr off", "io 32", "step 2");
  expect(user.output).toEqual(["entry other", expect.stringContaining("$1 = 5"), "32"]);
  expect(await type("frame")).toMatch(/Message frame[^]*entry other/);
});
