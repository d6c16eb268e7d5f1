import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import { UserError } from "../../text/fault.js";
import { idPart, valuePart, type List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";

const CONTEXT = "EntityCopy";

/** The options of `entitycopy`. `sort` and `keepopen` change nothing: a file is always in key order, and complete. */
const OPTIONS = [
  "append",
  "supersede",
  "where",
  "map",
  "printinterval",
  "sort",
  "keepopen",
  "commitinterval",
];

function readOptions(list: List | undefined): Map<string, string> {
  const items = (list?.items() ?? []).filter((item) => item !== "");
  const options = new Map(
    items.map((item) => [idPart(item).trim().toLowerCase(), valuePart(item)]),
  );
  const unknown = [...options.keys()].find((name) => !OPTIONS.includes(name));
  if (unknown === undefined) return options;
  throw new ProcError(
    "UPROCERR_OPTION",
    `entitycopy has no option ${unknown}, only ${OPTIONS.join(", ")}`,
  );
}

export const entityCopy: Builtin = statement({
  name: "entitycopy",
  summary:
    "Copies records between databases, XML and CSV, as `goldform copy` does. $status is their number. A record that the database refuses is left out, and counted in `$procReturnContext`. It commits only with the option commitinterval.",
  differs:
    "There are no TRX files, and no options tran and library. The DETAILS of `$procReturnContext` are one list of messages, without a list for each step.",
  parameters: [
    { name: "Source", type: "string" },
    { name: "Target", type: "string" },
    { name: "Options", type: "list", optional: true },
  ],
  waits: true,
  async run({ session }, [source, target, list]) {
    const options = readOptions(list);
    const [{ copyFor }, { CopyReport, returnContextOf }] = await Promise.all([
      import("./copying.js"),
      import("./copy-report.js"),
    ]);
    const report = new CopyReport(source, target);
    try {
      const refused = report.noteRefusal.bind(report);
      const totals = await copyFor(session, { source, target, options, refused });
      session.returnContext = returnContextOf(CONTEXT, report.ofSuccess(totals));
      return totals.read;
    } catch (thrown) {
      const error =
        thrown instanceof UserError ? new ProcError("UGENERR_ERROR", thrown.message) : thrown;
      if (error instanceof ProcError)
        session.returnContext = returnContextOf(CONTEXT, report.ofFailure(error));
      throw error;
    }
  },
});
