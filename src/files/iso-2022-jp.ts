// ISO-2022-JP, which Uniface calls JIS. iconv-lite lacks it, and Node.js can only decode it.
import { BYTES_PER_STEP, type Steps } from "../values/steps.js";

export const ISO_2022_JP = "ISO-2022-JP";

/** The escape sequences that switch between the character sets. */
const ASCII = [0x1b, 0x28, 0x42];
const KANJI = [0x1b, 0x24, 0x42];
const HALF_WIDTH_KANA = [0x1b, 0x28, 0x49];

/** In EUC-JP these bytes come before a half-width kana, and before a character of JIS X 0212. */
const KANA_PREFIX = 0x8e;
const SUPPLEMENT_PREFIX = 0x8f;
const HIGH_BIT = 0x80;
const QUESTION_MARK = 0x3f;

interface Character {
  readonly set: readonly number[];
  readonly codes: readonly number[];
  /** The number of bytes that the character takes in EUC-JP. */
  readonly width: number;
}

/** Converts from EUC-JP, which has the same codes but marks them with the high bit instead of escape sequences. */
export function* toIso2022Jp(euc: Buffer): Steps<Buffer> {
  const pieces: Buffer[] = [];
  let bytes: number[] = [];
  let current: readonly number[] = ASCII;
  for (let index = 0; index < euc.length;) {
    const { set, codes, width } = characterAt(euc, index);
    if (set !== current) bytes.push(...set);
    bytes.push(...codes);
    current = set;
    index += width;
    if (bytes.length < BYTES_PER_STEP) continue;
    pieces.push(Buffer.from(bytes));
    bytes = [];
    yield;
  }
  if (current !== ASCII) bytes.push(...ASCII);
  return Buffer.concat([...pieces, Buffer.from(bytes)]);
}

function characterAt(euc: Buffer, index: number): Character {
  const [first = 0, second = 0] = [euc[index], euc[index + 1]];
  // A GOLD separator is the escape character, which would be read as a switch.
  if (first === ASCII[0]) return { set: ASCII, codes: [QUESTION_MARK], width: 1 };
  if (first < HIGH_BIT) return { set: ASCII, codes: [first], width: 1 };
  if (first === KANA_PREFIX) return { set: HALF_WIDTH_KANA, codes: [second - HIGH_BIT], width: 2 };
  if (first === SUPPLEMENT_PREFIX) return { set: ASCII, codes: [QUESTION_MARK], width: 3 };
  return { set: KANJI, codes: [first - HIGH_BIT, second - HIGH_BIT], width: 2 };
}
