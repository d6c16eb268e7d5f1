// `xmlload`: makes disconnected occurrences of the elements of a stream.
import type { Collection } from "../../runtime/data/collection.js";
import type { Occurrence, ReconnectTags } from "../../runtime/data/occurrence.js";
import { loadOccurrence, RECONNECT_STATUSES } from "../../runtime/data/record-set.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Field } from "../../sources/structure.js";
import { ProcError } from "../../values/proc-error.js";
import { parseXml } from "../../xml/parse.js";
import { attributeOf, elementsOf, rootOf, type XmlElement } from "../../xml/tree.js";
import type { Dtd } from "./dtd.js";
import { elementValue, unescape } from "./field-text.js";
import type { Mapping } from "./mapping.js";

export async function loadXml(
  instance: Instance,
  text: string,
  dtd: Dtd,
  mapping: Mapping,
  readsProfile: boolean,
): Promise<void> {
  const options = { allowsUnboundPrefixes: true, runner: instance.session.budget };
  const root = rootOf(await parseXml(text, undefined, options));
  if (nameOf(root) !== dtd.root.name) {
    const problem = `The XML is a ${nameOf(root)}, and ${dtd.name} describes a ${dtd.root.name}`;
    throw new ProcError("UXMLERR_PARSE", problem);
  }
  await new Loader(instance, dtd, mapping, readsProfile).loadChildren(root, undefined);
}

class Loader {
  constructor(
    private readonly instance: Instance,
    private readonly dtd: Dtd,
    private readonly mapping: Mapping,
    private readonly readsProfile: boolean,
  ) {}

  /** An element that stands for nothing in the component is passed over. */
  async loadChildren(
    parent: XmlElement,
    around: Occurrence | undefined,
    takesFields: boolean = true,
  ): Promise<void> {
    const { data, session } = this.instance;
    const filled = new Set<Collection>();
    for (const element of elementsOf(parent)) {
      if (--session.fuel < 0) await session.yieldIfDue();
      const name = nameOf(element);
      const type = this.dtd.elements.get(name);
      const entity = type?.children.length ? this.mapping.entity(name) : undefined;
      if (entity) {
        const collection = data.collection(entity);
        filled.add(collection);
        await loadOccurrence(this.instance, collection, tagsOf(element), (occurrence) => {
          occurrence.errorMessage = errorOf(element);
          return this.loadChildren(element, occurrence);
        });
      } else if (type?.children.length) {
        await this.loadChildren(element, around, takesFields && this.isOnlyAGroup(parent, name));
      } else if (type && takesFields) {
        await this.loadField(element, this.mapping.field(name, around?.entity));
      }
    }
    for (const collection of filled) collection.index = 0;
  }

  /** The fields of an entity that the component lacks must not land in the entity around it. */
  private isOnlyAGroup(parent: XmlElement, name: string): boolean {
    const child = this.dtd.elements
      .get(nameOf(parent))
      ?.children.find((found) => found.name === name);
    return (
      child !== undefined && !child.isRepeated && !name.includes(".") && !this.mapping.names(name)
    );
  }

  private async loadField(element: XmlElement, field: Field | undefined): Promise<void> {
    if (!field || field.isStatic) return;
    const { instance } = this;
    const occurrence = instance.data.collection(field.entity).current;
    const pieces = element.children.map((node) =>
      node.kind === "text" || node.kind === "cdata" ? node.text : "",
    );
    instance.data.modify(
      occurrence,
      field,
      await elementValue(instance, field, pieces.join(""), this.readsProfile),
    );
    const error = errorOf(element);
    if (error !== undefined) occurrence.stateOf(field).errorMessage = error;
  }
}

function nameOf({ prefix, name }: XmlElement): string {
  return prefix ? `${prefix}:${name}` : name;
}

function errorOf(element: XmlElement): string | undefined {
  return unescape(attributeOf(element, "valerr") ?? "", true) || undefined;
}

function tagsOf(element: XmlElement): ReconnectTags {
  const [uid, id, crc, status] = ["uid", "id", "crc", "status"].map(
    (name) => attributeOf(element, name) || undefined,
  );
  if (status === undefined || RECONNECT_STATUSES.includes(status))
    return { id: uid ?? id, crc, status };
  throw new ProcError(
    "UXMLERR_PARSE",
    `A ${nameOf(element)} has the status "${status}", not est, mod, new or del`,
  );
}
