// The parameter that stores a value in a column, following what that column holds.
import { identical } from "../values/compare.js";
import { baseTypeOf, type Value } from "../values/value.js";
import type { Codec } from "./codec.js";
import type { Row } from "./connector.js";
import {
  hasProcLineBreak,
  lineEndsIn,
  prefersEmptyText,
  spellLike,
  usualLineEnd,
  withLineEnds,
  type ColumnSample,
} from "./conventions.js";
import { keptCell, originOf, type StoredCell } from "./origin.js";
import type { RowReader } from "./row-reader.js";
import { hasZone } from "./stored-moments.js";

/** `edit` is what a user or a program did to a record, and `copy` is data that is passed on. */
export type WriteKind = "edit" | "copy";

export class Parameters {
  private sampling: Promise<unknown> = Promise.resolve();

  constructor(private readonly reader: RowReader) {}

  /**
   * Returns a value's parameter, as a promise only if the column must be sampled first. `before` is the row being
   * changed.
   */
  of(codec: Codec, fitted: Value, kind: WriteKind, before?: Row): unknown {
    const { column } = codec.slot;
    const old = before && (keptCell(before, column) ?? before[column.index]);
    if (fitted === null) return this.emptyOf(codec, kind);
    if (!hasProcLineBreak(fitted)) return this.spelled(codec, fitted, before);
    return this.lineEndsOf(codec, old).then((ends) =>
      this.spelled(codec, withLineEnds(fitted, ends), before),
    );
  }

  /** The cell that a row brings along for a column, if this database can take it as it is. */
  brought({ slot }: Codec, row: Row): StoredCell | undefined {
    const origin = originOf(row);
    const cell = origin?.cells[slot.column.index];
    const { dialect } = this.reader.layout;
    if (cell === undefined || origin?.dialect === dialect.name) return cell;
    if (typeof cell !== "string" || slot.stored.kind === "bytes") return undefined;
    const type = baseTypeOf(slot.column.type);
    if (type === "string" || typeof row[slot.column.index] === "string") return cell;
    const isTime = type === "time" || type === "datetime";
    const zoned = isTime ? hasZone(cell) : undefined;
    if (zoned === undefined) return undefined;
    return dialect.isLooselyTyped || zoned === Boolean(slot.stored.hasZone) ? cell : undefined;
  }

  /** The parameters of a row are worked out together, but a connection takes one request at a time. */
  private sample(codec: Codec): Promise<ColumnSample> {
    const sample = this.sampling.then(() => this.reader.sample(codec));
    this.sampling = sample.catch(() => undefined);
    return sample;
  }

  private spelled(codec: Codec, fitted: Value, before: Row | undefined): unknown {
    if (!codec.hasSpellings) return codec.encode(fitted);
    const { column } = codec.slot;
    const old = before && keptCell(before, column);
    const followed = old === undefined ? undefined : spellLike(old, fitted, codec.slot);
    if (followed !== undefined && identical(codec.read(followed), fitted)) return followed;
    const isOldPlain =
      before && old === undefined && !identical(before[column.index] ?? null, null);
    if (isOldPlain && typeof fitted !== "boolean") return codec.encode(fitted);
    const usual = (): unknown => this.reader.usualSpelling(codec, fitted) ?? codec.encode(fitted);
    return this.reader.hasSample(codec) ? usual() : this.sample(codec).then(usual);
  }

  private emptyOf(codec: Codec, kind: WriteKind): "" | null | Promise<"" | null> {
    const { column, stored, isKey } = codec.slot;
    const { layout } = this.reader;
    const takesText =
      stored.kind === "text" || (layout.dialect.isLooselyTyped && stored.kind === "other");
    if (layout.isOwn || baseTypeOf(column.type) !== "string" || !takesText) return null;
    if (!stored.nullable) return layout.isInPrimaryKey(column) ? null : "";
    if (kind === "copy" || isKey || codec.hasSpellings) return null;
    return this.sample(codec).then((sample) => (prefersEmptyText(sample) ? "" : null));
  }

  private async lineEndsOf(codec: Codec, old: unknown): Promise<string[]> {
    const own = lineEndsIn(old);
    if (own.length > 0 || this.reader.layout.isOwn) return own;
    return [usualLineEnd(await this.sample(codec)) ?? "\n"];
  }
}

/** Resolves the parameters, and returns a promise only if one of them is a promise. */
export function settled(parameters: unknown[]): unknown[] | Promise<unknown[]> {
  return parameters.some((parameter) => parameter instanceof Promise)
    ? Promise.all(parameters)
    : parameters;
}
