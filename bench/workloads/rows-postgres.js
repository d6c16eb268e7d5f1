// Reading and writing rows on a throwaway PostgreSQL, beside pg. Each is timed as a whole process.
import { HAS_POSTGRES, PostgresServer } from "../../test/support/postgres.js";
import { race, timeGoldform } from "../support.js";
import { emptyApplication, timePeer } from "./rows/application.js";

const COUNT = "100000";
const RUNS = 3;
const LIMIT = 1.5;

export default async function* () {
  if (!HAS_POSTGRES) return;
  const server = PostgresServer.shared();
  const schema = server.newSchema();
  const folder = emptyApplication(server.path(schema));
  const peer = (...words) => timePeer("postgres", [server.folder, schema, ...words], folder);
  // The answer is what is in the table afterwards.
  const creating = (create) => () => {
    server.sql(schema, "truncate sale");
    return { value: create().value, answer: peer("walk").answer };
  };

  const [ours, theirs] = await race(
    [
      creating(() => timeGoldform(["batch", "CREATE", COUNT], folder)),
      creating(() => peer("create", COUNT)),
    ],
    RUNS,
  );
  const byRow = { beside: "pg, a statement a row", unit: "ms", limit: LIMIT };
  yield { work: "creating and storing 100,000 rows on PostgreSQL", ours, theirs, ...byRow };

  server.sql(schema, "analyze sale");
  const [walk, byKey, atOnce] = await race(
    [
      () => timeGoldform(["batch", "WALK"], folder),
      () => peer("walkByKey", COUNT),
      () => peer("walk"),
    ],
    RUNS,
  );
  const work = "retrieving and walking 100,000 rows on PostgreSQL";
  yield { work, ours: walk, theirs: byKey, ...byRow };
  yield { work, ours: walk, beside: "pg, one statement", theirs: atOnce, unit: "ms" };
}
