// Gathers the documents of an XML Schema, and validates against them.
import { posix } from "node:path";
import { ProcError } from "../values/proc-error.js";
import { validateWithSchema } from "./libxml.js";
import { parseXml } from "./parse.js";
import {
  attributeOf,
  elementsOf,
  newElement,
  parseError,
  rootOf,
  XSD_NAMESPACE,
  type XmlElement,
} from "./tree.js";
import { writeXml } from "./write.js";

export const IS_WEB_ADDRESS = /^https?:\/\//i;

const REFERENCES = ["import", "include", "redefine"];

export interface SchemaFile {
  /** The schema's location, as the program or the referring schema gave it. */
  readonly location: string;
  readonly root: XmlElement;
  /** The schema's own target namespace, or else that of the schema that includes it. */
  readonly uri: string;
}

export class SchemaFiles {
  /** The schemas that were asked for directly, as opposed to those that other schemas refer to. */
  readonly given: SchemaFile[] = [];
  private readonly byLocation = new Map<string, SchemaFile>();

  constructor(private readonly read: (location: string) => Promise<string>) {}

  get all(): SchemaFile[] {
    return [...this.byLocation.values()];
  }

  /** `location` may be the text of the schema itself. */
  async add(location: string): Promise<void> {
    const file = await this.load(location, "");
    if (!this.given.includes(file)) this.given.push(file);
  }

  async validate(text: string): Promise<void> {
    const main = newElement({ name: "schema", uri: XSD_NAMESPACE });
    for (const file of this.given) {
      const reference = newElement({
        name: file.uri === "" ? "include" : "import",
        uri: XSD_NAMESPACE,
      });
      reference.attributes.push({ name: "schemaLocation", uri: "", value: this.aliasOf(file) });
      if (file.uri !== "")
        reference.attributes.push({ name: "namespace", uri: "", value: file.uri });
      main.children.push(reference);
    }
    await validateWithSchema(
      text,
      textOf(main),
      new Map(this.all.map((file) => [this.aliasOf(file), textOf(file.root)])),
    );
  }

  private async load(location: string, inherited: string): Promise<SchemaFile> {
    const known = this.byLocation.get(location);
    if (known) return known;
    const isText = location.trimStart().startsWith("<");
    const root = rootOf(
      await this.parse(
        isText ? location.trimStart() : await this.read(location),
        isText ? "" : location,
      ),
    );
    if (root.name !== "schema" || root.uri !== XSD_NAMESPACE) {
      throw parseError(`${isText ? "The text" : location} is not an XML Schema`);
    }
    const file = { location, root, uri: attributeOf(root, "targetNamespace") ?? inherited };
    this.byLocation.set(location, file);
    for (const reference of elementsOf(root).filter(({ name }) => REFERENCES.includes(name))) {
      await this.follow(reference, file, isText ? "." : location);
    }
    return file;
  }

  private parse(text: string, name: string): ReturnType<typeof parseXml> {
    return parseXml(text).catch((error: unknown) => {
      throw error instanceof ProcError
        ? parseError(`In the schema ${name}: ${error.description}`)
        : error;
    });
  }

  /**
   * Loads the schema that a reference names, and rewrites the reference to the name by which libxml2 will ask for it.
   */
  private async follow(reference: XmlElement, from: SchemaFile, base: string): Promise<void> {
    const index = reference.attributes.findIndex(({ name }) => name === "schemaLocation");
    const location = reference.attributes[index]?.value;
    if (location === undefined) return;
    const file = await this.load(
      resolve(location, base),
      reference.name === "import" ? "" : from.uri,
    );
    reference.attributes[index] = { name: "schemaLocation", uri: "", value: this.aliasOf(file) };
  }

  private aliasOf(file: SchemaFile): string {
    return `schema${this.all.indexOf(file)}.xsd`;
  }
}

/** Resolves a location against that of the schema that names it. A schema from the web can name no local file. */
function resolve(location: string, base: string): string {
  if (!IS_WEB_ADDRESS.test(base)) {
    const isRelative = !posix.isAbsolute(location) && !location.includes("://");
    return isRelative ? posix.join(posix.dirname(base), location) : location;
  }
  const address = URL.canParse(location, base) ? new URL(location, base).href : "";
  if (IS_WEB_ADDRESS.test(address)) return address;
  throw parseError(`The schema ${base} names ${location}, which is not on the web`);
}

function textOf(root: XmlElement): string {
  return writeXml({ declaration: {}, children: [root] });
}
