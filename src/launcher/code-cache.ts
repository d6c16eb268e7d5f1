// Keeps what V8 compiled during one run for the next, as Python keeps its bytecode.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { FileReader } from "./file-reader.js";

export class CodeCache {
  /** Beside the bundle, or in the user's own cache where that is read-only. */
  private readonly files: readonly string[];

  constructor(bundleFolder: string, name: string) {
    const { HOME = "", XDG_CACHE_HOME = join(HOME, ".cache") } = process.env;
    this.files = [join(bundleFolder, "cache"), join(XDG_CACHE_HOME, "goldform")]
      .filter((folder) => isAbsolute(folder))
      .map((folder) => join(folder, `${name}-${process.version}-${process.arch}`));
  }

  read(reader: FileReader): Buffer | undefined {
    for (const file of this.files) {
      try {
        return reader.read(file);
      } catch {
        // Not made yet.
      }
    }
    return undefined;
  }

  /** Where nothing can be written, each start compiles anew, and is only slower. */
  write(compile: () => Buffer): void {
    this.files.some((file) => replaceFile(file, compile));
  }
}

/** Another process may be reading it, or writing it too. */
function replaceFile(file: string, contents: () => Buffer): boolean {
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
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
