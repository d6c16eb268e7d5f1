// Changes a zip archive by copying the bytes of the entries that stay. A library would write their
// headers anew, which spoils encrypted entries, names in old code pages and extra fields.
// The records are those of PKWARE's APPNOTE, section 4.3.
import { BYTES_PER_STEP, type Steps } from "../values/steps.js";
import { checksumInSteps, DEFLATED, deflateInSteps } from "./zip-compression.js";
import { createZip, entryName, zipEntries } from "./zip.js";

const END = { signature: "PK\x05\x06", bytes: 22 };
const ZIP64_END = { signature: "PK\x06\x06", bytes: 56 };
const ZIP64_LOCATOR = { signature: "PK\x06\x07", bytes: 20 };
const DEFLATE_VERSION = 20;
const ZIP64_VERSION = 45;
const ZIP64_EXTRA_FIELD = 1;
/** A field with one of these values has its real value in a Zip64 record. */
const MAX_16_BITS = 0xffff;
const MAX_32_BITS = 0xffffffff;
/** The positions of fields in a central directory header. */
const HEADER = {
  version: 6,
  method: 10,
  checksum: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  offset: 42,
  name: 46,
};

/** A local header has the same fields from the version to the size, this many bytes earlier. */
const LOCAL_HEADER_SHIFT = 2;

export interface RawEntry {
  readonly name: string;
  /** The entry's header in the central directory. */
  readonly header: Buffer;
  /** The entry's local header, its data and all that follows up to the next entry. */
  readonly body: readonly Buffer[];
}

interface RawArchive {
  /** What precedes the first entry, such as the program of a self-extracting archive. */
  readonly prefix: Buffer;
  readonly entries: readonly RawEntry[];
  readonly comment: Buffer;
}

const NO_ARCHIVE: RawArchive = { prefix: Buffer.alloc(0), entries: [], comment: Buffer.alloc(0) };

/** Compresses the new contents among `changes`. Undefined contents are those of an entry that is to be removed. */
export function* packEntries(changes: ReadonlyMap<string, Buffer | undefined>): Steps<RawEntry[]> {
  const entries: RawEntry[] = [];
  for (const [name, data] of changes) {
    if (!data) continue;
    const start = data.subarray(0, BYTES_PER_STEP);
    for (const entry of split(createZip([[name, start]])).entries)
      entries.push(start.length === data.length ? entry : yield* filled(entry, data));
    yield;
  }
  return entries;
}

/** Gives the parts of an archive that has `additions` in place of the entries with the names of `changes`. */
export function* updateZip(
  bytes: Buffer | undefined,
  changes: ReadonlyMap<string, unknown>,
  additions: readonly RawEntry[],
): Steps<Buffer[]> {
  const archive = bytes ? split(bytes) : NO_ARCHIVE;
  yield;
  const kept = archive.entries.filter(({ name }) => !changes.has(name));
  return join({ ...archive, entries: [...kept, ...additions] });
}

/** Puts all the data into an entry that the library has made of its start. */
function* filled(entry: RawEntry, data: Buffer): Steps<RawEntry> {
  const [checksum, packed] = [yield* checksumInSteps(data), yield* deflateInSteps(data)];
  const { header } = entry;
  const startSize = header.readUInt32LE(HEADER.packedSize);
  header.writeUInt16LE(DEFLATE_VERSION, HEADER.version);
  header.writeUInt16LE(DEFLATED, HEADER.method);
  header.writeUInt32LE(checksum, HEADER.checksum);
  header.writeUInt32LE(lengthOf(packed), HEADER.packedSize);
  header.writeUInt32LE(data.length, HEADER.size);
  const local = Buffer.concat(entry.body, lengthOf(entry.body) - startSize);
  header.copy(local, HEADER.version - LOCAL_HEADER_SHIFT, HEADER.version, HEADER.nameLength);
  return { ...entry, body: [local, ...packed] };
}

function split(bytes: Buffer): RawArchive {
  const listed = zipEntries(bytes);
  const { directoryStart, comment } = readEnd(bytes);
  let position = directoryStart;
  const located = listed.map((entry) => {
    const { fileNameLength, extraLength, commentLength } = entry.header;
    const length = HEADER.name + fileNameLength + extraLength + commentLength;
    const header = bytes.subarray(position, position + length);
    position += length;
    return { name: entryName(entry), header, start: header.readUInt32LE(offsetPosition(header)) };
  });
  const starts = located.map(({ start }) => start).sort((left, right) => left - right);
  const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? directoryStart]));
  const entries = located.map(({ name, header, start }) => {
    const body = bytes.subarray(start, ends.get(start));
    if (body.toString("latin1", 0, 4) !== "PK\x03\x04")
      throw new Error(`the archive is damaged at its entry ${name}`);
    return { name, header, body: [body] };
  });
  return { prefix: bytes.subarray(0, starts[0] ?? directoryStart), entries, comment };
}

function readEnd(bytes: Buffer): { directoryStart: number; comment: Buffer } {
  const end = bytes.lastIndexOf(END.signature, bytes.length - END.bytes, "latin1");
  const comment = bytes.subarray(end + END.bytes).subarray(0, bytes.readUInt16LE(end + 20));
  const locator = end - ZIP64_LOCATOR.bytes;
  if (bytes.toString("latin1", locator, locator + 4) !== ZIP64_LOCATOR.signature)
    return { directoryStart: bytes.readUInt32LE(end + 16), comment };
  const zip64End = Number(bytes.readBigUInt64LE(locator + 8));
  return { directoryStart: Number(bytes.readBigUInt64LE(zip64End + 48)), comment };
}

/**
 * Where a header has the offset of its entry. An archive that is held in memory is below 4 GB, so
 * only the low 32 bits of a Zip64 offset count.
 */
function offsetPosition(header: Buffer): number {
  const isInZip64 = (field: number): boolean => header.readUInt32LE(field) === MAX_32_BITS;
  if (!isInZip64(HEADER.offset)) return HEADER.offset;
  let field = HEADER.name + header.readUInt16LE(HEADER.nameLength);
  const end = field + header.readUInt16LE(HEADER.extraLength);
  for (; field + 4 <= end; field += 4 + header.readUInt16LE(field + 2)) {
    if (header.readUInt16LE(field) === ZIP64_EXTRA_FIELD)
      return field + 4 + 8 * [HEADER.size, HEADER.packedSize].filter(isInZip64).length;
  }
  throw new Error("the archive is damaged: an entry lacks its Zip64 field");
}

function join({ prefix, entries, comment }: RawArchive): Buffer[] {
  let offset = prefix.length;
  const headers = entries.map(({ header, body }) => {
    const moved = Buffer.from(header);
    moved.writeUInt32LE(offset, offsetPosition(header));
    offset += lengthOf(body);
    return moved;
  });
  const directory = Buffer.concat(headers);
  const extent = { count: entries.length, start: offset, size: directory.length };
  return [
    prefix,
    ...entries.flatMap(({ body }) => body),
    directory,
    ...(extent.count >= MAX_16_BITS ? zip64EndRecords(extent) : []),
    endRecord(extent, comment),
    comment,
  ];
}

function lengthOf(parts: readonly Buffer[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

interface DirectoryExtent {
  readonly count: number;
  readonly start: number;
  readonly size: number;
}

function endRecord({ count, start, size }: DirectoryExtent, comment: Buffer): Buffer {
  const record = emptyRecord(END);
  record.writeUInt16LE(Math.min(count, MAX_16_BITS), 8);
  record.writeUInt16LE(Math.min(count, MAX_16_BITS), 10);
  record.writeUInt32LE(size, 12);
  record.writeUInt32LE(start, 16);
  record.writeUInt16LE(comment.length, 20);
  return record;
}

function zip64EndRecords({ count, start, size }: DirectoryExtent): Buffer[] {
  const record = emptyRecord(ZIP64_END);
  record.writeBigUInt64LE(BigInt(ZIP64_END.bytes - 12), 4);
  record.writeUInt16LE(ZIP64_VERSION, 12);
  record.writeUInt16LE(ZIP64_VERSION, 14);
  record.writeBigUInt64LE(BigInt(count), 24);
  record.writeBigUInt64LE(BigInt(count), 32);
  record.writeBigUInt64LE(BigInt(size), 40);
  record.writeBigUInt64LE(BigInt(start), 48);
  const locator = emptyRecord(ZIP64_LOCATOR);
  locator.writeBigUInt64LE(BigInt(start + size), 8);
  locator.writeUInt32LE(1, 16);
  return [record, locator];
}

function emptyRecord({ signature, bytes }: typeof END): Buffer {
  const record = Buffer.alloc(bytes);
  record.write(signature, "latin1");
  return record;
}
