// Many sessions in one server, each typing five keys a second and storing now and then.
import Database from "better-sqlite3";
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import ssh2 from "ssh2";
import { GOLDFORM, percentile, scratchFolder } from "../support.js";

const SESSIONS = 200;
const SECONDS = 15;
const PATIENCE_SECONDS = 300;
const VISITS = 1_000;
const MEGABYTE = 2 ** 20;
const KEY_MILLISECONDS = 200;
const KEYS_PER_STORE = 25;
const STORE = "\x1bOPs";
/** A server gives memory back to the system when it has been empty for a few seconds. */
const QUIET_SECONDS = 10;
// The resident memory is read first, so that it owes nothing to the collection that is forced here.
const PROBE = `process.on("message", () => {
  const rss = process.memoryUsage.rss();
  gc();
  process.send({ rss, heapUsed: process.memoryUsage().heapUsed });
})`;
const KEY = ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 });

const FILES = {
  keys: KEY.public,
  "forms/note.entity": `entity NOTE.BENCH
  field NAME   string  interface=VC20
  field TEXT   string  interface=VC*
  field STORES numeric interface=I4
  key primary NAME
`,
  "forms/notes.form": `form NOTES title="Notes"
  entity NOTE.BENCH

--- picture
 Name [NAME                ]  Stores [STORES]
 Text [TEXT                                                                  ]

--- script
operation exec
  NAME = $user
  while ($user = "spinner")
  endwhile
  edit TEXT
end

trigger store
  STORES = STORES + 1
  TEXT = ""
  store
  if ($status >= 0) commit
  message "stored %%STORES%%% %%$status%%%"
end
`,
};

class Client {
  stores = 0;

  static async connect(port, username) {
    const client = new Client();
    client.ssh = new ssh2.Client().connect({
      host: "127.0.0.1",
      port,
      username,
      privateKey: KEY.private,
      readyTimeout: 60_000,
    });
    await once(client.ssh, "ready");
    client.ssh.setNoDelay(true);
    client.channel = await new Promise((resolve, reject) =>
      client.ssh.shell({ term: "xterm" }, (error, channel) =>
        error ? reject(error) : resolve(channel),
      ),
    );
    if (username !== "spinner") await once(client.channel, "data");
    return client;
  }

  /** Gives the time from each letter to its echo. */
  async type(seconds) {
    const delays = [];
    const end = performance.now() + seconds * 1000;
    await pause(Math.random() * KEY_MILLISECONDS);
    for (let count = Math.floor(Math.random() * KEYS_PER_STORE); performance.now() < end; count++) {
      const start = performance.now();
      if (count % KEYS_PER_STORE === 0) await this.store();
      else {
        await this.press("abcdefg"[count % 7]);
        delays.push(performance.now() - start);
      }
      await pause(Math.max(start + KEY_MILLISECONDS - performance.now(), 0));
    }
    return delays;
  }

  async press(keys) {
    this.channel.write(keys);
    await once(this.channel, "data");
  }

  async store() {
    await this.press(STORE);
    this.stores++;
  }

  async leave() {
    this.channel.write("\x03");
    await once(this.channel.resume(), "close");
    await once(this.ssh.end(), "close");
  }
}

async function inTens(count, work) {
  const results = [];
  while (results.length < count) {
    const group = Array.from({ length: Math.min(10, count - results.length) }, (_, index) =>
      work(results.length + index),
    );
    results.push(...(await Promise.all(group)));
  }
  return results;
}

async function slowestEchoes(typists, seconds) {
  const delays = await Promise.all(typists.map((client) => client.type(seconds)));
  return percentile(delays.flat(), 0.99);
}

function countStores(folder) {
  const database = new Database(join(folder, "data/app.db"));
  const count = database.prepare("select sum(STORES) from NOTE").pluck().get();
  database.close();
  return count;
}

async function* afterQuiet(memory, start, what) {
  await pause(QUIET_SECONDS * 1000);
  const end = await memory();
  for (const [kind, name] of Object.entries({ heapUsed: "heap", rss: "resident memory" })) {
    const [ours, theirs] = [end, start].map((usage) => usage[kind] / MEGABYTE);
    yield { work: `${name} after ${what}`, ours, beside: "before", theirs, unit: "MB" };
  }
}

async function* comeAndGo(memory, port) {
  const visit = async (number) => (await Client.connect(port, `visitor${number}`)).leave();
  // The first user has the form compiled and the database library loaded.
  await visit(0);
  const start = await memory();
  await inTens(VISITS, visit);
  yield* afterQuiet(memory, start, "1,000 connections");
}

async function* holdSessions(memory, port, folder) {
  const lone = await Client.connect(port, "lone");
  await lone.store();
  await lone.type(5);
  const alone = await slowestEchoes([lone], 2 * SECONDS);
  const start = await memory();

  const clients = await inTens(SESSIONS, (number) => Client.connect(port, `user${number}`));
  const echo = { beside: "a lone session", theirs: alone, unit: "ms", limit: 10 };
  const work = `99th percentile of key to echo, ${SESSIONS} sessions over SSH`;
  yield { work, ours: await slowestEchoes(clients, SECONDS), ...echo };
  const each = ((await memory()).rss - start.rss) / SESSIONS / MEGABYTE;
  const spinner = await Client.connect(port, "spinner");
  yield { work: "the same while one spins", ours: await slowestEchoes(clients, SECONDS), ...echo };
  yield {
    work: "resident memory a session",
    ours: each,
    beside: "the target",
    theirs: 3,
    unit: "MB",
    limit: 1,
  };

  const all = [lone, ...clients];
  await Promise.all([spinner, ...all].map((client) => client.leave()));
  const sent = all.reduce((sum, client) => sum + client.stores, 0);
  const stored = countStores(folder);
  if (stored !== sent)
    throw new Error(`${sent} stores were sent, and ${stored} are in the database`);
  yield { work: "stores in the database", ours: stored, beside: "sent", theirs: sent, unit: "" };
  yield* afterQuiet(memory, start, `the ${SESSIONS} sessions`);
}

export default async function* () {
  const folder = scratchFolder(FILES);
  const server = fork(GOLDFORM, ["serve", "NOTES", "--ssh", "0", "--authorized-keys", "keys"], {
    cwd: folder,
    execArgv: ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(PROBE)}`],
    stdio: ["ignore", "pipe", "inherit", "ipc"],
    timeout: PATIENCE_SECONDS * 1000,
    killSignal: "SIGKILL",
  });
  try {
    const [greeting] = await once(server.stdout, "data");
    const port = Number(/port (\d+)/.exec(greeting)[1]);
    const memory = async () => (server.send("measure"), (await once(server, "message"))[0]);
    yield* comeAndGo(memory, port);
    yield* holdSessions(memory, port, folder);
  } finally {
    server.kill("SIGKILL");
  }
}
