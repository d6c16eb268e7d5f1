// A Uniface list is a string of items with GOLD ; between them. This is that string, parsed.
import { LARGE_VALUE } from "./budget-error.js";
import type { Numeric } from "./decimal.js";
import { GOLD } from "./gold.js";
import { MEGABYTE, requireHeapRoom } from "./heap.js";
import { itemText, pairItem, valuePart, type Item, type ListPair } from "./list-item.js";
import { emptyArray, ListStore } from "./list-store.js";
import { LongText, type TextMeasure } from "./long-text.js";
import { mapTextInTime } from "./pieces.js";
import { requireTime, Stopwatch, withinTimeLimit } from "./time-limit.js";
import { TextLike } from "./value.js";

export { idPart, pairItem, valuePart } from "./list-item.js";

/** The bytes that an item with an id takes besides its characters, including its entry in the index. */
const PAIR_BYTES = 240;
const ITEM_BYTES = 40;
const PADDED_PER_MILLISECOND = 30_000;
const JOINED_AT_ONCE = 32_768;
/** A list with fewer items is joined anew each time. */
const WORTH_EXTENDING = 16;
/** Up to this length, a loop cuts a text more quickly than `split` does. */
const SPLIT_BY_HAND = 100;

const ITEMS: TextMeasure<List> = {
  of: (text) => List.parse(text),
  extended: (list, prefix, suffix) => (prefix === "" ? list.withSuffix(suffix) : undefined),
};

/**
 * Immutable to its users, yet a change costs the same at any length: the new list takes over the
 * store, and the old one, which is seldom looked at again, rebuilds its own if it is.
 */
export class List extends TextLike {
  readonly length: number;
  private text: string | undefined;
  /** The store's stamp when this list was made. */
  private stamp: number;

  private constructor(private shared: ListStore) {
    super();
    this.length = shared.length;
    this.stamp = shared.stamp;
  }

  static of(items: readonly string[]): List {
    return List.around(new ListStore([...items]));
  }

  static ofPairs(pairs: Iterable<readonly [string, string]>): List {
    return List.of(Array.from(pairs, ([id, value]) => pairItem(id, value)));
  }

  static parse(text: string): List {
    const items =
      text === "" ? emptyArray<Item>() : withinTimeLimit(text.length, () => splitItems(text));
    const list = List.around(new ListStore(items));
    list.text = text;
    return list;
  }

  /** Like `parse`, but the list keeps the text, in case the program appends items and text in turn. */
  static within(text: LongText): List {
    const list = text.measure(ITEMS);
    const { store } = list;
    store.joined = { version: store.version, length: list.length, text };
    return list;
  }

  private static around(store: ListStore): List {
    // A list of one empty item has the same text as an empty list, and so counts as empty.
    return new List(store.length === 1 && store.at(0) === "" ? new ListStore([]) : store);
  }

  override get isEmpty(): boolean {
    return this.length === 0;
  }

  /** Whether no other list has been made from this list, which can then be read without rebuilding its store. */
  get isLatest(): boolean {
    return this.shared.stamp === this.stamp;
  }

  /** Positions count from 1. */
  item(position: number): string | undefined {
    if (position < 1 || position > this.length) return undefined;
    const item = this.store.at(position - 1);
    return typeof item === "string" ? item : itemText(item);
  }

  /** The value part of an item. */
  value(position: number): string | undefined {
    return this.has(position) ? valuePart(this.store.at(position - 1)) : undefined;
  }

  /** Like `value`, but gives a number that was put by its id as that number. */
  valueOrNumber(position: number): string | Numeric | undefined {
    if (!this.has(position)) return undefined;
    const item = this.store.at(position - 1);
    return typeof item === "string" ? valuePart(item) : item.value;
  }

  /** The length of the item at about this offset, for an estimate. It never rebuilds the store. */
  sizeNear(offset: number): number {
    const item = this.shared.at(offset);
    return typeof item === "string"
      ? item.length
      : PAIR_BYTES + item.id.length + valuePart(item).length;
  }

  items(): string[] {
    return this.store.toArray().map(itemText);
  }

  /** The position of the first item with this id, or 0. */
  find(id: string, matchCase: boolean): number {
    return this.store.find(id, matchCase) + 1;
  }

  append(item: Item): List {
    const { store } = this;
    store.push(item);
    return item === "" ? List.around(store) : new List(store);
  }

  /** Pads with empty items if the position is past the end. */
  replace(position: number, item: Item): List {
    if (position > this.length + 1) requireTime((position - this.length) / PADDED_PER_MILLISECOND);
    const store = this.store.readyForEdit();
    while (store.length < position - 1) store.push("");
    if (position > store.length) store.push(item);
    else store.set(position - 1, item);
    return List.around(store);
  }

  /** Like `replace`, for an item that has the id of the item at that position. */
  overwrite(position: number, item: ListPair): List {
    const store = this.store.readyForEdit();
    store.overwrite(position - 1, item);
    return new List(store);
  }

  remove(position: number): List {
    if (!this.has(position)) return this;
    const store = this.store.readyForEdit();
    store.remove(position - 1);
    return List.around(store);
  }

  /** Returns the list that results from appending text to this list's text. */
  withSuffix(suffix: string): List {
    const last = this.item(this.length) ?? "";
    const [first = "", ...further] = suffix.includes(GOLD.separator)
      ? splitItems(escapeItem(last) + suffix)
      : [last + suffix];
    const store = this.store.readyForEdit();
    if (store.length === 0) store.push(first);
    else if (first !== last) store.set(store.length - 1, first);
    for (const item of further) store.push(item);
    return List.around(store);
  }

  toText(): string {
    return (this.text ??= this.length < WORTH_EXTENDING ? this.joinFew() : this.joinOnward().text);
  }

  override toLongText(): LongText | undefined {
    return this.toText().length > LARGE_VALUE ? this.joinOnward() : undefined;
  }

  /** Like `hasText`. It keeps the given string, since comparing an equal copy reads all its characters each time. */
  adoptsText(text: string): boolean {
    if (this.toText() !== text) return false;
    this.text = text;
    return true;
  }

  /** A list with more separators than the text has characters need not be joined. */
  override hasText(text: string): boolean {
    return this.length <= text.length + 1 && this.toText() === text;
  }

  /** Joins the items into text. If items were only appended since the last join, only the new items are joined. */
  private joinOnward(): LongText {
    const { store, length } = this;
    const { joined, version } = store;
    const isStart = joined?.version === version && joined.length > 0 && joined.length <= length;
    if (isStart && joined.length === length) return joined.text;
    const text = isStart
      ? joined.text.without(ITEMS).extended("", this.join(joined.length))
      : new LongText(this.text ?? this.join(0));
    text.learn(ITEMS, this);
    store.joined = { version, length, text };
    return text;
  }

  private joinFew(): string {
    const { store, length } = this;
    let text = "";
    for (let offset = 0; offset < length; offset++)
      text += (offset > 0 ? GOLD.separator : "") + escapeItem(itemText(store.at(offset)));
    requireHeapRoom(2 * text.length);
    return text;
  }

  /** The text from this offset on. It is joined in parts, so that only one part is copied at a time. */
  private join(from: number): string {
    const { store, length } = this;
    const stopwatch = new Stopwatch();
    let text = "";
    for (let start = from; start < length; start += JOINED_AT_ONCE) {
      const items: string[] = [];
      for (let offset = start; offset < Math.min(start + JOINED_AT_ONCE, length); offset++) {
        stopwatch.tick();
        items.push(escapeItem(itemText(store.at(offset))));
      }
      text += (start > 0 ? GOLD.separator : "") + items.join(GOLD.separator);
      requireHeapRoom(2 * text.length);
    }
    return text;
  }

  private has(position: number): boolean {
    return position >= 1 && position <= this.length;
  }

  private get store(): ListStore {
    const { shared } = this;
    return shared.stamp === this.stamp ? shared : this.rebuildStore();
  }

  private rebuildStore(): ListStore {
    this.shared = new ListStore(this.shared.itemsAt(this.stamp, this.length));
    this.stamp = this.shared.stamp;
    return this.shared;
  }
}

/** A text of short items takes many times its own memory as a list. */
function requireRoomForItems(text: string): void {
  let count = 0;
  for (let at = 0; at >= 0; at = text.indexOf(GOLD.separator, at + 1)) count++;
  requireHeapRoom(count * ITEM_BYTES);
}

function splitItems(text: string): string[] {
  if (text.length > MEGABYTE) requireRoomForItems(text);
  if (text.includes(GOLD.not)) return text.split(/(?<!\x15)\x1b/).map(unescapeItem);
  if (text.length > SPLIT_BY_HAND) return text.split(GOLD.separator);
  const items = emptyArray<string>();
  let start = 0;
  for (let end; (end = text.indexOf(GOLD.separator, start)) >= 0; start = end + 1)
    items.push(text.slice(start, end));
  items.push(text.slice(start));
  return items;
}

// Each level of nesting puts one more GOLD ! before a separator.
function escapeItem(item: string): string {
  if (!item.includes(GOLD.separator)) return item;
  return mapTextInTime(item, escapeSeparators);
}

function escapeSeparators(text: string): string {
  return text.replaceAll(GOLD.separator, GOLD.not + GOLD.separator);
}

function unescapeItem(item: string): string {
  return item.replaceAll(GOLD.not + GOLD.separator, GOLD.separator);
}
