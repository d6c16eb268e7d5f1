// `webgen`: fills the layout of a static page with the instance's data.
import type { Configuration } from "../../config/configuration.js";
import { fetchUpTo } from "../../runtime/data/fetch.js";
import { syntaxOf, valrepOf } from "../../runtime/data/field-state.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { returnTo } from "../../runtime/data/paths.js";
import { FormState } from "../../runtime/forms/editor-state.js";
import { labelOf, resolveText } from "../../runtime/forms/labels.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { attempt } from "../../runtime/session/files.js";
import { MessageFrame } from "../../runtime/session/message-frame.js";
import { qualifiedName } from "../../sources/definitions.js";
import type { Entity, Field } from "../../sources/structure.js";
import { isOn } from "../../text/on-off.js";
import { ProcError } from "../../values/proc-error.js";
import { baseTypeOf } from "../../values/value.js";
import { choicesOf, fieldProperties } from "../appearance.js";
import { formattedValue } from "../field-values.js";
import { element, escapeHtml, startTags, type HtmlAttributes } from "../html.js";
import { layoutOf, readLayout } from "../layout.js";
import { findBoundEntity, parseControlName, webName } from "../names.js";
import { isImportedPage, isLocked, PageFields } from "../page-fields.js";
import type { OccurrenceData } from "../protocol.js";
import { seal } from "../seal.js";
import { sealOccurrence, webIdOf } from "../snapshot.js";
import { webOf } from "../state.js";
import { EDIT_BOX } from "../widgets.js";
import { withProperties } from "./attributes.js";
import { renderField, typeOfWidget, type FieldView } from "./controls.js";
import { withForm, withFormState, withoutComments, withStandardFunctions } from "./finishing.js";
import { checksumOf, RECORD_NAME, type PostedControl, type FormRecord } from "./form-record.js";
import { contentOf, directivesOf, parseTemplate, type Directive, type Piece } from "./template.js";

const MAX_INCLUDE_DEPTH = 16;
const MAX_OFFSET = 256;
/** Uniface's layouts include this file for the functions that `withStandardFunctions` adds. */
const STANDARD_SCRIPT = /usysweb\.jss$/i;

interface Destination {
  readonly layout?: string;
  readonly output?: string;
  readonly append: boolean;
}

/** Generates a static page. Returns the number of elements that were skipped because they name nothing that exists. */
export async function generatePage(instance: Instance, destination: Destination): Promise<number> {
  const { layout, output, append } = destination;
  const { request, info } = webOf(instance);
  const files = instance.session.files;
  if (output ? output === layout : !request)
    throw new ProcError("UWEBERR_OUTFILE", "webgen needs an output file that is not its layout");
  const generator = new Generator(instance);
  const isExternal = layout && files.exists(layout);
  const html = await generator.page(isExternal ? readLayout(instance, layout) : layoutOf(instance));
  // Applications from Uniface put a response together from several pages and texts of their own.
  const addsToResponse = append || isImportedPage(instance.component.definition);
  if (!output) info.values.set("output", (addsToResponse ? info.text("output") : "") + html);
  else
    attempt("UWEBERR_IO", `write ${output}`, () => {
      const { volume, path } = files.find(output);
      volume.write(path, Buffer.from(html), append ? "append" : "replace");
    });
  return generator.skipped;
}

class Generator {
  skipped = 0;
  private readonly record: FormRecord = { entities: {}, controls: {} };
  /** Each occurrence on the page, with its number among its entity's occurrences. */
  private readonly shown = new Map<Occurrence, { data: OccurrenceData; number: number }>();
  private readonly counts = new Map<Entity, number>();
  private readonly repeating = new Set<Entity>();
  private readonly disabledTypes = new Set<string>();
  private includeDepth = 0;

  constructor(private readonly instance: Instance) {}

  async page(layout: string): Promise<string> {
    const pieces = parseTemplate(layout);
    for (const { name, attributes } of directivesOf(pieces)) {
      for (const [type, value] of name === "x-option" ? Object.entries(attributes) : [])
        if (!isOn(value)) this.disabledTypes.add(type);
    }
    const html = await this.render(pieces);
    const keepsComments = /^(standard|verbose)$/i.test(
      this.configuration.value("$HTML_GENERATION"),
    );
    return this.withRecord(withStandardFunctions(keepsComments ? html : withoutComments(html)));
  }

  private get configuration(): Configuration {
    return this.instance.session.program.configuration;
  }

  private withRecord(html: string): string {
    if (!webOf(this.instance).request || this.shown.size === 0) return html;
    const value = seal(this.instance, [RECORD_NAME], this.record);
    const hidden = element("input", { type: "hidden", name: RECORD_NAME, value });
    const kinds = Object.values(this.record.controls).map(({ kind }) => kind);
    const needsForm =
      kinds.includes("button") && isImportedPage(this.instance.component.definition);
    return withFormState(needsForm ? withForm(html) : html, hidden, kinds.includes("file"));
  }

  private async render(pieces: readonly Piece[], isExcluded: boolean = false): Promise<string> {
    let html = "";
    for (const piece of pieces) {
      if (typeof piece !== "string") html += (await this.expand(piece, isExcluded)) ?? this.skip();
      else if (!isExcluded) html += piece;
    }
    return html;
  }

  private skip(): string {
    this.skipped++;
    return "";
  }

  /** Expands a directive to HTML. Returns undefined if the directive names something that does not exist. */
  private async expand(directive: Directive, inExcluded: boolean): Promise<string | undefined> {
    const { name = "", exclude } = directive.attributes;
    const isExcluded = isOn(exclude, inExcluded);
    if (directive.name === "x-option" || (isExcluded && !hasIncludedPart(directive))) return "";
    if (directive.name === "x-subst") return this.substitute(directive);
    const entity = findBoundEntity(this.instance.component.structure, name);
    if (!entity) return undefined;
    if (directive.name === "x-entity") return this.render(directive.children, isExcluded);
    if (this.repeating.has(entity))
      throw new ProcError("UWEBERR_ITERATION", `${entity.name} is repeated inside itself`);
    this.repeating.add(entity);
    const html = await this.repeat(entity, directive, isExcluded);
    this.repeating.delete(entity);
    return html;
  }

  private async repeat(
    entity: Entity,
    { attributes, children }: Directive,
    isExcluded: boolean,
  ): Promise<string> {
    const { instance } = this;
    const collection = instance.data.collection(entity);
    const { current, index } = collection;
    const first = attributes.start?.toLowerCase() === "current" ? index : 0;
    const end = first + (Number(attributes.max) || Infinity);
    await fetchUpTo(instance, collection, end);
    if (collection.isEmpty && !isOn(attributes.atleastone)) return "";
    let html = "";
    for (const [offset, occurrence] of collection.occurrences.slice(first, end).entries()) {
      if (--instance.session.fuel < 0) await instance.session.yieldIfDue();
      returnTo(collection, occurrence, first + offset);
      html += await this.render(children, isExcluded);
    }
    returnTo(collection, current, index);
    return html;
  }

  private async substitute(directive: Directive): Promise<string | undefined> {
    const { name = "", type: written = "value" } = directive.attributes;
    const type = written.toLowerCase();
    // A `fieldcheck` element gives no output, since fields are checked only on the server.
    if (this.disabledTypes.has(type) || type === "fieldcheck") return "";
    if (type === "function") return this.functionValue(name);
    if (type === "inclfile") return this.include(name);
    const { field } = parseControlName(this.instance.component.structure, name);
    if (!field) return undefined;
    if (type !== "label") return this.field(field, type, directive);
    const target = this.wantsFor(directive) ? this.idOf(field) : undefined;
    const attributes = { for: target, ...this.writtenAttributes(directive) };
    return element("label", attributes, escapeHtml(labelOf(this.instance, field)));
  }

  private functionValue(name: string): string | undefined {
    const { instance } = this;
    if (/^\$(usp_|urd_)?formtitle$/i.test(name))
      return element("title", {}, escapeHtml(instance.part(FormState).title));
    if (/^\$text\(/i.test(name)) return escapeHtml(resolveText(instance, name) ?? "");
    if (name.toLowerCase() !== "$putmess") return undefined;
    const messages = webOf(instance).info.messages.map(({ text }) => text);
    const lines = [...instance.session.part(MessageFrame).lines, ...new Set(messages)];
    return escapeHtml(lines.join("\n")).replace(/\r\n?|\n/g, "<br>\n");
  }

  private async include(name: string): Promise<string | undefined> {
    if (!this.instance.session.files.exists(name))
      return STANDARD_SCRIPT.test(name) ? "" : undefined;
    if (++this.includeDepth > MAX_INCLUDE_DEPTH)
      throw new ProcError("UWEBERR_SKELETON", `${name} includes itself`);
    const html = await this.render(parseTemplate(readLayout(this.instance, name)));
    this.includeDepth--;
    return html;
  }

  private async field(field: Field, type: string, from: Directive): Promise<string | undefined> {
    const { instance } = this;
    const occurrence = instance.data.collection(field.entity).current;
    const { flags } = syntaxOf(occurrence, field);
    if (flags.has("HID")) return "";
    const widget = instance.part(PageFields).widgetOf(field) ?? EDIT_BOX;
    const view = await this.viewOf(occurrence, field, from);
    const named = type === "widget" ? typeOfWidget(widget) : type;
    const rendering = renderField(this.typeToShow(named, flags), view);
    const { kind, shown = "" } = rendering?.input ?? {};
    const isFixed = kind === "line" && view.isLocked && flags.has("NED");
    if (kind && (kind === "button" ? !flags.has("DIM") : !view.isLocked || isFixed)) {
      this.record.controls[this.nameOf(field)] = {
        kind,
        field: webName(field),
        path: pathOf(occurrence),
        shown: checksumOf(shown, kind !== "line"),
        reconnects: isOn(from.attributes.sync, true),
        ...(isFixed && { isFixed }),
      };
    }
    return rendering && rendering.html + errorOf(occurrence, field, view);
  }

  private typeToShow(type: string, flags: ReadonlySet<string>): string {
    if (type === "text" && flags.has("NDI")) return "password";
    const isPlain = /^plaintext$/i.test(this.configuration.value("$USP_NED_TEXTAREA"));
    return type === "textarea" && flags.has("NED") && isPlain ? "value" : type;
  }

  private wantsFor({ attributes }: Directive): boolean {
    return isOn(attributes["x-for"], this.configuration.isOn("$WEBGEN_X_FOR_DEFAULT"));
  }

  private idOf(field: Field): string {
    const namesInstance = this.configuration.isOn("$WEBGEN_X_ID_INSNAME");
    return this.nameOf(field) + (namesInstance ? `.${this.instance.name}` : "");
  }

  private async viewOf(occurrence: Occurrence, field: Field, from: Directive): Promise<FieldView> {
    const { instance } = this;
    const name = this.nameOf(field);
    const properties = fieldProperties(instance, occurrence, field) ?? {};
    const wantsId = isOn(from.attributes["x-id"], this.configuration.isOn("$WEBGEN_X_ID_DEFAULT"));
    const written = {
      id: wantsId ? this.idOf(field) : undefined,
      ...this.writtenAttributes(from),
      name,
      ...(syntaxOf(occurrence, field).flags.has("DIM") ? { disabled: "" } : {}),
    };
    return {
      data: await formattedValue(instance, field),
      attributes: withProperties(written, properties),
      properties,
      choices: choicesOf(valrepOf(occurrence, field)) ?? [],
      isLocked: isLocked(occurrence, field),
      isImage: baseTypeOf(field.type) === "raw",
      labelsNameButtons: this.wantsFor(from),
      offset: Math.min(Math.max(Number(from.attributes.offset) || 0, 0), MAX_OFFSET),
    };
  }

  /** Returns the attributes of the sample element inside a directive, overridden by the directive's own attributes. */
  private writtenAttributes(directive: Directive): HtmlAttributes {
    const all = { ...startTags(contentOf(directive))[0]?.attributes, ...directive.attributes };
    const isForWebgen = /^(type|name|sync|x-id|x-for|exclude|offset|checked)$/;
    return Object.fromEntries(Object.entries(all).filter(([name]) => !isForWebgen.test(name)));
  }

  /** The name of the field's control in the current occurrence. */
  private nameOf(field: Field): string {
    const { number } = this.note(this.instance.data.collection(field.entity).current);
    return this.repeating.size > 0 ? `${webName(field)}.${number}` : webName(field);
  }

  /** Adds an occurrence to the page's record, inside its outer occurrences. */
  private note(occurrence: Occurrence): { data: OccurrenceData; number: number } {
    const known = this.shown.get(occurrence);
    if (known) return known;
    const { entity, collection } = occurrence;
    const { entities } = collection.outer ? this.note(collection.outer).data : this.record;
    const number = (this.counts.get(entity) ?? 0) + 1;
    const noted = { data: sealOccurrence(this.instance, occurrence), number };
    (entities[qualifiedName(entity)] ??= { occurrences: [] }).occurrences.push(noted.data);
    this.counts.set(entity, number);
    this.shown.set(occurrence, noted);
    return noted;
  }
}

/** Whether an `x-entity` or `x-occurrence` holds an element that says `exclude="0"`, which overrides its own setting. */
function hasIncludedPart({ name, children }: Directive): boolean {
  const inner = name === "x-subst" ? [] : directivesOf(children);
  return inner.some(({ attributes }) => !isOn(attributes.exclude, true));
}

function pathOf(occurrence: Occurrence | undefined): PostedControl["path"] {
  if (!occurrence) return [];
  const step = [qualifiedName(occurrence.entity), webIdOf(occurrence)] as const;
  return [...pathOf(occurrence.collection.outer), step];
}

function errorOf(occurrence: Occurrence, field: Field, { properties }: FieldView): string {
  const message = occurrence.fieldStates?.get(field)?.errorMessage;
  const style = properties.subclass ?? "-uflderror-in-error-";
  return message ? element("span", { class: style, role: "alert" }, escapeHtml(message)) : "";
}
