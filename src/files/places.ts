import { posix, resolve } from "node:path";
import { hasProfileCharacters } from "../values/gold.js";
import { UNMETERED } from "../values/steps.js";
import { Archive, staysInside } from "./archive.js";
import { DISK } from "./disk.js";
import type { Volume } from "./volume.js";

const AFTER_ARCHIVE = /(?<=\.(?:zip|uar)):/i;

export function isInArchive(name: string): boolean {
  return AFTER_ARCHIVE.test(name);
}

/** A file or folder, which need not exist. */
export interface FileLocation {
  readonly volume: Volume;
  /** The path, without a final separator. It is absolute on the disk, and starts at the root in an archive. */
  readonly path: string;
  /** Whether the name ended in a separator. */
  readonly isFolder: boolean;
}

/** Resolves file names to locations, and keeps the archives among them open. */
export class Places {
  private readonly archives = new Map<string, Archive>();

  /** `name` has slashes as separators, and `archive.zip:` before a name inside an archive. */
  find(name: string, workingFolder: string): FileLocation {
    if (name === "" || name.includes("\0")) throw new Error("that is not a valid name");
    if (hasProfileCharacters(name)) throw new Error("a wildcard is not allowed here");
    const [outermost = "", ...inner] = name.split(AFTER_ARCHIVE);
    let [volume, path] = [DISK, resolve(workingFolder, outermost)];
    for (const part of inner) {
      volume = this.archiveAt(volume, path);
      path = posix.normalize(`./${part}`).replace(/^\.(\/|$)|\/$/g, "");
      if (!staysInside(path)) throw new Error("the name leads out of its archive");
    }
    return { volume, path, isFolder: name.endsWith("/") || inner.at(-1) === "" };
  }

  /** Saves every open archive, even if saving one of them fails. */
  async flushAll(report: (archive: string, error: unknown) => void): Promise<void> {
    for (const archive of this.archives.values()) {
      try {
        await UNMETERED.run(archive.flushInSteps());
      } catch (error) {
        report(archive.archiveName, error);
      }
    }
  }

  private archiveAt(holder: Volume, path: string): Archive {
    const fresh = new Archive(holder, path);
    const archive = this.archives.get(fresh.archiveName) ?? fresh;
    this.archives.set(archive.archiveName, archive);
    return archive;
  }
}

/** The file on the disk that a name means, or the outermost archive that holds it. */
export function diskPathOf(name: string, workingFolder: string): string {
  return resolve(workingFolder, name.split(AFTER_ARCHIVE)[0] ?? "");
}

export function inside({ volume, path }: FileLocation, name: string): FileLocation {
  return { volume, path: posix.join(path, name), isFolder: false };
}

export function folderOf({ volume, path }: FileLocation): FileLocation {
  return { volume, path: posix.dirname(path).replace(/^\.$/, ""), isFolder: true };
}
