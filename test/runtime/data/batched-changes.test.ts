// A large store changes and deletes its rows together. Each job is compared with one whose triggers have to
// run for every row.
import { expect, onTestFinished, test, vi } from "vitest";
import { BatchChanger } from "../../../src/database/batch-changer.js";
import { onEachDatabase, type TestDatabase } from "../../support/databases.js";
import { MODEL, serviceOf } from "./orchard.js";

const COUNT = 150;
const RUNNING = "$2 = 1\n";
const FILL = `for $1 = 1 to ${COUNT}\ncreocc "TREE", -1\nNR = $1\nKIND = "kind %%($1)"\nYIELD = $1\nendfor`;
const REPORT = `if ($status < 0)\nputmess "row %%(NR) %%($status)"\nreturn -4\nendif`;
const COLUMNS = "NR int not null primary key, KIND varchar(20), PLOT_ID int";

interface Job {
  readonly setUp?: readonly string[];
  /** What is done to each tree, whose number is `$1`, from the last tree to the first. */
  readonly each: string;
  /** SQL that runs between those changes and the store. */
  readonly meanwhile?: string;
  readonly store?: string;
}

async function outcomeOf(database: TestDatabase, job: Job, first: string) {
  const sql = (text: string) => `sql "${text}", "DEF"\n`;
  const exec = `${(job.setUp ?? []).map(sql).join("")}${FILL}
    store
    commit
    for $1 = ${COUNT} to 1 step -1
      setocc "TREE", $1
      ${job.each}
    endfor
    ${job.meanwhile ? sql(job.meanwhile) : ""}
    ${job.store ?? "store"}
    putmess "%%($status) %%($procerror) at %%($curocc(TREE))"
    forentity "TREE"
      putmess "%%(NR) %%(KIND) %%(YIELD) %%($dbocc(TREE)) %%($occmod(TREE))"
    endfor
    commit
    return 0`;
  const trigger = (name: string) => `trigger ${name}\n${first}${name}\n${REPORT}\nend\n`;
  const sections = `--- entity TREE\n${trigger("write")}${trigger("delete")}`;
  const service = serviceOf({ exec, sections });
  const application = database.application({ ...MODEL, "forms/job.service": service });
  const { output } = await application.batch("JOB");
  return { output, rows: application.sql("select NR, KIND, YIELD from TREE order by NR") };
}

/** Also gives how many rows went in batches. MariaDB returns nothing from a write, so there all go singly. */
async function compared(database: TestDatabase, job: Job) {
  const spies = (["update", "delete"] as const).map((it) => vi.spyOn(BatchChanger.prototype, it));
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const singly = await outcomeOf(database, job, RUNNING);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(await outcomeOf(database, job, "")).toEqual(singly);
  const results = spies.flatMap((spy) => spy.mock.settledResults);
  const batched = results.flatMap(({ type, value }) => (type === "fulfilled" ? value : []));
  return { ...singly, batched: batched.length };
}

onEachDatabase((database) => {
  const inBatches = (count: number) => (database.name === "MariaDB" ? 0 : count);

  test("rows with different changes go together, past those that have none", async () => {
    const each = `if ($1 % 2 = 0) YIELD = $1 / 4\nif ($1 % 3 = 0) KIND = ""\nif ($1 = 149) YIELD = 149`;
    const { rows, batched } = await compared(database, { each });
    expect(rows.slice(119, 123)).toEqual([
      [120, null, 30],
      [121, "kind 121", 121],
      [122, "kind 122", 31],
      [123, null, 123],
    ]);
    expect(batched).toBe(inBatches(101 - 16));
  });

  test.each([
    ["a number that is too large", { each: "YIELD = 7\nif ($1 = 70) YIELD = 99999999999" }],
    ["a row that has changed", { meanwhile: "update TREE set KIND = 'other' where NR = 70" }],
    ["a row that has gone", { meanwhile: "delete from TREE where NR = 70" }],
    ["a key that exists", { each: "YIELD = 7\nif ($1 = 70) NR = 71" }],
    [
      "a check of the table",
      { setUp: [`create table TREE (${COLUMNS}, YIELD int check (NR <> 70 or YIELD <> 7))`] },
    ],
  ])("the write trigger meets %s on its own row", async (_, job) => {
    const { output, rows } = await compared(database, { each: "YIELD = 7", ...job });
    expect(output.slice(0, 2)).toEqual([
      expect.stringMatching(/^row 7[01] -/),
      expect.stringMatching(/^-4 .* at 70$/),
    ]);
    expect(rows.filter(([, , amount]) => amount === 7)).toHaveLength(69);
  });

  test("a row cannot take a unique value that a later row gives up", async () => {
    const setUp = [`create table TREE (${COLUMNS}, YIELD int unique)`];
    const each = `YIELD = $1 + 1000\nif ($1 = 70) YIELD = 71`;
    const { output, batched } = await compared(database, { setUp, each });
    expect([output[0], batched]).toEqual([expect.stringMatching(/^row 70 /), 0]);
  });

  test.each([
    ["store", `if ($1 > 10) remocc "TREE"`, 10],
    ["erase", "", 0],
  ])("%s deletes rows together", async (store, each, left) => {
    const { rows, batched } = await compared(database, { each, store });
    expect([rows.length, batched]).toEqual([left, inBatches(COUNT - left - 16)]);
  });

  test("the delete trigger meets a row that has changed, and the rows after it stay", async () => {
    const meanwhile = "update TREE set YIELD = 0 where NR = 70";
    const { output, rows } = await compared(database, { each: `remocc "TREE"`, meanwhile });
    expect([output[0], rows.length]).toEqual(["row 70 -10", 70]);
  });

  test("after a failure and a rollback, a store does the work of its batches again", async () => {
    const job = {
      each: `YIELD = 7\nif ($1 <= 50) remocc "TREE"`,
      meanwhile: "update TREE set YIELD = 0 where NR = 149",
      store: "store\nrollback\nstore",
    };
    const { rows } = await compared(database, job);
    expect(rows.map(([, , amount]) => amount)).toEqual(Array(100).fill(7));
  });
});
