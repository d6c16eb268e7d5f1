// `webload` and `websetocc`: what the browser sent, as disconnected occurrences. Nothing of it is trusted
// but what is inside a seal.
import type { Collection } from "../runtime/data/collection.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { crcOf, loadOccurrence } from "../runtime/data/record-set.js";
import { labelOf } from "../runtime/forms/labels.js";
import { isBoilerplate } from "../runtime/forms/widgets/appearance.js";
import type { Instance } from "../runtime/instances/instance.js";
import { qualifiedName } from "../sources/definitions.js";
import { withInnerEntities, type Entity, type Field } from "../sources/structure.js";
import { identical } from "../values/compare.js";
import { cleanUp } from "../values/field-syntax.js";
import { hasProfileCharacters } from "../values/gold.js";
import { ProcError } from "../values/proc-error.js";
import type { Value } from "../values/value.js";
import { enteredValue } from "./field-values.js";
import { findBoundEntity, webName } from "./names.js";
import { isInDatabase, PageFields } from "./page-fields.js";
import {
  NEW_ID_PREFIX,
  PLACEHOLDER_ID,
  type EntityData,
  type FieldData,
  type OccurrenceData,
} from "./protocol.js";
import { openSnapshot, restoreSyntax, restoreValues, webIdOf, type Snapshot } from "./snapshot.js";
import { PageState, webOf } from "./state.js";

type Entities = Readonly<Record<string, EntityData>>;

/** Puts what was entered in a field of the current occurrence. */
export type Enter = (occurrence: Occurrence, field: Field, given: FieldData) => Promise<void>;

/** Loads the browser's data. Returns the number of entities and fields in it that the component does not have. */
export async function loadInstance(instance: Instance): Promise<number> {
  const { info, request } = webOf(instance);
  const state = instance.part(PageState);
  const data = info.data.instances[instance.name];
  if (!data) return 0;
  // A request loads an instance once, unless the program has saved the data and then cleared it.
  const wasCleared = data.isSaved && instance.data.outermost.every(({ isEmpty }) => isEmpty);
  if (request && state.hasData && !wasCleared) return 0;
  state.hasData = true;
  return loadEntities(instance, data.entities, (occurrence, field, given) =>
    enterChecked(instance, occurrence, field, given),
  );
}

export async function loadEntities(
  instance: Instance,
  entities: Entities,
  enter: Enter,
): Promise<number> {
  const loader = new Loader(instance, enter);
  await loader.loadEntities(entities, undefined, "");
  return loader.unknownNames;
}

/** Whether the browser may create occurrences, which it may not if they have fields that only the server fills. */
export function isCreatable(instance: Instance, entity: Entity): boolean {
  const isReadOnly = (field: Field): boolean => {
    const widget = instance.part(PageFields).widgetOf(field);
    return (
      !!widget && !isBoilerplate(field) && (widget.isReadOnly || field.syntax.flags.has("NED"))
    );
  };
  return !withInnerEntities(entity).some(({ fields }) => fields.some(isReadOnly));
}

export function setPositionFromRequest(instance: Instance): void {
  const web = webOf(instance);
  const state = instance.part(PageState);
  if (web.request && (state.hasPosition || web.request.addressee !== instance.name)) return;
  state.hasPosition = true;
  for (const [name, id] of web.pairs("httprequestparams")) {
    const entity = findBoundEntity(instance.component.structure, name);
    if (!entity && name.includes("."))
      throw new ProcError("UPROCERR_ENTITY", `The component has no entity ${name}`);
    // A trigger whose scope has no input brings no occurrence to stand on.
    if (entity && (state.hasData || !instance.data.collection(entity).isEmpty))
      setPosition(instance, entity, id);
  }
}

export function setPosition({ data }: Instance, entity: Entity, id: string): void {
  const collection = data.collection(entity);
  const index = collection.occurrences.findIndex((occurrence) => webIdOf(occurrence) === id);
  if (index < 0 && id !== PLACEHOLDER_ID)
    throw new ProcError("UPROCERR_OCC_NOT_FOUND", `That ${entity.name} is no longer there.`);
  collection.index = Math.max(index, 0);
  data.currentEntity = entity;
}

/** Enters a value. Returns the new value, or undefined if the entry amounts to the value from before. */
export async function enterValue(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  given: FieldData,
): Promise<Value | undefined> {
  const before = occurrence.value(field);
  const readsProfile =
    !isInDatabase(occurrence) || (typeof before === "string" && hasProfileCharacters(before));
  const entered = await enteredValue(instance, field, given, readsProfile);
  const value = typeof entered === "string" ? cleanUp(entered, field.syntax) : entered;
  if (identical(value, before)) return undefined;
  instance.data.modify(occurrence, field, value);
  return value;
}

/** Enters a value and checks its entry format, which validation does not check and the browser may have skipped. */
async function enterChecked(
  instance: Instance,
  occurrence: Occurrence,
  field: Field,
  given: FieldData,
): Promise<void> {
  const label = labelOf(instance, field);
  if (!instance.part(PageFields).isEditable(occurrence, field))
    throw new ProcError("UWEBERR_HASH", `${label} cannot be changed in the browser.`);
  const value = await enterValue(instance, occurrence, field, given);
  const { entryFormat } = field.syntax;
  if (field.type !== "string" || typeof value !== "string" || !entryFormat) return;
  const typed = cleanUp(given.value, field.syntax);
  if (value === "" || hasProfileCharacters(value) || entryFormat.matches(typed)) return;
  if (!entryFormat.matches(value))
    throw new ProcError("UWEBERR_DATA", `${label} must have the form ${entryFormat.toText()}.`);
}

class Loader {
  unknownNames = 0;

  constructor(
    private readonly instance: Instance,
    private readonly enter: Enter,
  ) {}

  async loadEntities(
    entities: Entities,
    outer: Entity | undefined,
    outerId: string,
  ): Promise<void> {
    const { component, data, session } = this.instance;
    const own = outer?.inner ?? component.structure.outermost;
    for (const [name, { occurrences }] of Object.entries(entities)) {
      const entity = own.find((found) => qualifiedName(found) === name);
      if (!entity) {
        this.unknownNames++;
        continue;
      }
      const collection = data.collection(entity);
      for (const given of occurrences) {
        if (--session.fuel < 0) await session.yieldIfDue();
        await this.load(collection, given, this.snapshotOf(collection, given, outerId));
      }
      collection.index = 0;
    }
  }

  private snapshotOf(collection: Collection, given: OccurrenceData, outerId: string): Snapshot {
    const { instance } = this;
    const { id, seal } = given;
    if (seal !== undefined) return openSnapshot(instance, collection, outerId, seal);
    const blank = { id, values: {}, modified: [] };
    if (id === PLACEHOLDER_ID && !hasContents(given)) return { ...blank, status: "empty" };
    if (!isCreatable(instance, collection.entity))
      throw new ProcError("UWEBERR_HASH", `The browser cannot make a ${collection.entity.name}.`);
    if (id !== PLACEHOLDER_ID && !id.startsWith(NEW_ID_PREFIX))
      throw new ProcError("UWEBERR_DATA", "An occurrence has an id that it cannot have.");
    return { ...blank, status: "new" };
  }

  private async load(
    collection: Collection,
    given: OccurrenceData,
    snapshot: Snapshot,
  ): Promise<void> {
    const { instance } = this;
    const { id, crc } = snapshot;
    const isNew = snapshot.status === "new" || snapshot.status === "empty";
    const isRemoved = given.status === "del" || snapshot.status === "del";
    if (isNew && isRemoved) return;
    if (snapshot.status === "empty" && !hasContents(given)) {
      if (!collection.isEmpty) return;
      restoreSyntax(instance, collection.current, snapshot);
      return this.loadEntities(given.entities, collection.entity, id);
    }
    const status = isNew ? "new" : isRemoved ? "del" : "est";
    await loadOccurrence(instance, collection, { id, crc, status }, async (loose) => {
      restoreValues(instance, loose, snapshot);
      restoreSyntax(instance, loose, snapshot);
      await this.enterFields(loose, given.fields);
      if (status === "est" && loose.modifications?.touchesDatabase)
        loose.tags = { id, crc, status: "mod" };
      const modified = new Set(loose.modifications?.fields);
      loose.onReconnect = (counterpart) => this.handOn(loose, counterpart, snapshot, modified);
      await this.loadEntities(given.entities, loose.entity, id);
    });
  }

  private async enterFields(loose: Occurrence, fields: OccurrenceData["fields"]): Promise<void> {
    for (const [name, given] of Object.entries(fields)) {
      const field = loose.entity.fields.find((found) => webName(found) === name);
      if (!field) this.unknownNames++;
      else if (given.entered) await this.enter(loose, field, given);
    }
  }

  /** Gives a row that was read again the fields that are not in the database, and its syntax codes. */
  private handOn(
    loose: Occurrence,
    counterpart: Occurrence,
    snapshot: Snapshot,
    modified: ReadonlySet<Field>,
  ): void {
    const { data } = this.instance;
    restoreSyntax(this.instance, counterpart, snapshot);
    // A new occurrence that nobody has touched is not to be stored.
    if (counterpart.isNew && modified.size === 0) data.resetModifications(counterpart);
    // If the row has changed, what the read trigger has just worked out is better than what was sent.
    const isSameRow = crcOf(counterpart) === (snapshot.crc ?? "");
    for (const field of loose.entity.fields.filter(({ inDatabase }) => !inDatabase)) {
      if (modified.has(field)) data.modify(counterpart, field, loose.value(field));
      else if (isSameRow) data.initialize(counterpart, field, loose.value(field));
    }
  }
}

function hasContents({ fields, entities }: OccurrenceData): boolean {
  const isFilled = (inner: OccurrenceData): boolean =>
    inner.status !== "empty" || hasContents(inner);
  return (
    Object.values(fields).some(({ entered }) => entered) ||
    Object.values(entities).some(({ occurrences }) => occurrences.some(isFilled))
  );
}
