// The check digit schemes of the MOD syntax code. The last character is the check digit.

/** Digits and capitals, without the I and O that look like digits. */
const ALPHABET = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

export function hasValidCheckDigit(text: string, modulus: 10 | 11 | 34): boolean {
  const characters = [...text.toUpperCase().replace(/[ .-]/g, "")].reverse();
  const base = modulus === 11 ? 10 : modulus;
  let sum = 0;
  for (const [place, character] of characters.entries()) {
    const isTen = modulus === 11 && place === 0 && character === "X";
    const digit = isTen ? 10 : ALPHABET.slice(0, base).indexOf(character);
    if (digit < 0) return false;
    sum += modulus === 11 ? digit * (place + 1) : luhnTerm(digit, place, base);
  }
  return sum % modulus === 0;
}

/** Every second digit is doubled, and counts as the sum of the digits that gives. */
function luhnTerm(digit: number, place: number, base: number): number {
  const term = place % 2 === 1 ? digit * 2 : digit;
  return Math.floor(term / base) + (term % base);
}
