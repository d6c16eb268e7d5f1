// The modes of operation of a block cipher. OpenSSL's own are used where it has them. They are also
// written out, because it has no CBC_CTS and no CTR for DES, and three ciphers come from elsewhere.
import { concatInSteps } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { BYTES_PER_STEP, type Steps } from "../values/steps.js";

/** A cipher with its key, for one block at a time. */
export interface BlockCipher {
  readonly size: number;
  encrypt(block: Buffer): Buffer;
  decrypt(block: Buffer): Buffer;
  /** Opens the cipher's own mode for whole runs of blocks, without padding. Undefined if the mode is not built in. */
  openMode?(mode: string, direction: keyof Mode, vector: Buffer): Transform | undefined;
}

type Transform = (data: Buffer) => Buffer;

type Direction = (cipher: BlockCipher, source: Buffer, vector: Buffer) => Steps<Buffer>;

export interface Mode {
  readonly encrypt: Direction;
  readonly decrypt: Direction;
}

const BLOCKS_PER_STEP = 256;

const chain = builtIn("cbc", "encrypt", (cipher, source, vector) => {
  let previous = vector;
  return mapBlocks(source, cipher, (block) => (previous = cipher.encrypt(xor(block, previous))));
});

const unchain = builtIn("cbc", "decrypt", (cipher, source, vector) => {
  let previous = vector;
  return mapBlocks(source, cipher, (block) => {
    const plain = xor(cipher.decrypt(block), previous);
    previous = block;
    return plain;
  });
});

/** CBC with the last two blocks swapped, and the last cut to the length of the source. */
const steal: Direction = function* (cipher, source, vector) {
  const { size } = cipher;
  const tail = tailLength(source, size);
  const whole = yield* concatInSteps([source, Buffer.alloc(size - tail)]);
  const chained = yield* chain(cipher, whole, vector);
  const stolen = chained.subarray(-2 * size).subarray(0, tail);
  return yield* concatInSteps([chained.subarray(0, -2 * size), chained.subarray(-size), stolen]);
};

const restore: Direction = function* (cipher, source, vector) {
  const tail = tailLength(source, cipher.size);
  const head = source.subarray(0, -tail - cipher.size);
  const last = source.subarray(head.length, -tail);
  const chained = [head, source.subarray(-tail), cipher.decrypt(last).subarray(tail), last];
  return (yield* unchain(cipher, yield* concatInSteps(chained), vector)).subarray(0, source.length);
};

export const MODES: Readonly<Record<string, Mode>> = {
  ECB: padded(
    builtIn("ecb", "encrypt", (cipher, source) => mapBlocks(source, cipher, cipher.encrypt)),
    builtIn("ecb", "decrypt", (cipher, source) => mapBlocks(source, cipher, cipher.decrypt)),
  ),
  CBC: padded(chain, unchain),
  CBC_CTS: { encrypt: steal, decrypt: restore },
  CFB: streaming(
    "cfb",
    ({ output }) => output,
    ({ input }) => input,
  ),
  OFB: streaming("ofb", ({ mask }) => mask),
  CTR: streaming("ctr", countUp),
};

function builtIn(mode: string, direction: keyof Mode, otherwise: Direction): Direction {
  return (cipher, source, vector) => {
    const transform = cipher.openMode?.(mode, direction, vector);
    if (!transform) return otherwise(cipher, source, vector);
    return transformPieces(source, BYTES_PER_STEP, 1, transform);
  };
}

export function xor(data: Buffer, mask: Buffer): Buffer {
  return Buffer.from(data.map((byte, index) => byte ^ (mask[index] ?? 0)));
}

type Step = Readonly<Record<"state" | "mask" | "input" | "output", Buffer>>;

type NextState = (step: Step) => Buffer;

function streaming(mode: string, encrypting: NextState, decrypting: NextState = encrypting): Mode {
  return {
    encrypt: builtIn(mode, "encrypt", stream(encrypting)),
    decrypt: builtIn(mode, "decrypt", stream(decrypting)),
  };
}

function stream(nextState: NextState): Direction {
  return (cipher, source, vector) => {
    let state = vector;
    return mapBlocks(source, cipher, (input) => {
      const mask = cipher.encrypt(state);
      const output = xor(input, mask);
      state = nextState({ state, mask, input, output });
      return output;
    });
  };
}

function countUp({ state }: Step): Buffer {
  const next = Buffer.from(state);
  const last = next.findLastIndex((byte) => byte !== 0xff);
  if (last >= 0) next[last] = (next[last] ?? 0) + 1;
  return next.fill(0, last + 1);
}

/** Adds PKCS #7 padding to a mode. */
function padded(encrypt: Direction, decrypt: Direction): Mode {
  return {
    *encrypt(cipher, source, vector) {
      const count = cipher.size - (source.length % cipher.size);
      const whole = yield* concatInSteps([source, Buffer.alloc(count, count)]);
      return yield* encrypt(cipher, whole, vector);
    },
    *decrypt(cipher, source, vector) {
      if (source.length % cipher.size !== 0) throw invalidSource("is not a whole number of blocks");
      const plain = yield* decrypt(cipher, source, vector);
      const count = plain.at(-1) ?? 0;
      const isPadded =
        count <= cipher.size && plain.subarray(-count).every((byte) => byte === count);
      if (count === 0 || !isPadded) throw invalidSource("was not encrypted with this key and mode");
      return plain.subarray(0, -count);
    },
  };
}

function tailLength({ length }: Buffer, size: number): number {
  if (length <= size) throw invalidSource("must be longer than one block for CBC_CTS");
  return length % size || size;
}

function mapBlocks(source: Buffer, { size }: BlockCipher, map: Transform): Steps<Buffer> {
  return transformPieces(source, size, BLOCKS_PER_STEP, map);
}

function* transformPieces(
  source: Buffer,
  size: number,
  perStep: number,
  map: Transform,
): Steps<Buffer> {
  const result = Buffer.alloc(source.length);
  for (let start = 0; start < source.length; start += size) {
    if (start > 0 && start % (size * perStep) === 0) yield;
    map(source.subarray(start, start + size)).copy(result, start);
  }
  return result;
}

function invalidSource(problem: string): ProcError {
  return new ProcError("UENCERR_INVALID_SOURCE", `The source ${problem}`);
}
