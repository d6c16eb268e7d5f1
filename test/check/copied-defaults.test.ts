import { expect, test } from "vitest";
import { Scratch, GOLDFORM } from "../compatibility/support.js";

const COPIES = /gives (\w+) the default that its column had/g;

function copiesIn(scratch: Scratch) {
  const { stdout, stderr } = scratch.attempt(GOLDFORM, "check");
  return Array.from((stdout + stderr).matchAll(COPIES), ([, field]) => field).sort();
}

test("check shows the defaults that the release's import copied, and none after a new import", () => {
  const scratch = new Scratch("existing-database/application");
  expect(copiesIn(scratch)).toEqual(["ACTIVE", "SUPPLIERID", "UNITPRICE"]);
  scratch.goldform("import", "--force", "shop.db");
  expect(copiesIn(scratch)).toEqual([]);
});
