// Decodes the bytes of a file a piece at a time, so that a large file holds nobody up.
import type iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { loadPackage } from "../package/resources.js";
import { decodeLines, utf16Order, withoutUtf8Mark } from "../text/text-file.js";
import { requireHeapRoom } from "../values/heap.js";
import { bytePieces } from "../values/pieces.js";
import { BYTES_PER_STEP } from "../values/steps.js";
import { ISO_2022_JP } from "./iso-2022-jp.js";

const LINE_FEED = 0x0a;

interface PieceDecoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Without the name of a character set, this guesses as `decodeText` does. A byte order mark is left out. */
export function* decodePieces(bytes: Buffer, name: string | undefined): Generator<string> {
  // The text is held twice for a moment, when V8 copies its pieces into one.
  requireHeapRoom(2 * bytes.length);
  const chosen = name ?? utf16Order(bytes);
  if (chosen !== undefined && chosen !== "UTF-8")
    return yield* piecesFrom(decoderFor(chosen), bytes);
  const isWholeUtf8 = chosen !== undefined || isUtf8(bytes);
  let isFirst = true;
  for (const text of isWholeUtf8 ? piecesFrom(new StringDecoder(), bytes) : mixedPieces(bytes)) {
    if (!isFirst) yield text;
    else yield chosen ? text.replace(/^\ufeff/, "") : withoutUtf8Mark(text);
    isFirst = false;
  }
}

export function codecs(): typeof iconv {
  return loadPackage<typeof iconv>("iconv-lite");
}

/** Makes UTF-16 and UTF-32 big-endian, which is Unicode's rule where nothing says otherwise. */
export function withByteOrder(name: string): "utf8" {
  return name.replace(/^UTF-(16|32)$/, "$&BE") as "utf8";
}

function decoderFor(name: string): PieceDecoder {
  if (name !== ISO_2022_JP) return codecs().getDecoder(withByteOrder(name));
  const decoder = new TextDecoder(name);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

function* piecesFrom(decoder: PieceDecoder, bytes: Buffer): Generator<string> {
  for (const piece of bytePieces(bytes)) yield decoder.write(piece);
  const rest = decoder.end();
  if (rest) yield rest;
}

/** Each line is judged by itself, so the pieces end where lines end. */
function* mixedPieces(bytes: Buffer): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start + BYTES_PER_STEP) + 1 || bytes.length;
    const lastLine = Math.max(bytes.lastIndexOf(LINE_FEED, end - 2) + 1, start);
    if (lastLine > start) yield decodeLines(bytes.subarray(start, lastLine));
    const line = bytes.subarray(lastLine, end);
    yield* piecesFrom(isUtf8(line) ? new StringDecoder() : decoderFor("windows-1252"), line);
  }
}
