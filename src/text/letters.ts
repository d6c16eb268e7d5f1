// Tests on the letters and digits of all scripts. V8 takes milliseconds to build a pattern with Unicode's
// classes, so each test settles a text of ASCII alone without one.

const NOT_ASCII = /[^\0-\x7f]/;

/** Whether every character may be in a name: a letter, a digit, `_`, `$`, `#` or the dot between two parts. */
export function hasOnlyNameCharacters(text: string): boolean {
  return (NOT_ASCII.test(text) ? /^[\p{L}\p{N}_$#.]*$/u : /^[\w$#.]*$/).test(text);
}

export function startsWithLetter(text: string): boolean {
  return (text < "\x80" ? /^[A-Za-z]/ : /^\p{L}/u).test(text);
}

export function startsWithLetterOrDigit(text: string): boolean {
  return (text < "\x80" ? /^[A-Za-z\d]/ : /^[\p{L}\p{N}]/u).test(text);
}
