import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { MODEL, serviceOf } from "./orchard.js";

test("a store refuses a character that the database's set lacks, in a field with no other rule", async () => {
  const exec = `creocc "TREE", -1\nNR = 1\nKIND = $1\nstore\nputmess $status < 0\nreturn 0`;
  const application = new Application({
    ...MODEL,
    "usys.asn": "[SETTINGS]\n$DEF_CHARSET CP1252\n[PATHS]\n$DEF SLE:trees.db\n",
  });
  const isRefused = async (kind: string) => {
    application.write("forms/job.service", serviceOf({ exec: `$1 = "${kind}"\n${exec}` }));
    return (await application.batch("JOB")).output.at(-1);
  };
  expect([await isRefused("pêche"), await isRefused("śliwa")]).toEqual(["F", "T"]);
});
