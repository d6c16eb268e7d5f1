// Copying, moving and renaming, on the disk and in archives. Nothing is ever overwritten, and a
// source goes only when its copy is permanent.
import { constants, copyFileSync, promises } from "node:fs";
import { posix } from "node:path";
import { concatInSteps } from "../values/pieces.js";
import { UNMETERED } from "../values/steps.js";
import { DISK } from "./disk.js";
import { folderOf, inside, type FileLocation } from "./places.js";
import type { Adjustment } from "./text-files.js";
import { SMALL_FILE_BYTES, type FileFacts } from "./volume.js";

export function requireType(
  { volume, path, isFolder }: FileLocation,
  type: FileFacts["type"],
): void {
  const found = volume.facts(path)?.type;
  if (found === undefined) throw new Error(`no such ${type === "DIR" ? "directory" : "file"}`);
  if (found !== type || (isFolder && type === "FILE"))
    throw new Error(`it is not a ${type === "DIR" ? "directory" : "file"}`);
}

export async function copyFile(
  source: FileLocation,
  destination: FileLocation,
  adjust: Adjustment,
): Promise<void> {
  await transfer(source, targetFor(source, destination), adjust);
}

export async function moveFile(
  source: FileLocation,
  destination: FileLocation,
  adjust: Adjustment,
): Promise<void> {
  const target = targetFor(source, destination);
  if (source.volume === target.volume && renamed(source, target)) return;
  await transfer(source, target, adjust);
  try {
    await UNMETERED.run(target.volume.flushInSteps());
    source.volume.remove(source.path);
  } catch (error) {
    target.volume.remove(target.path);
    throw error;
  }
}

export function rename(source: FileLocation, type: FileFacts["type"], name: string): void {
  requireType(source, type);
  if (/^\.{0,2}$|[/\\\0\x10\x11]/.test(name))
    throw new Error("the new name must be a name without a directory");
  source.volume.rename(source.path, inside(folderOf(source), name).path);
}

function targetFor(source: FileLocation, destination: FileLocation): FileLocation {
  requireType(source, "FILE");
  const target = destination.isFolder
    ? inside(destination, posix.basename(source.path))
    : destination;
  if (target.volume.facts(target.path)) throw new Error("the target already exists");
  // In an archive, a folder exists by having a file in it.
  if (target.volume === DISK) requireType(folderOf(target), "DIR");
  return target;
}

async function transfer(
  source: FileLocation,
  target: FileLocation,
  adjust: Adjustment,
): Promise<void> {
  if (source.volume === DISK && target.volume === DISK) {
    const isSmall = (DISK.facts(source.path)?.size ?? 0) <= SMALL_FILE_BYTES;
    const copy = isSmall ? copyFileSync : promises.copyFile;
    return copy(source.path, target.path, constants.COPYFILE_EXCL);
  }
  const read = await source.volume.load(source.path);
  const adjusting = adjust(source.path, read, target.volume !== DISK);
  if (target.volume === DISK)
    return UNMETERED.run(DISK.updateInSteps(target.path, () => adjusting));
  const bytes = await UNMETERED.run(concatInSteps(await UNMETERED.run(adjusting)));
  await target.volume.save(target.path, bytes, "new");
}

/** False if the two are on different devices, between which only a copy can go. */
function renamed(source: FileLocation, target: FileLocation): boolean {
  try {
    source.volume.rename(source.path, target.path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EXDEV") return false;
    throw error;
  }
}
