import { DEFAULT_PATH } from "../../config/database-paths.js";
import type { Connections } from "../../database/connections.js";
import { property } from "../../sources/definitions.js";
import type { Entity } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import type { Instance } from "../instances/instance.js";
import type { Session } from "../session/session.js";
import type { ComponentData } from "./component-data.js";
import type { Uncommitted } from "./occurrence-state.js";
import type { Occurrence } from "./occurrence.js";

/** The work that one set of connections has not committed. */
interface Work {
  readonly touched: Set<ComponentData>;
  /** Whether a store or a commit has failed, so that a rollback is not the program's own wish. */
  hasFailed: boolean;
  /** The instances that there were when the first row was written; undefined before that. */
  presentAtFirstWrite?: WeakSet<Instance>;
}

/** Commits and rolls back a session's transactions, and keeps its occurrences consistent with the database. */
export class Transaction {
  private readonly work = new WeakMap<Connections, Work>();

  constructor(private readonly session: Session) {}

  /** To be called before the occurrence's row is written or deleted. */
  remember(occurrence: Occurrence): void {
    this.touch(occurrence);
    this.noteWrite();
  }

  /** Like `remember`, for occurrences of one component. */
  rememberAll(occurrences: readonly Occurrence[]): void {
    if (occurrences[0]) this.remember(occurrences[0]);
    for (const occurrence of occurrences) occurrence.collection.data.touch(occurrence);
  }

  noteLock(occurrence: Occurrence): void {
    this.touch(occurrence);
    occurrence.isLocked = true;
  }

  /** Notes a write to the application's rows. The counters of `numgen` are not a user's work, and are not noted. */
  noteWrite(): void {
    this.current.presentAtFirstWrite ??= new WeakSet(this.session.instances.all);
  }

  /** Forgets the noted writes if none is uncommitted. Call this whenever a transaction may have ended. */
  forgetEndedWrites(): void {
    if (!this.session.connections.hasUncommittedWrites)
      this.current.presentAtFirstWrite = undefined;
  }

  /** Whether rows wait for a commit: `own` if all were written since the instance was made. */
  uncommittedRows(instance: Instance): "none" | "own" | "older" {
    const present = this.current.presentAtFirstWrite;
    if (!present || !this.session.connections.hasUncommittedWrites) return "none";
    return present.has(instance) ? "own" : "older";
  }

  noteFailure(): void {
    this.current.hasFailed = true;
  }

  /** A commit that fails has lost the work, so it is rolled back here too. */
  async commit(path?: string): Promise<void> {
    const { connections } = this.session;
    this.session.throwIfInterrupted();
    // Databases are committed one at a time, so that a later failure never marks committed work as still to be stored.
    for (const each of path === undefined
      ? [...this.touchedPaths(), undefined]
      : this.pathsMeantBy(path)) {
      try {
        await connections.commit(each);
      } catch (error) {
        this.noteFailure();
        await this.rollback(path).catch(() => undefined);
        throw error;
      }
      this.end(each, () => undefined);
    }
  }

  async rollback(path?: string): Promise<void> {
    for (const each of path === undefined ? [undefined] : this.pathsMeantBy(path))
      await this.undoing(each, () => this.session.connections.rollback(each));
  }

  async close(path?: string): Promise<void> {
    await this.undoing(path, () => this.session.connections.close(path));
  }

  /** Frees every lock of an idle session whose user has gone. What was stored is to be stored again. */
  async abandon(): Promise<void> {
    const { ownConnections, instances } = this.session;
    const groups = instances.all.flatMap(({ transaction }) => transaction ?? []);
    const undo = (occurrence: Occurrence, before: Uncommitted): void => {
      occurrence.stored = before.stored;
      markAsToDo(occurrence, before);
    };
    for (const connections of new Set([ownConnections, ...groups])) {
      await connections.abandon();
      const work = this.work.get(connections);
      if (work) this.end(undefined, undo, work);
    }
  }

  private touch(occurrence: Occurrence): void {
    const { data } = occurrence.collection;
    data.touch(occurrence);
    this.current.touched.add(data);
  }

  private async undoing(path: string | undefined, work: () => Promise<void>): Promise<void> {
    const { hasFailed } = this.current;
    await work();
    this.end(path, (occurrence, before) => {
      // An update that the program itself took back leaves the occurrence out of date, as it is.
      if (hasFailed || !before.stored || !occurrence.stored) occurrence.stored = before.stored;
      if (hasFailed) markAsToDo(occurrence, before);
    });
  }

  private get current(): Work {
    const { connections } = this.session;
    let work = this.work.get(connections);
    if (!work) this.work.set(connections, (work = { touched: new Set(), hasFailed: false }));
    return work;
  }

  /** A name without a dollar sign is the path in the model, whose entities [ENTITIES] may have sent elsewhere. */
  private pathsMeantBy(path: string): string[] {
    if (path.startsWith("$")) return [path];
    const modeled = [...entitiesIn(this.current)].filter(
      (entity) => entity.inDatabase && isModeledOn(entity, path),
    );
    return [
      ...new Set([path, ...modeled.map((entity) => this.session.connections.pathOf(entity))]),
    ];
  }

  private touchedPaths(): Set<string> {
    const stored = [...entitiesIn(this.current)].filter(({ inDatabase }) => inDatabase);
    return new Set(stored.map((entity) => this.session.connections.pathOf(entity)));
  }

  private end(
    path: string | undefined,
    settle: (occurrence: Occurrence, before: Uncommitted) => void,
    current: Work = this.current,
  ): void {
    const { connections } = this.session;
    const onPath = [...entitiesIn(current)].filter(
      (entity) => path === undefined || connections.areSame(path, connections.pathOf(entity)),
    );
    for (const data of current.touched) {
      for (const occurrence of data.uncommitted.members.slice()) {
        const before = occurrence.uncommitted;
        if (!before || !onPath.includes(occurrence.entity)) continue;
        data.settle(occurrence);
        settle(occurrence, before);
        occurrence.collection.deleted?.delete(occurrence);
        if (!occurrence.modifications) occurrence.isLocked = false;
      }
      if (data.uncommitted.size === 0) current.touched.delete(data);
    }
    if (current.touched.size === 0) current.hasFailed = false;
    this.forgetEndedWrites();
  }
}

function entitiesIn({ touched }: Work): Set<Entity> {
  const entities = new Set<Entity>();
  let last: Entity | undefined;
  for (const data of touched)
    for (const { entity } of data.uncommitted.members)
      if (entity !== last) entities.add((last = entity));
  return entities;
}

/** Gives back the flags that a store took away, so that the next store does its work again. */
function markAsToDo(occurrence: Occurrence, { written, replaced = [] }: Uncommitted): void {
  const { data, deleted } = occurrence.collection;
  // Values that the database chose are rolled back too, and must not be written later as if the user had entered them.
  for (const [field, before, after] of replaced.toReversed())
    if (identical(occurrence.value(field), after)) occurrence.setValue(field, before);
  if (deleted?.has(occurrence)) data.markRemoved(occurrence);
  else
    for (const field of written?.fields ?? [])
      data.markModified(occurrence, field, written?.isByUser ? "user" : "script");
}

function isModeledOn(entity: Entity, path: string): boolean {
  const own = property(entity, "path") ?? DEFAULT_PATH;
  return own.replace(/^\$/, "").toUpperCase() === path.toUpperCase();
}
