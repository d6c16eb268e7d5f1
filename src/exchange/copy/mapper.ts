// Sends the records of a source through the sections of a map.
import type { EntityTable } from "../../database/tables.js";
import { qualifiedName } from "../../sources/definitions.js";
import type { MapSection } from "./map-file.js";
import { atPosition, faultAt, type TableModel } from "./records.js";
import type { TextRecord } from "./text-records.js";

export class Mapper {
  /** The number of records that were mapped to `<void>`. */
  skipped = 0;
  readonly skippedEntities = new Set<string>();
  /** An entity with several sections is read once for each, so that each target gets its records together. */
  passes = 1;
  private readonly used = new Map<MapSection, Set<string>>();

  constructor(
    private readonly sections: readonly MapSection[],
    private readonly model: TableModel,
  ) {}

  /** Applies the map to records. A record of an entity that the map does not name passes unchanged. */
  async *apply(records: AsyncIterable<TextRecord>, pass: number): AsyncGenerator<TextRecord> {
    for await (const record of records) {
      const sections = this.sectionsFor(record.entity);
      this.passes = Math.max(this.passes, sections.length);
      const section = sections[pass];
      if (!section && pass === 0) yield record;
      if (!section) continue;
      this.noteFields(section, record);
      if (section.target !== undefined) yield this.mapped(record, section, section.target);
      else {
        this.skipped++;
        this.skippedEntities.add(record.entity);
      }
    }
  }

  /** A file does not say which fields its entity has, so a misspelt field name shows only by always being empty. */
  get warnings(): string[] {
    return this.sections.flatMap((section) => {
      const filled = this.used.get(section);
      const at = `${section.position.file}:${section.position.line}`;
      if (!filled) return `${at}: there is no record of ${section.source}`;
      const unfilled = section.rules.filter(({ source }) => !filled.has(source));
      if (unfilled.length === 0) return [];
      const names = unfilled.map(({ source }) => source).join(", ");
      return `${at}: no record has a value in ${names}`;
    });
  }

  /** Whether none of the entity's records would go to its own table. */
  movesAway({ entity, table }: EntityTable): boolean {
    const sections = this.sectionsFor(qualifiedName(entity));
    const isElsewhere = ({ target, position }: MapSection): boolean =>
      target === undefined ||
      (target !== "*" &&
        atPosition(position, () => this.model.tableOf(target)).table.name !== table.name);
    return sections.length > 0 && sections.every(isElsewhere);
  }

  private sectionsFor(entity: string): MapSection[] {
    const named = this.sections.filter(({ source }) => `${entity}.`.startsWith(`${source}.`));
    return named.length > 0 ? named : this.sections.filter(({ source }) => source === "*");
  }

  private noteFields(section: MapSection, { values }: TextRecord): void {
    const filled = this.used.get(section) ?? new Set();
    this.used.set(section, filled);
    for (const name of values.keys()) filled.add(name);
  }

  private mapped(record: TextRecord, section: MapSection, target: string): TextRecord {
    const entity = target === "*" ? record.entity : target;
    const { fields } = atPosition(section.position, () => this.model.tableOf(entity));
    const has = (name: string): boolean => fields.some((field) => field.name === name);
    const corresponding = section.copiesCorresponding ? [...record.values] : [];
    const values = new Map(corresponding.filter(([name]) => has(name)));
    for (const { target, source, extract, position } of section.rules) {
      if (!has(target)) throw faultAt(position, `${entity} has no database field ${target}`);
      values.set(target, extract(record.values.get(source) ?? ""));
    }
    return { ...record, entity, values };
  }
}
