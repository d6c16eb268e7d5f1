const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;

/** Cuts text at its spaces. Quotes keep words together, and are taken off. */
export function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
