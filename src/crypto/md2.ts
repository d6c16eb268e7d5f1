// The MD2 hash of RFC 1319. OpenSSL 3 has dropped it, and the one package for it takes only text.
import type { Steps } from "../values/steps.js";

const BLOCK_SIZE = 16;
const ROUNDS = 18;
const BLOCKS_PER_STEP = 256;

/** The standard's permutation of the 256 bytes. */
const SUBSTITUTION = Buffer.from(
  "292e43c9a2d87c013d3654a1ecf0061362a705f3c0c7738c98932bd9bc4c82ca" +
    "1e9b573cfdd4e01667426f188a17e512be4ec4d6da9ede49a0fbf58ebb2fee7a" +
    "a968799115b2073f94c210890b225f21807f5d9a5a903227353ecce7bff79703" +
    "ff1930b348a5b5d1d75e922aac56aac64fb838d296a47db676fc6be29c7404f1" +
    "459d705964718720865bcf65e62da8021b6025adaeb0b9f61c46616934407e0f" +
    "5547a323dd51af3ac35cf9cebac5ea262c530d6e85288409d3dfcdf441814d52" +
    "6adc37c86cc1abfa24e17b080cbdb14a7888958be363e86de9cbd5fe3b001d39" +
    "f2efb70e6658d0e4a67772f8eb754b0a314450b48fed1f1adb998d339f118314",
  "hex",
);

export function* md2(source: Buffer): Steps<Buffer> {
  const padding = BLOCK_SIZE - (source.length % BLOCK_SIZE);
  const padded = Buffer.concat([source, Buffer.alloc(padding, padding)]);
  const state = Buffer.alloc(3 * BLOCK_SIZE);
  const checksum = Buffer.alloc(BLOCK_SIZE);
  for (let start = 0; start < padded.length; start += BLOCK_SIZE) {
    if (start > 0 && start % (BLOCK_SIZE * BLOCKS_PER_STEP) === 0) yield;
    const block = padded.subarray(start, start + BLOCK_SIZE);
    addToChecksum(checksum, block);
    compress(state, block);
  }
  compress(state, checksum);
  return state.subarray(0, BLOCK_SIZE);
}

function addToChecksum(checksum: Buffer, block: Buffer): void {
  let last = checksum.readUInt8(BLOCK_SIZE - 1);
  for (const [index, byte] of block.entries()) {
    last = checksum.readUInt8(index) ^ SUBSTITUTION.readUInt8(byte ^ last);
    checksum[index] = last;
  }
}

function compress(state: Buffer, block: Buffer): void {
  for (const [index, byte] of block.entries()) {
    state[BLOCK_SIZE + index] = byte;
    state[2 * BLOCK_SIZE + index] = byte ^ state.readUInt8(index);
  }
  let last = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (let index = 0; index < state.length; index++) {
      last = state.readUInt8(index) ^ SUBSTITUTION.readUInt8(last);
      state[index] = last;
    }
    last = (last + round) % 256;
  }
}
