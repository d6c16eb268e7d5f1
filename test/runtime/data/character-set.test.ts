import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { MODEL, serviceOf } from "./orchard.js";

test("a store refuses a character that an assigned set lacks, and the setting alone only warns", async () => {
  const exec = `creocc "TREE", -1\nNR = 1\nKIND = $1\nstore\nputmess $status < 0\nreturn 0`;
  const application = new Application({
    ...MODEL,
    "usys.asn": "[SETTINGS]\n$DEF_CHARSET CP1252\n[PATHS]\n$DEF SLE:trees.db\n",
  });
  const store = (kind: string, first = "") => {
    const script = `${first}\n$1 = "${kind}"\n${exec}`;
    application.write("forms/job.service", serviceOf({ exec: script }));
    return application.batch("JOB");
  };
  const assigning = '$def_charset = "CP1252"';
  expect((await store("pêche", assigning)).output.at(-1)).toBe("F");
  expect((await store("śliwa", assigning)).output.at(-1)).toBe("T");
  const warned = await store("śliwa");
  expect(warned.output.at(-1)).toBe("F");
  expect(JSON.stringify(warned)).toContain("KIND has a character that CP1252 lacks");
});
