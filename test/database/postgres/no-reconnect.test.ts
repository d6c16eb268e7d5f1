import { expect, test } from "vitest";
import { PostgresApplication } from "../../support/databases.js";
import { HAS_POSTGRES } from "../../support/postgres.js";

test.skipIf(!HAS_POSTGRES).each([
  ["", ["F", "F"]],
  ["$NO_DB_RECONNECT", ["T", "F"]],
])(
  "with '%s', whether a request fails after a lost connection, and after open",
  async (setting, expected) => {
    const application = new PostgresApplication({
      "usys.asn": `[SETTINGS]\n${setting}\n`,
      "main.proc": `
      sql "select pg_terminate_backend(pg_backend_pid())", "DEF"
      rollback
      sql "select 1", "DEF"
      putmess $status < 0
      open "", "DEF"
      sql "select 1", "DEF"
      putmess $status < 0`,
    });
    expect((await application.batch()).output).toEqual(expected);
  },
);
