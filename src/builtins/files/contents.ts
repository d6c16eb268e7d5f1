import { decodeFileInSteps, encodeFile, standardName } from "../../files/character-sets.js";
import { isInArchive } from "../../files/places.js";
import type { Builtin } from "../../language/signature.js";
import { DatabaseCharacterSet } from "../../runtime/data/character-set.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { attempt, Files } from "../../runtime/session/files.js";
import type { Session } from "../../runtime/session/session.js";
import { toBytesInSteps } from "../../values/byte-steps.js";
import { toText } from "../../values/convert.js";
import { NEWLINE } from "../../values/gold.js";
import { concatInSteps, mapPieces, textPieces } from "../../values/pieces.js";
import { uploadedFile } from "../../web/static/uploads.js";
import { withLocalVariant } from "./variants.js";

const FILE = { name: "File", type: "string" } as const;
const CHARACTER_SET = { name: "CharacterSet", type: "string", optional: true } as const;
const MODES = ["text", "raw", "image", "web"];
/** Uniface keeps an image as its bytes after this sign. */
const IMAGE_SIGN = Buffer.from("#");

function isBinary(qualifiers: ReadonlySet<string>): boolean {
  return qualifiers.has("raw") || qualifiers.has("image") || qualifiers.has("web");
}

function characterSetFor(session: Session, file: string, local: boolean): string | undefined {
  const files = session.files;
  const isPacked = isInArchive(files.expand(file, local));
  return (
    (isPacked ? session.program.configuration.value("$ZIP_CHARSET") : undefined) ??
    files.characterSet
  );
}

function hasContents(files: Files, file: string, local: boolean): boolean {
  return attempt("UIOSERR_OPEN_FAILURE", `write ${file}`, () => {
    const { volume, path } = files.find(file, local);
    return (volume.facts(path)?.size ?? 0) > 0;
  });
}

export const contents: readonly Builtin[] = [
  ...withLocalVariant(
    "filedump",
    "Writes a value to a file. $status is the number of bytes.",
    ({ local, ...naming }) =>
      statement({
        ...naming,
        differs: "The character set EUC_TW is missing. /append also works with /raw and /image.",
        qualifiers: [...MODES, "append", "nobom"],
        parameters: [{ name: "Source", type: "any" }, FILE, CHARACTER_SET],
        waits: true,
        async run({ session }, [source, file, given], qualifiers) {
          const files = session.files;
          const append = qualifiers.has("append");
          let bytes: Uint8Array;
          if (isBinary(qualifiers)) {
            bytes = await session.budget.run(toBytesInSteps(source));
            if (qualifiers.has("image") && bytes[0] === IMAGE_SIGN[0]) bytes = bytes.subarray(1);
          } else {
            const characterSet = given || characterSetFor(session, file, local);
            const isBareUtf8 =
              session.program.configuration.isOn("$NO_BOM_UTF8") &&
              /^utf-?8$/i.test(characterSet ?? "");
            const withMark =
              !qualifiers.has("nobom") &&
              !isBareUtf8 &&
              !(append && hasContents(files, file, local));
            const lineEnd = files.lineEndOf(file, local);
            bytes = await session.budget.run(
              encodeFile(toText(source), characterSet, withMark, lineEnd),
            );
          }
          await files.save(file, bytes, { append, local });
          return bytes.length;
        },
      }),
  ),
  ...withLocalVariant(
    "fileload",
    "Reads a file into a field or variable; with /web, the file that a browser has posted for a field. $status is the number of bytes.",
    ({ local, ...naming }) =>
      statement({
        ...naming,
        qualifiers: MODES,
        parameters: [FILE, { name: "Target", type: "target" }, CHARACTER_SET],
        waits: true,
        async run({ session, instance }, [file, target, given], qualifiers) {
          const bytes = qualifiers.has("web")
            ? uploadedFile(instance, file)
            : await session.files.load(file, local);
          if (isBinary(qualifiers)) {
            const value = qualifiers.has("image")
              ? await session.budget.run(concatInSteps([IMAGE_SIGN, bytes]))
              : bytes;
            target.set(value);
            return value.length;
          }
          const characterSet = given || characterSetFor(session, file, local);
          const text = await session.budget.run(decodeFileInSteps(bytes, characterSet));
          const kept =
            text === NEWLINE && session.program.configuration.isOn("$FILELOAD_SINGLE_LINE")
              ? ""
              : text;
          target.set(kept);
          const sizes = mapPieces(textPieces(kept), (piece) => Buffer.byteLength(piece));
          return (await session.budget.run(sizes)).reduce((sum, size) => sum + size, 0);
        },
      }),
  ),
  builtinFunction({
    name: "$def_charset",
    summary:
      "The character set of the string fields with a C packing code; at first `$DEF_CHARSET`. Other characters fail validation with error 131.",
    differs:
      "Until the program assigns a set, such a character only gives one warning. The EBCDIC character sets of the iSeries are missing. The connectors exchange UTF-8, which the database converts, and TXT follows only `$DEF_CHARSET`.",
    run: ({ session }) => session.part(DatabaseCharacterSet).name,
    assigned: "string",
    assign: ({ session }, name) => void (session.part(DatabaseCharacterSet).name = name),
  }),
  builtinFunction({
    name: "$sys_charset",
    summary: "The character set of the files that filedump and fileload are given none for.",
    differs: "The EBCDIC character sets of the iSeries are missing.",
    run: ({ session }) => session.files.characterSet ?? "UTF8",
    assigned: "string",
    assign({ session }, name) {
      standardName(name);
      session.files.characterSet = name;
    },
  }),
];
