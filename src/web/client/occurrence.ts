import type { InstanceData, OccurrenceData } from "../protocol.js";
import { byName, DataObject, findNamed } from "./data-object.js";
import type { ClientEntity } from "./entity.js";
import { ClientField, type FieldLabel } from "./field.js";
import type { ClientInstance } from "./instance.js";

export class ClientOccurrence extends DataObject {
  static readonly STATUS_EMPTY = "empty";
  static readonly STATUS_NEW = "new";
  static readonly STATUS_UNMODIFIED = "est";
  static readonly STATUS_MODIFIED = "mod";

  readonly instance: ClientInstance;
  readonly serial: number;
  readonly fields: readonly ClientField[];
  readonly entities: readonly ClientEntity[];
  status: OccurrenceData["status"] = "empty";
  error: string | undefined;
  isGone = false;
  private seal: string | undefined;

  constructor(
    readonly entity: ClientEntity,
    readonly id: string,
  ) {
    super(entity.name, "occurrence", {});
    const { instance, definition } = entity;
    this.instance = instance;
    this.serial = instance.nextSerial(definition);
    this.fields = definition.fields.map((field) => new ClientField(this, field));
    this.entities = definition.entities.map((inner) => instance.newEntity(this, inner));
  }

  get isValid(): boolean {
    return !this.isGone && this.entity.isValid;
  }

  /** The occurrence's own fields, and the fields of the occurrences inside it. */
  get allFields(): ClientField[] {
    return [...this.fields, ...this.entities.flatMap((entity) => entity.fields)];
  }

  /** The ids of this occurrence and of its outer occurrences, from the outside in. */
  get path(): Record<string, string> {
    const { parent } = this.entity;
    return { ...(parent instanceof ClientOccurrence ? parent.path : {}), [this.name]: this.id };
  }

  getParent(): ClientEntity {
    return this.entity;
  }

  getInstance(): ClientInstance {
    return this.instance;
  }

  getIndex(): number {
    this.requireValid();
    return this.entity.occurrences.indexOf(this);
  }

  getStatus(): string {
    this.requireValid();
    return this.status;
  }

  getField(name: string): ClientField | null {
    this.requireValid();
    return findNamed(this.fields, name) ?? null;
  }

  getLabel(fieldName: string): FieldLabel | null {
    return this.getField(fieldName)?.getLabel() ?? null;
  }

  getFields(): ClientField[] {
    this.requireValid();
    return byName(this.fields);
  }

  getEntity(name: string): ClientEntity | null {
    this.requireValid();
    return findNamed(this.entities, name) ?? null;
  }

  getEntities(): ClientEntity[] {
    this.requireValid();
    return byName(this.entities);
  }

  insertNewBefore(): ClientOccurrence | null {
    return this.entity.createOccurrence(this.getIndex());
  }

  insertNewAfter(): ClientOccurrence | null {
    return this.entity.createOccurrence(this.getIndex() + 1);
  }

  remove(recurses: boolean = false): void {
    this.requireValid();
    for (const inner of recurses ? this.entities.flatMap((one) => one.occurrences) : [])
      inner.remove(true);
    this.entity.drop(this, true);
  }

  discard(): void {
    this.requireValid();
    this.entity.drop(this, false);
  }

  modify(): void {
    const { parent } = this.entity;
    if (this.status === "est") this.status = "mod";
    if (this.status === "empty") this.status = "new";
    if (parent instanceof ClientOccurrence && parent.status === "empty") parent.modify();
    this.changed();
    this.entity.changed();
  }

  take(data: OccurrenceData): void {
    this.status = data.status;
    this.seal = data.seal;
    this.error = data.error;
    this.takeProperties(data);
    for (const field of this.fields) {
      const given = data.fields[field.name];
      if (given) field.take(given);
    }
    takeEntities(this.entities, data.entities);
  }

  /** The server needs only the changes, since it has the rest in the seal. */
  give(isWhole: boolean): OccurrenceData {
    const { id, status, seal } = this;
    const changes = this.fields.flatMap(({ name, change, data }) => {
      const given = isWhole ? { ...data, properties: undefined, error: undefined } : change;
      return given ? [[name, given]] : [];
    });
    const fields = Object.fromEntries(changes) as OccurrenceData["fields"];
    return { id, status, seal, fields, entities: giveEntities(this.entities, isWhole) };
  }

  protected invalidate(): void {
    this.instance.page.invalidate(this.instance);
  }
}

export function takeEntities(
  entities: readonly ClientEntity[],
  data: InstanceData["entities"],
): void {
  for (const entity of entities) {
    const given = data[entity.name];
    if (given) entity.take(given);
  }
}

export function giveEntities(
  entities: readonly ClientEntity[],
  isWhole: boolean,
): InstanceData["entities"] {
  return Object.fromEntries(entities.map((entity) => [entity.name, entity.give(isWhole)]));
}
