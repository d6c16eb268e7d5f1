import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import ssh2 from "ssh2";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";

export interface HostKey {
  readonly secret: Buffer;
  /** The key's fingerprint, as the OpenSSH client shows it. */
  readonly fingerprint: string;
}

/** Reads the host key, and creates it first if it does not exist. */
export function openHostKey(path: string): HostKey {
  if (!existsSync(path)) {
    makeFolders(dirname(path));
    writeFileSync(path, newKey(), { mode: 0o600, flag: "wx", flush: true });
  }
  if (process.platform !== "win32" && statSync(path).mode & 0o077)
    throw new UserError(`others may read the host key ${path}; run: chmod 600 ${path}`);
  const secret = readFileSync(path);
  const key = ssh2.utils.parseKey(secret);
  if (key instanceof Error || !key.isPrivateKey())
    throw new UserError(`the host key ${path} is no private key without a passphrase`);
  return { secret, fingerprint: fingerprintOf(key.getPublicSSH()) };
}

export function fingerprintOf(publicKey: Buffer): string {
  return `SHA256:${createHash("sha256").update(publicKey).digest("base64").replace(/=+$/, "")}`;
}

/** Generates a host key, and retries because ssh2 now and then makes a key that it cannot read back. */
function newKey(): string {
  for (;;) {
    const { private: secret } = ssh2.utils.generateKeyPairSync("ed25519");
    if (!(ssh2.utils.parseKey(secret) instanceof Error)) return secret;
  }
}
