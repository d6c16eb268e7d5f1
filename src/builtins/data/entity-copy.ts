import { allOf } from "../../database/conditions.js";
import type { Condition } from "../../database/connector.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import type { CopyCount } from "../../exchange/copy/copy.js";
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/builtin.js";
import { Files } from "../../runtime/files.js";
import { DatabaseModel } from "../../runtime/model.js";
import type { Session } from "../../runtime/session.js";
import { UserError } from "../../text/fault.js";
import { conversionTo, toBoolean } from "../../values/convert.js";
import { idPart, List, valuePart } from "../../values/list.js";
import type { Locale } from "../../values/locale.js";
import { ProcError } from "../../values/proc-error.js";

/** The last three change nothing: output is always in key order, closed, and one transaction. */
const OPTIONS = [
  "append",
  "supersede",
  "where",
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

/** Reads `NAME·=Sm·*·;NR·>10`: each item is a field's name and then its profile. */
function conditionOf(text: string, mapping: EntityTable, locale: Locale): Condition {
  const parts = List.parse(text)
    .items()
    .map((item) => {
      const [, name = "", profile = ""] = /^\s*([^\s=\x10-\x17]*)\s*=?(.*)$/s.exec(item) ?? [];
      const column = mapping.column(name);
      return profileCondition(column, profile, (value) => conversionTo(column.type)(value, locale));
    });
  return allOf(parts);
}

async function copy(
  session: Session,
  from: string,
  to: string,
  options: Map<string, string>,
): Promise<CopyCount[]> {
  const { copyData } = await import("../../exchange/copy/copy.js");
  const { parsePlace } = await import("../../exchange/copy/places.js");
  const placeOf = (text: string): ReturnType<typeof parsePlace> => {
    const place = parsePlace(text);
    return place.kind === "database"
      ? place
      : { ...place, file: session.part(Files).localPath(place.file) };
  };
  const where = options.get("where");
  const interval = Number(options.get("printinterval") ?? 0);
  return copyData([placeOf(from)], placeOf(to), {
    connections: session.connections,
    model: new DatabaseModel(session.program),
    append: toBoolean(options.get("append") ?? false),
    supersede: toBoolean(options.get("supersede") ?? true),
    where: where ? (mapping) => conditionOf(where, mapping, session.locale) : undefined,
    async progress(records, entity) {
      if (records % interval === 0)
        session.host.putmess(`${records} records copied, now at ${entity}`);
      if (--session.fuel < 0) await session.breathe();
    },
  });
}

export const entityCopy: Builtin = statement({
  name: "entitycopy",
  summary:
    "Copies records between databases, XML and CSV, as `goldform copy` does, in the open transaction. $status is their number.",
  parameters: [
    { name: "Source", type: "string" },
    { name: "Target", type: "string" },
    { name: "Options", type: "list", optional: true },
  ],
  waits: true,
  async run({ session }, [from, to, list]) {
    const options = readOptions(list);
    const counts = await copy(session, from, to, options).catch((error: unknown) => {
      throw error instanceof UserError ? new ProcError("UGENERR_ERROR", error.message) : error;
    });
    const read = counts.reduce((sum, { records }) => sum + records, 0);
    const existing = counts.reduce((sum, count) => sum + count.existing, 0);
    const written = toBoolean(options.get("supersede") ?? true) ? read : read - existing;
    const numbers = Object.entries({ InputRecords: read, OutputRecords: written }).filter(
      ([, count]) => count > 0,
    );
    session.returnContext = List.ofPairs([
      ["Context", "EntityCopy"],
      ...numbers.map(([name, count]) => [name, String(count)] as const),
    ]);
    return read;
  },
});
