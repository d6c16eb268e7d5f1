import type { Keystroke } from "../editor/input.js";
import { splitKeys } from "./key-splitter.js";

const NO_KEYS: ReadonlyMap<string, KeyTree> = new Map();

/** The sequences of a keyboard table, a key at each level. */
export class KeyTree {
  /** What the keys up to this node mean. The output takes effect at once, even if more keys can follow. */
  output: readonly Keystroke[] | undefined;
  /** GOLD or SUPER, if the keys up to this node are that prefix key. */
  prefix: string | undefined;
  /** The number of the node's entry in the list of keys, while the table is compiled; -1 if it has none. */
  entry = -1;
  /** Most of a table's thousands of nodes are leaves, which have no map. */
  private children: Map<string, KeyTree> | undefined;

  get next(): ReadonlyMap<string, KeyTree> {
    return this.children ?? NO_KEYS;
  }

  /** The node at the end of these bytes, made if need be. */
  at(bytes: string): KeyTree {
    if (bytes.length === 1) return this.child(bytes);
    return splitKeys(bytes).reduce<KeyTree>((node, key) => node.child(key), this);
  }

  child(key: string): KeyTree {
    const children = (this.children ??= new Map<string, KeyTree>());
    let child = children.get(key);
    if (!child) children.set(key, (child = new KeyTree()));
    return child;
  }

  dropChildren(): void {
    this.children = undefined;
  }
}
