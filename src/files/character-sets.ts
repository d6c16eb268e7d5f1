// Text to and from the bytes of a file, in Uniface's names for character sets.
import {
  concatInSteps,
  joinPieces,
  mapPieces,
  textPieces,
  withWholeLineEnds,
} from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { BYTES_PER_STEP, type Steps } from "../values/steps.js";
import { runWithinTime } from "../values/time-limit.js";
import { codecs, decodePieces, withByteOrder } from "./decoding.js";
import { ISO_2022_JP, toIso2022Jp } from "./iso-2022-jp.js";
import { fromFileLineEnds, toFileLineEnds } from "./line-ends.js";

/**
 * The name that XML and iconv use for each of Uniface's character sets. LATIN5 to LATIN8 are Uniface's own numbering.
 */
const STANDARD_NAMES: Readonly<Record<string, string>> = {
  UTF8: "UTF-8",
  LATIN1: "ISO-8859-1",
  DEC: "ISO-8859-1",
  LATIN2: "ISO-8859-2",
  LATIN5: "ISO-8859-5",
  LATIN6: "ISO-8859-6",
  LATIN7: "ISO-8859-7",
  LATIN8: "ISO-8859-8",
  CP708: "ISO-8859-6",
  GB: "GB2312",
  KSC: "KSC_5601",
  KSC5601: "KSC_5601",
  JIS: ISO_2022_JP,
  SJIS: "Shift_JIS",
  "SHIFT-JIS": "Shift_JIS",
  EUC: "EUC-JP",
  EUC_JP: "EUC-JP",
  EUC_CN: "EUC-CN",
  EUC_KR: "EUC-KR",
  BIG5: "Big5",
  IBMPC: "CP437",
  IBMRT: "CP850",
  AIX: "CP850",
  LATIN9: "ISO-8859-15",
};

/** The part of ISO 8859 that an XML declaration names in place of a Windows code page. */
const ISO_PARTS: Readonly<Record<string, number>> = {
  CP1250: 2,
  CP1251: 5,
  CP1252: 1,
  CP1253: 7,
  CP1254: 9,
  CP1255: 8,
  CP1256: 6,
};

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

const XML_OPENING = /^<\?xml\s+version\s*=\s*["'][^"']*["']/;
const DECLARED_ENCODING = /^(<\?xml[^>]*?)encoding\s*=\s*["']([\w.-]+)["']/;

function iconvName(characterSet: string): string {
  const upper = characterSet.trim().toUpperCase();
  return STANDARD_NAMES[upper] ?? upper.replace(/^(?:CP|WINDOWS-)(125\d)$/, "windows-$1");
}

export function standardName(characterSet: string): string {
  const name = iconvName(characterSet);
  if (name === "UTF-8" || name === ISO_2022_JP || codecs().encodingExists(name)) return name;
  throw new ProcError("UPROCERR_ARGUMENT", `There is no character set ${characterSet}`);
}

/** The text as ProcScript holds it: with its line breaks, and without a declared encoding. */
export function decodeFile(bytes: Buffer, characterSet: string | undefined): string {
  return runWithinTime(decodeFileInSteps(bytes, characterSet));
}

export function decodeFileInSteps(bytes: Buffer, characterSet: string | undefined): Steps<string> {
  const pieces = withWholeLineEnds(decodePieces(bytes, nameFor(bytes, characterSet)));
  return joinPieces(pieces, (piece, index) =>
    fromFileLineEnds(index === 0 ? piece.replace(DECLARED_ENCODING, "$1") : piece),
  );
}

/**
 * Decodes by the byte order mark, or else the XML declaration, or else `characterSet`. Without any of them, it guesses.
 */
export function decodeVerbatim(bytes: Buffer, characterSet: string | undefined): string {
  return runWithinTime(decodeVerbatimInSteps(bytes, characterSet));
}

export function decodeVerbatimInSteps(
  bytes: Buffer,
  characterSet: string | undefined,
): Steps<string> {
  return joinPieces(decodePieces(bytes, nameFor(bytes, characterSet)), (piece) => piece);
}

function nameFor(bytes: Buffer, characterSet: string | undefined): string | undefined {
  const given = characterSet ? standardName(characterSet) : undefined;
  if (/[BL]E$/.test(given ?? "")) return given;
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[2];
  return marked ?? (declared && !/^utf-?(16|32)/i.test(declared) ? standardName(declared) : given);
}

/**
 * Encodes text in the character set that its XML declaration names, or else `characterSet`, or else UTF-8 with no mark.
 */
export function* encodeFile(
  text: string,
  characterSet: string | undefined,
  withMark: boolean,
  lineEnd: string = "\n",
): Steps<Buffer> {
  const start = text.slice(0, BYTES_PER_STEP);
  const declared = DECLARED_ENCODING.exec(start)?.[2];
  const name = standardName(declared ?? characterSet ?? "UTF-8");
  const opening = declared ? undefined : XML_OPENING.exec(start)?.[0];
  const declaration = opening
    ? `${opening} encoding="${(yield* isoNameFor(text, characterSet ?? "")) ?? name}"`
    : "";
  const mark = withMark && characterSet !== undefined && name.startsWith("UTF") ? "\ufeff" : "";
  return yield* encodeAs(
    text.slice(opening?.length),
    name,
    (piece) => toFileLineEnds(piece, lineEnd),
    mark + declaration,
  );
}

/** Whether the character set has all the text's characters. A set that is unknown, such as an EBCDIC one, refuses none. */
export function canEncode(text: string, characterSet: string): boolean {
  const name = iconvName(characterSet);
  if (!codecs().encodingExists(name)) return true;
  return [...decodePieces(runWithinTime(encodeAs(text, name)), name)].join("") === text;
}

export function byteLength(text: string, characterSet: string | undefined): number {
  const name = standardName(characterSet ?? "UTF-8");
  return name === "UTF-8" ? Buffer.byteLength(text) : runWithinTime(encodeAs(text, name)).length;
}

/**
 * Returns the ISO name of a character set, but only if it gives the same bytes, so that a reader gets the same text.
 */
function* isoNameFor(text: string, characterSet: string): Steps<string | undefined> {
  const part = ISO_PARTS[characterSet.trim().toUpperCase()];
  if (part === undefined) return undefined;
  const name = `ISO-8859-${part}`;
  const bytes = yield* encodeAs(text, name);
  return bytes.equals(yield* encodeAs(text, standardName(characterSet))) ? name : undefined;
}

/** Encodes `lead` and then `text`. Each piece of both goes through `adjust` first. */
function* encodeAs(
  text: string,
  name: string,
  adjust: (piece: string) => string = (piece) => piece,
  lead: string = "",
): Steps<Buffer> {
  if (name === ISO_2022_JP)
    return yield* toIso2022Jp(yield* encodeAs(text, "EUC-JP", adjust, lead));
  const encoder = name === "UTF-8" ? undefined : codecs().getEncoder(withByteOrder(name));
  const encode = (piece: string): Buffer =>
    encoder?.write(adjust(piece)) ?? Buffer.from(adjust(piece));
  const first = encode(lead);
  const parts = yield* mapPieces(textPieces(text), encode);
  return yield* concatInSteps([first, ...parts, encoder?.end() ?? Buffer.alloc(0)]);
}
