/** `%` before a letter marks it as the access key, and `%%` is a percent sign. */
export function splitAccessKey(marked: string): { text: string; keyIndex: number | undefined } {
  let [text, keyIndex] = ["", undefined as number | undefined];
  for (const [piece, key] of marked.matchAll(/%%|%([\p{L}\p{N}])|./gsu)) {
    if (key) keyIndex ??= text.length;
    text += key ?? (piece === "%%" ? "%" : piece);
  }
  return { text, keyIndex };
}
