// ProcScript counts characters, where JavaScript counts UTF-16 code units.

const HIGH_SURROGATE = /[\ud800-\udbff]/;
const HIGH_SURROGATES = new RegExp(HIGH_SURROGATE, "g");

/** Up to this many code units, a loop is quicker than a regular expression. */
const SHORT = 16;

/** Whether each character before `end` is one code unit. */
export function isNarrow(text: string, end: number = text.length): boolean {
  if (end > SHORT) return !HIGH_SURROGATE.test(end < text.length ? text.slice(0, end) : text);
  for (let index = Math.min(end, text.length) - 1; index >= 0; index--)
    if ((text.charCodeAt(index) & 0xfc00) === 0xd800) return false;
  return true;
}

export function characterCount(text: string): number {
  return isNarrow(text) ? text.length : text.length - (text.match(HIGH_SURROGATES)?.length ?? 0);
}

/** The position, from 1, of the character that starts at this code unit. */
export function positionAt(text: string, offset: number): number {
  return (isNarrow(text, offset) ? offset : characterCount(text.slice(0, offset))) + 1;
}

/** The code unit at which the character with this position starts. */
export function offsetOf(text: string, position: number): number {
  const count = Math.max(position, 1) - 1;
  return isNarrow(text, count) ? count : [...text].slice(0, count).join("").length;
}

/** Without a language, each character becomes exactly one: ß stays as it is. */
export function upperCase(text: string, language?: string): string {
  if (language) return text.toLocaleUpperCase(language);
  const whole = text.toUpperCase();
  return whole.length === text.length ? whole : mapEach(text, (letter) => letter.toUpperCase());
}

export function lowerCase(text: string, language?: string): string {
  if (language) return text.toLocaleLowerCase(language);
  // Only these two depend on their neighbours or grow.
  return text.replaceAll("İ", "i").replaceAll("Σ", "σ").toLowerCase();
}

function mapEach(text: string, convert: (character: string) => string): string {
  return Array.from(text, (character) => {
    const converted = convert(character);
    return converted.length === character.length ? converted : character;
  }).join("");
}
