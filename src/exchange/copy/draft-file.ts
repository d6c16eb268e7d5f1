import { randomUUID } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { open, rename, rm, stat, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { followLinks } from "../../files/disk.js";
import type { Volume } from "../../files/volume.js";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { describeSystemError } from "../../text/system-error.js";
import { concatInSteps } from "../../values/pieces.js";
import { UNMETERED } from "../../values/steps.js";

const BUFFER_CHARACTERS = 65_536;

export type Pieces = AsyncIterable<string> | Iterable<string>;

/** An output file that replaces its target only when it is complete. */
export interface Draft {
  /** Returns the text of the file that this draft is to replace, if that file exists. */
  existing(): Pieces | undefined;
  write(text: string): Promise<void>;
  close(): Promise<void>;
  publish(): Promise<void>;
  discard(): Promise<void>;
}

/** A draft of a file in an archive. It is kept in memory, as the archive itself is. */
export class DraftInArchive implements Draft {
  private pieces: Buffer[] = [];

  constructor(
    private readonly archive: Volume,
    private readonly file: string,
  ) {}

  existing(): Pieces | undefined {
    const { archive, file } = this;
    return inArchive(`read ${archive.archiveName}:${file}`, () =>
      archive.facts(file) ? [archive.read(file).toString()] : undefined,
    );
  }

  async write(text: string): Promise<void> {
    this.pieces.push(Buffer.from(text));
  }

  async close(): Promise<void> {}

  async publish(): Promise<void> {
    const { archive, file } = this;
    try {
      await archive.save(file, await UNMETERED.run(concatInSteps(this.pieces)), "replace");
      await UNMETERED.run(archive.flushInSteps());
    } catch (error) {
      throw archiveFailure(`write ${archive.archiveName}:${file}`, error);
    }
  }

  async discard(): Promise<void> {
    this.pieces = [];
  }
}

export function inArchive<Result>(doing: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw archiveFailure(doing, error);
  }
}

function archiveFailure(doing: string, error: unknown): UserError {
  return new UserError(`cannot ${doing}: ${describeSystemError(error)}`);
}

/** A draft on the disk, which is written beside its target under a temporary name. */
export class DraftFile implements Draft {
  private readonly suffix = `.${randomUUID().slice(0, 8)}.part`;
  /** The path of the target file, with any symbolic link resolved. */
  private target: string;
  private handle: FileHandle | undefined;
  private pending = "";

  constructor(private readonly file: string) {
    this.target = file;
  }

  existing(): Pieces | undefined {
    return existsSync(this.file) ? createReadStream(this.file, "utf8") : undefined;
  }

  async write(text: string): Promise<void> {
    this.pending += text;
    if (this.pending.length >= BUFFER_CHARACTERS) await this.guarded(() => this.flush());
  }

  writeBytes(bytes: Uint8Array): Promise<void> {
    return this.guarded(async () => (await this.flush()).appendFile(bytes));
  }

  /** Puts all that was written on the disk. */
  close(): Promise<void> {
    return this.guarded(async () => {
      const handle = await this.flush();
      await handle.sync();
      await handle.close();
    });
  }

  publish(): Promise<void> {
    return this.guarded(() => rename(this.draft, this.target));
  }

  async discard(): Promise<void> {
    if (!this.handle) return;
    await this.handle.close();
    await rm(this.draft, { force: true });
  }

  private get draft(): string {
    return this.target + this.suffix;
  }

  private async flush(): Promise<FileHandle> {
    this.handle ??= await this.create();
    await this.handle.appendFile(this.pending);
    this.pending = "";
    return this.handle;
  }

  private async create(): Promise<FileHandle> {
    const existing = await stat(this.file).catch(() => undefined);
    if (existing && !existing.isFile()) throw new Error("it is not an ordinary file");
    makeFolders(dirname(this.file));
    this.target = followLinks(this.file);
    return open(this.draft, "wx", existing?.mode);
  }

  private async guarded(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw new UserError(`cannot write ${this.file}: ${describeSystemError(error)}`);
    }
  }
}
