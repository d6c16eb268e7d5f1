// A Uniface list is a string of items with GOLD ; between them. This is that string, parsed.
import { GOLD } from "./gold.js";
import { pairItem } from "./list-item.js";
import { ListStore } from "./list-store.js";
import { TextLike } from "./value.js";

export { idPart, pairItem, valuePart } from "./list-item.js";

/** What is left of a list whose store has gone to a changed one: how to get it back. */
interface Superseded {
  readonly next: List;
  undo(items: string[]): void;
}

/** Lists shorter than this are copied for each change. */
const SHORT = 8;
/** A store takes this many changes beyond its length, and is then copied. */
const SPARE_CHANGES = 64;

/**
 * Immutable to its users, yet a change costs the same at any length: the new list takes over the
 * store, and the old one, which is seldom looked at again, rebuilds its own if it is.
 */
export class List extends TextLike {
  readonly length: number;
  private text: string | undefined;
  private state: ListStore | Superseded;

  private constructor(store: ListStore) {
    super();
    this.state = store;
    this.length = store.length;
  }

  static of(items: readonly string[]): List {
    return List.around(new ListStore([...items]));
  }

  static ofPairs(pairs: Iterable<readonly [string, string]>): List {
    return List.of(Array.from(pairs, ([id, value]) => pairItem(id, value)));
  }

  static parse(text: string): List {
    const isNested = text.includes(GOLD.not);
    const items = isNested
      ? text.split(/(?<!\x15)\x1b/).map(unescapeItem)
      : text.split(GOLD.separator);
    const list = List.around(new ListStore(items));
    list.text = text;
    return list;
  }

  private static around(store: ListStore): List {
    // One empty item is spelled like no items at all.
    return new List(store.length === 1 && store.at(0) === "" ? new ListStore([]) : store);
  }

  override get isEmpty(): boolean {
    return this.length === 0;
  }

  /** Positions count from 1. */
  item(position: number): string | undefined {
    return position >= 1 && position <= this.length ? this.store.at(position - 1) : undefined;
  }

  items(): string[] {
    return this.store.toArray();
  }

  /** The position of the first item with this id, or 0. */
  find(id: string, matchCase: boolean): number {
    return this.store.find(id, matchCase) + 1;
  }

  append(item: string): List {
    return this.change(
      (store) => store.push(item),
      (items) => items.pop(),
    );
  }

  /** Pads with empty items if the position is past the end. */
  replace(position: number, item: string): List {
    if (position === this.length + 1) return this.append(item);
    const old = this.item(position);
    if (old === undefined) return this.pad(position, item);
    return this.change(
      (store) => store.set(position - 1, item),
      (items) => (items[position - 1] = old),
    );
  }

  remove(position: number): List {
    const old = this.item(position);
    if (old === undefined) return this;
    return this.change(
      (store) => store.remove(position - 1),
      (items) => items.splice(position - 1, 0, old),
    );
  }

  toText(): string {
    this.text ??= this.items().map(escapeItem).join(GOLD.separator);
    return this.text;
  }

  private pad(position: number, item: string): List {
    const { length } = this;
    const fill = (store: ListStore): void => {
      while (store.length < position - 1) store.push("");
      store.push(item);
    };
    return this.change(fill, (items) => (items.length = length));
  }

  private change(apply: (store: ListStore) => void, undo: Superseded["undo"]): List {
    const { store } = this;
    // An old list that is kept holds on to every change since, so the chain is cut now and then.
    if (store.length < SHORT || store.changes > store.length + SPARE_CHANGES) {
      const copy = new ListStore(store.toArray());
      apply(copy);
      return List.around(copy);
    }
    apply(store);
    store.changes++;
    const next = new List(store);
    this.state = { next, undo };
    return next;
  }

  private get store(): ListStore {
    if (this.state instanceof ListStore) return this.state;
    const steps: Superseded[] = [];
    let state: ListStore | Superseded = this.state;
    for (; !(state instanceof ListStore); state = state.next.state) steps.push(state);
    const items = state.toArray();
    for (const step of steps.reverse()) step.undo(items);
    this.state = new ListStore(items);
    return this.state;
  }
}

// Each level of nesting puts one more GOLD ! before a separator.
function escapeItem(item: string): string {
  return item.replaceAll(GOLD.separator, GOLD.not + GOLD.separator);
}

function unescapeItem(item: string): string {
  return item.replaceAll(GOLD.not + GOLD.separator, GOLD.separator);
}
