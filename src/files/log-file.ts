import { appendFileSync, existsSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeFolders } from "../text/folders.js";
import { followLinks } from "./disk.js";

export interface LogOptions {
  readonly append: boolean;
  /** The number of log files. With more than one, a full file becomes NAME.1, and NAME.1 becomes NAME.2. */
  readonly count: number;
  readonly totalBytes: number;
}

/** A file of lines, each written at once so that a crash loses none. */
export class LogFile {
  private size: number;

  constructor(
    private readonly path: string,
    private readonly options: LogOptions,
  ) {
    // The folder is made if needed, since a checkout of an application names its log folder but does not contain it.
    makeFolders(dirname(path));
    writeFileSync(path, "", { flag: options.append ? "a" : "w" });
    this.size = statSync(path).size;
  }

  write(line: string): void {
    const { count, totalBytes } = this.options;
    const bytes = Buffer.from(`${line}\n`);
    if (count > 1 && this.size > 0 && this.size + bytes.length > totalBytes / count) this.rotate();
    appendFileSync(this.path, bytes);
    this.size += bytes.length;
  }

  private rotate(): void {
    const path = followLinks(this.path);
    for (let age = this.options.count - 1; age > 0; age--) {
      const younger = age === 1 ? path : `${path}.${age - 1}`;
      if (existsSync(younger)) renameSync(younger, `${path}.${age}`);
    }
    this.size = 0;
  }
}
