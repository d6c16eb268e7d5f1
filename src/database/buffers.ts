// Statements and results of any length, built up in pieces: what uaddsql does for a Uniface connector.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Row, SqlResult } from "./connector.js";
import { ResultMeter } from "./result-meter.js";

const ROWS_PER_TURN = 1_000;

export interface SqlStatement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** Whether the statement is likely to be sent many times, so that the database should keep its plan. */
  readonly isRepeated?: boolean;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name as the dialect quotes it. */
export function quoted(name: string, dialect: { quoteName?(name: string): string }): string {
  return dialect.quoteName?.(name) ?? quoteName(name);
}

export class SqlBuffer {
  private pieces: string[] = [];
  private parameters: unknown[] = [];

  /** `placeholder` gives the mark for the parameter with that number, from 1. */
  constructor(private readonly placeholder: (number: number) => string = () => "?") {}

  /** Appends the pieces as they are. */
  add(...pieces: string[]): this {
    this.pieces.push(...pieces);
    return this;
  }

  /** Adds a parameter to the statement, and returns the placeholder to write in the SQL. */
  bind(parameter: unknown): string {
    return this.placeholder(this.parameters.push(parameter));
  }

  /** Gives the statement, and leaves the buffer empty for the next. */
  finish(): SqlStatement {
    const statement = { sql: this.pieces.join(""), parameters: this.parameters };
    this.pieces = [];
    this.parameters = [];
    return statement;
  }
}

export class ResultBuffer {
  private readonly rows: Row[] = [];
  private readonly meter = new ResultMeter();

  constructor(private readonly columns: readonly string[]) {}

  /** Appends rows, and gives other sessions a turn now and then. Throws if the rows outgrow the memory. */
  async add(rows: Iterable<Row>): Promise<void> {
    for (const row of rows) {
      this.meter.add(row);
      if (this.rows.push(row) % ROWS_PER_TURN === 0) await nextTurn();
    }
  }

  finish(): SqlResult {
    return { columns: this.columns, rows: this.rows, count: this.rows.length };
  }
}
