// Handles to an instance's collections, occurrences and fields. They do not keep the instance alive.
import type { Modules } from "../../../language/module-table.js";
import { fieldName, type Entity, type Field } from "../../../sources/structure.js";
import { toBoolean } from "../../../values/convert.js";
import type { Handle } from "../../../values/handle.js";
import { ProcError } from "../../../values/proc-error.js";
import type { ArgumentSlot } from "../../../values/slot.js";
import { Struct, StructRefs } from "../../../values/struct.js";
import type { Value } from "../../../values/value.js";
import type { Collection } from "../../data/collection.js";
import type { Occurrence } from "../../data/occurrence.js";
import { withCurrent } from "../../data/paths.js";
import type { Frame } from "../../execution/frame.js";
import type { Instance } from "../instance.js";
import { isWithinReach, requireAlive, runOperation } from "../operations.js";
import { SelectedOccurrences } from "../selection.js";
import { ObjectHandle } from "./instance-handle.js";

abstract class DataHandle extends ObjectHandle {
  /** Runs an entity's operation with `occurrence` current, and then restores the active path. */
  protected callOperation(
    modules: ReadonlyMap<Entity, Modules>,
    entity: Entity,
    occurrence: Occurrence | undefined,
    [name, slots, frame]: Parameters<ObjectHandle["invoke"]>,
  ): Promise<Value> {
    const { instance } = this;
    const caller = { frame: frame as Frame, isPartner: this.reachesPartners(frame as Frame) };
    const module = modules.get(entity)?.operations.get(name);
    requireAlive(instance, caller);
    if (!isWithinReach(module, caller)) {
      throw new ProcError(
        "UACTERR_NO_OPERATION",
        `${this.toText()} has no public operation ${name}`,
      );
    }
    return instance.session.instances.enter(instance, () =>
      withCurrent(occurrence, () => runOperation(instance, module, slots, caller, { entity })),
    );
  }

  protected requirePresent(occurrence: Occurrence | undefined): void {
    this.requireInstance();
    for (let found = occurrence; found; found = found.collection.outer) {
      if (found.isGone || found.isRemoved) {
        throw new ProcError(
          "UACTERR_OBJECT_DELETED",
          `The handle's occurrence of ${found.entity.name} is gone`,
        );
      }
    }
  }

  protected get selected(): WeakSet<Occurrence> {
    return this.instance.part(SelectedOccurrences).occurrences;
  }
}

export class CollectionHandle extends DataHandle {
  constructor(
    instance: Instance,
    readonly target: Collection,
    isPartner: boolean,
  ) {
    super(instance, isPartner);
  }

  override get isNull(): boolean {
    return !this.instance.component.code.collections.get(this.target.entity)?.operations.size;
  }

  toText(): string {
    return `the collection of ${this.target.entity.name}`;
  }

  invoke(name: string, slots: readonly ArgumentSlot[], frame: Frame): Value | Promise<Value> {
    const { entity, outer, occurrences } = this.target;
    this.requirePresent(outer);
    if (name === "$selectedoccs") return this.selectedOccurrences();
    if (name === "$clearselection") {
      for (const occurrence of occurrences) this.selected.delete(occurrence);
      return 0;
    }
    return this.callOperation(this.instance.component.code.collections, entity, outer, [
      name,
      slots,
      frame,
    ]);
  }

  override asPublic(): Handle {
    return this.isPartner ? new CollectionHandle(this.instance, this.target, false) : this;
  }

  private selectedOccurrences(): StructRefs {
    const selected = this.target.occurrences.filter((occurrence) => this.selected.has(occurrence));
    return StructRefs.of(
      selected.map((found) =>
        Struct.scalar(new OccurrenceHandle(this.instance, found, this.isPartner)),
      ),
    );
  }
}

export class OccurrenceHandle extends DataHandle {
  constructor(
    instance: Instance,
    readonly target: Occurrence,
    isPartner: boolean,
  ) {
    super(instance, isPartner);
  }

  override get isNull(): boolean {
    return !this.instance.component.code.entities.get(this.target.entity)?.operations.size;
  }

  toText(): string {
    return `an occurrence of ${this.target.entity.name}`;
  }

  invoke(name: string, slots: readonly ArgumentSlot[], frame: Frame): Value | Promise<Value> {
    const { target } = this;
    this.requirePresent(target);
    if (name === "$selected") return Number(this.selected.has(target));
    return this.callOperation(this.instance.component.code.entities, target.entity, target, [
      name,
      slots,
      frame,
    ]);
  }

  override assign(name: string, value: Value): void {
    if (name !== "$selected") return super.assign(name, value);
    this.requirePresent(this.target);
    if (toBoolean(value)) this.selected.add(this.target);
    else this.selected.delete(this.target);
  }

  override asPublic(): Handle {
    return this.isPartner ? new OccurrenceHandle(this.instance, this.target, false) : this;
  }
}

/** What carries out `$widgetoperation`; the first slot has the operation's name. */
export type WidgetOperator = (
  handle: FieldHandle,
  slots: readonly ArgumentSlot[],
  frame: Frame,
) => Value | Promise<Value>;

export class FieldHandle extends DataHandle {
  constructor(
    instance: Instance,
    readonly occurrence: Occurrence,
    readonly field: Field,
    private readonly operateWidget: WidgetOperator,
  ) {
    super(instance, true);
  }

  get target(): object {
    return this.occurrence.stateOf(this.field);
  }

  toText(): string {
    return `the field ${fieldName(this.field)}`;
  }

  invoke(name: string, slots: readonly ArgumentSlot[], frame: Frame): Value | Promise<Value> {
    this.requirePresent(this.occurrence);
    if (name === "$widgetoperation") return this.operateWidget(this, slots, frame);
    throw new ProcError(
      "UACTERR_NO_OPERATION",
      `A field has no operation ${name}; use $widgetoperation`,
    );
  }
}
