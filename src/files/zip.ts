// Reads and makes zip archives. The library is loaded when the first archive is met.
import type AdmZip from "adm-zip";
import type iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { loadPackage } from "../package/resources.js";

export type ZipEntry = AdmZip.IZipEntry;

/** The bit of an entry's internal attributes that marks it as text. */
const TEXT_BIT = 1;
const SAMPLED_BYTES = 4_096;

/** The library refuses two entries of one name, so it reads names in a way that loses no byte. */
const NAME_CODEC = {
  efs: true,
  encode: (name: string): Buffer => Buffer.from(name),
  decode: (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1"),
};

/** The entries in the order of the archive's central directory. */
export function zipEntries(bytes: Buffer): ZipEntry[] {
  return new (library())(bytes, { noSort: true, decoder: NAME_CODEC }).getEntries();
}

/** A name that ends in a slash makes a folder. */
export function createZip(files: Iterable<readonly [name: string, contents: Buffer]>): Buffer {
  const zip = new (library())(undefined, { noSort: true });
  for (const [name, contents] of files) {
    const entry = zip.addFile(name, contents);
    if (looksLikeText(contents)) entry.header.inAttr = TEXT_BIT;
  }
  return zip.toBuffer();
}

export function looksLikeText(contents: Buffer): boolean {
  const sample = contents.toString("latin1", 0, SAMPLED_BYTES);
  return sample !== "" && !/[\0-\x06\x0e\x0f]/.test(sample);
}

export function isMarkedAsText({ header }: ZipEntry): boolean {
  return (header.inAttr & TEXT_BIT) !== 0;
}

/** The format's default is code page 437, but many programs write UTF-8 without flagging it. */
export function entryName({ rawEntryName }: ZipEntry): string {
  const name = isUtf8(rawEntryName)
    ? rawEntryName.toString()
    : loadPackage<typeof iconv>("iconv-lite").decode(rawEntryName, "cp437");
  return name.replaceAll("\\", "/").replace(/^\.\//, "");
}

function library(): typeof AdmZip {
  return loadPackage<typeof AdmZip>("adm-zip");
}
