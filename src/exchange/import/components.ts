import { writeOutline, type DraftLine, type DraftSection } from "../../sources/outline-writer.js";
import { entityProperties } from "./entities.js";
import { fieldLine, notesOf } from "./fields.js";
import { readFrames, type Frame } from "./frames.js";
import { drawPicture, type DrawnPicture } from "./picture.js";
import type { Item, Repository } from "./repository.js";
import { fileNameOf, type SourceDraft } from "./source-draft.js";

/** By the repository's number for each. */
const COMPONENT_KINDS: Readonly<Record<string, string>> = { 0: "form", 1: "service" };

/** `isModeled` says whether the application has the entity `NAME.MODEL`. */
export function importComponents(
  repository: Repository,
  isModeled: (entity: string) => boolean,
): SourceDraft[] {
  return Object.entries(COMPONENT_KINDS).flatMap(([number, kind]) =>
    repository
      .take("UFORM", { UTRANSACT: number }, "ULABEL")
      .map((item) => new ComponentImporter(item, repository, isModeled).draft(kind)),
  );
}

class ComponentImporter {
  private readonly name: string;
  private readonly sections: DraftSection[] = [];

  constructor(
    private readonly item: Item,
    private readonly repository: Repository,
    private readonly isModeled: (entity: string) => boolean,
  ) {
    this.name = item.name("ULABEL");
  }

  draft(kind: string): SourceDraft {
    const { item, name, sections } = this;
    const exported = readFrames(item.get("FORMPIC") ?? "");
    const picture =
      kind === "form" ? drawPicture(exported) : { text: "", fieldProperties: new Map() };
    sections.push(
      { title: "picture", text: picture.text },
      { title: "script", text: item.script("UDECLARATIONS", "USCRIPT") },
    );
    const isModeless = /(^|\x1b)MODAL=F/.test(item.record.values.get("WINPROP") ?? "");
    const head: DraftLine = {
      words: [kind, name],
      children: this.entityLines(exported.frames, picture),
      properties: {
        title: item.get("TITLE"),
        library: item.get("LIBRAR"),
        modal: isModeless ? "false" : undefined,
        defaults: "none",
        ...notesOf(item),
      },
    };
    return {
      kind,
      path: `components/${fileNameOf(name)}.${kind}`,
      text: writeOutline(head, sections),
    };
  }

  private entityLines(frames: readonly Frame[], picture: DrawnPicture): DraftLine[] {
    return frames
      .filter(({ type }) => type === "E")
      .map((frame) => this.entityLine(frame, picture));
  }

  private entityLine({ name: qualified, inner }: Frame, picture: DrawnPicture): DraftLine {
    const [entity = "", model = ""] = qualified.split(".");
    const [group] = this.repository.take("UXGROUP", {
      UFORM: this.name,
      ULABEL: entity,
      UBASE: model,
    });
    const isModeled = this.isModeled(qualified);
    this.sections.push(
      { title: `entity ${entity}`, text: group?.script("UDECLARATIONS", "UOCC_SCRIPT") ?? "" },
      { title: `collection ${entity}`, text: group?.script("UCOLL_SCRIPT") ?? "" },
    );
    const fields = this.repository.take(
      "UXFIELD",
      { UFORM: this.name, GRP: entity, UBASE: model },
      "ULABEL",
    );
    const lines = fields.flatMap((field) => this.fieldLines(field, entity, picture));
    const declaresItsFields =
      lines.length === fields.length && lines.every(({ words }) => words.length > 2);
    const standsAlone = !isModeled && declaresItsFields ? { database: "false" } : {};
    return {
      words: ["entity", qualified],
      properties: group && { ...entityProperties(group), ...standsAlone, ...notesOf(group) },
      children: [...lines, ...this.entityLines(inner, picture)],
    };
  }

  /** A modeled field that the component leaves as it is needs no line. */
  private fieldLines(field: Item, entity: string, picture: DrawnPicture): DraftLine[] {
    const name = field.name("ULABEL");
    this.sections.push({
      title: `field ${name}.${entity}`,
      text: field.script("UDECLARATIONS", "USCRIPT"),
    });
    const line = fieldLine(
      name,
      field,
      undefined,
      picture.fieldProperties.get(`${name}.${entity}`),
    );
    const saysSomething =
      line.words.length > 2 ||
      Object.values(line.properties ?? {}).some((value) => value !== undefined);
    return saysSomething ? [line] : [];
  }
}
