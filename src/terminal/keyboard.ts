import type { Input } from "../editor/input.js";
import { ESCAPE, KeySplitter, PASTE_END, PASTE_START } from "./key-splitter.js";
import type { KeyTree } from "./key-tree.js";

const CONTROL_C = "\x03";

/** Translates a terminal's bytes by a keyboard table. The result does not depend on how they arrive. */
export class Keyboard {
  private readonly splitter = new KeySplitter();
  private node: KeyTree;
  private prefix: string | undefined;

  constructor(
    private readonly tree: KeyTree,
    private readonly emit: (input: Input) => void,
    private readonly interrupt: () => void,
  ) {
    this.node = tree;
  }

  /** True only if the table gives Escape a meaning, so that time must tell it from a sequence. */
  get needsTimeout(): boolean {
    return this.splitter.isWaiting && this.tree.next.has(ESCAPE);
  }

  feed(bytes: Buffer): void {
    for (const key of this.splitter.feed(bytes.toString("latin1"))) this.translate(key);
  }

  timeOut(): void {
    for (const key of this.splitter.flush()) this.translate(key);
  }

  private translate(key: string): void {
    const { node, tree } = this;
    const next = node.next.get(key);
    if (next) return this.advance(next);
    this.moveTo(tree);
    if (key === CONTROL_C) this.interrupt();
    // What came before was complete by itself, so this key is the start of something new.
    else if (node !== tree && node.output) this.translate(key);
    else this.emit(node === tree ? untranslated(key) : { kind: "unbound" });
  }

  private advance(node: KeyTree): void {
    this.moveTo(node.next.size > 0 ? node : this.tree);
    for (const key of node.output ?? []) this.emit(key);
  }

  private moveTo(node: KeyTree): void {
    const isCancelled = node === this.tree || node.output?.length === 0;
    const prefix = isCancelled ? undefined : (node.prefix ?? this.prefix);
    if (prefix !== this.prefix) this.emit({ kind: "prefix", name: prefix });
    this.node = node;
    this.prefix = prefix;
  }
}

/** Characters beyond ASCII type themselves. A sequence that the table lacks is never typed into a field. */
function untranslated(key: string): Input {
  if (key.startsWith(PASTE_START))
    return { kind: "paste", text: decode(key.slice(PASTE_START.length, -PASTE_END.length)) };
  const text = key.length > 1 ? decode(key) : key;
  return /^[^\x00-\x9f]/.test(text) ? { kind: "text", text } : { kind: "unbound" };
}

function decode(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}
