import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { Client } from "./http/support.js";
import { HAS_SSH, NOTES, Server, withNotes } from "./support.js";

test.skipIf(!HAS_SSH)("another user is served between statements on a long text", async () => {
  // There is no loop, and no statement that waits. Only the other request can make the file.
  const round = `$2 = $uppercase($1)\n$2 = $lowercase($1)\nif ($fileexists("other")) return 0`;
  const application = new Application({
    ...NOTES,
    "forms/busy.service": [
      "service BUSY\n--- script",
      'operation long\npublic web\n$1 = "é€"',
      ...Array(20).fill("$1 = $concat($1, $1)"),
      'filedump "", "started"\n$webinfo("output") = "interleaved"',
      ...Array(300).fill(round),
      '$webinfo("output") = "alone"\nend',
      'operation other\npublic web\nfiledump "", "other"\nend',
    ].join("\n"),
  });
  const words = "--authorized-keys keys --http 0 --workers 1".split(" ");
  const server = await Server.start(withNotes(application), words);
  await server.logs(/HTTP on/);
  const ask = (name: string) => new Client(`${server.origin}/uniface/wrd/`).text(`BUSY.${name}`);
  const workers = server.workers();
  const long = ask("long");
  await expect.poll(() => application.read("started"), { timeout: 20_000 }).toBeDefined();
  await ask("other");
  expect(await long).toBe("interleaved");
  // A stuck worker would have been given a spare one, which could also have made the file.
  expect(server.workers()).toEqual(workers);
});
