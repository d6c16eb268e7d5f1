// Raw data as a string and back, without loss: in a list, for instance.
// A byte that text cannot hold becomes a lone surrogate, U+DC00 plus the byte, which no real text has.
import { isUtf8 } from "node:buffer";
import { GOLD } from "./gold.js";
import { concatInSteps, mapPieces, mapTextInTime, textPieces } from "./pieces.js";
import { BYTES_PER_STEP, type Steps } from "./steps.js";
import { runWithinTime } from "./time-limit.js";

const OFFSET = 0xdc00;
const ESCAPED = /([\udc00-\udcff])/u;

export function rawToText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // A GOLD ! at the end would join the separator that follows it in a list.
  if (isUtf8(buffer) && buffer.at(-1) !== GOLD.not.charCodeAt(0)) return buffer.toString();
  return mapTextInTime(buffer.toString("latin1"), (piece) =>
    piece.replace(/[^\t\n\r -~]/g, (byte) => String.fromCharCode(OFFSET + byte.charCodeAt(0))),
  );
}

export function textToRaw(text: string): Uint8Array {
  if (text.length <= BYTES_PER_STEP) return pieceToRaw(text);
  return runWithinTime(textToRawInSteps(text));
}

export function* textToRawInSteps(text: string): Steps<Buffer> {
  return yield* concatInSteps(yield* mapPieces(textPieces(text), pieceToRaw));
}

function pieceToRaw(text: string): Buffer {
  if (!ESCAPED.test(text)) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let length = 0;
  for (const [index, piece] of text.split(ESCAPED).entries()) {
    if (index % 2 === 0) length += bytes.write(piece, length);
    else bytes[length++] = piece.charCodeAt(0) - OFFSET;
  }
  return bytes.subarray(0, length);
}
