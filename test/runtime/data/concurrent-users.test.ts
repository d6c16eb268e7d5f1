import { expect, onTestFinished, test } from "vitest";
import { findStart } from "../../../src/cli/application.js";
import type { Instance } from "../../../src/runtime/instances/instance.js";
import { Session } from "../../../src/runtime/session/session.js";
import type { Application } from "../../support/application.js";
import { onEachDatabase } from "../../support/databases.js";
import { plant, PLOTS_WITH_TREES, serviceOf } from "./orchard.js";

/** A session that stays open, with its locks, until the test ends. */
function userOf(application: Application, onLine: (session: Session, line: string) => void) {
  const program = application.open();
  const session: Session = new Session(program, {
    putmess: (line) => onLine(session, line),
    message() {},
  });
  onTestFinished(() => session.close());
  return (name: string) => session.instances.start(findStart(program, name), []);
}

onEachDatabase((database) => {
  test.each(["cautious", "paranoid"])(
    "a %s lock holds the row only where there are row locks",
    async (locking) => {
      const entities = `entity TREE.ORCHARD locking=${locking}`;
      const first = locking === "cautious" ? "retrieve\nYIELD = 1" : "retrieve";
      const application = await plant(database, {
        "forms/first.service": serviceOf({ entities, exec: first }, "FIRST"),
        "forms/job.service": serviceOf({ exec: "retrieve\nYIELD = 2\nputmess $status" }),
      });
      await userOf(application, () => undefined)("FIRST");
      const { output } = await application.batch("JOB");
      expect(output).toEqual([database.name === "SQLite" ? "0" : "-11"]);
    },
  );

  test("a job that discards keeps nothing of what it has stored", async () => {
    const exec = `retrieve\nrepeat\nNAME = "done"\nif (!$empty(TREE)) YIELD = 0\nstore/complete\ndiscard "PLOT"\nputmess ""\nuntil ($empty(PLOT))`;
    const application = await plant(database, {
      "forms/job.service": serviceOf({ entities: PLOTS_WITH_TREES, exec }),
    });
    const kept: number[] = [];
    await userOf(application, ({ instances }) => {
      const { modified, uncommitted, reshapedCount } = (instances.current as Instance).data;
      kept.push(modified.size + uncommitted.size + reshapedCount);
    })("JOB");
    expect(kept).toEqual([0, 0, 0]);
  });
});
