// From an XML tree to Structs with annotations.
import { NEWLINE } from "../values/gold.js";
import { mapTextInSteps, mapTextInTime } from "../values/pieces.js";
import { BYTES_PER_STEP, StepCounter, type Steps } from "../values/steps.js";
import { Struct, STRUCT_BYTES } from "../values/struct.js";
import type { Value } from "../values/value.js";
import { readTyped } from "../xml/data-types.js";
import type { Schema, SchemaType } from "../xml/schema.js";
import {
  attributeOf,
  resolveName,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlNode,
} from "../xml/tree.js";
import { DEFAULT_PREFIX, remarkStruct, setTags } from "./xml-annotations.js";
import { doctypeStruct } from "./xml-doctype.js";
import { withoutEscapes } from "./xml-escapes.js";

const BLANK = /^[ \t\n\r]*$/;

export interface XmlReadOptions {
  readonly isFull: boolean;
  readonly keepsAllSpace: boolean;
  readonly schema: Schema | undefined;
}

export class XmlReader {
  private readonly counter = new StepCounter();

  constructor(private readonly options: XmlReadOptions) {}

  *read({ declaration, children }: XmlDocument): Steps<Struct> {
    const root = new Struct();
    const { version, encoding, standalone } = declaration;
    if (this.options.isFull)
      setTags(root, { xmlVersion: version, xmlEncoding: encoding, xmlStandAlone: standalone });
    for (const node of this.significant(children))
      root.append(
        node.kind === "element"
          ? yield* this.element(node, undefined, this.options.keepsAllSpace)
          : this.leaf(node),
      );
    return root;
  }

  private leaf(node: Exclude<XmlNode, XmlElement>): Struct {
    if (node.kind === "doctype") return doctypeStruct(node);
    if (node.kind === "cdata") return Struct.scalar(fromXml(node.text)).setTag("xmlClass", "CDATA");
    const trims = node.kind === "comment" && !this.options.keepsAllSpace;
    return remarkStruct(trims ? { ...node, text: trim(node.text) } : node);
  }

  private *element(
    element: XmlElement,
    within: SchemaType | undefined,
    keptSpace: boolean,
  ): Steps<Struct> {
    const { schema, isFull, keepsAllSpace } = this.options;
    const type = this.typeOf(element, within);
    const struct = named(new Struct(element.name), "element", element, type);
    for (const [prefix, uri] of isFull ? element.namespaces : []) {
      struct.append(
        Struct.leaf(prefix || DEFAULT_PREFIX, uri).setTag("xmlClass", "namespace-declaration"),
      );
    }
    for (const attribute of element.attributes) {
      const attributeType = schema?.findAttribute(attribute, type)?.type();
      const leaf = Struct.leaf(attribute.name, typed(attribute.value, attributeType));
      struct.append(named(leaf, "attribute", attribute, attributeType));
    }
    this.counter.add(2 * element.attributes.length * STRUCT_BYTES);
    const space = attributeOf(element, "space", XML_NAMESPACE);
    yield* this.addContent(
      struct,
      element,
      type,
      keepsAllSpace || (space ? space === "preserve" : keptSpace),
    );
    return struct;
  }

  private *addContent(
    struct: Struct,
    element: XmlElement,
    type: SchemaType | undefined,
    keepsSpace: boolean,
  ): Steps<void> {
    const nodes = this.significant(element.children);
    const hasText =
      nodes.every(isCharacters) ||
      nodes.some((node) => isCharacters(node) && !BLANK.test(node.text));
    const keepsEdges =
      keepsSpace ||
      (hasText && (this.options.isFull || type?.builtin !== undefined || type?.isMixed));
    for (const node of nodes) {
      if (node.kind === "element") struct.append(yield* this.element(node, type, keepsSpace));
      else if (node.kind !== "text") struct.append(this.leaf(node));
      else if (keepsEdges || !BLANK.test(node.text)) {
        const text = keepsEdges ? node.text : trim(node.text);
        const own = keepsEdges && nodes.length === 1 ? type : undefined;
        const isLongText = text.length > BYTES_PER_STEP && own?.builtin === undefined;
        struct.append(Struct.scalar(isLongText ? yield* fromLongXml(text) : typed(text, own)));
      }
      if (this.counter.add(STRUCT_BYTES)) yield this.counter.take();
    }
    if (struct.members.length === 0) struct.append(Struct.scalar(""));
  }

  /** Without /full, keeps only elements and text, and joins the texts on both sides of a dropped node. */
  private significant(nodes: readonly XmlNode[]): readonly XmlNode[] {
    if (this.options.isFull || nodes.every(isKeptAsItIs)) return nodes;
    const kept: XmlNode[] = [];
    for (const node of nodes) {
      const last = kept.at(-1);
      if (node.kind === "element") kept.push(node);
      else if (!isCharacters(node)) continue;
      else if (last?.kind === "text")
        kept[kept.length - 1] = { kind: "text", text: last.text + node.text };
      else kept.push({ kind: "text", text: node.text });
    }
    return kept;
  }

  private typeOf(element: XmlElement, within: SchemaType | undefined): SchemaType | undefined {
    const { schema } = this.options;
    const stated = schema && attributeOf(element, "type", XSI_NAMESPACE);
    return stated
      ? schema.typeNamed(resolveName(element, stated))
      : schema?.findElement(element, within)?.type();
  }
}

function named(
  struct: Struct,
  xmlClass: string,
  { uri, prefix }: XmlName,
  type: SchemaType | undefined,
): Struct {
  setTags(struct, {
    xmlClass,
    xmlNamespaceURI: uri || undefined,
    xmlNamespaceAlias: prefix || undefined,
  });
  if (!type) return struct;
  const name =
    type.name ??
    (type.builtin === undefined ? undefined : { name: type.builtin, uri: XSD_NAMESPACE });
  const category = type.isComplex ? "complex" : "simple";
  return setTags(struct, {
    xmlDataType: name?.name,
    xmlTypeNamespace: name?.uri || undefined,
    xmlTypeCategory: category,
  });
}

function isKeptAsItIs({ kind }: XmlNode): boolean {
  return kind === "element" || kind === "text";
}

function isCharacters(node: XmlNode): node is XmlNode & { text: string } {
  return node.kind === "text" || node.kind === "cdata";
}

function typed(text: string, type: SchemaType | undefined): Value {
  const value = type?.builtin === undefined ? text : readTyped(text, type.builtin);
  return typeof value === "string" ? fromXml(value) : value;
}

function fromXml(text: string): string {
  return mapTextInTime(withoutEscapes(text), withNewlines);
}

function fromLongXml(text: string): Steps<string> {
  return mapTextInSteps(withoutEscapes(text), withNewlines);
}

function withNewlines(text: string): string {
  return text.replace(/\r?\n/g, NEWLINE);
}

/** Trims XML's white space, which unlike JavaScript's does not include the no-break space. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
