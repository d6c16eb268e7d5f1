// The parts of PKCS #1 v1.5 that Node.js does not offer: signatures over MD2, and in Node.js 20 decryption.
import type { KeyObject } from "node:crypto";
import type { Steps } from "../values/steps.js";
import { nodeCrypto } from "./algorithm.js";
import { md2 } from "./md2.js";

/** The DER that stands before an MD2 hash in a signature, from RFC 8017. */
const MD2_DIGEST_INFO = Buffer.from("3020300c06082a864886f70d020205000410", "hex");
/** A padded message is 00 02, at least eight bytes that are not zero, 00, and the message. */
const LEAST_PADDING = 11;

function* digestInfoOf(source: Buffer): Steps<Buffer> {
  return Buffer.concat([MD2_DIGEST_INFO, yield* md2(source)]);
}

export function* signWithMd2(key: KeyObject, source: Buffer): Steps<Buffer> {
  return nodeCrypto().privateEncrypt(key, yield* digestInfoOf(source));
}

export function* verifyWithMd2(key: KeyObject, source: Buffer, signature: Buffer): Steps<number> {
  const expected = yield* digestInfoOf(source);
  try {
    return Number(nodeCrypto().publicDecrypt(key, signature).equals(expected));
  } catch {
    // OpenSSL throws for a signature with the wrong padding or length.
    return 0;
  }
}

/**
 * Decrypts with implicit rejection: a wrong padding gives bytes that look random, and no error. Whoever can tell the
 * two apart can decrypt without the key. Node.js decrypts only where its OpenSSL works that way, which is from 3.2.
 */
export function decryptPkcs1(key: KeyObject, source: Buffer): Buffer {
  const { constants, privateDecrypt } = nodeCrypto();
  try {
    return privateDecrypt({ key, padding: constants.RSA_PKCS1_PADDING }, source);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_INVALID_ARG_VALUE") throw error;
  }
  const padded = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, source);
  return unpad(padded, substituteFor(key, source, padded.length));
}

/** Derives the bytes that stand in for a message with a wrong padding. The same message always gives the same bytes. */
function substituteFor(key: KeyObject, source: Buffer, length: number): Buffer {
  const secret = key.export({ type: "pkcs8", format: "der" });
  return Buffer.from(nodeCrypto().hkdfSync("sha256", secret, source, "rejection", length));
}

/** Takes the same steps whatever the bytes are, choosing by bit masks and not by branches. */
function unpad(padded: Buffer, substitute: Buffer): Buffer {
  let start = 0;
  for (let index = padded.length - 1; index >= 2; index--)
    start = select(maskIfZero(padded.readUInt8(index)), index + 1, start);
  const isLongEnough = (LEAST_PADDING - 1 - start) >> 31;
  const isValid = maskIfZero(padded.readUInt16BE(0) ^ 2) & isLongEnough;
  const otherStart =
    LEAST_PADDING + (substitute.readUInt32BE(0) % (padded.length - LEAST_PADDING + 1));
  const chosen = padded.map((byte, index) => select(isValid, byte, substitute.readUInt8(index)));
  return Buffer.from(chosen.subarray(select(isValid, start, otherStart)));
}

function maskIfZero(value: number): number {
  return (value - 1) >> 31;
}

function select(mask: number, ifSet: number, otherwise: number): number {
  return (ifSet & mask) | (otherwise & ~mask);
}
