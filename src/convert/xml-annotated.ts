// From Structs to an XML tree, as their annotations say. What does not fit is left out with a warning.

import { mapTextInSteps } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { runAtOnce, StepCounter, type Steps } from "../values/steps.js";
import { STRUCT_BYTES, type Struct } from "../values/struct.js";
import { runWithinTime } from "../values/time-limit.js";
import { writeTyped } from "../xml/data-types.js";
import { isSameName } from "../xml/schema.js";
import {
  MAX_XML_DEPTH,
  newElement,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlNode,
} from "../xml/tree.js";
import { isXmlName } from "../xml/write.js";
import { tagOf, type Report } from "./report.js";
import { classOf, DEFAULT_PREFIX, remarkNode } from "./xml-annotations.js";
import { doctypeNode } from "./xml-doctype.js";
import { withEscapes } from "./xml-escapes.js";

const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu;

export class AnnotatedWriter {
  private readonly counter = new StepCounter();

  constructor(private readonly report: Report) {}

  /** One nameless Struct is a document; anything else is a snippet. */
  *document(structs: readonly Struct[]): Steps<XmlDocument> {
    const [first] = structs;
    const root = first && structs.length === 1 && isDocument(first) ? first : undefined;
    const children: XmlNode[] = [];
    for (const member of root?.members ?? structs) {
      const node =
        classOf(member) === "element"
          ? yield* this.element(member, 1)
          : this.prologNode(member, root !== undefined && children.every(isRemark));
      if (node) children.push(node);
      else this.misplaced(member, "document");
    }
    return { declaration: root ? declarationOf(root) : {}, children };
  }

  /** Converts a node of the prolog: a comment, a processing instruction, or a DOCTYPE if `takesDoctype` is set. */
  prologNode(struct: Struct, takesDoctype: boolean): XmlNode | undefined {
    if (classOf(struct) === "doctype")
      return takesDoctype ? doctypeNode(struct, this.report) : undefined;
    return remarkNode(struct, this.textOf(struct));
  }

  /** Converts a Struct to a node that an element can hold after its attributes. */
  contentNode(struct: Struct, depth: number): XmlNode | undefined {
    const xmlClass = classOf(struct);
    if (xmlClass === "element") return runAtOnce(this.element(struct, depth));
    if (xmlClass === "text") return { kind: "text", text: this.textOf(struct, struct.parent) };
    if (xmlClass === "CDATA") return { kind: "cdata", text: this.textOf(struct) };
    return remarkNode(struct, this.textOf(struct));
  }

  attribute(struct: Struct): XmlAttribute | undefined {
    const name = nameOf(struct);
    return name && name.name !== "xmlns" ? { ...name, value: this.textOf(struct) } : undefined;
  }

  /** Declares a namespace on an element, and returns whether the Struct was a valid namespace declaration. */
  declareNamespace(element: XmlElement, struct: Struct): boolean {
    const prefix = struct.name === DEFAULT_PREFIX ? "" : struct.name;
    if (prefix !== "" && !isXmlName(prefix)) return false;
    element.namespaces.set(prefix, this.textOf(struct));
    return true;
  }

  /** XML has no way to write control characters, and Uniface has escapes only for the GOLD ones. */
  legal(text: string, struct: Struct): string {
    return runWithinTime(this.legalInSteps(text, struct));
  }

  private *legalInSteps(text: string, struct: Struct): Steps<string> {
    let isChanged = false;
    const legal = yield* mapTextInSteps(withEscapes(text), (piece) => {
      const replaced = piece.replace(NOT_IN_XML, "\ufffd");
      isChanged ||= replaced !== piece;
      return replaced.replace(/\r\n?/g, "\n");
    });
    if (isChanged)
      this.report.warn(
        "UXMLERR_GENERATION",
        "A character that XML cannot hold was replaced",
        struct,
      );
    return legal;
  }

  private *element(struct: Struct, depth: number): Steps<XmlElement | undefined> {
    requireDepth(depth);
    const name = nameOf(struct);
    if (!name) return undefined;
    const element = newElement(name);
    for (const member of struct.members) {
      if (classOf(member) === "element") {
        const child = yield* this.element(member, depth + 1);
        if (child) element.children.push(child);
        else this.misplaced(member, "element");
      } else if (classOf(member) === "text") {
        const text = yield* this.legalInSteps(plainTextOf(member, struct), member);
        if (text !== "") element.children.push({ kind: "text", text });
      } else if (!this.addMember(element, member, depth)) this.misplaced(member, "element");
      if (this.counter.add(STRUCT_BYTES)) yield this.counter.take();
    }
    return element;
  }

  private addMember(element: XmlElement, member: Struct, depth: number): boolean {
    const { attributes, children } = element;
    const xmlClass = classOf(member);
    if (xmlClass === "namespace-declaration")
      return children.length === 0 && this.declareNamespace(element, member);
    if (xmlClass === "attribute") {
      const attribute = children.length === 0 ? this.attribute(member) : undefined;
      if (
        !attribute ||
        attributes.some(
          (other) => isSameName(other, attribute) && other.prefix === attribute.prefix,
        )
      )
        return false;
      attributes.push(attribute);
      return true;
    }
    const node = this.contentNode(member, depth + 1);
    if (node) children.push(node);
    return node !== undefined;
  }

  private textOf(struct: Struct, typed: Struct = struct): string {
    return this.legal(plainTextOf(struct, typed), struct);
  }

  private misplaced(struct: Struct, level: string): void {
    if (["element", "attribute"].includes(classOf(struct)) && !nameOf(struct)) {
      this.report.warn("UXMLERR_GENERATION", `"${struct.name}" cannot be a name in XML`, struct);
    } else {
      this.report.warnOfTag(struct, "xmlClass", { EXPECTED: `Struct valid on XML ${level} level` });
    }
  }
}

/** `typed` is the Struct whose xmlDataType applies. */
function plainTextOf(struct: Struct, typed: Struct): string {
  const type = tagOf(typed, "xmlDataType");
  return struct
    .scalars()
    .map((value) => writeTyped(value, type))
    .join("");
}

export function isDocument(struct: Struct): boolean {
  return classOf(struct) === "document" || (struct.name === "" && classOf(struct) === "element");
}

export function declarationOf(root: Struct): XmlDocument["declaration"] {
  const standalone = tagOf(root, "xmlStandAlone") ?? tagOf(root, "xmlStandalone");
  return { version: tagOf(root, "xmlVersion"), encoding: tagOf(root, "xmlEncoding"), standalone };
}

export function requireDepth(depth: number): void {
  if (depth <= MAX_XML_DEPTH) return;
  throw new ProcError(
    "UXMLERR_GENERATION",
    `The XML would be nested more than ${MAX_XML_DEPTH} deep`,
  );
}

function isRemark({ kind }: XmlNode): boolean {
  return kind === "comment" || kind === "instruction";
}

/** A program may also write the prefix in the member's name. */
function nameOf(struct: Struct): XmlName | undefined {
  const [name = "", written, ...others] = struct.name.split(":").reverse();
  const prefix = written ?? tagOf(struct, "xmlNamespaceAlias");
  if (others.length > 0 || !isXmlName(name) || (prefix !== undefined && !isXmlName(prefix)))
    return undefined;
  return { name, prefix, uri: tagOf(struct, "xmlNamespaceURI") ?? "" };
}
