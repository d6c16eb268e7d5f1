// What needs libxml2: a DTD's entities and defaults, and validation. It is never given a way to
// a file or a network; all that it can load is the text that is handed to it here.
import * as libxml from "libxml2-wasm";
import { ProcError } from "../proc-error.js";
import { MAX_XML_DEPTH, parseError } from "./tree.js";

const { ParseOption } = libxml;
const COMMON_OPTIONS =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_DTDATTR |
  ParseOption.XML_PARSE_IGNORE_ENC |
  ParseOption.XML_PARSE_NO_SYS_CATALOG |
  ParseOption.XML_PARSE_NONET;

const FATAL = 3;

const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/amplification/, "Its entities expand to more than 1 MB and five times the document's size"],
  [/Excessive depth/, `Its elements are nested more than ${MAX_XML_DEPTH} deep`],
];

/** The document with its entities replaced and its attributes' defaults filled in. */
export function expandDocument(text: string): string {
  return serialize(text, COMMON_OPTIONS | ParseOption.XML_PARSE_NO_XXE, () => false);
}

/** As `expandDocument`, after validation. `externalSubset` is the text of the DTD that it names. */
export function validateWithDtd(text: string, externalSubset: string | undefined): string {
  const options = COMMON_OPTIONS | ParseOption.XML_PARSE_DTDVALID;
  let unread = externalSubset;
  const findOnce = (name: string): string | undefined => {
    const found = /\.dtd$/i.test(name) ? unread : undefined;
    if (found !== undefined) unread = undefined;
    return found;
  };
  return withDocuments(findOnce, () => serialize(text, options, ({ level }) => level < FATAL));
}

/** `schemas` has the text of the schema that `main` names, and of those that it refers to. */
export function validateWithSchema(
  text: string,
  main: string,
  schemas: ReadonlyMap<string, string>,
): void {
  const validator = withDocuments(
    (name) => schemas.get(name),
    () => compileSchema(main),
  );
  try {
    withParsed(text, COMMON_OPTIONS | ParseOption.XML_PARSE_NO_XXE, (document) =>
      validator.validate(document),
    );
  } catch (error) {
    throw translate(error, () => error instanceof libxml.XmlValidateError);
  } finally {
    validator.dispose();
  }
}

function compileSchema(text: string): libxml.XsdValidator {
  try {
    return withParsed(text, COMMON_OPTIONS, (document) => libxml.XsdValidator.fromDoc(document));
  } catch (error) {
    if (!(error instanceof libxml.XmlLibError)) throw error;
    throw parseError(`The schema is faulty: ${(error.details[0] ?? error).message.trim()}`);
  }
}

type IsInvalidity = (detail: libxml.ErrorDetail) => boolean;

function serialize(text: string, options: number, isInvalidity: IsInvalidity): string {
  try {
    return withParsed(text, options, (document) => document.toString({ format: false }));
  } catch (error) {
    throw translate(error, isInvalidity);
  }
}

function withParsed<Result>(
  text: string,
  option: number,
  use: (document: libxml.XmlDocument) => Result,
): Result {
  const document = libxml.XmlDocument.fromBuffer(Buffer.from(text), { option });
  try {
    return use(document);
  } finally {
    document.dispose();
  }
}

/** libxml2 has one list of providers for the process, so `work` must not wait. */
function withDocuments<Result>(
  find: (name: string) => string | undefined,
  work: () => Result,
): Result {
  libxml.xmlRegisterInputProvider({
    match: () => true,
    open(name) {
      const text = find(name);
      return text === undefined ? undefined : libxml.openBuffer(Buffer.from(text));
    },
    read: libxml.readBuffer,
    close(descriptor) {
      libxml.closeBuffer(descriptor);
      return true;
    },
  });
  try {
    return work();
  } finally {
    libxml.xmlCleanupInputProvider();
  }
}

function translate(error: unknown, isInvalidity: IsInvalidity): unknown {
  if (!(error instanceof libxml.XmlLibError)) return error;
  const detail =
    error.details.find(({ level }) => level === FATAL) ??
    error.details.find(({ level }) => level > 1);
  if (!detail) return parseError(error.message);
  const reason =
    PLAIN_WORDS.find(([pattern]) => pattern.test(detail.message))?.[1] ?? detail.message.trim();
  return isInvalidity(detail)
    ? new ProcError("UXMLERR_VALIDATE", `The XML is not valid, at line ${detail.line}: ${reason}`)
    : parseError(`The XML cannot be read, at line ${detail.line}: ${reason}`);
}
