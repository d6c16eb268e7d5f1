// Spares a loop that walks a long text from scanning it anew at each step.

/** Scanning fewer code units than this costs less than remembering. */
export const WORTH_REMEMBERING = 256;
const CAPACITY = 4;
const KEEP_MILLISECONDS = 1_000;

/** Keeps what `work` gave for the last few texts, but briefly, since they may be large. */
export function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const recent: { readonly text: string; readonly result: Result }[] = [];
  return (text) => {
    const known = recent.find((entry) => entry.text === text);
    if (known) return known.result;
    if (recent.length === 0) setTimeout(() => recent.splice(0), KEEP_MILLISECONDS).unref();
    if (recent.length === CAPACITY) recent.shift();
    const result = work(text);
    recent.push({ text, result });
    return result;
  };
}
