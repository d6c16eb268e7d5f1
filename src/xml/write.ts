// From a tree to XML text. Whatever the tree holds, the text is well-formed or there is an error.
import { mapTextInSteps } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import { BYTES_PER_STEP, runAtOnce, TextBuilder, type Steps } from "../values/steps.js";
import { writeDoctype } from "./doctype.js";
import { escapeXml } from "./escape.js";
import {
  XML_NAMESPACE,
  type DtdDeclaration,
  type XmlDeclaration,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlNode,
} from "./tree.js";

const NAME_START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const NAME = new RegExp(
  `^[${NAME_START}][\\u0300-\\u036f${NAME_START}\\-.0-9\\xb7\\u203f\\u2040]*$`,
  "u",
);

const SPECIAL_IN_TEXT = /[&<>\r\x7f-\x9f\u2028\p{Noncharacter_Code_Point}]/gu;

/** The namespaces in force, by prefix. */
type Scope = ReadonlyMap<string, string>;

const OUTERMOST: Scope = new Map([
  ["", ""],
  ["xml", XML_NAMESPACE],
]);

/** Whether a text can be the name of an element or attribute, without a prefix. */
export function isXmlName(name: string): boolean {
  return NAME.test(name);
}

export function writeXml(document: XmlDocument): string {
  return runAtOnce(writeXmlInSteps(document));
}

export function* writeXmlInSteps({ declaration, children }: XmlDocument): Steps<string> {
  const output = new TextBuilder();
  const isDeclared = declaration.version !== undefined;
  if (isDeclared) output.add(writeDeclaration(declaration));
  for (const [index, node] of children.entries()) {
    if (isDeclared || index > 0) output.add("\n");
    if (node.kind === "element") yield* writeElement(node, OUTERMOST, output);
    else output.add(writeLeaf(node));
  }
  return output.toText();
}

function writeDeclaration({ version, encoding, standalone }: XmlDeclaration): string {
  const given = Object.entries({ version, encoding, standalone }).filter(
    ([, value]) => value !== undefined,
  );
  return `<?xml${given.map(([name, value]) => writeAttribute(name, value ?? "")).join("")}?>`;
}

function writeLeaf(node: Exclude<XmlNode, XmlElement> | DtdDeclaration): string {
  switch (node.kind) {
    case "text":
      return escapeXml(node.text, SPECIAL_IN_TEXT);
    case "cdata":
      return `<![CDATA[${node.text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    case "comment":
      return `<!--${node.text.replace(/-(?=-|$)/g, "- ")}-->`;
    case "instruction":
      return `<?${node.name}${node.text && ` ${node.text.replaceAll("?>", "? >")}`}?>`;
    case "doctype":
      return writeDoctype(node, writeLeaf);
    default:
      throw new Error(`A declaration of kind ${node.kind} is outside a DOCTYPE`);
  }
}

function* writeElement(element: XmlElement, outer: Scope, output: TextBuilder): Steps<void> {
  const namespaces = new Namespaces(outer, element.namespaces);
  const name = namespaces.qualify(element, true);
  const attributes = element.attributes.map((found) =>
    writeAttribute(namespaces.qualify(found, false), found.value),
  );
  const declarations = Array.from(namespaces.declared, ([prefix, uri]) =>
    writeAttribute(prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri),
  );
  const start = name + declarations.join("") + attributes.join("");
  if (element.children.every((child) => child.kind === "text" && child.text === ""))
    return output.add(`<${start}/>`);
  output.add(`<${start}>`);
  for (const child of element.children) {
    if (child.kind === "element") yield* writeElement(child, namespaces.scope, output);
    else if (child.kind === "text" && child.text.length > BYTES_PER_STEP)
      output.add(yield* mapTextInSteps(child.text, (piece) => escapeXml(piece, SPECIAL_IN_TEXT)));
    else output.add(writeLeaf(child));
    if (output.isDue) yield output.take();
  }
  output.add(`</${name}>`);
}

function writeAttribute(name: string, value: string): string {
  return ` ${name}="${escapeXml(value, /[&<>"\t\n\r\x7f-\x9f\u2028\p{Noncharacter_Code_Point}]/gu)}"`;
}

/** One element's declarations: those that it was given, and those that its names turn out to need. */
class Namespaces {
  readonly declared = new Map<string, string>();
  private readonly used = new Set<string>();

  constructor(
    public scope: Scope,
    given: Scope,
  ) {
    for (const [prefix, uri] of given) this.declare(prefix, uri);
  }

  qualify(name: XmlName, isElement: boolean): string {
    const prefix = this.prefixOf(name, isElement);
    this.used.add(prefix);
    return prefix === "" ? name.name : `${prefix}:${name.name}`;
  }

  private prefixOf({ name, uri, prefix = "" }: XmlName, isElement: boolean): string {
    if (uri === "" && prefix !== "") {
      if (this.scope.has(prefix)) return prefix;
      throw new ProcError("UXMLERR_GENERATION", `The prefix of ${prefix}:${name} has no namespace`);
    }
    if (uri === "" && !isElement) return "";
    const mayUse = (candidate: string): boolean => isElement || candidate !== "";
    if (mayUse(prefix) && this.scope.get(prefix) === uri) return prefix;
    const isTaken = this.declared.has(prefix) || this.used.has(prefix) || uri === XML_NAMESPACE;
    // An element without a namespace of its own takes the default namespace that it declares.
    if (uri === "" && isTaken) return "";
    if (mayUse(prefix) && !isTaken) return this.declare(prefix, uri);
    const known = [...this.scope].find(([candidate, bound]) => bound === uri && mayUse(candidate));
    return known?.[0] ?? this.declare(this.freePrefix(), uri);
  }

  private freePrefix(): string {
    let number = 0;
    while (this.scope.has(`ns${number}`)) number++;
    return `ns${number}`;
  }

  private declare(prefix: string, uri: string): string {
    this.declared.set(prefix, uri);
    this.scope = new Map(this.scope).set(prefix, uri);
    return prefix;
  }
}
