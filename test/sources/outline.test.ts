import fc from "fast-check";
import { expect, it } from "vitest";
import { writeOutline } from "../../src/sources/outline-writer.js";
import { parseOutline, type Outline } from "../../src/sources/outline.js";
import { FaultList } from "../../src/text/fault.js";
import { splitLines } from "../../src/text/text-file.js";
import { Application } from "../support/application.js";

it("reads back any properties and sections that it has written", () => {
  const text = fc.string({
    unit: fc.constantFrom(...'ab %"^;=,\\\r\x1b\x10', "--- "),
    maxLength: 60,
  });
  fc.assert(
    fc.property(text, text, text, (first, second, script) => {
      const faults = new FaultList();
      const written = writeOutline({ words: ["form", "F"], properties: { first, second } }, [
        { title: "script", text: `x${script}x` },
      ]);
      const { head, sections } = parseOutline(splitLines(written, "f"), faults) as Outline;
      expect([...head.properties.values()].map((word) => word.text)).toEqual([first, second]);
      expect(sections).toHaveLength(1);
      expect(faults.all).toEqual([]);
    }),
  );
});

it.each([
  ["service A\ntitle=x\n", "indent these properties"],
  ["service A title=x\n    title=y\n", "title is given twice"],
  ["service A modal=false\n", "service has no property modal"],
  ["service A inherits=B\n", "there is no modeled component B"],
  ["service A\n  header\n", "header cannot stand under service"],
  ["service A\n--- script language=NL\n", "the script section has no property language"],
])("says what is wrong with %j", (source, message) => {
  expect(new Application({ "forms/a.service": source }).check()[0]?.message).toContain(message);
});

it("puts declarations before their script, wherever they are written", async () => {
  const application = new Application({
    "forms/a.service": `
      service A
        entity E database=false
          field X string

      --- script
      operation exec
        call show
      end

      --- field X.E
      entry show
        putmess "<OUTER> <INNER>"
      end

      --- declarations field X.E
      #define INNER 2

      --- declarations
      #define OUTER 1`,
  });
  expect((await application.batch("A")).output).toEqual(["1 2"]);
});
