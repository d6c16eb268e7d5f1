// A program's own SQL whose rows would fill the memory of the built command.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { GOLDFORM } from "../support/application.js";
import { onEachDatabase } from "../support/databases.js";
import { Client } from "./http/support.js";
import { HAS_SSH, holds, NOTES, Server, withNotes } from "./support.js";

const NUMBERS = "with recursive n(i) as (select 1 union all select i + 1 from n where i < 500)";
const ENDLESS = `sql/data "${NUMBERS} select a.i, '${"x".repeat(200)}' from n a, n b, n c, n d", "DEF"`;

onEachDatabase((database) => {
  test.skipIf(!HAS_SSH)("endless rows are refused, and the transaction goes on", async () => {
    const application = database.application({
      ...NOTES,
      "usys.asn": "[SETTINGS]\n$SESSION_MEMORY = 4\n",
      "forms/rows.service": `
        service ROWS

        --- script
        operation run
          public web
          sql "update NOTE set TEXT = 'kept'", "DEF"
          try
            ${ENDLESS}
          catch <UPROCERR_MEMORY>
            $webinfo("output") = $item("DESCRIPTION", $procerrorcontext)
          endtry
          commit
        end`,
    });
    const words = "--authorized-keys keys --http 0 --workers 1".split(" ");
    const server = await Server.start(withNotes(application), words);
    await server.logs(/HTTP on/);
    const answer = await new Client(`${server.origin}/uniface/wrd/`).text("ROWS.run");
    expect(answer).toContain("rows take more than 4 MB");
    await holds(application, "kept");
  });

  test("endless rows end a job with its own error", () => {
    const { folder } = database.application({ "main.proc": ENDLESS });
    const words = ["--max-old-space-size=64", GOLDFORM, "batch", "main.proc"];
    const { status, stderr } = spawnSync(process.execPath, words, {
      cwd: folder,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/main\.proc:1:.*Out of memory/)]);
  });
});
