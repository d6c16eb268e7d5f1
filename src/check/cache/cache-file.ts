// The file that keeps one application's results between runs of `check`. It may be deleted at any
// time. One that is damaged, or that cannot be read or written, only makes the check slower.
import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { makeFolders } from "../../text/folders.js";
import { digestOf } from "./inputs.js";

/** The files of applications that have not been checked for longest go first. */
const MOST_FILES = 64;

export class CacheFile<Contents> {
  /** A cache that was saved with a different `stamp` is ignored. */
  constructor(
    private readonly path: string,
    private readonly stamp: string,
  ) {}

  /** Returns the cache's path in the user's own cache folder, if the user has such a folder. */
  static pathFor(application: string): string | undefined {
    const { HOME = "", XDG_CACHE_HOME } = process.env;
    const folder = XDG_CACHE_HOME || join(HOME, ".cache");
    return isAbsolute(folder)
      ? join(folder, "goldform", "check", digestOf(application))
      : undefined;
  }

  read(): Contents | undefined {
    try {
      const bytes = readFileSync(this.path);
      const end = bytes.indexOf("\n");
      const body = bytes.subarray(end + 1);
      if (bytes.toString("latin1", 0, end) !== this.headingOf(body)) return undefined;
      return JSON.parse(body.toString()) as Contents;
    } catch {
      return undefined;
    }
  }

  /** Another run may be reading the file, or writing it too. It quotes sources, so only its owner may read it. */
  write(contents: Contents): void {
    const folder = dirname(this.path);
    try {
      const body = Buffer.from(JSON.stringify(contents));
      const heading = Buffer.from(`${this.headingOf(body)}\n`);
      const draft = `${this.path}.${process.pid}`;
      makeFolders(folder);
      try {
        writeFileSync(draft, Buffer.concat([heading, body]), { mode: 0o600 });
        renameSync(draft, this.path);
      } finally {
        rmSync(draft, { force: true });
      }
      removeOldest(folder);
    } catch {
      // A failure to save is harmless: the next run checks those files again.
    }
  }

  private headingOf(body: Buffer): string {
    return `${digestOf(this.stamp)} ${digestOf(body)}`;
  }
}

function removeOldest(folder: string): void {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  if (paths.length <= MOST_FILES) return;
  const files = paths.map((path) => ({ path, time: statSync(path).mtimeMs }));
  files.sort((left, right) => right.time - left.time);
  for (const { path } of files.slice(MOST_FILES)) rmSync(path, { force: true });
}
