// A copy that ProcScript asks for, with `entitycopy` or `$ude`. It works in the session's transaction.
import { copyData, type CopyCount, type CopyOptions } from "../../exchange/copy/copy.js";
import { readMap } from "../../exchange/copy/map-file.js";
import {
  findPlace,
  parseTarget,
  type Locate,
  type CopyEndpoint,
} from "../../exchange/copy/places.js";
import { conditionOf } from "../../exchange/copy/selection.js";
import { DISK } from "../../files/disk.js";
import { DatabaseModel } from "../../runtime/model.js";
import { attempt } from "../../runtime/session/files.js";
import type { Session } from "../../runtime/session/session.js";
import type { Position } from "../../text/fault.js";
import { decodeText, splitLines } from "../../text/text-file.js";
import { toBoolean, toInteger } from "../../values/convert.js";
import { GOLD } from "../../values/gold.js";
import { ioError } from "../../values/proc-error.js";

export interface CopyRequest {
  readonly source: string;
  readonly target: string;
  /** The copy's options, by their names in lower case. */
  readonly options: ReadonlyMap<string, string>;
  readonly lenient?: boolean;
  /** If this is given, a record that the database refuses does not end the copy. */
  readonly refused?: (entity: string, reason: string) => void;
}

export interface CopyTotals {
  readonly read: number;
  readonly written: number;
  readonly skipped: number;
  /** The entities that were copied, with the number of records of each. */
  readonly counts: readonly CopyCount[];
  readonly skippedEntities: number;
  /** The number of files that were read. */
  readonly files: number;
}

export async function copyFor(session: Session, request: CopyRequest): Promise<CopyTotals> {
  const { options, lenient, refused } = request;
  const files = session.files;
  const log = session.log;
  const locate: Locate = (name) => files.find(name);
  const linesOf = (file: string): Position[] => splitLines(decodeText(files.read(file)), file);
  const source = findPlace(request.source.replaceAll(GOLD.any, "*"), locate);
  requirePresent(source);
  const [map, where] = [options.get("map"), options.get("where")];
  const interval = Number(options.get("printinterval") ?? 0);
  const target = parseTarget(request.target, [source], locate);
  // An option that does not apply to the kind of target is passed over, as in Uniface.
  const supersede = target.kind !== "database" || toBoolean(options.get("supersede") ?? true);
  let [skipped, skippedEntities, opened] = [0, 0, 0];
  const counts = await copyData([source], target, {
    connections: session.connections,
    model: new DatabaseModel(session.program),
    append: target.kind !== "database" && toBoolean(options.get("append") ?? false),
    supersede,
    lenient,
    refused,
    committing: committingOf(session, options.get("commitinterval")),
    opened: () => void opened++,
    map: map ? readMap(map, linesOf) : undefined,
    where: where ? (mapping) => conditionOf(where, mapping, session.locale) : undefined,
    warn: (message) => log.write(message),
    skipped: (records, entities) => void ([skipped, skippedEntities] = [records, entities]),
    async progress(records, entity) {
      if (records % interval === 0) log.write(`${records} records copied, now at ${entity}`);
      if (--session.fuel < 0) await session.yieldIfDue();
    },
  });
  const copied = counts.reduce((sum, { records }) => sum + records, 0);
  const kept = supersede ? 0 : counts.reduce((sum, { existing }) => sum + existing, 0);
  return {
    read: copied + skipped,
    written: copied - kept,
    skipped,
    counts,
    skippedEntities,
    files: opened,
  };
}

function committingOf({ transaction }: Session, option: string = ""): CopyOptions["committing"] {
  const interval = toInteger(option);
  return interval > 0
    ? { interval, commit: (path) => transaction.commit(`$${path.replace(/^\$/, "")}`) }
    : undefined;
}

function requirePresent(source: CopyEndpoint): void {
  if (source.kind === "database" || source.file.includes("*")) return;
  const { archive = DISK, file } = source;
  const facts = attempt("UIOSERR_OPEN_FAILURE", `read ${file}`, () => archive.facts(file));
  if (!facts) throw ioError("UIOSERR_OPEN_FAILURE", `There is no file ${file}`);
}
