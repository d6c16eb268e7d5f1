// xmlToStruct and structToXml: where their documents, schemas and DTDs come from.
import { posix } from "node:path";
import { unescape } from "node:querystring";
import { decodeVerbatim, decodeVerbatimInSteps } from "../files/character-sets.js";
import type { Session } from "../runtime/session/session.js";
import { NEWLINE } from "../values/gold.js";
import { List, valuePart } from "../values/list.js";
import { ioError, ProcError } from "../values/proc-error.js";
import { replaceInSteps } from "../values/steps.js";
import type { Struct } from "../values/struct.js";
import { onceWithinTimeLimit } from "../values/time-limit.js";
import { parseXml } from "../xml/parse.js";
import { IS_WEB_ADDRESS, SchemaFiles } from "../xml/schema-files.js";
import { Schema } from "../xml/schema.js";
import { attributeOf, rootOf, XSI_NAMESPACE, type XmlDocument } from "../xml/tree.js";
import { writeXmlInSteps } from "../xml/write.js";
import type { Report } from "./report.js";
import { isUnifaceDtd, unifaceDtd, withUnifaceEntities } from "./uniface-dtd.js";
import { AnnotatedWriter } from "./xml-annotated.js";
import { SchemaWriter } from "./xml-by-schema.js";
import { XmlReader } from "./xml-reader.js";
import { documentBySchema } from "./xml-schema-start.js";

const IS_TEXT = /^[\s\ufeff]*</;
const IS_URL = /^\w+:\/\//;

/** Gets the bytes at an HTTP or HTTPS address. */
type Download = (session: Session, address: string) => Promise<Buffer>;

export interface ReadRequest {
  readonly schemas: List | undefined;
  readonly qualifiers: ReadonlySet<string>;
  readonly download: Download;
}

export interface WriteRequest extends ReadRequest {
  readonly start: List | undefined;
  readonly report: Report;
}

/** `source` is an XML text, or else a URL or the name of a file. */
export async function xmlToStruct(
  session: Session,
  source: string,
  { schemas, qualifiers, download }: ReadRequest,
): Promise<Struct> {
  const isText = IS_TEXT.test(source);
  const { budget, restrictions } = session;
  const isFile = !isText && !IS_WEB_ADDRESS.test(source);
  if (isFile) restrictions.requireIfTyped(withoutFileScheme(source), source);
  const text = isText ? source.trimStart() : await readFrom(session, source, download);
  const validates = qualifiers.has("validate") || qualifiers.has("schema");
  const beside = (name: string): string =>
    locate(session, name, isFile ? posix.dirname(withoutFileScheme(source)) : ".");
  const given = locationsIn(schemas);
  const readDtd = (name: string): string =>
    isUnifaceDtd(name) ? unifaceDtd() : readFile(session, beside(name));
  const document = await parseXml(text, validates && given.length === 0 ? readDtd : undefined, {
    runner: budget,
  }).catch((error: unknown) => {
    throw isText || !(error instanceof ProcError)
      ? error
      : new ProcError(error.code, `${source}: ${error.description}`, error.outcome);
  });
  const locations = !validates
    ? []
    : given.length > 0
      ? given
      : locationsNamedBy(document).map(beside);
  const files = await loadSchemas(session, locations, download);
  if (locations.length > 0) await files.validate(text);
  else if (qualifiers.has("validate")) requireDtd(document);
  const schema =
    qualifiers.has("schema") && locations.length > 0 ? new Schema(files.all) : undefined;
  const keepsAllSpace = qualifiers.has("whitespace") && !validates;
  const reader = new XmlReader({ isFull: qualifiers.has("full"), keepsAllSpace, schema });
  return budget.run(reader.read(document));
}

export async function structToXml(
  session: Session,
  structs: readonly Struct[],
  request: WriteRequest,
): Promise<string> {
  const { schemas, qualifiers, report } = request;
  const { budget } = session;
  const text =
    schemas || qualifiers.size > 0
      ? await writeBySchema(session, structs, request)
      : await write(session, await budget.run(new AnnotatedWriter(report).document(structs)));
  return budget.run(replaceInSteps(budget.admit(text), /\n/g, NEWLINE));
}

async function write({ budget }: Session, document: XmlDocument): Promise<string> {
  const text = await budget.run(writeXmlInSteps(document));
  const doctype = document.children.find((node) => node.kind === "doctype");
  return isUnifaceDtd(doctype?.systemId) ? withUnifaceEntities(text) : text;
}

async function writeBySchema(
  session: Session,
  structs: readonly Struct[],
  request: WriteRequest,
): Promise<string> {
  const { schemas, start, qualifiers, report, download } = request;
  const locations = locationsIn(schemas);
  if (locations.length === 0)
    throw new ProcError("UPROCERR_NARGUMENTS", "structToXml/schema needs a schema");
  const files = await loadSchemas(session, locations, download);
  const options = { matchesCase: qualifiers.has("cs"), locale: session.locale, report };
  const writer = new SchemaWriter(new Schema(files.all), options);
  const document = onceWithinTimeLimit(() => documentBySchema(writer, structs, start));
  if (qualifiers.has("location")) addLocations(document, files);
  const text = await write(session, document);
  if (qualifiers.has("validate")) await files.validate(text);
  return text;
}

async function readFrom(session: Session, location: string, download: Download): Promise<string> {
  const bytes = IS_WEB_ADDRESS.test(location)
    ? await download(session, location)
    : await session.files.load(fileNameOf(session, location));
  return session.budget.run(decodeVerbatimInSteps(bytes, undefined));
}

export function readFile(session: Session, given: string): string {
  return decodeVerbatim(session.files.read(fileNameOf(session, given)), undefined);
}

function fileNameOf({ files }: Session, given: string): string {
  const name = withoutFileScheme(given);
  if (IS_URL.test(name))
    throw ioError("UIOSERR_OPEN_FAILURE", `${name} is a URL that cannot be read here`);
  return files.documentName(name);
}

/** `file://book.xml` is in the working folder, and `file:///srv/book.xml` is not. */
function withoutFileScheme(name: string): string {
  return /^file:\/\//i.test(name)
    ? unescape(name.replace(/^file:\/\/(localhost(?=\/))?/i, ""))
    : name;
}

/** A document may come from anyone, so it can name only a DTD or schema beside it or in the working folder. */
export function locate(session: Session, name: string, folder: string): string {
  if (!/^[\w-][\w.-]*(\/[\w-][\w.-]*)*\.(dtd|xsd)$/i.test(name)) {
    throw ioError(
      "UIOSERR_OPEN_FAILURE",
      `The XML names ${name}, but only a .dtd or .xsd file beside it is read`,
    );
  }
  const near = posix.join(folder, name);
  return session.files.exists(near) ? near : name;
}

async function loadSchemas(
  session: Session,
  locations: readonly string[],
  download: Download,
): Promise<SchemaFiles> {
  const files = new SchemaFiles((location) => readFrom(session, location, download));
  for (const location of locations) await files.add(location);
  return files;
}

/** An item is a location, or a list with a LOCATION. The schema itself says what its NAMESPACE is. */
function locationsIn(schemas: List | undefined): string[] {
  const items = (schemas?.items() ?? []).flatMap((item) => List.parse(item).items());
  return items
    .filter((item) => !/^NAMESPACE=/i.test(item))
    .map((item) => (/^LOCATION=/i.test(item) ? valuePart(item) : item));
}

function locationsNamedBy(document: XmlDocument): string[] {
  const words = (name: string): string[] =>
    attributeOf(rootOf(document), name, XSI_NAMESPACE)?.match(/\S+/g) ?? [];
  return [
    ...words("noNamespaceSchemaLocation"),
    ...words("schemaLocation").filter((_, index) => index % 2 === 1),
  ];
}

function requireDtd({ children }: XmlDocument): void {
  const doctype = children.find((node) => node.kind === "doctype");
  if (
    doctype?.systemId !== undefined ||
    doctype?.declarations.some(({ kind }) => kind === "content")
  )
    return;
  throw new ProcError("UXMLERR_VALIDATE", "The XML has no DTD or schema to be validated against");
}

function addLocations(document: XmlDocument, { given }: SchemaFiles): void {
  const files = given.filter(({ location }) => !IS_TEXT.test(location));
  const hints = {
    noNamespaceSchemaLocation: files.find(({ uri }) => uri === "")?.location,
    schemaLocation: files
      .flatMap(({ uri, location }) => (uri === "" ? [] : [uri, location]))
      .join(" "),
  };
  const { attributes } = rootOf(document);
  for (const [name, value] of Object.entries(hints)) {
    if (value) attributes.push({ name, uri: XSI_NAMESPACE, prefix: "xsi", value });
  }
}
