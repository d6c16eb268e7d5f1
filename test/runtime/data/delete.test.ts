import { test } from "vitest";
import { onEachDatabase } from "../../support/databases.js";
import { expectJob, MODEL, PLOTS_WITH_TREES, TREES_WITH_PLOT } from "./orchard.js";

const ruled = (rule: string) => ({
  "forms/plot.entity": MODEL["forms/plot.entity"].replace("cascade", rule),
});
const noting = (trigger: string, statement = trigger) =>
  `trigger ${trigger}\nif ($1) putmess "${trigger} [%%(NR.TREE)] %%($occdel)"\n${statement}\nend\n`;
const TREES = `call ROWS("select NR, PLOT_ID from TREE order by 1")`;

onEachDatabase((database) => {
  test("$CASCADE_TRIGGER fires the delete trigger of every inner occurrence, fetched or not", () =>
    expectJob(database, {
      files: { "usys.asn": "[SETTINGS]\n$CASCADE_TRIGGER\n" },
      entities: PLOTS_WITH_TREES,
      sections: `--- entity TREE\n${noting("delete")}`,
      exec: `
        retrieve
        remocc "PLOT", 2
        $1 = 1
        store ; => delete [3] 1
        ; => delete [4] 1
        ; => delete [5] 1
        ${TREES} ; => 1,1 2,1
      `,
    }));

  test("a nullify fires the inner write trigger once, which writes no row", () =>
    expectJob(database, {
      files: ruled("nullify"),
      entities: PLOTS_WITH_TREES,
      sections: `--- entity TREE\n${noting("write")}`,
      exec: `
        retrieve
        remocc "PLOT", 2
        $1 = 1
        store ; => write [] 0
        ${TREES} ; => 1,1 2,1 3, 4, 5,
      `,
    }));

  test("a restriction fires the inner read trigger, and $dataerrorcontext names the entity", () =>
    expectJob(database, {
      files: ruled("restrict"),
      entities: PLOTS_WITH_TREES,
      sections: `--- entity TREE\n${noting("read", "read u_where (NR > 99)")}`,
      exec: `
        retrieve
        remocc "PLOT", 2
        $1 = 1
        store ; => read [] 0
        putmess "%%($status) %%($procerror)" ; => -1 -301
        putmess $dataerrorcontext ; => CONTEXT=VALIDATION·;TOPIC=SYNTAX·;OCC=·;OBJECT=PLOT.ORCHARD·;ERROR=139·;STATUS=-1
        call ROWS("select count(*) from PLOT") ; => 3
      `,
    }));

  test("the check of a restriction leaves the inner occurrences as they were", () =>
    expectJob(database, {
      files: ruled("restrict"),
      entities: PLOTS_WITH_TREES,
      exec: `
        retrieve
        erase
        putmess "%%($status) %%($totocc(TREE))" ; => -1 1
        call LIST ; => trees 1 2
      `,
    }));

  test("an up entity is deleted only by its deleteUp trigger", async () => {
    const job = (sections: string, plots: string) => ({
      entities: TREES_WITH_PLOT,
      sections,
      exec: `
        sql "delete from TREE where NR = 2", "DEF"
        retrieve
        remocc "TREE", 1
        store
        call ROWS("select ID from PLOT order by 1") ; => ${plots}
      `,
    });
    await expectJob(database, job("", "1 2 3"));
    await expectJob(database, job("--- entity PLOT\ntrigger deleteUp\ndelete\nend", "2 3"));
  });

  test("removing an up occurrence empties the foreign key, and deleteUp deletes its row", () =>
    expectJob(database, {
      files: ruled("restrict"),
      entities: TREES_WITH_PLOT,
      sections: "--- entity PLOT\ntrigger deleteUp\ndelete\nend",
      exec: `
        sql "delete from TREE where NR = 2", "DEF"
        retrieve
        remocc "PLOT"
        store
        call ROWS("select ID from PLOT order by 1") ; => 2 3
        ${TREES} ; => 1, 3,2 4,2 5,2
      `,
    }));
});
