import { dereference, toText } from "./convert.js";
import { List } from "./list.js";
import { LongText } from "./long-text.js";
import type { Value } from "./value.js";

const CAPACITY = 8;
/** Of shorter texts only the last is kept, so that the sublists of a walk do not push out the list itself. */
const WORTH_KEEPING = 200;

/** Remembers the texts that were last read as lists, since a loop asks for one item after another. */
export class ListCache {
  /** The cached lists, most recently used first. */
  private readonly lists: List[] = [];
  private lastShort: List | undefined;

  toList(value: Value): List {
    return value instanceof List ? value : this.parse(value);
  }

  private parse(given: Value): List {
    const value = dereference(given);
    if (value instanceof List) return value;
    if (value instanceof LongText) return List.within(value);
    const text = toText(value);
    if (text.length < WORTH_KEEPING) return this.parseShort(text);
    const place = this.lists.findIndex((list) => list.adoptsText(text));
    const list = this.lists[place] ?? List.parse(text);
    if (place !== 0) {
      this.lists.splice(place < 0 ? CAPACITY - 1 : place, 1);
      this.lists.unshift(list);
    }
    return list;
  }

  private parseShort(text: string): List {
    if (text === "") return List.parse(text);
    const { lastShort } = this;
    if (lastShort?.isLatest && lastShort.toText() === text) return lastShort;
    return (this.lastShort = List.parse(text));
  }
}
