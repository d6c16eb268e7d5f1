// Spares a loop from scanning the same text anew at each step.

/** Scanning fewer code units than this costs less than remembering. */
export const WORTH_REMEMBERING = 256;
const CAPACITY = 4;
const KEEP_MILLISECONDS = 1_000;

export interface TextMemo<Result> {
  (text: string): Result;
  /** Returns the result for a text only if it is cached. */
  peek(text: string): Result | undefined;
  put(text: string, result: Result): Result;
}

/** Caches the results of `work` for the last few texts, but only briefly, since the texts may be large. */
export function remembering<Result>(work: (text: string) => Result): TextMemo<Result> {
  const recent: { text: string; readonly result: Result }[] = [];
  const peek = (text: string): Result | undefined => {
    for (let index = recent.length - 1; index >= 0; index--) {
      const entry = recent[index];
      if (entry?.text !== text) continue;
      // An equal copy has just been compared character by character, which is not needed for the same string.
      entry.text = text;
      // The oldest entry is renewed when used, so that a text in use is not pushed out by its own pieces.
      if (index === 0 && recent.length === CAPACITY) recent.push(...recent.splice(0, 1));
      return entry.result;
    }
    return undefined;
  };
  const put = (text: string, result: Result): Result => {
    if (recent.length === 0) setTimeout(() => recent.splice(0), KEEP_MILLISECONDS).unref();
    if (recent.length === CAPACITY) recent.shift();
    recent.push({ text, result });
    return result;
  };
  return Object.assign((text: string) => peek(text) ?? put(text, work(text)), { peek, put });
}

const MAX_SHORT_TEXTS = 1_000;

/** Caches the results of `work` for short texts that programs use repeatedly, such as display formats. */
export function rememberingShort<Result>(work: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result !== undefined) return result;
    result = work(text);
    if (known.size === MAX_SHORT_TEXTS) known.clear();
    if (text.length < WORTH_REMEMBERING) known.set(text, result);
    return result;
  };
}
