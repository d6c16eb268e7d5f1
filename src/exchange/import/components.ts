import { SOURCE_FOLDER } from "../../sources/catalog.js";
import type { ComponentKind } from "../../sources/definitions.js";
import { writeOutline, type DraftLine, type DraftSection } from "../../sources/outline-writer.js";
import {
  COMPONENT_PROPERTIES,
  PRINT_FRAME_PROPERTIES,
  type PropertyRules,
} from "../../sources/properties.js";
import {
  COLUMNS,
  COMPONENT_TYPES,
  toProperties,
  WINDOW_TYPES,
  type PropertyValues,
} from "../repository/columns.js";
import {
  holdsFields,
  PRINT_FRAMES,
  readFrames,
  UNPAINTED,
  withInnerFrames,
  type ExportedPicture,
  type LayoutFrame,
} from "../repository/frames.js";
import { fileNameOf } from "../repository/kept.js";
import {
  itemsOf,
  listOf,
  nameIn,
  row,
  rowsIn,
  type RepositoryObject,
  type RepositoryRow,
  type Values,
} from "../repository/rows.js";
import {
  dataAccessOf,
  lineOf,
  saysSomething,
  scriptSections,
  type SourceDraft,
  type DraftContext,
} from "./drafting.js";
import { fieldLine } from "./fields.js";
import { PicturePainter } from "./picture.js";

/** The widgets that embed a Windows control, and so can show nothing in Goldform. */
const FOREIGN_WIDGETS = /^(OCX|OLE)CONTAINER$/i;

/** The columns in which a component may mention a field. */
const TEXT_COLUMNS = ["USCRIPT", "UOCC_SCRIPT", "UCOLL_SCRIPT", "UDECLARATIONS", "HTMLSKELETON"];

export function draftShell({ name, rows: [shell] }: RepositoryObject): SourceDraft | undefined {
  if (!shell) return undefined;
  const head = lineOf(["shell", name], shell, COLUMNS.shell);
  const text = writeOutline(head, scriptSections("script", shell, "USCRIPT"));
  return { kind: "shell", path: `${SOURCE_FOLDER}/shells/${fileNameOf(name)}.shell`, text };
}

export function draftComponent(
  object: RepositoryObject,
  surroundings: DraftContext,
): SourceDraft | undefined {
  const [form] = rowsIn(object, "UFORM");
  const [kind, type] = COMPONENT_TYPES[form?.values.UTRANSACT ?? "0"]?.split(" ") ?? [];
  if (!form || !kind) return undefined;
  const text = new ComponentDrafter(object, form, kind as ComponentKind, surroundings).write(type);
  return { kind, path: `${SOURCE_FOLDER}/components/${fileNameOf(object.name)}.${kind}`, text };
}

class ComponentDrafter {
  private readonly sections: DraftSection[] = [];
  private readonly picture: ExportedPicture;
  private readonly painter: PicturePainter;
  private readonly isPainted: boolean;

  constructor(
    private readonly object: RepositoryObject,
    private readonly form: RepositoryRow,
    private readonly kind: ComponentKind,
    private readonly surroundings: DraftContext,
  ) {
    this.isPainted = kind === "form" || kind === "report";
    this.picture = readFrames(form.values.FORMPIC ?? "");
    this.painter = new PicturePainter(this.picture, {
      isGrid: (frame) => /grid/i.test(this.groupOf(frame).values.FRM_WIDGETTYPE ?? ""),
      valuesOf: (name, entity) => {
        const own = this.fieldsOf(entity).find((found) => nameIn(found, "ULABEL") === name);
        return { ...this.modeledFieldsOf(entity)?.get(name), ...own?.values };
      },
      messages: surroundings.messages,
      isUnambiguous: (field) => this.holdersOf(field) === 1,
      changesLabels: object.rows.some(({ values }) =>
        /labelproperties/i.test(Object.values(values).join()),
      ),
    });
  }

  write(type: string | undefined): string {
    const { form, kind, sections } = this;
    if (this.isPainted) sections.push(...this.painter.drawSections());
    if (kind === "page")
      sections.push({ title: "layout", text: form.values.HTMLSKELETON?.trimEnd() ?? "" });
    sections.push(...scriptSections("script", form, "USCRIPT"));
    const head = lineOf([kind, this.object.name], form, COLUMNS.component, (properties) =>
      allowed(COMPONENT_PROPERTIES[kind], {
        type,
        defaults: "none",
        ...windowOf(form),
        ...properties,
      }),
    );
    return writeOutline({ ...head, children: this.entityLines(this.picture.frames) }, sections);
  }

  private entityLines(frames: readonly LayoutFrame[]): DraftLine[] {
    return frames.filter(holdsFields).map((frame) => this.entityLine(frame));
  }

  private entityLine(frame: LayoutFrame): DraftLine {
    const [entity = ""] = frame.name.split(".");
    const group = this.groupOf(frame);
    this.sections.push(...scriptSections(`entity ${entity}`, group, "UOCC_SCRIPT"), {
      title: `collection ${entity}`,
      text: group.values.UCOLL_SCRIPT?.trimEnd() ?? "",
    });
    const fields = this.fieldsOf(frame);
    const printFrame = this.isPainted ? PRINT_FRAMES[frame.type] : undefined;
    const modeled = printFrame ? undefined : this.modeledFieldsOf(frame);
    const standsAlone = !modeled;
    if (standsAlone && !printFrame) this.noteMissingModel(frame, fields);
    const children = [
      ...fields.flatMap((field) => this.fieldLines(field, entity, modeled)),
      ...this.entityLines(frame.inner),
    ];
    const words = printFrame
      ? [printFrame, ...(printFrame === "break" ? [entity] : [])]
      : ["entity", frame.name];
    const line = lineOf(words, group, COLUMNS.componentEntity, (properties) => {
      if (printFrame) return allowed(PRINT_FRAME_PROPERTIES, properties);
      const own = {
        rows: this.kind === "report" ? this.painter.rowsOf(frame) : undefined,
        ...properties,
        ...dataAccessOf(group, `${frame.name} in ${this.object.name}`, this.surroundings),
      };
      return standsAlone ? { database: "false", ...own, locking: undefined } : own;
    });
    return { ...line, children };
  }

  private modeledFieldsOf(frame: LayoutFrame): ReadonlyMap<string, Values> | undefined {
    const { supertype } = toProperties(this.groupOf(frame).values, {});
    const model = frame.name.split(".")[1];
    const names = supertype ? [supertype, `${supertype}.${model}`] : [frame.name];
    return names.map((name) => this.surroundings.modeledFields(name.toUpperCase())).find(Boolean);
  }

  /** An entity of the component's own declares its fields. One that does not is waiting for its model. */
  private noteMissingModel(frame: LayoutFrame, fields: readonly RepositoryRow[]): void {
    const { name } = frame;
    const isGeneric = this.form.values.UINHERIT === "T" || /\.U?GENERIC$/.test(name);
    const takesAllFromModel = fields.length === 0 && this.groupOf(frame).values.FLIST === "*";
    if (isGeneric || (fields.every(({ values }) => values.U_DTYP) && !takesAllFromModel)) return;
    this.surroundings.note(
      `There is no modeled entity ${name}; it is not in the database until you import one.`,
    );
  }

  private groupOf({ name }: LayoutFrame): RepositoryRow {
    const isIt = (group: RepositoryRow): boolean =>
      [nameIn(group, "ULABEL", "UBASE"), nameIn(group, "ULABEL")].includes(name);
    return rowsIn(this.object, "UXGROUP").find(isIt) ?? row("UXGROUP", {});
  }

  /**
   * Returns a frame's fields in the order in which they are painted. Release 9 also has rows for fields no longer
   * painted.
   */
  private fieldsOf(frame: LayoutFrame): RepositoryRow[] {
    const own = rowsIn(this.object, "UXFIELD").filter((field) =>
      [nameIn(field, "GRP", "UBASE"), nameIn(field, "GRP")].includes(frame.name),
    );
    const byName = new Map(own.map((field) => [nameIn(field, "ULABEL"), field]));
    const painted = frame.inner.filter(({ type }) => type === "F").map(({ name }) => name);
    const unpainted = frame.properties.get(UNPAINTED)?.split(" ") ?? [];
    const captions = this.painter.captionsIn(frame);
    const names = new Set([...painted, ...captions, ...unpainted]);
    const fields = Array.from(
      names,
      (ULABEL) =>
        byName.get(ULABEL) ??
        row("UXFIELD", { ULABEL, U_DTYP: captions.includes(ULABEL) ? "S" : undefined }),
    );
    const shown = this.isPainted ? painted : [];
    return fields.filter(
      (field) => shown.includes(nameIn(field, "ULABEL")) || !this.isDropped(field, frame),
    );
  }

  /** Whether the field came from the model, which no longer has it, and the component never used it. */
  private isDropped(field: RepositoryRow, frame: LayoutFrame): boolean {
    const name = nameIn(field, "ULABEL");
    const modeled = this.modeledFieldsOf(frame);
    if (!modeled || modeled.has(name) || field.values.U_DTYP || field.values.USCRIPT) return false;
    const texts = this.object.rows.flatMap(({ values }) =>
      TEXT_COLUMNS.map((column) => values[column] ?? ""),
    );
    return !texts
      .join(" ")
      .toUpperCase()
      .split(/[^\p{L}\p{N}_]+/u)
      .includes(name);
  }

  /** A modeled field that the component leaves as it is needs no line. */
  private fieldLines(
    field: RepositoryRow,
    entity: string,
    modeled: ReadonlyMap<string, Values> | undefined,
  ): DraftLine[] {
    const name = nameIn(field, "ULABEL");
    this.sections.push(...scriptSections(`field ${name}.${entity}`, field, "USCRIPT"));
    const placement =
      this.kind === "page"
        ? this.paintedLabelOf(name, entity)
        : this.painter.placementOf(`${name}.${entity}`);
    const widget = field.values.FRM_WIDGETTYPE ?? "";
    if (FOREIGN_WIDGETS.test(widget))
      this.surroundings.note(
        `${this.object.name}: the field ${name} is an ${widget}, which cannot be shown here.`,
      );
    const isInherited = !!modeled?.has(name);
    // Uniface lets no component change how a modeled field is stored, whatever its row says.
    const own = isInherited
      ? row(field.table, { ...field.values, U_DTYP: undefined, U_INT: undefined })
      : field;
    const line = fieldLine(
      name,
      own,
      COLUMNS.componentField,
      { isInherited, placement, isInPage: this.kind === "page" },
      this.surroundings,
    );
    // A page sends the browser the fields that it names.
    return saysSomething(line) || this.kind === "page" ? [line] : [];
  }

  /** A page has no picture, but its layout shows the text of the label that was painted for a field. */
  private paintedLabelOf(field: string, entity: string): PropertyValues | undefined {
    const isIt = ({ type, name }: LayoutFrame): boolean =>
      type === "L" && (name === field || `${name}.`.startsWith(`${field}.${entity}.`));
    const label = this.picture.frames.flatMap(withInnerFrames).find(isIt)?.properties.get("LAB");
    return label === undefined ? undefined : { label };
  }

  /** How many of the component's entities have a field of this name, or may have one. */
  private holdersOf(field: string): number {
    const entities = this.picture.frames.flatMap(withInnerFrames).filter(holdsFields);
    const has = (frame: LayoutFrame): boolean =>
      this.modeledFieldsOf(frame)?.has(field) ||
      this.fieldsOf(frame).some((found) => nameIn(found, "ULABEL") === field);
    return entities.filter(has).length;
  }
}

function windowOf({ values }: RepositoryRow): PropertyValues {
  const items = itemsOf(values.WINPROP);
  const take = (name: string): string | undefined => {
    const value = items.get(name)?.toUpperCase();
    items.delete(name);
    return value || undefined;
  };
  // Uniface records the window's type in up to three properties.
  const [type, olderType, isPage] = ["WINDOWTYPE", "UTYPE", "PAGE", "ATTACHED"].map(take);
  return {
    modal: take("MODAL") === "F" ? "false" : undefined,
    window: WINDOW_TYPES[type ?? olderType ?? (isPage === "T" ? "TAB" : "")],
    properties: values.UTRANSACT === "0" ? listOf(items) : undefined,
  };
}

/** Keeps only the allowed properties, since a component that has changed its type still has those of its old type. */
function allowed(rules: PropertyRules, properties: PropertyValues): PropertyValues {
  return Object.fromEntries(Object.entries(properties).filter(([name]) => name in rules));
}
