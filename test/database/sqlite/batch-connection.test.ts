import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Application, GOLDFORM } from "../../support/application.js";

const ENDLESS = "with recursive c(n) as (select 1 union all select n + 1 from c)";

test.each([
  ["a query", `sql "${ENDLESS} select count(*) from c", "DEF"`],
  ["a later row of a query", `sql/data "${ENDLESS} select n from c where n = 1", "DEF"`],
  ["a change", `sql "insert into kept ${ENDLESS} select max(n) from c", "DEF"`],
  ["a retrieve from a view", 'retrieve/e "SLOW"'],
])("SIGTERM ends a job in the middle of %s, and rolls it back", async (_, statement) => {
  const application = new Application({
    "forms/slow.entity": "entity SLOW.M\n  field N numeric interface=I4\n  key primary N\n",
    "forms/job.service": `
      service JOB
        entity SLOW.M

      --- script
      operation exec
        sql "create table kept (n); create view SLOW as ${ENDLESS} select max(n) N from c", "DEF"
        commit
        sql "insert into kept values (1)", "DEF"
        putmess "starting"
        ${statement}
      end`,
  });
  const job = spawn(process.execPath, [GOLDFORM, "batch", "JOB"], { cwd: application.folder });
  onTestFinished(() => void job.kill("SIGKILL"));
  const exit = once(job, "exit");
  await once(job.stdout, "data");
  await pause(200);
  job.kill("SIGTERM");
  const [code, signal] = await exit;
  expect(signal ?? code).toBeOneOf(["SIGTERM", 143]);
  expect(application.sql("select count(*) from kept")).toEqual([[0]]);
});
