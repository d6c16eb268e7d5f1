import {
  NEW_ID_PREFIX,
  PLACEHOLDER_ID,
  type EntityData,
  type PageEntityDefinition,
} from "../protocol.js";
import { DataObject } from "./data-object.js";
import { OccurrenceCreationException } from "./errors.js";
import type { ClientField } from "./field.js";
import type { ClientInstance } from "./instance.js";
import { ClientOccurrence } from "./occurrence.js";

export class ClientEntity extends DataObject {
  /** The entity's occurrences, of which there is always at least one. */
  occurrences: ClientOccurrence[];
  /** The occurrences that the server is to delete. */
  private removed: ClientOccurrence[] = [];
  private chosen: ClientOccurrence | undefined;

  constructor(
    readonly instance: ClientInstance,
    readonly parent: ClientInstance | ClientOccurrence,
    readonly definition: PageEntityDefinition,
  ) {
    super(definition.name, "entity", definition.properties);
    this.occurrences = [this.placeholder()];
  }

  get isValid(): boolean {
    return this.parent.isValid;
  }

  /** The occurrence that is shown where the layout does not repeat this entity. */
  get current(): ClientOccurrence {
    return this.chosen?.isValid ? this.chosen : (this.occurrences[0] as ClientOccurrence);
  }

  set current(occurrence: ClientOccurrence) {
    if (occurrence !== this.current) this.invalidate();
    this.chosen = occurrence;
  }

  get fields(): ClientField[] {
    return this.occurrences.flatMap((occurrence) => occurrence.allFields);
  }

  getParent(): ClientInstance | ClientOccurrence {
    return this.parent;
  }

  getInstance(): ClientInstance {
    return this.instance;
  }

  getOccurrenceCount(): number {
    return this.getOccurrences().length;
  }

  getOccurrences(): ClientOccurrence[] {
    this.requireValid();
    return [...this.occurrences];
  }

  getOccurrence(index: number): ClientOccurrence | null {
    this.requireValid();
    return this.occurrences[index] ?? null;
  }

  createOccurrence(index: number = -1): ClientOccurrence | null {
    this.requireValid();
    if (!this.definition.isCreatable)
      throw new OccurrenceCreationException(`${this.name} has fields that cannot be edited`);
    if (index > this.occurrences.length) return null;
    const [first] = this.occurrences;
    const occurrence = first?.status === "empty" ? first : new ClientOccurrence(this, newId());
    if (occurrence !== first)
      this.occurrences.splice(index < 0 ? this.occurrences.length : index, 0, occurrence);
    occurrence.modify();
    this.instance.page.refresh();
    return occurrence;
  }

  clear(): void {
    this.requireValid();
    this.removed = [];
    this.replace([]);
    this.instance.page.refresh();
  }

  drop(occurrence: ClientOccurrence, deletes: boolean): void {
    if (deletes && ["est", "mod"].includes(occurrence.status)) {
      occurrence.status = "del";
      this.removed.push(occurrence);
    }
    this.replace(this.occurrences.filter((other) => other !== occurrence));
    this.instance.page.refresh();
  }

  /** Occurrences that stay are the same objects, with the same elements and properties. */
  take(data: EntityData): void {
    this.takeProperties(data);
    const known = new Map(this.occurrences.map((occurrence) => [occurrence.id, occurrence]));
    const all = data.occurrences.map((given) => {
      const occurrence = known.get(given.id) ?? new ClientOccurrence(this, given.id);
      known.delete(given.id);
      occurrence.take(given);
      return occurrence;
    });
    this.removed = all.filter(({ status }) => status === "del");
    for (const occurrence of this.removed) occurrence.isGone = true;
    this.replace(all.filter(({ status }) => status !== "del"));
    this.chosen = this.occurrences.find(({ id }) => id === data.current);
  }

  give(isWhole: boolean): EntityData {
    const all = [...this.occurrences, ...this.removed];
    return { occurrences: all.map((occurrence) => occurrence.give(isWhole)) };
  }

  protected invalidate(): void {
    this.instance.page.invalidate(this.instance);
  }

  private replace(occurrences: ClientOccurrence[]): void {
    const kept = new Set(occurrences);
    for (const gone of this.occurrences.filter((occurrence) => !kept.has(occurrence))) {
      gone.isGone = true;
      for (const field of gone.allFields) field.takeError(undefined);
    }
    this.occurrences = occurrences.length > 0 ? occurrences : [this.placeholder()];
    this.changed();
  }

  private placeholder(): ClientOccurrence {
    return new ClientOccurrence(this, PLACEHOLDER_ID);
  }
}

function newId(): string {
  return NEW_ID_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}
