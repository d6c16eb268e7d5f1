// Binds a layout to an instance, by the ids of its elements.
import type { PageEntityDefinition, PageFieldDefinition } from "../protocol.js";
import { findNamed, type DataObject } from "./data-object.js";
import { ElementStyler, type Extras } from "./element-styler.js";
import type { ClientEntity } from "./entity.js";
import { elementIdOf, FieldBinding, type ViewHost } from "./field-binding.js";
import type { ClientField } from "./field.js";
import type { ClientInstance } from "./instance.js";
import type { ClientOccurrence } from "./occurrence.js";
import { Painter } from "./painter.js";

/** The occurrences whose elements enclose a binding. For any other entity, the current occurrence is used. */
type Context = ReadonlyMap<PageEntityDefinition, ClientOccurrence>;

interface Binding {
  update(context: Context): void;
  dispose?(): void;
}

/** The elements of one occurrence, which lie between two comments. */
interface Copy {
  readonly start: Node;
  readonly end: Node;
  readonly bindings: readonly Binding[];
}

const BINDING = /^(uent|uocc|uocs|ufld|ulbl|uflderror):([^:]+)$/i;

export class View {
  private readonly outers = new Map<PageEntityDefinition, PageEntityDefinition | undefined>();
  private readonly owners = new Map<PageFieldDefinition, PageEntityDefinition>();
  private readonly bindings: readonly Binding[];

  constructor(
    private readonly host: ViewHost,
    private readonly instance: ClientInstance,
    readonly root: HTMLElement,
  ) {
    for (const entity of instance.definition.entities) this.index(entity, undefined);
    const busy = (): Extras => ({ attributes: { "aria-busy": String(instance.isBlocked) } });
    this.bindings = [styling(root, () => instance, busy), ...this.bindInside(root)];
  }

  update(): void {
    for (const binding of this.bindings) binding.update(new Map());
  }

  dispose(): void {
    for (const binding of this.bindings) binding.dispose?.();
    this.root.remove();
  }

  private index(entity: PageEntityDefinition, outer: PageEntityDefinition | undefined): void {
    this.outers.set(entity, outer);
    for (const field of entity.fields) this.owners.set(field, entity);
    for (const inner of entity.entities) this.index(inner, entity);
  }

  private bindInside(parent: ParentNode): Binding[] {
    // Binding a repeated range removes all but its first element from the parent, so those elements are skipped.
    return [...parent.children].flatMap((child) =>
      child.parentNode === parent ? this.bind(child as HTMLElement) : [],
    );
  }

  private bind(element: HTMLElement): Binding[] {
    const target = element instanceof HTMLLabelElement ? this.bindLabelTarget(element) : [];
    const [, written, name = ""] = BINDING.exec(element.id) ?? [];
    const kind = written?.toLowerCase();
    if (kind === undefined) return [...target, ...this.bindInside(element)];
    const bindings = /^u(ent|oc.)$/.test(kind)
      ? this.bindEntity(element, kind, name)
      : this.bindField(element, kind, name);
    if (!bindings) console.warn(`${this.instance.name} has nothing to bind to ${element.id}`);
    return bindings ?? this.bindInside(element);
  }

  private bindEntity(element: HTMLElement, kind: string, name: string): Binding[] | undefined {
    const definition = findNamed([...this.outers.keys()], name);
    if (!definition) return undefined;
    if (kind !== "uent") return [this.repetition(element, definition)];
    const own = styling(
      element,
      (context) => this.entityOf(definition, context),
      ({ current }) => ({ classes: { "-uent-empty-": current.status === "empty" } }),
    );
    return [own, ...this.bindInside(element)];
  }

  private bindField(element: HTMLElement, kind: string, name: string): Binding[] | undefined {
    const definition = findNamed([...this.owners.keys()], name);
    if (!definition) return undefined;
    const subjectOf = (context: Context): ClientField => this.fieldOf(definition, context);
    if (kind === "ulbl") return [painting(subjectOf, (field) => showLabel(element, field))];
    if (kind === "uflderror") return [painting(subjectOf, (field) => showError(element, field))];
    const binding = new FieldBinding(this.host, element, definition);
    const own: Binding = {
      update: (context) => binding.update(subjectOf(context)),
      dispose: () => binding.dispose(),
    };
    return [own, ...(definition.widget === "generic" ? this.bindInside(element) : [])];
  }

  /** A control's id changes when it is bound, and a label that names it must follow. */
  private bindLabelTarget(label: HTMLLabelElement): Binding[] {
    const name = /^ufld:(.+)$/i.exec(label.htmlFor)?.[1];
    const definition = name && findNamed([...this.owners.keys()], name);
    if (!definition) return [];
    return [
      { update: (context) => (label.htmlFor = elementIdOf(this.fieldOf(definition, context))) },
    ];
  }

  private repetition(first: HTMLElement, definition: PageEntityDefinition): Binding {
    const anchor = document.createComment(definition.name);
    first.before(anchor);
    const pattern = takePattern(first);
    const copies = new Map<ClientOccurrence, Copy>();
    const discard = (occurrence: ClientOccurrence, copy: Copy): void => {
      for (const binding of copy.bindings) binding.dispose?.();
      document.createDocumentFragment().append(...nodesOf(copy));
      copies.delete(occurrence);
    };
    return {
      update: (context) => {
        const wanted = new Set(this.entityOf(definition, context).occurrences);
        for (const [occurrence, copy] of copies)
          if (!wanted.has(occurrence)) discard(occurrence, copy);
        let previous: Node = anchor;
        for (const occurrence of wanted) {
          const copy = copies.get(occurrence) ?? this.copy(pattern, occurrence);
          copies.set(occurrence, copy);
          // Elements are moved only if they are out of order, so that they keep the focus.
          if (previous.nextSibling !== copy.start) (previous as ChildNode).after(...nodesOf(copy));
          previous = copy.end;
          const inner = new Map(context).set(definition, occurrence);
          for (const binding of copy.bindings) binding.update(inner);
        }
      },
      dispose: () => copies.forEach((copy, occurrence) => discard(occurrence, copy)),
    };
  }

  private copy(pattern: DocumentFragment, occurrence: ClientOccurrence): Copy {
    const fragment = pattern.cloneNode(true) as DocumentFragment;
    const roots = [...fragment.children] as HTMLElement[];
    const own = roots.filter(({ id }) => id === "" || /^uoc[cse]:/i.test(id));
    for (const root of own) {
      if (root.id) root.id += `:${this.instance.name}.${occurrence.serial}`;
      for (const event of ["focusin", "click"])
        root.addEventListener(event, () => (occurrence.entity.current = occurrence), true);
    }
    const extras = ({ status, error }: ClientOccurrence): Extras => ({
      classes: { "-uocc-empty-": status === "empty", "-uocc-in-error-": !!error },
      attributes: { title: error },
    });
    const stylers = own.map((root) => styling(root, () => occurrence, extras));
    const [start, end] = [document.createComment(""), document.createComment("")];
    fragment.prepend(start);
    fragment.append(end);
    return { start, end, bindings: [...stylers, ...this.bindInside(fragment)] };
  }

  private entityOf(definition: PageEntityDefinition, context: Context): ClientEntity {
    const outer = this.outers.get(definition);
    const { entities } = outer ? this.occurrenceOf(outer, context) : this.instance;
    return entities.find((entity) => entity.definition === definition) as ClientEntity;
  }

  private occurrenceOf(definition: PageEntityDefinition, context: Context): ClientOccurrence {
    return context.get(definition) ?? this.entityOf(definition, context).current;
  }

  private fieldOf(definition: PageFieldDefinition, context: Context): ClientField {
    const { fields } = this.occurrenceOf(
      this.owners.get(definition) as PageEntityDefinition,
      context,
    );
    return fields.find((field) => field.definition === definition) as ClientField;
  }
}

function styling<Subject extends DataObject>(
  element: HTMLElement,
  subjectOf: (context: Context) => Subject,
  extrasOf: (subject: Subject) => Extras,
): Binding {
  const styler = new ElementStyler(element);
  return painting(subjectOf, (subject) => styler.applyStyles(subject, extrasOf(subject)));
}

function painting<Subject extends DataObject>(
  subjectOf: (context: Context) => Subject,
  paint: (subject: Subject) => void,
): Binding {
  const painter = new Painter(paint);
  return {
    update: (context) => painter.show(subjectOf(context)),
    dispose: () => painter.dispose(),
  };
}

/** Takes out of the page the element of `uocc`, or all from that of `uocs` to that of `uoce`. */
function takePattern(first: HTMLElement): DocumentFragment {
  const endId = first.id.toUpperCase().replace(/^UOCS:/, "UOCE:");
  const siblings = [...(first.parentNode?.children ?? [])];
  const last = siblings.slice(siblings.indexOf(first)).find(({ id }) => id.toUpperCase() === endId);
  const pattern = document.createDocumentFragment();
  pattern.append(...nodesOf({ start: first, end: last ?? first }));
  return pattern;
}

function nodesOf({ start, end }: Pick<Copy, "start" | "end">): Node[] {
  const nodes = [start];
  for (let node = start; node !== end && node.nextSibling;) nodes.push((node = node.nextSibling));
  return nodes;
}

function showLabel(element: HTMLElement, field: ClientField): void {
  if (element.textContent !== field.label) element.textContent = field.label;
  element.id = elementIdOf(field, "ulbl");
  if (element instanceof HTMLLabelElement) element.htmlFor = elementIdOf(field);
  element.classList.toggle("-ufld-hidden-", field.has("HID"));
}

function showError(element: HTMLElement, field: ClientField): void {
  const text = field.shownError ?? "";
  if (element.textContent !== text) element.textContent = text;
  element.id = elementIdOf(field, "uflderror");
  element.classList.toggle("-uflderror-in-error-", text !== "");
  element.classList.toggle("-uflderror-no-error-", text === "");
}
