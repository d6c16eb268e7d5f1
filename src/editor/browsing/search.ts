// Finding and sorting. The database does both, and each record comes through the form's read trigger.
import { holdsWord } from "../../database/any-case.js";
import { allOf, anyOf, comparison } from "../../database/conditions.js";
import type { Condition } from "../../database/connector.js";
import { Checkpoint } from "../../runtime/data/checkpoint.js";
import type { Collection } from "../../runtime/data/collection.js";
import { ignoreNotFound } from "../../runtime/data/fetch.js";
import type { Search } from "../../runtime/data/hit-list.js";
import { firstRetrievable, retrieve } from "../../runtime/data/retrieve.js";
import { openStorage } from "../../runtime/data/storage.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Field } from "../../sources/structure.js";
import { baseTypeOf } from "../../values/value.js";
import { refuse } from "../active-path.js";
import { settleChanges } from "../commands/unstored.js";
import { askLine } from "../dialogs/line-prompt.js";
import type { FormEditor } from "../form-editor.js";
import { UndoHistory } from "../undo-history.js";
import { Browsing, headingOf, mainCollection, shownFields } from "./state.js";

type Wish = Pick<Search, "profile" | "innerProfiles" | "filter" | "order">;

export async function find(editor: FormEditor): Promise<void> {
  const { instance, screen } = editor;
  const collection =
    mainCollection(editor) ?? refuse(instance, "There are no records to find here.");
  const words = await askLine(screen, "Find words, or field:word. No words find all records");
  if (words === undefined) return;
  await requireStored(editor, collection, "Find other records");
  const last = collection.lastSearch;
  // A form that has no retrieve trigger gives its user no way beyond the records that it chose.
  const bounds = isRetrievedByTrigger(instance, collection) ? {} : last;
  const filter = await wordsCondition(instance, collection, words);
  await searchAgain(editor, collection, { ...bounds, filter, order: last?.order });
  instance.part(Browsing).words = words.trim();
  editor.restart();
  if (collection.isEmpty && !screen.messageLine)
    instance.session.message("Nothing was found.", "warning");
}

export async function sort(editor: FormEditor): Promise<void> {
  const { instance, collection, field } = editor;
  const { session } = instance;
  const heading = headingOf(instance, field);
  const sorted = storedField(field, collection);
  if (!sorted)
    refuse(instance, `The database cannot sort by ${heading}, which it does not hold here.`);
  await requireStored(editor, collection, "Sort the records");
  const last = collection.lastSearch;
  if (!last || !collection.occurrences.some(({ stored }) => stored))
    refuse(instance, "There are no records to sort.");
  const column = session.program.tableOf(collection.entity).column(sorted.name);
  const [earlier] = last.order ?? [];
  const descending = earlier?.column === column && !earlier.descending;
  await searchAgain(editor, collection, { ...last, order: [{ column, descending }] });
  instance.prompt = field;
  const by = sorted === field ? heading : headingOf(instance, sorted);
  session.message(`Sorted by ${by}${descending ? ", descending" : ""}.`, "hint");
}

/** The records whose text fields hold all the words. With `takesNumbers`, a number may also be a field's value. */
export async function wordsCondition(
  instance: Instance,
  { entity }: Collection,
  text: string,
  takesNumbers: boolean = false,
): Promise<Condition | undefined> {
  const words = text.split(/[\s\p{Cc}]+/u).filter(Boolean);
  if (words.length === 0) return undefined;
  const { connector, mapping } = await openStorage(instance.session, entity);
  const fields = shownFields(instance, entity).filter(
    (field) => field.entity === entity && field.inDatabase,
  );
  const columns = fields.map(({ name }) => mapping.column(name));
  const texts = columns.filter(({ type }) => baseTypeOf(type) === "string");
  const numbers = columns.filter(({ type }) => baseTypeOf(type) === "numeric");
  const isNumber = (word: string): boolean =>
    (takesNumbers || texts.length === 0) && /^\d{1,15}$/.test(word);
  return allOf(
    words.map((word) => {
      const [, name = "", part = ""] = /^([^:]+):(.+)$/.exec(word) ?? [];
      const named = fields.find((field) => isCalled(instance, field, name));
      if (named) return holdsWord(connector, mapping.column(named.name), part);
      return anyOf([
        ...texts.map((column) => holdsWord(connector, column, word)),
        ...(isNumber(word) ? numbers.map((column) => comparison(column, "=", Number(word))) : []),
      ]);
    }),
  );
}

/** Whether the name is a text field's own or its heading, in any letter case and without its spaces. */
function isCalled(instance: Instance, field: Field, name: string): boolean {
  const bare = (text: string): string => text.toLowerCase().replace(/[\s_]/g, "");
  const names = [field.name, headingOf(instance, field)].map(bare);
  return baseTypeOf(field.type) === "string" && names.includes(bare(name));
}

/** Retrieves the collection anew. If that fails, is cancelled or is refused, its records stay as they were. */
export async function searchAgain(
  { instance, path }: FormEditor,
  collection: Collection,
  wish: Wish,
): Promise<void> {
  const { data } = instance;
  const recording = data.checkpoint;
  const before = (data.checkpoint = new Checkpoint(data));
  const { lastSearch } = collection;
  const { profile, innerProfiles, filter, order } = wish;
  try {
    collection.clear();
    data.userSearch = { entity: collection.entity, profile, innerProfiles, filter, order };
    if (isRetrievedByTrigger(instance, collection)) await instance.fire("RETRIEVE");
    else await retrieve(instance, collection).catch(ignoreNotFound);
    if (data.readFailure) throw data.readFailure.error;
    if (data.userSearch) refuse(instance, "This form does not search for other records.");
  } catch (error) {
    before.restore();
    collection.lastSearch = lastSearch;
    throw error;
  } finally {
    data.checkpoint = recording;
    data.userSearch = undefined;
  }
  instance.part(UndoHistory).clear();
  path.reset();
}

function isRetrievedByTrigger(instance: Instance, collection: Collection): boolean {
  const first = firstRetrievable(instance, instance.data.outermost);
  return first === collection && instance.findTrigger("RETRIEVE") !== undefined;
}

async function requireStored(
  editor: FormEditor,
  collection: Collection,
  action: string,
): Promise<void> {
  const wouldLose = editor.instance.data.modified.some(
    (occurrence) => occurrence.needsStoring && occurrence.collection.isWithin([collection]),
  );
  if (wouldLose) await settleChanges([editor], action);
}

/** Returns the collection's own field for `field`: the field itself, or the foreign key that looks it up. */
function storedField(field: Field, { entity }: Collection): Field | undefined {
  if (field.entity === entity) return entity.inDatabase && field.inDatabase ? field : undefined;
  return field.entity.outer === entity ? field.entity.link?.pairs[0]?.outer : undefined;
}
