// The data of a page in the browser, as the JavaScript API shows it. An instance holds entities, which hold occurrences.
import type { InstanceData, InstanceDefinition, PageEntityDefinition } from "../protocol.js";
import { byName, DataObject, findNamed } from "./data-object.js";
import { ClientEntity } from "./entity.js";
import { createView, type ExtraView } from "./extra-views.js";
import type { ClientField } from "./field.js";
import { giveEntities, takeEntities, type ClientOccurrence } from "./occurrence.js";
import type { View } from "./view.js";

/** What the data needs of the page around it. */
export interface ModelHost {
  activate(instance: ClientInstance, operation: string, values: unknown[]): Promise<unknown>;
  remove(instance: ClientInstance): void;
  /** Makes a view of the instance from this HTML. */
  bind(instance: ClientInstance, layout: string): View;
  invalidate(instance: ClientInstance): void;
  /** Brings the views up to date at once. */
  refresh(): void;
  /** Runs a field's webtrigger at once, if the field has that trigger. */
  notify(field: ClientField, trigger: string, self: object): unknown;
  /** Runs `work` once the response that is being processed is on the screen. */
  afterwards(work: () => void): void;
}

export class ClientInstance extends DataObject {
  readonly entities: readonly ClientEntity[];
  isRemoved = false;
  /** Whether a request that will overwrite the instance's data is under way. */
  isBlocked = false;
  extraViews: readonly ExtraView[] = [];
  private readonly serials = new Map<PageEntityDefinition, number>();

  constructor(
    readonly page: ModelHost,
    name: string,
    readonly definition: InstanceDefinition,
  ) {
    super(name, "instance", definition.properties);
    this.entities = definition.entities.map((entity) => this.newEntity(this, entity));
  }

  get isValid(): boolean {
    return !this.isRemoved;
  }

  get fields(): ClientField[] {
    return this.entities.flatMap((entity) => entity.fields);
  }

  getComponentName(): string {
    return this.definition.component;
  }

  getParent(): null {
    return null;
  }

  getInstance(): ClientInstance {
    return this;
  }

  getEntities(): ClientEntity[] {
    return byName(this.entities);
  }

  getEntity(name: string): ClientEntity | null {
    return findNamed(this.entities, name) ?? null;
  }

  activate(operation: string = "exec", ...values: unknown[]): Promise<unknown> {
    this.requireValid();
    return this.page.activate(this, operation, values);
  }

  remove(): void {
    this.requireValid();
    this.page.remove(this);
  }

  createView(name: string, layout: string, parent: Element): Promise<ExtraView> {
    this.requireValid();
    return createView(this, name, layout, parent);
  }

  getViews(): ExtraView[] {
    return this.extraViews.filter((view) => view.isValid());
  }

  getView(name: string): ExtraView | null {
    return this.getViews().find((view) => view.name.toUpperCase() === name.toUpperCase()) ?? null;
  }

  /** Returns all the instance's data, including the changes that the server does not know yet. */
  getData(): InstanceData {
    this.requireValid();
    return structuredClone({ entities: giveEntities(this.entities, true) });
  }

  setData(data: InstanceData | string): void {
    this.requireValid();
    this.take(typeof data === "string" ? (JSON.parse(data) as InstanceData) : data);
    this.page.refresh();
  }

  /** Makes an entity for the instance or for one of its occurrences. */
  newEntity(
    parent: ClientInstance | ClientOccurrence,
    definition: PageEntityDefinition,
  ): ClientEntity {
    return new ClientEntity(this, parent, definition);
  }

  /** Numbers the occurrences of an entity, for the ids of their elements. */
  nextSerial(entity: PageEntityDefinition): number {
    const serial = (this.serials.get(entity) ?? 0) + 1;
    this.serials.set(entity, serial);
    return serial;
  }

  take(data: InstanceData): void {
    this.takeProperties(data);
    takeEntities(this.entities, data.entities);
  }

  give(): InstanceData {
    return { entities: giveEntities(this.entities, false) };
  }

  protected invalidate(): void {
    this.page.invalidate(this);
  }
}
