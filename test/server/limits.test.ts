// The supervisor in this process, with limits small enough to reach.
import { once } from "node:events";
import ssh2, { type ClientChannel } from "ssh2";
import { expect, onTestFinished, test } from "vitest";
import type { EventLog } from "../../src/server/events.js";
import { DEFAULT_LIMITS, type Limits } from "../../src/server/limits.js";
import { openHostKey } from "../../src/server/ssh/host-key.js";
import { SshServer } from "../../src/server/ssh/server.js";
import { Supervisor } from "../../src/server/supervisor.js";
import { UsersFile } from "../../src/server/users-file.js";
import { Application } from "../support/application.js";
import { NOTES } from "./support.js";

const KEY = ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 });

async function serve(changes: Partial<Limits>) {
  const application = new Application({ ...NOTES, keys: KEY.public });
  const limits = { ...DEFAULT_LIMITS, ...changes };
  const events: string[] = [];
  const log: EventLog = ({ what, detail }) => events.push(`${what}: ${detail}`);
  const { pool, registry, passwords } = new Supervisor({
    plan: {
      options: { dir: application.folder },
      name: "NOTES",
      values: [],
      formsOption: "--ssh",
      servesPages: false,
      host: "127.0.0.1",
      limits,
    },
    size: 1,
    watchdogMilliseconds: 0,
    users: new UsersFile(application.path("users")),
    log,
  });
  await pool.deploy();
  const hostKey = openHostKey(application.path("host"));
  const server = new SshServer({
    authorizedKeys: application.path("keys"),
    hostKey,
    registry,
    limits,
    log,
    passwords,
    offersPasswords: false,
  });
  const port = await server.listen(0, "127.0.0.1");
  onTestFinished(() => Promise.all([registry.close(0), server.close()]).then(() => pool.stop()));
  const connect = async () => {
    const client = new ssh2.Client().connect({
      host: "127.0.0.1",
      port,
      username: "anna",
      privateKey: KEY.private,
    });
    onTestFinished(() => void client.on("error", () => undefined).destroy());
    await once(client, "ready");
    const channel = await new Promise<ClientChannel>((resolve) =>
      client.shell({ term: "xterm" }, (_, opened) => resolve(opened)),
    );
    return channel.resume();
  };
  const logs = (event: string) =>
    expect.poll(() => events.join("\n"), { timeout: 20_000 }).toContain(event);
  return { connect, logs, registry };
}

test("an idle connection is cut, and its session ends when the user does not come back", async () => {
  const { connect, logs, registry } = await serve({
    idleMilliseconds: 2_000,
    resumeMilliseconds: 50,
  });
  const channel = await connect();
  const typing = setInterval(() => channel.write("x"), 100);
  await once(channel, "data").finally(() => clearInterval(typing));
  channel.write("x");
  await logs("dropped: idle for too long");
  await logs("logout: the user did not come back");
  await expect.poll(() => registry.sessions.size, { timeout: 20_000 }).toBe(0);
});

test("a connection beyond the limit is refused", async () => {
  const { connect, logs } = await serve({ connections: 1 });
  await connect();
  await expect(connect()).rejects.toThrow();
  await logs("refused: too many connections");
});

test("input does not pile up behind an endless loop, and the loop ends with its connection", async () => {
  const { connect, logs } = await serve({ typedAheadBytes: 100 });
  const channel = await connect();
  channel.write("spin first\t");
  const typing = setInterval(() => channel.writable && channel.write("x".repeat(10)), 10);
  onTestFinished(() => clearInterval(typing));
  await logs("logout: too much was typed ahead while it was busy");
});

test("a paste that is too long is refused, and its user goes on", async () => {
  const { connect } = await serve({});
  const channel = await connect();
  let output = "";
  channel.on("data", (bytes) => (output += bytes));
  channel.write(`\x1b[200~${"pasted ".repeat(300_000)}\x1b[201~`);
  await expect.poll(() => output, { timeout: 20_000 }).toContain("1,100,000");
  channel.write("~");
  await expect.poll(() => output, { timeout: 20_000 }).toContain("~");
});

test("a client that stops reading is cut off, and another goes on", async () => {
  const { connect, logs } = await serve({ bufferedBytes: 10_000 });
  const [slow, other] = [await connect(), await connect()];
  slow.write("x");
  slow.pause();
  // Each new size has the whole screen, with its long borders, sent again.
  let rows = 0;
  const resizing = setInterval(() => slow.setWindow(6 + (rows++ % 2), 500, 0, 0), 1);
  onTestFinished(() => clearInterval(resizing));
  await logs("dropped: the link is too slow");
  other.write("y");
  await once(other, "data");
});
