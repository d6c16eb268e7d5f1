// Cuts a terminal's bytes into keys, wherever the network happened to cut them. Bytes are held as
// Latin-1 text, one character each.

export const ESCAPE = "\x1b";
export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

// The Linux console's F1 to F5, other control sequences, keypad keys, and characters of UTF-8.
const COMPLETE =
  /\x1b\[\[[@-~]|\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[0-9;]*[@-~]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/y;
const UNFINISHED =
  /(?:\x1b(?:\[\[|\[[0-?]{0,64}[ -/]{0,8}|O[0-9;]{0,8})?|[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/y;

export class KeySplitter {
  private pending = "";

  get isWaiting(): boolean {
    return this.pending !== "" && !this.pending.startsWith(PASTE_START);
  }

  /** The keys that are complete. A bracketed paste is one key, with its brackets. */
  feed(bytes: string): string[] {
    const text = this.pending + bytes;
    const keys: string[] = [];
    let start = 0;
    for (let key; (key = keyAt(text, start)); start += key.length) keys.push(key);
    this.pending = text.slice(start);
    return keys;
  }

  /** Gives up waiting for the rest of a sequence: its bytes are keys by themselves. */
  flush(): string[] {
    const keys = [...this.pending];
    this.pending = "";
    return keys;
  }
}

export function splitKeys(bytes: string): string[] {
  const splitter = new KeySplitter();
  return [...splitter.feed(bytes), ...splitter.flush()];
}

function keyAt(text: string, start: number): string | undefined {
  if (text.startsWith(PASTE_START, start)) {
    const end = text.indexOf(PASTE_END, start);
    return end < 0 ? undefined : text.slice(start, end + PASTE_END.length);
  }
  return matchAt(UNFINISHED, text, start) ? undefined : matchAt(COMPLETE, text, start);
}

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}
