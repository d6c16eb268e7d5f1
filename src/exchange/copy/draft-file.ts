import { randomUUID } from "node:crypto";
import { mkdir, open, rename, rm, stat, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { UserError } from "../../text/fault.js";
import { describeSystemError } from "../../text/system-error.js";

const BUFFER_CHARACTERS = 65_536;

/** A file that is written beside its place, and only takes that place when it is complete. */
export class DraftFile {
  private readonly draft: string;
  private handle: FileHandle | undefined;
  private pending = "";

  constructor(private readonly file: string) {
    this.draft = `${file}.${randomUUID().slice(0, 8)}.part`;
  }

  async write(text: string): Promise<void> {
    this.pending += text;
    if (this.pending.length >= BUFFER_CHARACTERS) await this.guarded(() => this.flush());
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
    return this.guarded(() => rename(this.draft, this.file));
  }

  async discard(): Promise<void> {
    if (!this.handle) return;
    await this.handle.close();
    await rm(this.draft, { force: true });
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
    await mkdir(dirname(this.file), { recursive: true });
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
