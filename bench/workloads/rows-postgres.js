// Reading and writing rows on a throwaway PostgreSQL, beside pg. Each is timed as a whole process.
import { HAS_POSTGRES, PostgresServer } from "../../test/support/postgres.js";
import { race, timeGoldform } from "../support.js";
import { emptyApplication, timePeer } from "./rows/application.js";

const COUNT = "100000";
const CHANGED_COUNT = "10000";
const RUNS = 5;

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
  const beside = { beside: "pg, 1,000 rows a statement", unit: "ms", limit: 2.5 };
  yield { work: "creating and storing 100,000 rows on PostgreSQL", ours, theirs, ...beside };

  server.sql(schema, "analyze sale");
  const [walk, atOnce] = await race(
    [() => timeGoldform(["batch", "WALK"], folder), () => peer("walk")],
    RUNS,
  );
  const work = "retrieving and walking 100,000 rows on PostgreSQL";
  yield { work, ours: walk, beside: "pg, one statement", theirs: atOnce, unit: "ms" };

  const onFreshRows = (run) => () => {
    server.sql(schema, "truncate sale");
    peer("create", CHANGED_COUNT);
    server.sql(schema, "analyze sale");
    const { value } = run();
    return { value, answer: server.sql(schema, "select count(*), sum(quantity) from sale").join() };
  };
  for (const [job, doing] of Object.entries({ change: "changing", remove: "removing" })) {
    const contenders = [() => timeGoldform(["batch", job], folder), () => peer(job)];
    const [own, other] = await race(contenders.map(onFreshRows), RUNS);
    const work = `retrieving, ${doing} and storing 10,000 rows on PostgreSQL`;
    yield { work, ours: own, beside: beside.beside, theirs: other, unit: "ms" };
  }
}
