// A zip archive as a folder. Changes wait in memory until a flush, which applies them to the archive
// as it is by then, so two programs that add to one archive both keep what they added.
import { posix } from "node:path";
import { crc32 } from "node:zlib";
import type { Pending } from "../values/pending.js";
import { concatInSteps } from "../values/pieces.js";
import { runAtOnce, UNMETERED, type Steps } from "../values/steps.js";
import {
  requireLoadable,
  SMALL_FILE_BYTES,
  type FileChange,
  type FileFacts,
  type FolderEntry,
  type Volume,
  type WriteMode,
} from "./volume.js";
import { DEFLATED, expand } from "./zip-compression.js";
import { packEntries, updateZip } from "./zip-update.js";
import { entryName, isMarkedAsText, looksLikeText, zipEntries, type ZipEntry } from "./zip.js";

/** A file or folder in an archive. A folder that is an entry of its own has a name that ends in a slash. */
interface Member {
  readonly facts: FileFacts;
  read(): Buffer;
  load(): Pending<Buffer>;
}

export class Archive implements Volume {
  /** The unsaved contents by entry name, with undefined for an entry that is to be removed. */
  private readonly changes = new Map<string, Buffer | undefined>();
  private members = new Map<string, Member>();
  private version: string | undefined;

  constructor(
    private readonly holder: Volume,
    private readonly path: string,
  ) {}

  get archiveName(): string {
    return this.holder.archiveName === undefined
      ? this.path
      : `${this.holder.archiveName}:${this.path}`;
  }

  facts(path: string): FileFacts | undefined {
    const members = this.current();
    const found = members.get(path) ?? members.get(`${path}/`);
    if (found) return found.facts;
    const exists =
      path === ""
        ? members.size > 0 || this.holder.facts(this.path)
        : this.namesUnder(path).length > 0;
    return exists ? { type: "DIR", size: 0, attributes: "" } : undefined;
  }

  list(path: string): FolderEntry[] {
    if (this.facts(path)?.type !== "DIR") throw new Error("the archive has no such folder");
    const starts = this.namesUnder(path).flatMap(
      (name) => /^[^/]+\/?/.exec(name.slice(prefixOf(path).length))?.[0] ?? [],
    );
    return Array.from(new Set(starts), (start) => ({
      name: start.replace("/", ""),
      type: start.endsWith("/") ? "DIR" : "FILE",
    }));
  }

  read(path: string): Buffer {
    return this.loadable(path).read();
  }

  load(path: string): Pending<Buffer> {
    return this.loadable(path).load();
  }

  write(path: string, bytes: Uint8Array, mode: WriteMode): void {
    const start = this.memberToKeep(path, bytes, mode)?.read();
    this.change(path, Buffer.concat(start ? [start, bytes] : [bytes]));
  }

  async save(path: string, bytes: Uint8Array, mode: WriteMode): Promise<void> {
    const start = await this.memberToKeep(path, bytes, mode)?.load();
    const added = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.change(path, start ? await UNMETERED.run(concatInSteps([start, added])) : added);
  }

  async refresh(): Promise<void> {
    await this.holder.refresh();
    const facts = this.holder.facts(this.path);
    if (versionOf(facts) !== this.version)
      this.readMembers(facts, facts && (await this.holder.load(this.path)));
  }

  update(path: string, change: (bytes: Buffer | undefined) => Buffer): void {
    this.change(path, change(this.current().get(path)?.read()));
  }

  *updateInSteps(path: string, change: FileChange): Steps<void> {
    const parts = yield* change(this.current().get(path)?.read());
    this.change(path, yield* concatInSteps(parts));
  }

  remove(path: string): void {
    if (!this.current().has(path)) throw new Error("the archive has no such file");
    this.change(path, undefined);
  }

  rename(from: string, to: string): void {
    if (this.facts(to)) throw new Error("the target already exists");
    const names = this.current().has(from) ? [from] : this.namesUnder(from);
    for (const [name, bytes] of names.map((found) => [found, this.read(found)] as const)) {
      this.change(to + name.slice(from.length), bytes);
      this.change(name, undefined);
    }
  }

  makeFolder(path: string): void {
    if (this.facts(path)) throw new Error("it already exists");
    this.change(`${path}/`, Buffer.alloc(0));
  }

  removeFolder(path: string): void {
    if (this.list(path).length > 0) throw new Error("directory not empty");
    this.remove(`${path}/`);
  }

  flush(): void {
    runAtOnce(this.flushInSteps());
  }

  *flushInSteps(): Steps<void> {
    const { changes, holder } = this;
    if (changes.size === 0) return;
    // Compressing comes first, since others have to wait during the update.
    const additions = yield* packEntries(changes);
    yield* holder.updateInSteps(this.path, (bytes) => updateZip(bytes, changes, additions));
    changes.clear();
    this.version = undefined;
    yield* holder.flushInSteps();
  }

  private loadable(path: string): Member {
    const member = this.current().get(path);
    if (!member) throw new Error("the archive has no such file");
    requireLoadable(member.facts.size);
    return member;
  }

  /** Checks that a write is allowed, and returns the member that it appends to, if there is one. */
  private memberToKeep(path: string, bytes: Uint8Array, mode: WriteMode): Member | undefined {
    const existing = this.current().get(path);
    if (path === "" || (existing && mode === "new")) throw new Error("the target already exists");
    if (!existing || mode !== "append") return undefined;
    requireLoadable(existing.facts.size + bytes.length);
    return existing;
  }

  private change(name: string, bytes: Buffer | undefined): void {
    if (
      this.holder.archiveName === undefined &&
      this.holder.facts(posix.dirname(this.path))?.type !== "DIR"
    ) {
      throw new Error("the archive's folder does not exist");
    }
    this.changes.set(name, bytes);
    this.applyChange(name, bytes);
  }

  private applyChange(name: string, bytes: Buffer | undefined): void {
    if (!bytes) return void this.members.delete(name);
    const packed = {
      size: bytes.length,
      method: DEFLATED,
      get checksum() {
        return crc32(bytes);
      },
    };
    const type = name.endsWith("/") ? "DIR" : "FILE";
    const attributes = looksLikeText(bytes) ? "T" : "";
    this.members.set(name, {
      facts: { type, size: bytes.length, modified: new Date(), attributes, packed },
      read: () => bytes,
      load: () => bytes,
    });
  }

  /** The members as this session sees them, read again if the archive has changed. */
  private current(): Map<string, Member> {
    const facts = this.holder.facts(this.path);
    if (versionOf(facts) !== this.version)
      this.readMembers(facts, facts && this.holder.read(this.path));
    return this.members;
  }

  private readMembers(facts: FileFacts | undefined, archive: Buffer | undefined): void {
    this.members = new Map(
      (archive ? zipEntries(archive) : [])
        .filter((entry) => staysInside(entryName(entry)))
        .map((entry) => [entryName(entry), memberOf(entry)]),
    );
    this.version = versionOf(facts);
    for (const [name, bytes] of this.changes) this.applyChange(name, bytes);
  }

  private namesUnder(path: string): string[] {
    return [...this.current().keys()].filter((name) => name.startsWith(prefixOf(path)));
  }
}

/** An entry that names a place outside its archive is never offered, so nothing can be led there. */
export function staysInside(name: string): boolean {
  return !name.startsWith("/") && !name.split("/").includes("..");
}

function memberOf(entry: ZipEntry): Member {
  const { size, compressedSize, crc, method, time } = entry.header;
  const packed = { size: compressedSize, checksum: crc, method };
  return {
    facts: {
      type: entry.isDirectory ? "DIR" : "FILE",
      size,
      modified: time,
      attributes: isMarkedAsText(entry) ? "T" : "",
      packed,
    },
    read: () => entry.getData(),
    load: () => (size <= SMALL_FILE_BYTES ? entry.getData() : expand(entry)),
  };
}

function versionOf(facts: FileFacts | undefined): string {
  return `${facts?.modified?.getTime()} ${facts?.size}`;
}

function prefixOf(folder: string): string {
  return folder === "" ? "" : `${folder}/`;
}
