// The row that `write` would insert for an ordinary new occurrence. All that needs more care, or that
// `write` would refuse, is left to `write` itself.
import type { NewRow } from "../../database/batches.js";
import type { Column, InsertOptions, Row } from "../../database/connector.js";
import { originOf } from "../../database/origin.js";
import type { EntityTable } from "../../database/tables.js";
import { primaryKey, type Entity, type Field } from "../../sources/structure.js";
import { isEmpty } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import { takeKeyFromOuter } from "./key-transport.js";
import type { Modifications } from "./modifications.js";
import type { Occurrence } from "./occurrence.js";
import { isPlainValue } from "./profiles.js";
import { areColumns, filledRowOf, isModified } from "./rows.js";
import { DataSettings } from "./settings.js";
import { versionIndexOf, withNextVersion } from "./write.js";

/** Makes the rows of one entity, which must have no format triggers. What all its rows share is worked out once. */
export class NewRows {
  /** The fields of the primary key, each with whether the database can fill it. */
  private readonly key: readonly { readonly field: Field; readonly hasDefault: boolean }[];
  /** Whether an occurrence's values are its row as they stand. */
  private readonly needsNoCopy: boolean;
  /** The options of the last row, which fit every row that was modified in the same way. */
  private last: { readonly modifications?: Modifications; options: InsertOptions } | undefined;

  /** `defaulted` are the columns that the database can fill. */
  constructor(
    private readonly instance: Instance,
    entity: Entity,
    private readonly mapping: EntityTable,
    defaulted: readonly Column[],
  ) {
    const names = defaulted.map(({ index }) => mapping.fields[index]?.name);
    this.key = (primaryKey(entity)?.fields ?? []).map((field) => ({
      field,
      hasDefault: names.includes(field.name),
    }));
    this.needsNoCopy =
      areColumns(entity, mapping.fields) &&
      !instance.session.part(DataSettings).fillers &&
      versionIndexOf(mapping) < 0;
  }

  of(occurrence: Occurrence): NewRow | undefined {
    takeKeyFromOuter(occurrence);
    if (!refersByValues(occurrence) || !this.hasKey(occurrence)) return undefined;
    const row = this.needsNoCopy && !occurrence.omitted ? occurrence.values : this.copy(occurrence);
    const { last } = this;
    const isAlike = last !== undefined && last.modifications === occurrence.modifications;
    return { row, options: isAlike ? last.options : this.optionsOf(occurrence) };
  }

  private copy(occurrence: Occurrence): Row {
    const { instance, mapping } = this;
    return withNextVersion(mapping, filledRowOf(instance, occurrence, mapping), undefined);
  }

  private optionsOf(occurrence: Occurrence): InsertOptions {
    const { fields } = this.mapping;
    const options = { isSet: ({ index }: Column) => isModified(occurrence, fields[index]) };
    this.last = { modifications: occurrence.modifications, options };
    return options;
  }

  private hasKey(occurrence: Occurrence): boolean {
    for (const { field, hasDefault } of this.key) {
      const value = occurrence.value(field);
      if (!isPlainValue(value) && !(hasDefault && isEmpty(value))) return false;
    }
    return true;
  }
}

/**
 * Whether the outer occurrence, if this occurrence refers to it, has a row whose values describe its cells completely.
 */
function refersByValues({ entity, collection: { outer } }: Occurrence): boolean {
  if (entity.link?.direction !== "down") return true;
  return outer?.stored !== undefined && !originOf(outer.stored);
}
