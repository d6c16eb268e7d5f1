import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { onEachDatabase } from "../../support/databases.js";
import { expectJob, MODEL } from "./orchard.js";

const PICKERS = {
  "forms/picker.entity": `
    entity PICKER.ORCHARD
      field ID       numeric
      field NAME     string
      field LEAD_ID  numeric
      key primary ID
  `,
  "forms/lead.entity": `
    entity LEAD.ORCHARD supertype=PICKER
      field NAME syntax=UPC
      field CREW numeric
      relationship PICKER by=LEAD_ID

    --- script
    trigger read
      read u_where (LEAD_ID = "")
    end
  `,
};

onEachDatabase((database) => {
  test("a subtype shares the table, and its relationships guard it", () =>
    expectJob(database, {
      files: PICKERS,
      entities:
        "entity LEAD.ORCHARD\n  entity PICKER.ORCHARD\nentity ANY.ORCHARD supertype=PICKER\nentity TREE.ORCHARD",
      exec: `
        ID.LEAD = 1
        NAME.LEAD = "first"
        ID.PICKER = 2
        NAME.PICKER = "second"
        store
        clear
        retrieve
        putmess "%%($hits(LEAD)) %%(NAME.LEAD) %%(NAME.PICKER) %%(LEAD_ID.PICKER)" ; => 1 FIRST second 1
        retrieve/e "ANY"
        putmess "%%($hits(ANY)) %%($entinfo(ANY, "supertype"))" ; => 2 PICKER
        erase/e "ANY"
        putmess $procerror ; => -301
      `,
    }));
});

test("a missing or circular supertype and a wrong via are faults", () => {
  const application = new Application({
    ...MODEL,
    "forms/a.entity": "entity A.ORCHARD supertype=A\n",
    "forms/b.entity": "entity B.ORCHARD supertype=TRE\n",
    "forms/c.service": "service C\n  entity PLOT.ORCHARD\n    entity TREE.ORCHARD via=NR\n",
  });
  expect(application.check().map(({ message }) => message)).toEqual([
    "A is its own supertype",
    expect.stringMatching(/unknown entity TRE.ORCHARD.*TREE.ORCHARD/),
    "PLOT and TREE have no relationship by NR",
  ]);
});
