// `xmlsave`: writes the occurrences in the shape that a DTD gives.
import { reconnectTagsOf, saveOccurrences } from "../../runtime/data/record-set.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Entity } from "../../sources/structure.js";
import { NEWLINE } from "../../values/gold.js";
import { ProcError } from "../../values/proc-error.js";
import { replaceInSteps } from "../../values/steps.js";
import { newElement, type XmlDoctype, type XmlElement } from "../../xml/tree.js";
import { writeXmlInSteps } from "../../xml/write.js";
import type { Child, Dtd, ElementType } from "./dtd.js";
import { elementText, escape } from "./field-text.js";
import type { Mapping } from "./mapping.js";

const LINE_BREAK = { kind: "text", text: "\n" } as const;

export async function saveXml(
  instance: Instance,
  dtd: Dtd,
  mapping: Mapping,
  qualifiers: ReadonlySet<string>,
): Promise<string> {
  const root = elementFor(dtd.root, {});
  await new Saver(instance, dtd, mapping, qualifiers).fill(root, [dtd.root], undefined);
  const declaration = qualifiers.has("root") ? {} : { version: "1.0" };
  const { budget } = instance.session;
  const children = [...doctypeFor(dtd, qualifiers), root];
  const text = await budget.run(writeXmlInSteps({ declaration, children }));
  return budget.run(replaceInSteps(budget.admit(text), /\n/g, NEWLINE));
}

class Saver {
  constructor(
    private readonly instance: Instance,
    private readonly dtd: Dtd,
    private readonly mapping: Mapping,
    private readonly qualifiers: ReadonlySet<string>,
  ) {}

  /** `path` has the types of the element and of those around it. */
  async fill(
    element: XmlElement,
    path: readonly ElementType[],
    around: Entity | undefined,
  ): Promise<void> {
    for (const child of path.at(-1)?.children ?? []) {
      const type = this.dtd.elements.get(child.name) as ElementType;
      if (path.includes(type)) continue;
      const add = (added: XmlElement): void => void element.children.push(LINE_BREAK, added);
      if (type.children.length > 0) await this.addGroup(add, child, [...path, type], around);
      else await this.addField(add, child, type, around);
    }
    if (element.children.length > 0) element.children.push(LINE_BREAK);
  }

  /** Writes an element that has child elements. It stands for an entity, or else only groups its children. */
  private async addGroup(
    add: (element: XmlElement) => void,
    child: Child,
    path: readonly ElementType[],
    around: Entity | undefined,
  ): Promise<void> {
    const { instance, qualifiers } = this;
    const type = path.at(-1) as ElementType;
    const entity = this.mapping.entity(child.name);
    if (!entity) {
      if (child.isOptional && !this.leadsToEntity(type, path)) return;
      const group = elementFor(type, {});
      add(group);
      return this.fill(group, path, around);
    }
    const options = {
      modifiedOnly: qualifiers.has("mod"),
      currentOnly: !child.isRepeated || (!around && qualifiers.has("one")),
      withRemoved: true,
    };
    await saveOccurrences(
      instance,
      instance.data.collection(entity),
      options,
      async (occurrence) => {
        const tags = reconnectTagsOf(occurrence);
        const element = elementFor(type, {
          ...tags,
          uid: tags.id,
          valerr: occurrence.errorMessage,
        });
        add(element);
        await this.fill(element, path, entity);
      },
    );
  }

  private async addField(
    add: (element: XmlElement) => void,
    { name, isOptional }: Child,
    type: ElementType,
    around: Entity | undefined,
  ): Promise<void> {
    const field = this.mapping.field(name, around);
    if (!field) {
      if (isOptional) return;
      if (this.mapping.names(name)) return add(elementFor(type, {}));
      const problem = `The component has no field for the element ${name}, which ${this.dtd.name} requires`;
      throw new ProcError("UXMLERR_FIELD_NOTAVAIL", problem);
    }
    if (field.isStatic) return isOptional ? undefined : add(elementFor(type, {}));
    const occurrence = this.instance.data.collection(field.entity).current;
    // Written as empty, a field that was never read would be emptied in the database.
    if (occurrence.omitted?.has(field)) return;
    const element = elementFor(type, { valerr: occurrence.fieldStates?.get(field)?.errorMessage });
    const text = await elementText(this.instance, field, occurrence.value(field));
    element.children.push({ kind: "text", text });
    add(element);
  }

  private leadsToEntity({ children }: ElementType, path: readonly ElementType[]): boolean {
    return children.some(({ name }) => {
      const type = this.dtd.elements.get(name) as ElementType;
      if (type.children.length === 0 || path.includes(type)) return false;
      return this.mapping.entity(name) !== undefined || this.leadsToEntity(type, [...path, type]);
    });
  }
}

/** Makes an element with the attributes that the DTD declares: the fixed attributes, and those that have a value. */
function elementFor(
  type: ElementType,
  values: Readonly<Record<string, string | undefined>>,
): XmlElement {
  const element = newElement({ name: type.name, uri: "" });
  const hasUid = type.attributes.some(({ name }) => name === "uid");
  for (const { name, mode, value: fixed } of type.attributes) {
    const own =
      Object.hasOwn(values, name) && !(name === "id" && hasUid) ? values[name] : undefined;
    const value = mode === "#FIXED" ? fixed : own === undefined ? undefined : escape(own, name);
    if (value !== undefined || mode === "#REQUIRED")
      element.attributes.push({ name, uri: "", value: value ?? "" });
  }
  return element;
}

function doctypeFor(
  { name, root, declarations }: Dtd,
  qualifiers: ReadonlySet<string>,
): XmlDoctype[] {
  const doctype = { kind: "doctype", name: root.name } as const;
  if (qualifiers.has("dtd")) {
    return [
      { ...doctype, declarations: declarations.filter(({ kind }) => kind !== "instruction") },
    ];
  }
  return qualifiers.has("ref") ? [{ ...doctype, systemId: `${name}.dtd`, declarations: [] }] : [];
}
