// Holds many typing sessions in one server: node bench/ssh.js [SESSIONS] [SECONDS]
import Database from "better-sqlite3";
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import ssh2 from "ssh2";

const GOLDFORM = fileURLToPath(new URL("../dist/goldform.js", import.meta.url));
const [SESSIONS = 200, SECONDS = 15] = process.argv.slice(2).map(Number);
const VISITS = 1_000;
const KEY_MILLISECONDS = 200;
const KEYS_PER_STORE = 25;
const STORE = "\x1bOPs";
const PROBE =
  'process.on("message", () => { gc(); gc(); process.send({ ...process.memoryUsage(), cpu: process.cpuUsage() }); })';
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

async function measure(server, port, folder) {
  const usage = async () => (server.send("measure"), (await once(server, "message"))[0]);
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`;
  const echo = async (title, typists) => {
    const before = await usage();
    const delays = (await Promise.all(typists.map((client) => client.type(SECONDS))))
      .flat()
      .sort((a, b) => a - b);
    const { cpu } = await usage();
    const busy =
      (cpu.user + cpu.system - before.cpu.user - before.cpu.system) / 1000 / delays.length;
    const at = (share) => `${delays[Math.floor(share * (delays.length - 1))].toFixed(1)} ms`;
    console.log(
      `${title}: ${delays.length} keys, median ${at(0.5)}, 99th percentile ${at(0.99)}, ${busy.toFixed(2)} ms of CPU a key`,
    );
  };
  const lone = await Client.connect(port, "lone");
  await lone.store();
  await lone.type(2);
  await echo("1 session", [lone]);
  const start = await usage();
  const clients = await inTens(SESSIONS, (number) => Client.connect(port, `user${number}`));
  await echo(`${SESSIONS} sessions`, clients);
  const full = await usage();
  console.log(
    `a session: ${megabytes((full.rss - start.rss) / SESSIONS)} resident, ${megabytes((full.heapUsed - start.heapUsed) / SESSIONS)} of heap`,
  );
  const spinner = await Client.connect(port, "spinner");
  await echo("and one in a loop", clients);
  const all = [lone, ...clients];
  await Promise.all([spinner, ...all].map((client) => client.leave()));
  const database = new Database(join(folder, "data/app.db"));
  const sent = all.reduce((sum, client) => sum + client.stores, 0);
  console.log(
    `stores: ${sent} sent, ${database.prepare("select sum(STORES) from NOTE").pluck().get()} in the database`,
  );
  database.close();
  await inTens(VISITS, async (number) => (await Client.connect(port, `visitor${number}`)).leave());
  const end = await usage();
  for (const kind of ["heapUsed", "rss"])
    console.log(
      `${kind}: ${megabytes(start[kind])} at the start, ${megabytes(end[kind])} after ${VISITS} more connections`,
    );
}

const folder = mkdtempSync(join(tmpdir(), "goldform-bench-"));
mkdirSync(join(folder, "forms"));
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
const server = fork(GOLDFORM, ["serve", "NOTES", "--ssh", "0", "--authorized-keys", "keys"], {
  cwd: folder,
  execArgv: ["--expose-gc", "--import", `data:text/javascript,${PROBE}`],
  stdio: ["ignore", "pipe", "inherit", "ipc"],
});
try {
  const [greeting] = await once(server.stdout, "data");
  const port = Number(/port (\d+)/.exec(greeting)[1]);
  const tooLong = pause((3 * SECONDS + 240) * 1000, undefined, { ref: false }).then(() =>
    Promise.reject(new Error("Out of time")),
  );
  await Promise.race([measure(server, port, folder), tooLong]);
} finally {
  server.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true });
}
