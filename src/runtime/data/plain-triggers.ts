// Tells when a row can be read, written or deleted without running its trigger, because no program could
// tell the difference. That is what lets a large job fetch and store at the speed of its database.
import type { EntityTable } from "../../database/tables.js";
import { choice } from "../../sources/definitions.js";
import { isUpEntity, type Entity } from "../../sources/structure.js";
import { Debugging } from "../execution/debugging.js";
import { Tracing } from "../execution/tracing.js";
import type { Instance } from "../instances/instance.js";
import { allowsUpdates } from "./locking.js";
import { hasFormatTrigger } from "./rows.js";

type RowTrigger = "READ" | "WRITE" | "DELETE";
type Mappings = Readonly<Record<RowTrigger, EntityTable | undefined>>;

export class PlainTriggers {
  static readonly partOf = "instance";
  private readonly known = new Map<Entity, Mappings>();
  private readonly tracing: Tracing;
  private readonly debugging: Debugging;

  constructor(private readonly instance: Instance) {
    this.tracing = instance.session.part(Tracing);
    this.debugging = instance.session.part(Debugging);
  }

  /** The entity's table, if the trigger does nothing but its statement while that succeeds, and nobody watches it run. */
  mappingIfPlain(trigger: RowTrigger, entity: Entity): EntityTable | undefined {
    const { tracing, debugging, instance } = this;
    if (tracing.traces || tracing.profiles || debugging.isOn || instance.session.ioprint !== 0)
      return undefined;
    return (this.known.get(entity) ?? this.examine(entity))[trigger];
  }

  private examine(entity: Entity): Mappings {
    const { instance } = this;
    const isSole = (trigger: RowTrigger): boolean =>
      instance.findTrigger(trigger, entity)?.soleStatement === trigger.toLowerCase();
    const takesRows = entity.inDatabase && !hasFormatTrigger(instance, entity, "FORMATFROMDBMS");
    const givesRows = takesRows && !hasFormatTrigger(instance, entity, "FORMATTODBMS");
    const reads = takesRows && isSole("READ") && choice(entity, "locking") !== "paranoid";
    const isUpdated = entity.inDatabase && allowsUpdates(entity) && !isUpEntity(entity);
    const mappingIf = (isPlain: boolean): EntityTable | undefined =>
      isPlain ? instance.session.program.tableOf(entity) : undefined;
    const found = {
      READ: mappingIf(reads),
      WRITE: mappingIf(isUpdated && givesRows && isSole("WRITE")),
      DELETE: mappingIf(isUpdated && isSole("DELETE")),
    };
    this.known.set(entity, found);
    return found;
  }
}
