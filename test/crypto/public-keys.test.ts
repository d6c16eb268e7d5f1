// The pages of $encode and $decode, for the algorithms with a pair of keys and for the errors.
import {
  constants,
  createPrivateKey,
  generateKeyPairSync,
  publicEncrypt,
  type KeyObject,
} from "node:crypto";
import { expect, test } from "vitest";
import { md2 } from "../../src/crypto/md2.js";
import { decryptPkcs1 } from "../../src/crypto/pkcs1.js";
import { runAtOnce } from "../../src/values/steps.js";
import { testPages } from "../support/manual-pages.js";

const rsa = generateKeyPairSync("rsa", { modulusLength: 1024 });
const curve = generateKeyPairSync("ec", { namedCurve: "secp384r1" });

// Crypto++ 8.7 encrypted this message for this key, which serves no other purpose.
const FOREIGN_KEY =
  "MIGHAgEAMBMGByqGSM49AgEGCCqGSM49AwEHBG0wawIBAQQgCTWFvD783LDCt9LwCe0vUzPq66u8FyDsjtWzpUlbVEmhRANCAATiPzSfxW5xk80SjsKWULsCrrvD5xOsGFaz5fcZiZ3wwrZ8oowjG48ED2g9fUCGZql9s1D4JNaBuohX72S5/Isu";
const FOREIGN_MESSAGE =
  "BBtS5Hiyl6qH2xyuD9Q4N96SmVR8g7urCQ0M+jr1FcjKiZtxCc2qxOcLrEC973HStPnqI/GidiWVT8wPSoZyc65TB45x1UfPGATIQ4oFDNdIs8m09RSsfOC3QLOmV4j0a9UKN7owE5DUrqRVdaux1wBKzqTUnmwGdXRnzX8IIo5IA33c6jydWVEC";
const foreign = createPrivateKey({
  key: Buffer.from(FOREIGN_KEY, "base64"),
  format: "der",
  type: "pkcs8",
});

const pem = (key: KeyObject) =>
  key.export({ type: key.type === "public" ? "spki" : "pkcs8", format: "pem" });

const KEYS = [rsa.publicKey, rsa.privateKey, curve.publicKey, curve.privateKey, foreign];

const roundTrip = (name: string) =>
  `$encode("USTRING", $decode("${name}", $encode("${name}", "Früh", $3), $4)) => Früh`;

testPages(
  {
    "$encode and $decode: ECIES": `
      ${["256", "384", "512", "3-256", "3-384", "3-512"].map((size) => roundTrip(`ECIES_ECP_SHA${size}`)).join("\n")}
      $6 = $decode("BASE64", "${FOREIGN_MESSAGE}")
      $encode("USTRING", $decode("ECIES_ECP_SHA256", $6, $5)) => Tea at four, and bring the biscuits along
      $decode("ECIES_ECP_SHA3-256", $6, $5) => [-1792]
      $decode("ECIES_ECP_SHA256", $6, $4) => [-1792]
      $decode("ECIES_ECP_SHA256", "short", $5) => [-1792]
      $encode("ECIES_ECP_SHA256", "x", $1) => [-1795]
      $decode("ECIES_ECP_SHA256", $6, $3) => [-1796]`,
    "$encode and $decode: PKCS #1 v1.5": `
      $encode("USTRING", $decode("RSAES_PKCS1V15", $encode("RSAES_PKCS1V15", "Früh", $1), $2)) => Früh
      $6 = $encode("RSASSA_PKCS1V15_MD2", "pay 5", $2)
      $decode("RSASSA_PKCS1V15_MD2", "pay 5", $1, $6) => 1
      $decode("RSASSA_PKCS1V15_MD2", "pay 9", $1, $6) => 0
      $decode("RSASSA_PKCS1V15_MD2", "pay 5", $1, "forged") => 0
      $decode("RSASSA_PKCS1V15_MD2", "pay 5", $1) => [-1798]`,
    "$encode and $decode: errors": `
      $encode("HEX", $encode("MD5", "")) => D41D8CD98F00B204E9800998ECF8427E [-1781]
      $decode("BASE64", "") => [-1781]
      $6 = $instancehandle
      $encode("MD5", $6) => [-1792]
      $encode("HMAC_MD5", "x", $6) => [-1793]
      $encode("DES", "x", "8 bytes.", "CBC", $6) => [-1797]
      $decode("RSASSA_PSS_SHA1", "x", $1, $6) => [-1799]
      $6 = $encode("RSAES_OAEP_SHA512", "too long for so small a key", $1)
      $item("ADDITIONAL", $procerrorcontext) != "" => T [-1791]`,
  },
  {
    files: Object.fromEntries(KEYS.map((key, index) => [`${index + 1}.pem`, pem(key)])),
    before: KEYS.map((_, index) => `fileload "${index + 1}.pem", $${index + 1}`).join("\n"),
  },
);

test.each([
  ["", "8350e5a3e24c153df2275c9f80692773"],
  ["abc", "da853b0d3f88d99b30283a69e6ded6bb"],
  ["1234567890".repeat(8), "d5976f79d83d3a0dc9806c3c66f3efd8"],
])("MD2 of %j is the answer of RFC 1319", (text, hash) => {
  expect(runAtOnce(md2(Buffer.from(text))).toString("hex")).toBe(hash);
});

test.each([[[]], [[0, 0, 7]], [Array(117).fill(0)]])(
  "RSAES_PKCS1V15 decrypts %j from OpenSSL",
  (bytes) => {
    const key = { key: rsa.publicKey, padding: constants.RSA_PKCS1_PADDING };
    expect([...decryptPkcs1(rsa.privateKey, publicEncrypt(key, Buffer.from(bytes)))]).toEqual(
      bytes,
    );
  },
);

test.each([
  ["the wrong type", `0001${"ff".repeat(8)}00`],
  ["too few bytes", `0002${"ff".repeat(7)}00`],
  ["no end", "0002"],
])("RSAES_PKCS1V15 gives neither an error nor the text for a padding with %s", (_, start) => {
  const padded = Buffer.alloc(128, "secret");
  padded.write(start, "hex");
  const source = publicEncrypt({ key: rsa.publicKey, padding: constants.RSA_NO_PADDING }, padded);
  const result = decryptPkcs1(rsa.privateKey, source);
  expect(result.includes("secret")).toBe(false);
  expect(decryptPkcs1(rsa.privateKey, source)).toEqual(result);
});
