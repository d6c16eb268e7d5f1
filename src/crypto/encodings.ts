import { StringDecoder } from "node:string_decoder";
import type { ErrorName } from "../values/error-codes.js";
import { bytePieces, concatInSteps, joinPieces, mapPieces } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import type { Steps } from "../values/steps.js";
import type { Algorithm, Algorithms } from "./algorithm.js";

type TextEncoding = "base64" | "base64url" | "hex";

function* toTextInSteps(source: Buffer, encoding: TextEncoding | "utf8"): Steps<string> {
  const decoder = new StringDecoder(encoding);
  const text = yield* joinPieces(bytePieces(source), (piece) =>
    encoding === "hex" ? decoder.write(piece).toUpperCase() : decoder.write(piece),
  );
  return text + decoder.end();
}

/** `outsider` matches what is no digit. Node would skip or stop at such a character without a word. */
function textEncoding(encoding: TextEncoding, outsider: RegExp, error: ErrorName): Algorithm {
  const decodeDigits = (digits: string): Buffer => {
    const isCutShort = encoding === "hex" ? digits.length % 2 === 1 : digits.length % 4 === 1;
    if (isCutShort || outsider.test(digits))
      throw new ProcError(error, `The source is not valid ${encoding}`);
    return Buffer.from(digits, encoding);
  };
  return {
    encode: ({ source }) => toTextInSteps(source, encoding),
    *decode({ source }) {
      let rest = "";
      const parts = yield* mapPieces(bytePieces(source), (piece) => {
        const text = rest + piece.toString("latin1").replace(/[ \t\r\n]/g, "");
        // Whole groups of four digits are decoded. The last two characters wait, since they may be padding.
        const end = Math.max(text.length - 2, 0) & ~3;
        rest = text.slice(end);
        return decodeDigits(text.slice(0, end));
      });
      const last = decodeDigits(encoding === "hex" ? rest : rest.replace(/==?$/, ""));
      return yield* concatInSteps([...parts, last]);
    },
  };
}

const URL_ENCODING: Algorithm = {
  encode: ({ source }) =>
    joinPieces(bytePieces(source), (piece) =>
      piece.toString("latin1").replace(/[^\w.~-]/g, (byte) => {
        return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
      }),
    ),
  *decode({ source }) {
    let rest = "";
    const parts = yield* mapPieces(bytePieces(source), (piece) => {
      const text = rest + piece.toString("latin1");
      const unfinished = text.indexOf("%", text.length - 2);
      rest = unfinished < 0 ? "" : text.slice(unfinished);
      return unescapeUrl(text.slice(0, text.length - rest.length));
    });
    return yield* concatInSteps([...parts, unescapeUrl(rest)]);
  },
};

function unescapeUrl(text: string): Buffer {
  if (/%(?![\da-f]{2})/i.test(text))
    throw new ProcError("UENCERR_INVALID_URL_FORMAT", "A % is not followed by two hex digits");
  const bytes = text
    .replaceAll("+", " ")
    .replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(bytes, "latin1");
}

export const encodings: Algorithms = {
  BASE64: textEncoding("base64", /[^A-Za-z\d+/]/, "UENCERR_INVALID_BASE64_FORMAT"),
  BASE64URL: textEncoding("base64url", /[^\w-]/, "UENCERR_INVALID_BASE64_URL_FORMAT"),
  HEX: textEncoding("hex", /[^\da-f]/i, "UENCERR_INVALID_HEX_FORMAT"),
  URL: URL_ENCODING,
  URAW: { encode: ({ source }) => source },
  USTRING: { encode: ({ source }) => toTextInSteps(source, "utf8") },
};
