// ECIES of IEEE 1363a in DHAES mode, laid out as the Crypto++ library does it. A message is the sender's one-time
// point, the masked data, and an HMAC.
import type { KeyObject } from "node:crypto";
import { ProcError } from "../values/proc-error.js";
import { nodeCrypto } from "./algorithm.js";
import { xor } from "./block-modes.js";

const MAC_KEY_LENGTH = 16;
/** The length of the label, which is empty here, as eight bytes. The HMAC covers it. */
const LABEL_LENGTH = Buffer.alloc(8);
const PUBLIC_KEY_FORMAT = { type: "spki", format: "der" } as const;

export function encryptEcies(hash: string, publicKey: KeyObject, source: Buffer): Buffer {
  const { privateKey, point } = newKeyOnCurveOf(publicKey);
  const secret = nodeCrypto().diffieHellman({ privateKey, publicKey });
  const { macKey, mask } = deriveKeys(hash, point, secret, source.length);
  const masked = xor(source, mask);
  return Buffer.concat([point, masked, tagOf(hash, macKey, masked)]);
}

export function decryptEcies(hash: string, privateKey: KeyObject, source: Buffer): Buffer {
  const { createHash, diffieHellman, timingSafeEqual } = nodeCrypto();
  const { header, point: sample } = newKeyOnCurveOf(privateKey);
  const tagStart = source.length - createHash(hash).digest().length;
  if (tagStart < sample.length) throw notForThisKey();
  const point = source.subarray(0, sample.length);
  const masked = source.subarray(point.length, tagStart);
  const secret = diffieHellman({ privateKey, publicKey: readPoint(header, point) });
  const { macKey, mask } = deriveKeys(hash, point, secret, masked.length);
  if (!timingSafeEqual(tagOf(hash, macKey, masked), source.subarray(tagStart)))
    throw notForThisKey();
  return xor(masked, mask);
}

/** Makes a key. Its public half in DER is `header`, which is the same for the whole curve, and then `point`. */
function newKeyOnCurveOf(key: KeyObject): { privateKey: KeyObject; header: Buffer; point: Buffer } {
  const { createECDH, generateKeyPairSync } = nodeCrypto();
  const namedCurve = key.asymmetricKeyDetails?.namedCurve;
  if (!namedCurve) throw new ProcError("UENCERR_INVALID_KEY", "The key's curve has no name");
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve });
  const encoded = publicKey.export(PUBLIC_KEY_FORMAT);
  const { length } = createECDH(namedCurve).generateKeys();
  return { privateKey, header: encoded.subarray(0, -length), point: encoded.subarray(-length) };
}

/** OpenSSL refuses a point that is not on the curve, which could otherwise give the private key away. */
function readPoint(header: Buffer, point: Buffer): KeyObject {
  try {
    const key = Buffer.concat([header, point]);
    return nodeCrypto().createPublicKey({ key, ...PUBLIC_KEY_FORMAT });
  } catch {
    throw notForThisKey();
  }
}

/** The key derivation function KDF2. */
function deriveKeys(
  hash: string,
  point: Buffer,
  secret: Buffer,
  maskLength: number,
): { macKey: Buffer; mask: Buffer } {
  const seeded = nodeCrypto().createHash(hash).update(point).update(secret);
  const keys = Buffer.alloc(MAC_KEY_LENGTH + maskLength);
  const counter = Buffer.alloc(4);
  for (let filled = 0, count = 1; filled < keys.length; count++) {
    counter.writeUInt32BE(count);
    filled += seeded.copy().update(counter).digest().copy(keys, filled);
  }
  return { macKey: keys.subarray(0, MAC_KEY_LENGTH), mask: keys.subarray(MAC_KEY_LENGTH) };
}

function tagOf(hash: string, key: Buffer, masked: Buffer): Buffer {
  return nodeCrypto().createHmac(hash, key).update(masked).update(LABEL_LENGTH).digest();
}

function notForThisKey(): ProcError {
  return new ProcError("UENCERR_INVALID_SOURCE", "The source was not encrypted for this key");
}
