// pg used directly: postgres-peer.js SOCKETS SCHEMA walk | change | remove | create COUNT
import pg from "pg";
import { saleNumbered, Summary } from "./sales.js";

const ROWS_PER_STATEMENT = 1_000;

const [host, schema, work, count] = process.argv.slice(2);
const options = `-c search_path=${schema}`;
const client = new pg.Client({ host, user: "goldform", database: "postgres", options });
pg.types.setTypeParser(pg.types.builtins.DATE, String);

async function select(text, values) {
  return (await client.query({ text, values, rowMode: "array" })).rows;
}

function insert(sales) {
  const values = [];
  const tuples = sales.map((sale) => `(${sale.map((value) => `$${values.push(value)}`).join()})`);
  return client.query(`insert into sale values ${tuples.join()}`, values);
}

/** Reads all sales, and sends a statement for each thousand in one transaction. */
async function withAllSales(send) {
  const sales = await select("select * from sale order by id");
  await client.query("begin");
  for (let first = 0; first < sales.length; first += ROWS_PER_STATEMENT)
    await send(sales.slice(first, first + ROWS_PER_STATEMENT));
  await client.query("commit");
}

const WORK = {
  change: () =>
    withAllSales((sales) =>
      client.query(
        `update sale set quantity = new.quantity
         from unnest($1::int[], $2::int[]) new (id, quantity) where sale.id = new.id`,
        [sales.map(([id]) => id), sales.map(([, , quantity]) => quantity + 1)],
      ),
    ),

  remove: () =>
    withAllSales((sales) =>
      client.query("delete from sale where id = any($1)", [sales.map(([id]) => id)]),
    ),

  async create() {
    await client.query("begin");
    for (let first = 1; first <= Number(count); first += ROWS_PER_STATEMENT) {
      const length = Math.min(ROWS_PER_STATEMENT, Number(count) - first + 1);
      await insert(Array.from({ length }, (_, place) => saleNumbered(first + place)));
    }
    await client.query("commit");
  },

  async walk() {
    const summary = new Summary();
    for (const sale of await select("select * from sale order by id")) summary.add(sale);
    console.log(String(summary));
  },
};

await client.connect();
await WORK[work]();
await client.end();
