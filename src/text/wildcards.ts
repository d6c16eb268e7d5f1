/** What each asterisk of the pattern stands for, in any letter case; undefined if the text does not match. */
export function matchWildcards(pattern: string, text: string): string[] | undefined {
  const pieces = pattern.split("*").map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${pieces.join("(.*)")}$`, "i").exec(text)?.slice(1);
}
