import { startsWithLetterOrDigit } from "./letters.js";

/** `%` before a letter marks it as the access key, and `%%` is a percent sign. */
export function splitAccessKey(marked: string): { text: string; keyIndex: number | undefined } {
  let [text, keyIndex] = ["", undefined as number | undefined];
  for (const [piece, after = ""] of marked.matchAll(/%%|%([^%])|./gsu)) {
    const key = startsWithLetterOrDigit(after) ? after : undefined;
    if (key) keyIndex ??= text.length;
    text += key ?? (piece === "%%" ? "%" : piece);
  }
  return { text, keyIndex };
}
