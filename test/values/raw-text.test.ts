import fc from "fast-check";
import { expect, test } from "vitest";
import { toBytes, toText } from "../../src/values/convert.js";
import { List, valuePart } from "../../src/values/list.js";
import { Application, outputOf } from "../support/application.js";

test("raw data comes out of a list as it went in", () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(fc.constantFrom(0x15, 0x1b, 0x41)).map(Uint8Array.from.bind(Uint8Array)),
  );
  fc.assert(
    fc.property(bytes, (given) => {
      const list = List.ofPairs([
        ["A", toText(given as Uint8Array)],
        ["B", "b"],
      ]);
      const item = List.parse(list.toText()).item(1) ?? "";
      expect([...toBytes(valuePart(item))]).toEqual([...(given as Uint8Array)]);
    }),
    { seed: 1 },
  );
});

test("putlistitems/occ copies a raw field to another occurrence", async () => {
  const application = new Application({
    "forms/copy.service": `
      service COPY
        entity SCAN database=false
          field BYTES raw
          field NAME string
      --- script
      operation exec
        BYTES = $decode("HEX", "FF001BC315")
        NAME = "dock"
        putlistitems/occ $1, "SCAN"
        creocc "SCAN", -1
        getlistitems/occ $1, "SCAN"
        putmess "%%$encode("HEX", BYTES) %%NAME"
      end`,
  });
  expect((await application.batch("COPY")).output).toEqual(["FF001BC315 dock"]);
});

test("$length of raw data counts characters, unless a setting asks for bytes", async () => {
  const script =
    'putmess "%%$length($decode("HEX", "C3A941")) %%$length($decode("HEX", "C3A9FF"))"';
  expect(await outputOf(script)).toEqual(["2 3"]);
  expect(await outputOf(script, { "usys.asn": "[SETTINGS]\n$LENGTH_RAW_IN_BYTES 1" })).toEqual([
    "3 3",
  ]);
});
