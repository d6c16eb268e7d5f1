// pg used directly: postgres-peer.js SOCKETS SCHEMA walk | walkByKey COUNT | create COUNT
import pg from "pg";
import { saleNumbered, Summary } from "./sales.js";

const [host, schema, work, count] = process.argv.slice(2);
const options = `-c search_path=${schema}`;
const client = new pg.Client({ host, user: "goldform", database: "postgres", options });
pg.types.setTypeParser(pg.types.builtins.DATE, String);

async function select(text, values) {
  return (await client.query({ text, values, rowMode: "array" })).rows;
}

const WORK = {
  async create() {
    await client.query("begin");
    for (let id = 1; id <= Number(count); id++)
      await client.query("insert into sale values ($1, $2, $3, $4, $5)", saleNumbered(id));
    await client.query("commit");
  },

  async walk() {
    const summary = new Summary();
    for (const sale of await select("select * from sale order by id")) summary.add(sale);
    console.log(String(summary));
  },

  async walkByKey() {
    const summary = new Summary();
    for (let id = 1; id <= Number(count); id++)
      summary.add((await select("select * from sale where id = $1", [id]))[0]);
    console.log(String(summary));
  },
};

await client.connect();
await WORK[work]();
await client.end();
