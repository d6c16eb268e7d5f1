// Keeps what V8 compiled during one run for the next, as Python keeps its bytecode.
// V8 does not check a cache's contents, and crashes on damaged ones. So a file holds the cache twice,
// and is used only if the two agree: comparing is quicker than loading a module that has a checksum.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { FileReader } from "./file-reader.js";

export class CodeCache {
  /** The places of the cache: beside the bundle, or in the user's cache folder if the bundle's folder is read-only. */
  private readonly files: readonly string[];

  /** `source` is kept after the compiled code, which is used only for that very source. */
  constructor(
    bundleFolder: string,
    name: string,
    private readonly source: string,
  ) {
    const { HOME = "", XDG_CACHE_HOME = join(HOME, ".cache") } = process.env;
    this.files = [join(bundleFolder, "cache"), join(XDG_CACHE_HOME, "goldform")]
      .filter((folder) => isAbsolute(folder))
      .map((folder) => join(folder, `${name}-${process.version}-${process.arch}`));
  }

  read(reader: FileReader): Buffer | undefined {
    for (const file of this.files) {
      try {
        const contents = reader.readDoubled(file);
        const length = (contents?.length ?? 0) - Buffer.byteLength(this.source);
        if (length > 0 && contents?.toString("utf8", length) === this.source)
          return contents.subarray(0, length);
      } catch {
        // This cache file has not been made yet.
      }
    }
    return undefined;
  }

  /** Where nothing can be written, each start compiles anew, and is only slower. */
  write(compile: () => Buffer): void {
    const doubled = (): Buffer => {
      const half = [compile(), Buffer.from(this.source)];
      return Buffer.concat([...half, ...half]);
    };
    this.files.some((file) => replaceFile(file, doubled));
  }
}

/** Node's own recursive `mkdir` never returns for a folder under /proc, which is the home of some accounts. */
function makeFolder(path: string): void {
  if (existsSync(path) || path === dirname(path)) return;
  makeFolder(dirname(path));
  mkdirSync(path);
}

/** Replaces a file by way of a draft, since another process may be reading or writing the file too. */
function replaceFile(file: string, contents: () => Buffer): boolean {
  const draft = `${file}.${process.pid}`;
  try {
    makeFolder(dirname(file));
    writeFileSync(draft, "");
  } catch {
    return false;
  }
  try {
    writeFileSync(draft, contents(), { flush: true });
    renameSync(draft, file);
    return true;
  } catch {
    rmSync(draft, { force: true });
    return false;
  }
}
