// A Uniface list is a string of items with GOLD ; between them. This is that string, parsed.
import { GOLD } from "./gold.js";
import { TextLike } from "./value.js";

/** Items that several lists share, each list seeing only as many as it is long. */
interface Store {
  readonly items: string[];
}

/** Immutable. Appending to the newest list made from a store costs the same at any length. */
export class List extends TextLike {
  private text: string | undefined;

  private constructor(
    private readonly store: Store,
    readonly length: number,
  ) {
    super();
  }

  static of(items: readonly string[]): List {
    // One empty item is spelled like no items at all.
    const length = items.length === 1 && items[0] === "" ? 0 : items.length;
    return new List({ items: items.slice(0, length) }, length);
  }

  static ofPairs(pairs: Iterable<readonly [string, string]>): List {
    return List.of(Array.from(pairs, ([id, value]) => `${id}=${value}`));
  }

  static parse(text: string): List {
    return List.of(text.split(/(?<!\x15)\x1b/).map(unescapeItem));
  }

  /** Positions count from 1. */
  item(position: number): string | undefined {
    return position <= this.length ? this.store.items[position - 1] : undefined;
  }

  items(): string[] {
    return this.store.items.slice(0, this.length);
  }

  /** The position of the first item with this id, or 0. */
  find(id: string, matchCase: boolean): number {
    const fold = (text: string): string => (matchCase ? text : text.toLowerCase());
    const wanted = fold(id);
    return this.items().findIndex((item) => fold(idPart(item)) === wanted) + 1;
  }

  append(item: string): List {
    if (this.length === 0 || this.length < this.store.items.length) {
      return List.of([...this.items(), item]);
    }
    this.store.items.push(item);
    return new List(this.store, this.length + 1);
  }

  /** Pads with empty items if the position is past the end. */
  replace(position: number, item: string): List {
    if (position === this.length + 1) return this.append(item);
    const length = Math.max(position, this.length);
    const items = Array.from({ length }, (_, index) => this.item(index + 1) ?? "");
    return List.of(items.with(position - 1, item));
  }

  remove(position: number): List {
    return List.of(this.items().toSpliced(position - 1, 1));
  }

  toText(): string {
    this.text ??= this.items().map(escapeItem).join(GOLD.separator);
    return this.text;
  }
}

export function idPart(item: string): string {
  const equals = item.indexOf("=");
  return equals < 0 ? item : item.slice(0, equals);
}

export function valuePart(item: string): string {
  return item.slice(item.indexOf("=") + 1);
}

// Each level of nesting puts one more GOLD ! before a separator.
function escapeItem(item: string): string {
  return item.replaceAll(GOLD.separator, GOLD.not + GOLD.separator);
}

function unescapeItem(item: string): string {
  return item.replaceAll(GOLD.not + GOLD.separator, GOLD.separator);
}
