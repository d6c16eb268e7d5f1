// Writes the SQL for a connector's requests. Names are always quoted and values always bound.
import { Moment, TICKS_PER_DAY, TICKS_PER_SECOND } from "../values/moment.js";
import { ioError } from "../values/proc-error.js";
import { baseTypeOf, type Value } from "../values/value.js";
import { SqlBuffer, type SqlStatement } from "./buffers.js";
import type { Codec } from "./codec.js";
import type { Aggregate, Condition, Query, Relation } from "./connector.js";
import type { QueryParts } from "./dialect-options.js";
import type { Dialect, Slot } from "./driver.js";
import type { Layout } from "./layout.js";
import { MalformedText, type StoredCell } from "./origin.js";
import { spellMomentLike } from "./stored-moments.js";

type Comparison = Extract<Condition, { kind: "compare" }>;

/** A column, and the parameter that is stored in it. */
export type Assignment = readonly [Codec, unknown];

/** A condition that finds one row, and what is stored in that row. */
export interface RowAssignments {
  readonly where: Condition;
  readonly assignments: readonly Assignment[];
}

/** What a write returns for each row. A `mark` only counts the row, and so needs no permission to read it. */
export type Returning = "row" | "mark" | "nothing";

/** Builds one statement on one table. */
export class SqlCompiler {
  static readonly MARK = "goldform_written";
  private readonly dialect: Dialect;

  constructor(
    private readonly layout: Layout,
    private readonly sql: SqlBuffer = new SqlBuffer(layout.dialect.placeholder),
  ) {
    this.dialect = layout.dialect;
  }

  /** `withBytes` selects the bytes of each text as well, after all the columns. */
  select(query: Query, lock?: string, withBytes: boolean = false): SqlStatement {
    const { dialect, layout } = this;
    const bytes = withBytes ? layout.selected.map((it) => dialect.malformedText?.bytesOf(it)) : [];
    const orderings = (query.order ?? []).map(({ column, descending }) =>
      dialect.ordering(layout.slotOf(column), descending),
    );
    const text = this.query({
      ...this.rowsOf(query),
      selection: [layout.selection, ...bytes].join(", "),
      order: orderings.length > 0 ? ` order by ${orderings.join(", ")}` : "",
      lock,
    });
    return this.sql.add(text).finish();
  }

  /** Selects a sample of cells from the first rows, or from the last rows in the order of the expression `lastBy`. */
  sample(selection: string, where: Condition, limit: number, lastBy?: string): SqlStatement {
    const rows = this.rowsOf({ table: this.layout.table, where, limit });
    const order = lastBy ? ` order by ${lastBy} desc` : "";
    return this.sql.add(this.query({ ...rows, selection, order })).finish();
  }

  count(query: Query): SqlStatement {
    const hits = this.query({ ...this.rowsOf(query), selection: "1 as hit", order: "" });
    return this.sql.add(`select count(*) from (${hits}) hits`).finish();
  }

  /** An average is asked for as a sum and a count, so that every database divides alike. */
  aggregate(where: Condition, aggregates: readonly Aggregate[]): SqlStatement {
    const results = aggregates.map(({ function: name, column }) => {
      const slot = column && this.layout.slotOf(column);
      const count = `count(${slot?.name ?? "*"})`;
      if (!slot || name === "count") return count;
      return name === "avg"
        ? `${this.dialect.aggregate("sum", slot)}, ${count}`
        : this.dialect.aggregate(name, slot);
    });
    return this.sql
      .add(`select ${results.join(", ")} from ${this.layout.name}`, this.where(where))
      .finish();
  }

  /** Each of the rows has a parameter for each of the columns. */
  insert(
    codecs: readonly Codec[],
    rows: readonly (readonly unknown[])[],
    returning: Returning,
  ): SqlStatement {
    const { dialect, layout, sql } = this;
    sql.add(`insert${this.conflictClause} into ${layout.name} `);
    if (codecs.length === 0) sql.add(dialect.defaultValues ?? "default values");
    else {
      const names = codecs.map(({ slot }) => slot.name).join(", ");
      const tuples = rows.map(
        (row) => `(${codecs.map(({ slot }, place) => this.bind(slot, row[place])).join(", ")})`,
      );
      sql.add(`(${names})${dialect.overriding ?? ""} values ${tuples.join(", ")}`);
    }
    return sql.add(this.returning(returning)).finish();
  }

  update(where: Condition, assignments: readonly Assignment[]): SqlStatement {
    const { layout, sql } = this;
    const sets = assignments.map(
      ([{ slot }, parameter]) => `${slot.name} = ${this.bind(slot, parameter)}`,
    );
    sql.add(`update${this.conflictClause} ${layout.name} set ${sets.join(", ")}`);
    return sql.add(this.where(where), this.returning("row")).finish();
  }

  /** Stores values of its own in each row, and returns a mark for each. */
  updateEach(rows: readonly RowAssignments[]): SqlStatement {
    const { layout, sql } = this;
    const sets = layout.codecs.flatMap((codec) => {
      const { slot } = codec;
      const choices = rows.flatMap(({ where, assignments }) => {
        const own = assignments.find(([assigned]) => assigned === codec);
        return own ? `when ${this.condition(where)} then ${this.bind(slot, own[1])}` : [];
      });
      if (choices.length === 0) return [];
      return `${slot.name} = case ${choices.join(" ")} else ${slot.name} end`;
    });
    const where = this.where({ kind: "or", parts: rows.map((row) => row.where) });
    sql.add(`update${this.conflictClause} ${layout.name} set ${sets.join(", ")}`);
    return sql.add(where, this.returning("mark")).finish();
  }

  delete(where: Condition, returning: Returning): SqlStatement {
    const { layout, sql } = this;
    return sql
      .add(`delete from ${layout.name}`, this.where(where), this.returning(returning))
      .finish();
  }

  private get conflictClause(): string {
    const { conflictClause } = this.layout.stored;
    return conflictClause ? ` ${conflictClause}` : "";
  }

  private rowsOf(query: Query): Pick<QueryParts, "table" | "where" | "limit" | "offset"> {
    const { excludesHeirs, limit, offset } = query;
    const { name } = this.layout;
    const table = (excludesHeirs && this.dialect.withoutHeirs?.(name)) || name;
    return { table, where: this.where(query.where), limit, offset };
  }

  private query(parts: QueryParts): string {
    if (this.dialect.query) return this.dialect.query(parts);
    const { selection, table, where, order, lock } = parts;
    const ending = this.window(parts, order !== "") + (lock ? ` ${lock}` : "");
    return `select ${selection} from ${table}${where}${order}${ending}`;
  }

  private returning(what: Returning): string {
    if (what === "nothing" || !this.layout.canReturn) return "";
    return ` returning ${what === "row" ? this.layout.selection : `'${SqlCompiler.MARK}'`}`;
  }

  private bind(slot: Slot, parameter: unknown): string {
    const isMalformed = parameter instanceof MalformedText;
    const mark = this.sql.bind(isMalformed ? parameter.bytes : parameter);
    if (isMalformed) return this.dialect.malformedText?.textOf(mark) ?? mark;
    return this.dialect.storeAs?.(slot, mark) ?? mark;
  }

  private window({ limit, offset }: Pick<Query, "limit" | "offset">, isOrdered: boolean): string {
    if (limit === undefined && !offset) return "";
    if (this.dialect.window) return this.dialect.window({ limit, offset, isOrdered }, this.sql);
    const most = ` limit ${limit === undefined ? this.dialect.noLimit : this.sql.bind(limit)}`;
    return offset ? `${most} offset ${this.sql.bind(offset)}` : most;
  }

  private comparison({ column, relation, value, cell, precision }: Comparison): string {
    const { dialect, layout, sql } = this;
    const slot = layout.slotOf(column);
    if (!dialect.compareCell) {
      const isSpelled = !["numeric", "boolean", "raw"].includes(baseTypeOf(column.type));
      return dialect.compare(
        slot,
        relation,
        typeof cell === "string" && isSpelled ? cell : value,
        sql,
      );
    }
    if (precision === "exact") {
      const exact = cell ?? (layout.codecOf(column).encode(value) as StoredCell);
      return dialect.compareCell(slot, relation, exact, sql);
    }
    const keyCell = precision === "key" ? usualTimeCell(layout.codecOf(column), value) : undefined;
    if (keyCell !== undefined && dialect.isLooselyTyped)
      return dialect.compareCell(slot, relation, keyCell, sql);
    if (precision === "shown" && value instanceof Moment)
      return this.asShown(slot, relation, value);
    return dialect.compare(slot, relation, value, sql);
  }

  /** A date stands for its whole day, and a time without a fraction for its whole second. */
  private asShown(slot: Slot, relation: Relation, start: Moment): string {
    const { dialect, sql } = this;
    const { kind, ticks } = start;
    const step =
      kind === "date" ? TICKS_PER_DAY : ticks % TICKS_PER_SECOND === 0 ? TICKS_PER_SECOND : 1;
    const end = Moment.within(kind, ticks + step);
    const isLast = end.ticks !== ticks + step || (kind === "time" && end.ticks >= TICKS_PER_DAY);
    if (relation === "<" || relation === ">=") return dialect.compare(slot, relation, start, sql);
    const notAfter = (): string =>
      isLast ? `${slot.name} is not null` : dialect.compare(slot, "<", end, sql);
    if (relation === "<=") return notAfter();
    if (relation === ">" && !isLast) return dialect.compare(slot, ">=", end, sql);
    if (relation === ">") return "1 = 0";
    const within = `(${dialect.compare(slot, ">=", start, sql)} and ${notAfter()})`;
    return relation === "=" ? within : `not ${within}`;
  }

  private where(condition: Condition): string {
    const isAlwaysTrue = condition.kind === "and" && condition.parts.length === 0;
    return isAlwaysTrue ? "" : ` where ${this.condition(condition)}`;
  }

  private condition(condition: Condition): string {
    const { dialect, layout, sql } = this;
    switch (condition.kind) {
      case "and":
      case "or":
        return this.junction(condition.kind, condition.parts);
      case "not":
        return `not (${this.condition(condition.part)})`;
      case "native":
        // The line break ends a comment that the text may end in.
        return `(${condition.text}${condition.text.includes("--") ? "\n" : ""})`;
      case "null": {
        const slot = layout.slotOf(condition.column);
        return dialect.isNull?.(slot) ?? `${slot.name} is null`;
      }
      case "compare":
        return this.comparison(condition);
      case "columns":
        return dialect.compareColumns(
          layout.slotOf(condition.column),
          condition.relation,
          layout.slotOf(condition.other),
        );
      case "match":
        return dialect.match(layout.slotOf(condition.column), condition.pattern, sql);
      case "contains":
        return this.contains(layout.slotOf(condition.column), condition.text);
      case "related":
        return this.related(condition);
    }
  }

  private contains(slot: Slot, text: string): string {
    const { dialect, sql } = this;
    if (dialect.contains) return dialect.contains(slot, text, sql);
    const pattern = `%${text.toLowerCase().replace(/[!%_[]/g, "!$&")}%`;
    return `lower(${slot.name}) like ${sql.bind(pattern)} escape '!'`;
  }

  private related({ table, pairs, where }: Extract<Condition, { kind: "related" }>): string {
    const { layout, sql } = this;
    const other = layout.siblings.get(table);
    if (!other) throw ioError("UIOSERR_OPEN_FAILURE", `${table.name} has changed; search again`);
    const own = pairs.map((pair) => layout.slotOf(pair.column).name);
    const theirs = pairs.map((pair) => other.slotOf(pair.other).name);
    const test = new SqlCompiler(other, sql).where(where);
    if (this.dialect.lacksRowValues && pairs.length > 1) {
      const rows = `select ${theirs.join(", ")} from ${other.name}${test}`;
      const same = own.map((name, place) => `related.${theirs[place]} = ${layout.name}.${name}`);
      return `exists (select 1 from (${rows}) related where ${same.join(" and ")})`;
    }
    return `(${own.join(", ")}) in (select ${theirs.join(", ")} from ${other.name}${test})`;
  }

  /** Halved, since databases limit how deep an expression goes, and a profile may list thousands of keys. */
  private junction(kind: "and" | "or", parts: readonly Condition[]): string {
    const [first] = parts;
    if (!first) return kind === "and" ? "1 = 1" : "1 = 0";
    if (parts.length === 1) return this.condition(first);
    const half = Math.ceil(parts.length / 2);
    return `(${this.junction(kind, parts.slice(0, half))} ${kind} ${this.junction(kind, parts.slice(half))})`;
  }
}

/** The cell that a new row would get for a time. Undefined for any other value, and if the column has no usual spelling. */
function usualTimeCell(codec: Codec, value: Value): StoredCell | undefined {
  const { times } = codec.slot;
  if (!(value instanceof Moment) || times?.isIrregular) return undefined;
  if (times?.model !== undefined) return spellMomentLike(times.model, value, times);
  return codec.encode(value) as StoredCell;
}
