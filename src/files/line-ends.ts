// Converts line ends between a file's and ProcScript's.

/** From this length on, changing bytes in place is several times as quick as a regular expression. */
const WORTH_BYTES = 4_096;

/** Turns each LF and each CR LF into a CR. */
export function fromFileLineEnds(text: string): string {
  return replaceInBytes(text, "\n", "\r") ?? text.replace(/\r?\n/g, "\r");
}

/** Turns each CR, LF and CR LF into `lineEnd`. */
export function toFileLineEnds(text: string, lineEnd: string): string {
  if (lineEnd !== "\n") return text.replace(/\r\n?|\n/g, lineEnd);
  return replaceInBytes(text, "\r", "\n") ?? text.replace(/\r\n?/g, "\n");
}

/** Replaces one character by another. Returns undefined for a text that is short, has a CR LF, or is not all Latin-1. */
function replaceInBytes(text: string, from: string, to: string): string | undefined {
  if (text.length < WORTH_BYTES || text.includes("\r\n") || /[\u0100-\uffff]/.test(text))
    return undefined;
  const bytes = Buffer.from(text, "latin1");
  for (let at = text.indexOf(from); at >= 0; at = text.indexOf(from, at + 1))
    bytes[at] = to.charCodeAt(0);
  return bytes.toString("latin1");
}
