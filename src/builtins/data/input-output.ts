import type { Builtin } from "../../language/signature.js";
import { resolveClauses } from "../../runtime/data/clauses.js";
import { deleteOccurrence } from "../../runtime/data/delete.js";
import { fetchByKey, locateByKey } from "../../runtime/data/find-key.js";
import { lockRow, reloadOccurrence } from "../../runtime/data/locking.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { readOccurrence } from "../../runtime/data/read.js";
import { reconnect } from "../../runtime/data/reconnect.js";
import { release } from "../../runtime/data/release.js";
import { firstRetrievable, retrieve, retrieveAdditional } from "../../runtime/data/retrieve.js";
import { erase, store } from "../../runtime/data/store.js";
import { writeOccurrence } from "../../runtime/data/write.js";
import { statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { messageFrameOf } from "../../runtime/session/message-frame.js";
import { systemMessage } from "../../runtime/session/messages.js";
import type { Session } from "../../runtime/session/session.js";
import { ProcError } from "../../values/proc-error.js";
import { ENTITY, ENTITY_NAME, scopeOf, takingEntityName } from "./parameters.js";

const NO_SUCH_ENTITY = 145;

/** Declares a statement on the current occurrence, whose status is 0 unless it fails. */
function onOccurrence(
  name: string,
  summary: string,
  run: (instance: Instance, occurrence: Occurrence) => Promise<void>,
): Builtin {
  return statement({
    name,
    summary,
    waits: true,
    run(frame) {
      if (frame.instance.data.outermost.length === 0)
        throw new ProcError("UGENERR_ERROR", `${name} needs an entity, and the component has none`);
      return run(frame.instance, frame.collection().current).then(() => 0);
    },
  });
}

/** While I/O is logged, the message frame holds the log of the last `store` or `erase`. */
function startLog(session: Session): void {
  if (session.ioprint > 0) messageFrameOf(session).clear();
}

/** For an entity that the component lacks, `release` tells the user and leaves `$status` alone. */
function refuseRelease(frame: Frame, name: string): void {
  frame.session.message(systemMessage(NO_SUCH_ENTITY), "error");
  frame.fail(new ProcError("UPROCERR_ENTITY", `The component has no entity ${name}`));
}

/** Whether an instance was started for display or query, and so writes nothing whatever its own code asks. */
function isForLookingOnly({ isForm, properties, access }: Instance): boolean {
  if (access === "readonly") return true;
  return isForm && (["display", "query"] as const).some((mode) => properties.flag(mode));
}

export const inputOutput: readonly Builtin[] = [
  statement({
    name: "retrieve",
    summary:
      "Searches by the profile in the fields of the first entity, or with /e of any. /a adds hits to those there are. /o goes to the occurrence that has the key just entered, and /x fetches it if need be. /reconnect is reconnect.",
    differs:
      "It reads the first occurrence. The others on a form's screen are read when the form is painted.",
    qualifiers: ["e", "a", "o", "x", "reconnect"],
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity], qualifiers) {
      const { instance, trigger } = frame;
      if (qualifiers.has("o")) {
        const status = await locateByKey(instance, frame.collection(entity));
        trigger.onKeyLocated?.();
        return status;
      }
      if (qualifiers.has("x")) return fetchByKey(instance, frame.collection(entity));
      if (qualifiers.has("a")) return retrieveAdditional(instance, frame.collection(entity));
      const collections = scopeOf(frame, entity, qualifiers);
      if (qualifiers.has("reconnect")) return reconnect(instance, collections, false);
      const retrieveType = trigger.entity ? undefined : trigger.retrieveType;
      const first = firstRetrievable(instance, collections);
      if (first) await retrieve(instance, first, retrieveType);
      return 0;
    },
  }),
  statement({
    name: "read",
    summary:
      "In a read trigger, fills the occurrence with the next hit. Takes options, u_where, u_condition, where and order by. /lock locks the row.",
    differs:
      "No connector works record by record, so `using`, `index` and `cache` have no effect. There is no limit on maxhits or on the length of a clause.",
    qualifiers: ["lock"],
    parameters: [{ name: "Clauses", type: "query" }],
    waits: true,
    seesLocals: true,
    run(frame, [clauses], qualifiers) {
      const resolve = (): ReturnType<typeof resolveClauses> => resolveClauses(frame, clauses);
      const locks = qualifiers.has("lock");
      return readOccurrence(frame.instance, frame.collection(), resolve, locks)?.then(() => 0) ?? 0;
    },
  }),
  statement({
    name: "store",
    summary:
      "Validates, then writes what was modified and deletes what was removed. $status is 1 if there was nothing. Only /complete keeps the hit list.",
    differs:
      "While `$ioprint` is above 0, the message frame is cleared before the store and not after it, so that its log can be read.",
    qualifiers: ["e", "complete", "truncate"],
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity], qualifiers) {
      if (isForLookingOnly(frame.instance)) return 1;
      startLog(frame.session);
      const collections = scopeOf(frame, entity, qualifiers);
      return (await store(frame.instance, collections, qualifiers.has("complete"))) ? 0 : 1;
    },
  }),
  statement({
    name: "erase",
    summary: "Deletes the occurrences that have been fetched, and clears them from the component.",
    qualifiers: ["e"],
    parameters: [ENTITY],
    waits: true,
    async run(frame, [entity], qualifiers) {
      if (isForLookingOnly(frame.instance)) return 1;
      startLog(frame.session);
      await erase(frame.instance, scopeOf(frame, entity, qualifiers));
      return 0;
    },
  }),
  statement({
    name: "clear",
    summary: "Empties the component, or with /e an entity. The database stays as it is.",
    qualifiers: ["e"],
    parameters: [ENTITY],
    waits: true,
    run(frame, [entity], qualifiers) {
      const { access, data } = frame.instance;
      const scope = scopeOf(frame, entity, qualifiers);
      // In a Record component, the first entity counts as the outer entity of all the others.
      const isAll = access === "record" && scope[0] === data.outermost[0];
      for (const collection of isAll ? data.outermost : scope) collection.clear();
      return frame.instance.data.holds.afterDropping(0);
    },
  }),
  takingEntityName(
    statement({
      name: "release",
      summary:
        "Makes the fetched occurrences new ones. With /mod all hits, and the next store inserts them.",
      qualifiers: ["e", "mod"],
      parameters: [ENTITY_NAME],
      waits: true,
      async run(frame, [name], qualifiers) {
        const entity =
          name === undefined ? undefined : frame.instance.component.structure.findEntity(name);
        if (name !== undefined && !entity) return refuseRelease(frame, name);
        await release(frame.instance, scopeOf(frame, entity, qualifiers), qualifiers.has("mod"));
        return 0;
      },
    }),
  ),
  onOccurrence(
    "write",
    "In a write trigger, inserts or updates the occurrence's row.",
    writeOccurrence,
  ),
  onOccurrence(
    "delete",
    "In a delete trigger, deletes the occurrence's row, by the relationships' delete rules.",
    deleteOccurrence,
  ),
  onOccurrence(
    "lock",
    "Locks the occurrence's row. $status is -10 if it has changed since it was read, -2 if it is gone, -11 if another user holds it.",
    lockRow,
  ),
  statement({
    name: "reload",
    summary: "Reads the occurrence's row again, and without /nolock locks it.",
    qualifiers: ["nolock"],
    parameters: [ENTITY],
    waits: true,
    run: (frame, [entity], qualifiers) =>
      reloadOccurrence(
        frame.instance,
        frame.collection(entity).current,
        !qualifiers.has("nolock"),
      ).then(() => 0),
  }),
];
