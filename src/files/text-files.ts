// Text files get the configured line ends on their way into or out of an archive.
import { posix } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { fileLineEnd } from "../config/line-ends.js";
import { bytePieces, mapPieces, withWholeLineEnds } from "../values/pieces.js";
import type { Steps } from "../values/steps.js";

/** Gives the parts of the adjusted file. */
export type Adjustment = (path: string, bytes: Buffer, isForArchive: boolean) => Steps<Buffer[]>;

export function textAdjustment(configuration: Configuration): Adjustment {
  const extensions = configuration.value("$TEXT_FILE_EXTENSIONS");
  const listed: string[] = extensions.toLowerCase().match(/[^\s;,."]+/g) ?? [];
  return function* (path, bytes, isForArchive) {
    // A file with a zero byte is UTF-16 or not text at all, and changing its bytes would damage it.
    if (!listed.includes(posix.extname(path).slice(1).toLowerCase()) || bytes.includes(0))
      return [bytes];
    const lineEnd = fileLineEnd(configuration, isForArchive);
    const isCarriageReturn = fileLineEnd(configuration, !isForArchive) === "\r";
    const breaks = isCarriageReturn ? /\r\n?|\n/g : /\r?\n/g;
    const texts = withWholeLineEnds(latin1Pieces(bytes));
    return yield* mapPieces(texts, (text) => Buffer.from(text.replace(breaks, lineEnd), "latin1"));
  };
}

function* latin1Pieces(bytes: Buffer): Generator<string> {
  for (const piece of bytePieces(bytes)) yield piece.toString("latin1");
}
