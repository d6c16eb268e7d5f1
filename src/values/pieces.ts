// Works on a long text, or on long raw data, a piece at a time. The engine cannot pause or be stopped
// inside one of its own functions, so none of them is given the whole.
import { requireHeapRoom } from "./heap.js";
import { BYTES_PER_STEP, flattened, type Steps } from "./steps.js";
import { runWithinTime } from "./time-limit.js";

/** Where the piece that starts here ends. That is never inside a surrogate pair, or a line end of two characters. */
export function pieceEnd(text: string, start: number): number {
  const end = start + BYTES_PER_STEP;
  if (end >= text.length) return text.length;
  const isInsidePair = (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
  if (isInsidePair) return end - 1;
  // Within a run of line ends, only the run's start tells which characters belong together.
  let before = end;
  while (before > start && isLineEnd(text[before]) && isLineEnd(text[before - 1])) before--;
  if (before > start) return before;
  return text.startsWith("\r\n", end - 1) ? end - 1 : end;
}

function isLineEnd(character: string | undefined): boolean {
  return character === "\r" || character === "\n";
}

export function* textPieces(text: string): Generator<string> {
  for (let start = 0; start < text.length;)
    yield text.slice(start, (start = pieceEnd(text, start)));
}

export function* bytePieces(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += BYTES_PER_STEP)
    yield bytes.subarray(start, start + BYTES_PER_STEP);
}

/** Moves a CR from the end of a piece to the next piece, which may start with its LF. */
export function* withWholeLineEnds(pieces: Iterable<string>): Generator<string> {
  let held: string | undefined;
  for (const piece of pieces) {
    const endsInReturn = held?.endsWith("\r");
    if (held !== undefined) yield endsInReturn ? held.slice(0, -1) : held;
    held = endsInReturn ? `\r${piece}` : piece;
  }
  if (held !== undefined) yield held;
}

/** Takes one step for each piece. A single piece takes no pause. */
export function* mapPieces<Piece, Result>(
  pieces: Iterable<Piece>,
  map: (piece: Piece, index: number) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const piece of pieces) {
    const last = results.at(-1);
    if (results.length > 0) yield typeof last === "string" ? last.length : undefined;
    results.push(map(piece, results.length));
  }
  return results;
}

/** Joins the texts that `map` makes of the pieces, without copying them. */
export function* joinPieces<Piece>(
  pieces: Iterable<Piece>,
  map: (piece: Piece, index: number) => string,
): Steps<string> {
  const texts = yield* mapPieces(pieces, (piece, index) => flattened(map(piece, index)));
  const whole = texts.reduce((sum, text) => sum + text, "");
  // V8 copies the pieces into one when the text is first read, where no budget could stop it.
  requireHeapRoom(2 * whole.length);
  return whole;
}

/** `map` must treat each character, or each CR LF, by itself. */
export function* mapTextInSteps(text: string, map: (piece: string) => string): Steps<string> {
  return text.length <= BYTES_PER_STEP ? map(text) : yield* joinPieces(textPieces(text), map);
}

/** Like `mapTextInSteps`, for code that cannot wait. On a server the time limit applies. */
export function mapTextInTime(text: string, map: (piece: string) => string): string {
  if (text.length <= BYTES_PER_STEP) return map(text);
  return runWithinTime(mapTextInSteps(text, map));
}

export function* concatInSteps(parts: readonly Buffer[]): Steps<Buffer> {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (length <= BYTES_PER_STEP) return Buffer.concat(parts);
  const whole = Buffer.allocUnsafe(length);
  let offset = 0;
  for (const part of parts) {
    for (const piece of bytePieces(part)) {
      offset += piece.copy(whole, offset);
      yield;
    }
  }
  return whole;
}
