// Runs the same tests on SQLite and on PostgreSQL.
import { describe } from "vitest";
import { Application, dedent } from "./application.js";
import { HAS_POSTGRES, PostgresServer } from "./postgres.js";

type Files = Record<string, string | Buffer>;

export interface TestDatabase {
  readonly name: "SQLite" | "PostgreSQL";
  /** An application whose `$DEF` is empty and on this database. So is its `sql`. */
  application(files?: Files): Application;
}

export class PostgresApplication extends Application {
  readonly server = PostgresServer.shared();
  readonly schema = this.server.newSchema();

  constructor(files: Files = {}) {
    super(files);
    const own = dedent(String(files["usys.asn"] ?? ""));
    this.write("usys.asn", `[PATHS]\n$DEF ${this.server.path(this.schema)}\n${own}`);
  }

  override sql(statement: string) {
    return this.server.sql(this.schema, statement);
  }
}

export function onEachDatabase(define: (database: TestDatabase) => void) {
  describe("on SQLite", () =>
    define({ name: "SQLite", application: (files) => new Application(files) }));
  describe.skipIf(!HAS_POSTGRES)("on PostgreSQL", () =>
    define({ name: "PostgreSQL", application: (files) => new PostgresApplication(files) }),
  );
}
