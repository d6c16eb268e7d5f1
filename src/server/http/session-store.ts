// Where web sessions are kept, and the store that keeps them in the process.
import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { describeSystemError } from "../../text/system-error.js";

export type SessionAttributes = ReadonlyMap<string, string>;

/** Keeps web sessions. Times are milliseconds since 1970. An expired session is treated as if it did not exist. */
export interface SessionStore {
  create(key: string, attributes: SessionAttributes, expires: number): Promise<void>;
  /** Returns a session's attributes, and postpones its expiry. */
  touch(key: string, now: number, expires: number): Promise<SessionAttributes | undefined>;
  /** Applies a change to the current attributes, so that concurrent requests do not lose each other's changes. */
  update(key: string, change: (attributes: SessionAttributes) => SessionAttributes): Promise<void>;
  /** Removes a session, and returns the attributes that it had. */
  remove(key: string): Promise<SessionAttributes | undefined>;
  removeExpired(now: number): Promise<void>;
  /** Returns a random text that is the same for every process that uses this store, and after a restart. */
  secret(): Promise<string>;
  close(): Promise<void>;
}

interface Kept {
  attributes: SessionAttributes;
  expires: number;
}

const MAX_SESSIONS = 100_000;

export function randomText(): string {
  return randomBytes(32).toString("base64url");
}

export class MemoryStore implements SessionStore {
  /** Apart, so that a flood of strangers pushes out no user who has logged in. The longest unused is first. */
  private readonly blank = new Map<string, Kept>();
  private readonly filled = new Map<string, Kept>();

  constructor(
    private readonly secretFile: string,
    private readonly capacity: number = MAX_SESSIONS,
  ) {}

  async create(key: string, attributes: SessionAttributes, expires: number): Promise<void> {
    this.put(key, { attributes, expires });
  }

  async touch(key: string, now: number, expires: number): Promise<SessionAttributes | undefined> {
    const kept = this.take(key);
    if (!kept || kept.expires <= now) return undefined;
    this.put(key, { ...kept, expires });
    return kept.attributes;
  }

  async update(
    key: string,
    change: (attributes: SessionAttributes) => SessionAttributes,
  ): Promise<void> {
    const kept = this.take(key);
    if (kept) this.put(key, { ...kept, attributes: change(kept.attributes) });
  }

  async remove(key: string): Promise<SessionAttributes | undefined> {
    return this.take(key)?.attributes;
  }

  async removeExpired(now: number): Promise<void> {
    for (const sessions of [this.blank, this.filled])
      for (const [key, { expires }] of sessions) if (expires <= now) sessions.delete(key);
  }

  async secret(): Promise<string> {
    const path = this.secretFile;
    try {
      makeFolders(dirname(path));
      if (!existsSync(path)) writeFileSync(path, `${randomText()}\n`, { mode: 0o600 });
      const secret = readFileSync(path, "utf8").trim();
      if (secret === "") throw new Error("it is empty");
      return secret;
    } catch (error) {
      const cause = describeSystemError(error);
      throw new UserError(`cannot use ${path}: ${cause}. Or set $SERVER_SECRET in [WEB]`);
    }
  }

  async close(): Promise<void> {
    await this.removeExpired(Infinity);
  }

  private take(key: string): Kept | undefined {
    const kept = this.filled.get(key) ?? this.blank.get(key);
    this.filled.delete(key);
    this.blank.delete(key);
    return kept;
  }

  private put(key: string, kept: Kept): void {
    const sessions = kept.attributes.size > 0 ? this.filled : this.blank;
    const [oldest = key] = sessions.set(key, kept).keys();
    if (sessions.size > this.capacity) sessions.delete(oldest);
  }
}
