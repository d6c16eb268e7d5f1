import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { FORMAT_LINE, inputsOf, lineOf, parseScript } from "../../src/testing/script.js";
import { splitLines } from "../../src/text/text-file.js";
import { Application } from "../support/application.js";
import { ledger } from "../support/ledger.js";
import { PseudoTerminal } from "../support/pseudo-terminal.js";

const parse = (text) =>
  parseScript(splitLines(`${FORMAT_LINE}\nstart A\n${text}`, "a.test"), "a.test");

test("any text comes back from a script as it went in", () => {
  const character = fc.constantFrom(...'a "%^;·*\t\n\r\x10\x1bé1');
  fc.assert(
    fc.property(fc.string({ unit: character, minLength: 1 }), (text) => {
      expect(inputsOf(parse(lineOf({ kind: "paste", text }))[1])).toEqual([
        { kind: "paste", text },
      ]);
    }),
  );
});

test.each(["click 2 5", "click 2 5 2", "click 2 5 1 6", "drag 2 5 3 9", "drag 2 5 3 9 2"])(
  "the step %s is written as it was read",
  (step) => expect(inputsOf(parse(step)[1]).map(lineOf)).toEqual([step]),
);

test("a script's faults are all named", () => {
  expect(() => parse("pres ^STORE\npress ^STROE\nsize 80")).toThrow(
    /a\.test:3:1: error: unknown step pres; did you mean press\?[^]*did you mean \^STORE\?[^]*size takes columns and rows/,
  );
});

test("a recording plays on a copy of the data it began with, fails when the form changes, and can be updated", async () => {
  const application = await ledger();
  const terminal = PseudoTerminal.goldform(
    application,
    "run",
    "--record",
    "tests/rename.test",
    "SHELVES",
  );
  for (const [keys, shown] of [
    ["", "Record 1 of 1"],
    ["<GOLD>r", "of 50"],
    ["Old <Tab>", "Old Shelf"],
    ["<GOLD>s", "Stored."],
  ]) {
    terminal.press(keys);
    await terminal.see(shown);
  }
  terminal.press("<GOLD>q");
  await terminal.exit;
  expect(application.read("tests/rename.test")).toMatch(
    /start SHELVES\nscreen\n[^]*type "Old "\npress \^NEXT_FIELD\n[^]*Stored\.\npress \^QUIT\nends 10\n$/,
  );
  expect(application.command("test")).toMatchObject({
    status: 0,
    stdout: "ok    rename.test\n1 passed, 0 failed\n",
  });
  expect(application.sql("select NAME from SHELF where NR = 1")).toEqual([
    ["Old Shelf 1 of the long north wall"],
  ]);

  application.write(
    "forms/shelves.form",
    application.read("forms/shelves.form").replace("form SHELVES", 'form SHELVES title="<Racks>"'),
  );
  const failed = application.command("test", "--junit", "out/results.xml");
  expect(failed).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /the screen differs\nexpected +actual\n┌─ SHELVES .* <> ┌─ <Racks>/,
    ),
  });
  const tags = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name }) => tags.push(name));
  parser.write(application.read("out/results.xml")).close();
  expect(tags).toEqual(["testsuites", "testsuite", "testcase", "failure"]);
  expect(application.command("test", "--update").stdout).toMatch(/screens updated/);
  expect(application.command("test").status).toBe(0);
});

test("each test operation has its own database and a clock that stands still", () => {
  const application = new Application({
    "forms/tick.entity": "entity TICK.TEST\n  field NR numeric interface=I4\n  key primary NR\n",
    "tests/ticks.service": `
      service TICKS
        entity TICK.TEST
      --- script
      operation TEST_ONE
        call ADD
      end
      operation TEST_TWO
        call ADD
      end
      operation TEST_CLOCK
        putmess $datim
        return -1
      end
      entry ADD
        throws
        NR = 1
        store
        commit
      end
    `,
  });
  expect(application.command("test")).toMatchObject({
    status: 1,
    stdout:
      "ok    TICKS.TEST_ONE\nok    TICKS.TEST_TWO\nFAIL  TICKS.TEST_CLOCK\nit returned -1\n01-jan-2026 09:00:00\n\n2 passed, 1 failed\n",
  });
});
