import { expect, test } from "vitest";
import { Application } from "../support/application.js";

test("putmess goes to standard output, message to standard error, and arguments to $1", () => {
  const application = new Application({ "job.proc": 'putmess "%%$1·;%%$2"\nmessage "aside"\n' });
  expect(application.command("batch", "job.proc", "/x", "b")).toEqual({
    status: 0,
    stdout: "/x·;b\n",
    stderr: "aside\n",
  });
});

test.each([
  ["return 3", 0, ""],
  ["return -1", 1, ""],
  ["exit (-2)", 1, ""],
  ['throw -7, "No ink"', 1, "job.proc:1:1: error: No ink (-7)"],
  ["putmess 1 / 0", 1, "job.proc:1:1: error: Division by zero"],
  ["putmes 1", 2, "did you mean putmess?"],
])("%s ends with exit code %i", (script, status, said) => {
  const result = new Application({ "job.proc": script }).command("batch", "job.proc");
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(said) });
});

test.each([
  [["batch"], "missing required argument"],
  [["bacth", "JOB"], "Did you mean batch?"],
  [["batch", "JOBB"], "there is no shell or component JOBB; did you mean JOB?"],
  [["batch", "absent.proc"], "absent.proc:1:1: error: cannot read this file"],
  [["batch", "JOB", "--asn", "absent"], "there is no file absent.asn"],
])("goldform %s is a wrong call", (words, said) => {
  const result = new Application({ "forms/any.service": "service JOB\n" }).command(...words);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(said) });
});

test("data cannot command the terminal that reads the output", () => {
  const application = new Application({ "job.proc": "putmess $1" });
  expect(application.command("batch", "job.proc", "\x1b[2J\x07").stdout).toBe("·;[2J\ufffd\n");
});

test("check reports every fault of every file, with its line and a near name", () => {
  const application = new Application({
    "forms/crate.entity": "entity CRATE.YARD\n  field NR numerc\n  key primary NRR\n",
    "forms/list.form": `
      form LIST titel=Crates
        entity CRATES.YARD
        entity SUMS database=false
          field GRAND numeric

      --- picture
       [GRNAD  ]

      --- script
      operation exec
        retreive
      end
    `,
    "keymaps/own.ktt": "^escOQ ^STOER\n",
  });
  const { status, stderr } = application.command("check");
  expect(status).toBe(2);
  expect(stderr.split("\n").filter((line) => line.includes(": error: "))).toEqual([
    "forms/crate.entity:2:12: error: unknown data type numerc; did you mean numeric?",
    "forms/crate.entity:3:15: error: the entity has no field NRR; did you mean NR?",
    "forms/list.form:1:11: error: form has no property titel; did you mean title?",
    "forms/list.form:2:10: error: unknown entity CRATES.YARD; did you mean CRATE.YARD?",
    "forms/list.form:7:3: error: the component has no field GRNAD; did you mean GRAND?",
    "forms/list.form:11:3: error: unknown statement retreive; did you mean retrieve?",
    "keymaps/own.ktt:1:1: error: unknown function ^STOER; did you mean ^STORE?",
  ]);
  expect(stderr).toContain("    retreive\n    ^\n");
});
