// Runs every .proc file under test/. A script says what it expects in its comments:
//   ; => text        the next line that it prints
//   ; error: text    a fault on this line whose message contains the text (or `; warning: text`)
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { shippedPath } from "../src/package/resources.js";
import { filesUnder } from "../src/sources/catalog.js";
import { Application } from "./support/application.js";

const root = shippedPath("test");
const FIXTURES = shippedPath("test", "compatibility");
const scripts = filesUnder(root).filter(
  (path) => path.endsWith(".proc") && !path.includes(FIXTURES),
);

test.each(scripts.map((path) => [relative(root, path), path]))("%s", async (_, path) => {
  const source = readFileSync(path);
  const lines = source.toString().split("\n");
  const application = new Application({ "main.proc": source });

  const expectedFaults = lines.flatMap((line, index) => {
    const [, severity, text] = /; (error|warning|info): (.*)$/.exec(line) ?? [];
    return severity ? [{ line: index + 1, severity, message: expect.stringContaining(text) }] : [];
  });
  const faults = application.check("main.proc");
  expect(
    faults.map(({ position, severity, message }) => ({ line: position.line, severity, message })),
  ).toEqual(expectedFaults);
  if (faults.some(({ severity }) => severity === "error")) return;

  const expectedOutput = lines.flatMap((line) => /; =>(?: (.*))?$/.exec(line)?.slice(1, 2) ?? []);
  expect(expectedOutput.length + expectedFaults.length).toBeGreaterThan(0);
  expect((await application.batch()).output).toEqual(expectedOutput.map((line) => line ?? ""));
});
