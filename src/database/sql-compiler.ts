// Writes the SQL for a connector's requests. Names are always quoted and values always bound; a
// dialect states only what differs between databases.
import type { Value } from "../values/value.js";
import type { Aggregate, Changes, Column, Condition, Query, Row, Table } from "./connector.js";

export interface Dialect {
  columnType(column: Column): string;
  /** The value as the driver takes it. `stored` is true if it is written, not only compared. */
  encode(value: Value, column: Column, stored: boolean): unknown;
  /** The mark for the parameter with this number, from 1. */
  placeholder(number: number): string;
  /** An expression that sorts and compares as the column's data type does. */
  comparable(expression: string, column: Column): string;
  /** A test of a quoted name against GOLD wildcards. `bind` adds a parameter and gives its mark. */
  match(name: string, pattern: string, bind: (text: string) => string): string;
}

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Builds one statement. */
export class SqlCompiler {
  private readonly parameters: unknown[] = [];

  constructor(private readonly dialect: Dialect) {}

  select({ table, where, order = [], limit, offset }: Query): Statement {
    const pieces = [
      `select ${nameList(table.columns)} from ${quoteName(table.name)}`,
      this.where(where),
    ];
    const orderings = order.map(
      ({ column, descending }) => `${this.operand(column)}${descending ? " desc" : ""}`,
    );
    if (orderings.length > 0) pieces.push(`order by ${orderings.join(", ")}`);
    if (limit !== undefined) pieces.push(`limit ${this.bind(limit)}`);
    if (offset) pieces.push(`offset ${this.bind(offset)}`);
    return this.finish(pieces);
  }

  count({ table, where, limit, offset }: Query): Statement {
    const pieces = [
      `select count(*) from (select 1 from ${quoteName(table.name)}`,
      this.where(where),
    ];
    pieces.push(`limit ${this.bind(limit ?? -1)} offset ${this.bind(offset ?? 0)}`);
    return this.finish([...pieces, ") as hits"]);
  }

  aggregate(table: Table, where: Condition, aggregates: readonly Aggregate[]): Statement {
    const results = aggregates.map(
      ({ function: name, column }) => `${name}(${column ? this.operand(column) : "*"})`,
    );
    return this.finish([
      `select ${results.join(", ")} from ${quoteName(table.name)}`,
      this.where(where),
    ]);
  }

  insert(table: Table, row: Row): Statement {
    const values = table.columns.map((column) =>
      this.bindValue(row[column.index] ?? null, column, true),
    );
    const into = `insert into ${quoteName(table.name)} (${nameList(table.columns)})`;
    return this.finish([into, `values (${values.join(", ")})`, returning(table)]);
  }

  update(table: Table, where: Condition, changes: Changes): Statement {
    const sets = Array.from(
      changes,
      ([column, value]) => `${quoteName(column.name)} = ${this.bindValue(value, column, true)}`,
    );
    return this.finish([
      `update ${quoteName(table.name)} set ${sets.join(", ")}`,
      this.where(where),
      returning(table),
    ]);
  }

  delete(table: Table, where: Condition): Statement {
    return this.finish([`delete from ${quoteName(table.name)}`, this.where(where)]);
  }

  /** The statements that create a table and its indexes. */
  create(table: Table): string[] {
    const name = quoteName(table.name);
    const parts = table.columns.map(
      (column) =>
        `${quoteName(column.name)} ${this.dialect.columnType(column)}${column.mandatory ? " not null" : ""}`,
    );
    const indexes: string[] = [];
    table.keys.forEach(({ kind, columns }, index) => {
      const indexName = quoteName(`${table.name}_key${index + 1}`);
      if (kind === "index")
        indexes.push(`create index if not exists ${indexName} on ${name} (${nameList(columns)})`);
      else parts.push(`${kind === "primary" ? "primary key" : "unique"} (${nameList(columns)})`);
    });
    return [`create table if not exists ${name} (${parts.join(", ")})`, ...indexes];
  }

  private where(condition: Condition): string {
    const isAlwaysTrue = condition.kind === "and" && condition.parts.length === 0;
    return isAlwaysTrue ? "" : `where ${this.condition(condition)}`;
  }

  private condition(condition: Condition): string {
    switch (condition.kind) {
      case "and":
      case "or": {
        const parts = condition.parts.map((part) => this.condition(part));
        if (parts.length > 1) return `(${parts.join(` ${condition.kind} `)})`;
        return parts[0] ?? (condition.kind === "and" ? "1 = 1" : "1 = 0");
      }
      case "not":
        return `not (${this.condition(condition.part)})`;
      case "native":
        return `(${condition.text}\n)`;
      case "null":
        return `${quoteName(condition.column.name)} is null`;
      case "compare": {
        const { column, relation, value } = condition;
        return `${this.operand(column)} ${relation} ${this.dialect.comparable(this.bindValue(value, column, false), column)}`;
      }
      case "columns":
        return `${this.operand(condition.column)} ${condition.relation} ${this.operand(condition.other)}`;
      case "match":
        return this.dialect.match(quoteName(condition.column.name), condition.pattern, (text) =>
          this.bind(text),
        );
    }
  }

  private operand(column: Column): string {
    return this.dialect.comparable(quoteName(column.name), column);
  }

  private bindValue(value: Value, column: Column, stored: boolean): string {
    return this.bind(this.dialect.encode(value, column, stored));
  }

  private bind(parameter: unknown): string {
    return this.dialect.placeholder(this.parameters.push(parameter));
  }

  private finish(pieces: readonly string[]): Statement {
    return { sql: pieces.filter((piece) => piece !== "").join(" "), parameters: this.parameters };
  }
}

function nameList(columns: readonly Column[]): string {
  return columns.map((column) => quoteName(column.name)).join(", ");
}

function returning(table: Table): string {
  return `returning ${nameList(table.columns)}`;
}
