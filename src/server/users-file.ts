// The users who log in by password: a line each, `name:scrypt:N:r:p:salt:hash`.
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { DISK } from "../files/disk.js";
import { FaultList, UserError } from "../text/fault.js";
import { makeFolders } from "../text/folders.js";
import { readLines } from "../text/text-file.js";

/** The default users file, relative to the application's folder. */
export const DEFAULT_USERS_FILE = "data/users";

/** The scrypt parameters, which cost 32 MB and about 0.2 s for each attempt. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const MAX_MEMORY = 2 ** 28;
const SALT_BYTES = 16;
const HASH_BYTES = 32;
const LINE = /^([^:]+):(scrypt:\d+:\d+:\d+:[\w+/=]+:[\w+/]{43}=)$/;
const NOBODY = `scrypt:${COST.N}:${COST.r}:${COST.p}:AAAA:${"A".repeat(43)}=`;

export function isUserName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{N}._@-]{0,63}$/u.test(name);
}

export class UsersFile {
  constructor(readonly path: string) {}

  /** Returns each user's password hash. The file is read every time, so a change applies from the next login. */
  read(): Map<string, string> {
    const faults = new FaultList();
    const users = new Map<string, string>();
    for (const position of existsSync(this.path) ? readLines(this.path) : []) {
      const line = position.source.trim();
      const [, name, hash] = LINE.exec(line) ?? [];
      if (line === "" || line.startsWith("#")) continue;
      if (name && hash) users.set(name, hash);
      // The line is not shown, since somebody may have typed a password in it.
      else faults.error({ ...position, source: "" }, "this is no line that goldform users writes");
    }
    faults.throwIfErrors();
    return users;
  }

  /**
   * Checks a password. It takes just as long for an unknown name, so that the timing does not reveal which names exist.
   */
  async admits(name: string, password: string): Promise<boolean> {
    const known = this.read().get(name);
    const [, N, r, p, salt = "", hash = ""] = (known ?? NOBODY).split(":");
    const derived = await derive(password, Buffer.from(salt, "base64"), {
      N: Number(N),
      r: Number(r),
      p: Number(p),
    });
    return timingSafeEqual(derived, Buffer.from(hash, "base64")) && known !== undefined;
  }

  async setPassword(name: string, password: string): Promise<void> {
    if (!isUserName(name))
      throw new UserError("a user's name has up to 64 letters, digits and . _ @ -");
    const salt = randomBytes(SALT_BYTES);
    const hash = await derive(password, salt, COST);
    this.replace(name, [
      [
        name,
        "scrypt",
        COST.N,
        COST.r,
        COST.p,
        salt.toString("base64"),
        hash.toString("base64"),
      ].join(":"),
    ]);
  }

  remove(name: string): void {
    if (!this.read().has(name)) throw new UserError(`${this.path} has no user ${name}`);
    this.replace(name, []);
  }

  private replace(name: string, lines: readonly string[]): void {
    const umask = process.umask(0o077);
    try {
      makeFolders(dirname(this.path));
      DISK.update(this.path, (bytes) => {
        const others = String(bytes ?? "")
          .split(/\r?\n/)
          .filter((line) => line !== "" && !line.trim().startsWith(`${name}:`));
        return Buffer.from([...others, ...lines].map((line) => `${line}\n`).join(""));
      });
    } finally {
      process.umask(umask);
    }
  }
}

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(
      password.normalize("NFC"),
      salt,
      HASH_BYTES,
      { ...cost, maxmem: MAX_MEMORY },
      (error, hash) => (error ? reject(error) : resolve(hash)),
    ),
  );
}
