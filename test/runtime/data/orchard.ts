// A small model with data, and a way to test a service on it. A script says what it prints in
// comments, `; => text`, in the order of printing.
import { expect } from "vitest";
import { dedent, type Application } from "../../support/application.js";
import type { TestDatabase } from "../../support/databases.js";

export const MODEL = {
  "forms/plot.entity": `
    entity PLOT.ORCHARD
      field ID    numeric  interface=I4
      field NAME  string   interface=VC20
      key primary ID
      relationship TREE.ORCHARD by=PLOT_ID delete=cascade
  `,
  "forms/tree.entity": `
    entity TREE.ORCHARD
      field NR       numeric  interface=I4
      field KIND     string   interface=VC20
      field YIELD    numeric  interface=I4
      field PLOT_ID  numeric  interface=I4
      key primary NR
      key index KIND
  `,
};

const SEED = `
  service SEED
    entity PLOT.ORCHARD
    entity TREE.ORCHARD

  --- script
  operation exec
    variables
      string vRow
    endvariables
    forlist vRow in "North·;South·;Bare"
      creocc "PLOT", -1
      ID.PLOT = $curocc(PLOT)
      NAME.PLOT = vRow
    endfor
    call PLANT("apple", 30, 1)
    call PLANT("pear", 10, 1)
    call PLANT("plum", 20, 2)
    call PLANT("apricot", 10, 2)
    call PLANT("quince", "", 2)
    store
    commit
  end

  entry PLANT
    params
      string pKind : IN
      string pYield : IN
      numeric pPlot : IN
    endparams
    creocc "TREE", -1
    NR.TREE = $curocc(TREE)
    KIND.TREE = pKind
    YIELD.TREE = pYield
    PLOT_ID.TREE = pPlot
  end
`;

/** Entries for a service that has the entity TREE. */
const HELPERS = `
entry LIST
  variables
    string vLine
  endvariables
  forentity "TREE"
    vLine = "%%(vLine) %%(NR.TREE)"
  endfor
  putmess "trees%%(vLine)"
end

entry ROWS
  params
    string pSql : IN
  endparams
  sql/data pSql, "DEF"
  putmess $replace($replace($result, 1, "·!·;", ",", -1), 1, "·;", " ", -1)
end
`;

export interface Job {
  /** The outline below the service's first line; by default only TREE. */
  readonly entities?: string;
  /** The body of `exec`. */
  readonly exec: string;
  readonly sections?: string;
  readonly files?: Record<string, string>;
}

export function serviceOf(
  { entities = "entity TREE.ORCHARD", exec, sections = "" }: Job,
  name = "JOB",
) {
  const outline = dedent(entities).trimEnd().replace(/^/gm, "  ");
  const script = `operation exec\n${dedent(exec)}\nend\n${HELPERS}`;
  return `service ${name}\n${outline}\n\n--- script\n${script}\n${dedent(sections)}`;
}

export async function plant(database: TestDatabase, files: Record<string, string> = {}) {
  const application = database.application({ ...MODEL, "forms/seed.service": SEED, ...files });
  expect((await application.batch("SEED")).status).toBe(0);
  return application;
}

export async function runJob(application: Application, job: Job) {
  application.write("forms/job.service", serviceOf(job));
  const { output } = await application.batch("JOB");
  const expected = Array.from(job.exec.matchAll(/; =>(?: (.*))?$/gm), ([, line = ""]) => line);
  expect(expected.length).toBeGreaterThan(0);
  expect(output).toEqual(expected);
}

export async function expectJob(database: TestDatabase, job: Job) {
  await runJob(await plant(database, job.files), job);
}

export const PLOTS_WITH_TREES = `
  entity PLOT.ORCHARD
    entity TREE.ORCHARD
`;

export const TREES_WITH_PLOT = `
  entity TREE.ORCHARD
    entity PLOT.ORCHARD
`;
