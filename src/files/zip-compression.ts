// Compresses and expands the large entries of a zip archive, which the library could only do at one go.
import { constants, crc32, createInflateRaw, deflateRawSync } from "node:zlib";
import { bytePieces, mapPieces } from "../values/pieces.js";
import { UNMETERED, type Steps } from "../values/steps.js";
import type { ZipEntry } from "./zip.js";

export const DEFLATED = 8;
/** How far back compressed data may refer. */
const WINDOW_BYTES = 32_768;
const INFLATED_AT_ONCE = 262_144;

export function* checksumInSteps(bytes: Buffer): Steps<number> {
  let checksum = 0;
  yield* mapPieces(bytePieces(bytes), (piece) => (checksum = crc32(piece, checksum)));
  return checksum;
}

/** Gives the parts of one stream. Each part but the last is flushed and left open, as pigz does it. */
export function* deflateInSteps(bytes: Buffer): Steps<Buffer[]> {
  let dictionary: Buffer | undefined;
  const parts = yield* mapPieces(bytePieces(bytes), (piece) => {
    const part = deflateRawSync(piece, { dictionary, finishFlush: constants.Z_SYNC_FLUSH });
    dictionary = piece.subarray(-WINDOW_BYTES);
    return part;
  });
  return [...parts, deflateRawSync("")];
}

/** Like the entry's own `getData`, but other work goes on meanwhile. */
export async function expand(entry: ZipEntry): Promise<Buffer> {
  const { method, size, crc, encrypted } = entry.header;
  if (encrypted || (method !== 0 && method !== DEFLATED)) return entry.getData();
  const packed = entry.getCompressedData();
  const bytes = method === DEFLATED ? await inflate(packed, size) : packed;
  if (bytes.length !== size || (await UNMETERED.run(checksumInSteps(bytes))) !== crc)
    throw damaged();
  return bytes;
}

async function inflate(packed: Buffer, size: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(size);
  let length = 0;
  const stream = createInflateRaw({ chunkSize: INFLATED_AT_ONCE }).end(packed);
  for await (const piece of stream as AsyncIterable<Buffer>) {
    if (length + piece.length > size) throw damaged();
    length += piece.copy(bytes, length);
  }
  return bytes.subarray(0, length);
}

function damaged(): Error {
  return new Error("the archive is damaged: the file does not match its size or checksum");
}
