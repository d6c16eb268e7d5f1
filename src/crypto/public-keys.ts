// Encryption and signatures with a pair of keys in PEM format.
import type { KeyObject, SigningOptions } from "node:crypto";
import { ProcError } from "../values/proc-error.js";
import { nodeCrypto, type Algorithm, type Algorithms } from "./algorithm.js";
import { decryptEcies, encryptEcies } from "./ecies.js";
import { SHA_HASHES } from "./hashes.js";
import { decryptPkcs1, signWithMd2, verifyWithMd2 } from "./pkcs1.js";

const CURVE_HASHES = ["SHA256", "SHA384", "SHA512", "SHA3-256", "SHA3-384", "SHA3-512"];

// OpenSSL's numbers for the padding modes.
const PKCS1_PADDING = 1;
const OAEP_PADDING = 4;
const PSS = { padding: 6, saltLength: -1 };
/** The two numbers of a DSA signature side by side, not in ASN.1. */
const PLAIN_PAIR = { dsaEncoding: "ieee-p1363" } as const;

function readKey(pem: Buffer, half: "public" | "private", type: string): KeyObject {
  const text = pem.toString().replace(/\r\n?/g, "\n");
  if (!text.includes("-----BEGIN ")) {
    throw new ProcError("UENCERR_INVALID_KEY_FORMAT", "The key is not in PEM format");
  }
  const { createPublicKey, createPrivateKey } = nodeCrypto();
  const invalid = new ProcError(
    half === "public" ? "UENCERR_INVALID_PUBLIC_KEY" : "UENCERR_INVALID_PRIVATE_KEY",
    `The key is not a ${half} ${type.toUpperCase()} key`,
  );
  let key: KeyObject;
  try {
    key = half === "public" ? createPublicKey(text) : createPrivateKey(text);
  } catch {
    throw invalid;
  }
  if (key.asymmetricKeyType !== type) throw invalid;
  return key;
}

function encryption(options: { padding: number; oaepHash?: string }): Algorithm {
  return {
    needsKey: true,
    encode: ({ source, key }) =>
      nodeCrypto().publicEncrypt({ key: readKey(key, "public", "rsa"), ...options }, source),
    decode: ({ source, key }) =>
      nodeCrypto().privateDecrypt({ key: readKey(key, "private", "rsa"), ...options }, source),
  };
}

function curveEncryption(hash: string): Algorithm {
  return {
    needsKey: true,
    encode: ({ source, key }) => encryptEcies(hash, readKey(key, "public", "ec"), source),
    decode: ({ source, key }) => decryptEcies(hash, readKey(key, "private", "ec"), source),
  };
}

function requireSignature(detail: Buffer): Buffer {
  if (detail.length > 0) return detail;
  throw new ProcError("UENCERR_NO_SIGNATURE", "There is no signature");
}

function signature(type: string, hash: string | null, options: SigningOptions = {}): Algorithm {
  return {
    needsKey: true,
    encode: ({ source, key }) =>
      nodeCrypto().sign(hash, source, { key: readKey(key, "private", type), ...options }),
    decode({ source, key, detail }) {
      const signed = requireSignature(detail);
      const input = { key: readKey(key, "public", type), ...options };
      return Number(nodeCrypto().verify(hash, source, input, signed));
    },
  };
}

function family(
  prefix: string,
  names: readonly string[],
  create: (hash: string) => Algorithm,
): Algorithms {
  return Object.fromEntries(names.map((hash) => [`${prefix}_${hash}`, create(hash)]));
}

export const publicKeys: Algorithms = {
  ...family("RSAES_OAEP", SHA_HASHES, (oaepHash) =>
    encryption({ padding: OAEP_PADDING, oaepHash }),
  ),
  RSAES_PKCS1V15: {
    ...encryption({ padding: PKCS1_PADDING }),
    decode: ({ source, key }) => decryptPkcs1(readKey(key, "private", "rsa"), source),
  },
  ...family("ECIES_ECP", CURVE_HASHES, curveEncryption),
  RSASSA_PKCS1V15_MD2: {
    needsKey: true,
    encode: ({ source, key }) => signWithMd2(readKey(key, "private", "rsa"), source),
    decode: ({ source, key, detail }) =>
      verifyWithMd2(readKey(key, "public", "rsa"), source, requireSignature(detail)),
  },
  ...family("RSASSA_PSS", SHA_HASHES, (hash) => signature("rsa", hash, PSS)),
  ...family("RSASSA_PKCS1V15", ["MD5", ...SHA_HASHES], (hash) => signature("rsa", hash)),
  ...family("DSA", SHA_HASHES, (hash) => signature("dsa", hash, PLAIN_PAIR)),
  ...family("ECDSA_ECP", CURVE_HASHES, (hash) => signature("ec", hash, PLAIN_PAIR)),
  ED25519: signature("ed25519", null),
};
