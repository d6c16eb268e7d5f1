import { bytePieces, mapPieces } from "../values/pieces.js";
import type { Steps } from "../values/steps.js";
import { nodeCrypto, type Algorithm, type Algorithms } from "./algorithm.js";
import { createMd4 } from "./md4.js";

export const SHA_HASHES = ["SHA1", "SHA224", "SHA256", "SHA384", "SHA512"];

interface Hasher {
  update(bytes: Buffer): unknown;
  digest(): Buffer | number[];
}

function* digest(hasher: Hasher, source: Buffer): Steps<Buffer> {
  yield* mapPieces(bytePieces(source), (piece) => hasher.update(piece));
  return Buffer.from(hasher.digest());
}

function hash(name: string): Algorithm {
  return { encode: ({ source }) => digest(nodeCrypto().createHash(name), source) };
}

function authenticationCode(name: string): Algorithm {
  return {
    needsKey: true,
    encode: ({ source, key }) => digest(nodeCrypto().createHmac(name, key), source),
  };
}

export const hashes: Algorithms = {
  MD4: { encode: ({ source }) => digest(createMd4(), source) },
  ...Object.fromEntries(
    ["MD5", ...SHA_HASHES].flatMap((name) => [
      [name, hash(name)],
      [`HMAC_${name}`, authenticationCode(name)],
    ]),
  ),
};
