// Cuts a terminal's bytes into keys, wherever the network happened to cut them. Bytes are held as
// Latin-1 text, one character each.

export const ESCAPE = "\x1b";
export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";
/** The key that stands for a paste which was too long to keep. No terminal's bytes give it. */
export const OVERLONG_PASTE = "overlong paste";

// The Linux console's F1 to F5, an old-style mouse report, other control sequences, and keypad keys.
const SEQUENCE = /\x1b\[\[[@-~]|\x1b\[M[^]{3}|\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[0-9;]*[@-~]/y;
const UNFINISHED_SEQUENCE = /\x1b(?:\[\[|\[M[^]{0,2}|\[[0-?]{0,64}[ -/]{0,8}|O[0-9;]{0,8})?$/y;
/** What a terminal sends for Alt and a character. */
const ALT_KEY = /\x1b[\x00-\x1a\x1c-\x7f]/y;
const UTF8 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;
const UNFINISHED_UTF8 = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/y;

export class KeySplitter {
  private pending = "";
  /** The start of an unfinished paste, which is not searched again. Its last bytes stay in `pending`. */
  private paste: string | undefined;

  constructor(
    private readonly isUtf8: boolean = true,
    private readonly maxPasteBytes: number = Infinity,
  ) {}

  get isInPaste(): boolean {
    return this.paste !== undefined;
  }

  /** Whether only time can tell if the last byte was the Escape key or the start of a sequence. */
  get holdsEscape(): boolean {
    return this.pending === ESCAPE && !this.isInPaste;
  }

  /** Takes bytes, and returns the keys that are complete. A bracketed paste is one key, including its brackets. */
  feed(bytes: string): string[] {
    const text = this.pending + bytes;
    const keys: string[] = [];
    let start = 0;
    for (;;) {
      if (this.paste === undefined && text.startsWith(PASTE_START, start)) this.paste = "";
      const [key, end] = this.isInPaste ? this.pasteFrom(text, start) : this.keyFrom(text, start);
      start = end;
      if (!key) break;
      keys.push(key);
    }
    this.pending = text.slice(start);
    return keys;
  }

  /** Gives up waiting for the rest of a sequence: its bytes are keys by themselves. */
  flush(): string[] {
    const keys = [...((this.paste ?? "") + this.pending)];
    [this.paste, this.pending] = [undefined, ""];
    return keys;
  }

  /** Adds to the unfinished paste. Returns the paste if it is complete, and where the bytes that were not taken start. */
  private pasteFrom(text: string, start: number): [string | undefined, number] {
    const closing = text.indexOf(PASTE_END, start);
    const end =
      closing < 0 ? Math.max(text.length - PASTE_END.length, start) : closing + PASTE_END.length;
    const paste = this.paste + text.slice(start, end);
    const isOverlong = this.paste === OVERLONG_PASTE || paste.length > this.maxPasteBytes;
    const kept = isOverlong ? OVERLONG_PASTE : paste;
    this.paste = closing < 0 ? kept : undefined;
    return [closing < 0 ? undefined : kept, end];
  }

  private keyFrom(text: string, start: number): [string | undefined, number] {
    const key = this.keyAt(text, start);
    return [key, start + (key?.length ?? 0)];
  }

  private keyAt(text: string, start: number): string | undefined {
    const match = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = start;
      return pattern.exec(text)?.[0];
    };
    if (text[start] === ESCAPE)
      return match(UNFINISHED_SEQUENCE) ? undefined : (match(SEQUENCE) ?? match(ALT_KEY) ?? ESCAPE);
    if (!this.isUtf8) return text[start];
    return match(UNFINISHED_UTF8) ? undefined : (match(UTF8) ?? text[start]);
  }
}

export function isAltKey(key: string): boolean {
  return key.length === 2 && key[0] === ESCAPE;
}

/** The steps that a keyboard table takes for these bytes. There, Alt is Escape and then a character. */
export function splitKeys(bytes: string): string[] {
  const splitter = new KeySplitter();
  const keys = [...splitter.feed(bytes), ...splitter.flush()];
  return keys.flatMap((key) => (isAltKey(key) ? [...key] : key));
}
