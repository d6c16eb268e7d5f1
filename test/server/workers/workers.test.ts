// The built command with its worker processes, which these tests kill, stop and replace.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Application, GOLDFORM } from "../../support/application.js";
import { PseudoTerminal } from "../../support/pseudo-terminal.js";
import { Client } from "../http/support.js";
import { addUser, HAS_SSH, holds, NOTES, Server, withNotes } from "../support.js";

const PATIENCE = { timeout: 20_000 };
const SITE = {
  "forms/site.service": `
    service SITE

    --- script
    operation hello
      public web
      $webinfo("output") = "hello %%($logical("GREETED"))"
    end
    operation remember
      public web
      $webinfo("sessioncommands") = "SetAttributes=%%($item("name", $webinfo("input")))=yes"
    end
    operation recall
      public web
      $webinfo("output") = $item("SESSIONATTRIBUTES", $webinfo("webservercontext"))
    end
    operation tell
      public web
      postmessage "tcp:|cleo||notes:notes", "web", "from a page"
    end`,
};

function start(application: Application, ...words: string[]) {
  return Server.start(application, ["--authorized-keys", "keys", "--http", "0", ...words]);
}

function clientOf(server: Server) {
  return new Client(`${server.origin}/uniface/wrd/`);
}

function isRunning(pid: number) {
  const { stdout } = spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" });
  return /^\s*[^Z\s]/.test(stdout);
}

/** A stopped process is as stuck as any. */
function freeze(pids: number[]) {
  for (const pid of pids) process.kill(pid, "SIGSTOP");
  onTestFinished(() => pids.filter(isRunning).forEach((pid) => process.kill(pid, "SIGKILL")));
}

describe.skipIf(!HAS_SSH)("workers", () => {
  test("a killed worker takes only its own sessions, and is replaced from the deployed sources", async () => {
    const application = withNotes(new Application(NOTES));
    const server = await start(application, "--workers", "2");
    const users = [await server.logIn("anna"), await server.logIn("bert")];
    application.write("forms/notes.form", "form NOTES\n  nonsense\n");
    const [victim = 0] = server.workers();
    process.kill(victim, "SIGKILL");
    await server.logs(/logout user=\w+ .*was killed[^]*has started/);
    if (server.log.includes("logout user=bert")) users.reverse();
    const [lost, spared] = users;
    await lost?.see(/was killed \(SIGKILL\)\.\s+What was/);
    expect(lost?.emulator.terminal.buffer.active.type).toBe("normal");
    spared?.press("still <GOLD>s");
    await holds(application, "still first");
    await Promise.all([server.logIn("cleo"), server.logIn("dora")]);
    expect(server.workers()).toHaveLength(2);
  });

  test("a worker that runs out of memory takes only its own sessions, and is replaced", async () => {
    const application = new Application({
      ...NOTES,
      "forms/notes.form": `${NOTES["forms/notes.form"]}\n    trigger detail\n      perform "Hoard"\n    end`,
      "usys.asn": "[USER_3GL]\nhoard\n",
      // No budget sees what a performed function allocates.
      "hoard.mjs":
        "export function Hoard() { for (const all = []; ; ) all.push(Array(9999).fill(0)); }",
    });
    withNotes(application);
    vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=100");
    const server = await start(application, "--workers", "2").finally(() => vi.unstubAllEnvs());
    const [anna, bert] = [await server.logIn("anna"), await server.logIn("bert")];
    bert.press("still ");
    anna.press("<GOLD>d");
    await anna.see(/ran\s+out\s+of\s+memory/);
    await server.logs(/logout user=anna .*ran out of memory[^]*has started/);
    bert.press("<GOLD>s");
    await holds(application, "still first");
    await server.logIn("anna");
    expect(server.workers()).toHaveLength(2);
    expect(server.log).not.toContain("logout user=bert");
  });

  test("a stuck worker is killed by the watchdog, and a user who was away is told", async () => {
    const application = withNotes(new Application(NOTES));
    const server = await start(application, "--workers", "1", "--watchdog", "5");
    const [anna, bert] = [await server.logIn("anna"), await server.logIn("bert")];
    bert.press("his ");
    await bert.see("his first");
    bert.process.kill("SIGKILL");
    await server.logs("dropped user=bert");
    freeze(server.workers());
    await anna.see(/did\s+not\s+respond/);
    await server.connect("bert").see("Your last session was lost");
  });

  test("a request to a stuck worker times out, and SIGTERM ends a stuck server", async () => {
    const files = { ...NOTES, ...SITE, "usys.asn": "[WEB]\n$REQUEST_TIMEOUT = 1\n" };
    const server = await start(withNotes(new Application(files)), "--workers", "1", "--grace", "0");
    const anna = await server.logIn("anna");
    const workers = server.workers();
    freeze(workers);
    const { status, text } = await clientOf(server).send("SITE.hello");
    // If the stall was noticed first, a spare worker has answered.
    expect(`${status} ${text}`).toMatch(/^503 [^]*took more than 1 seconds|^200 hello/);
    await expect.poll(() => clientOf(server).text("SITE.hello"), PATIENCE).toMatch(/^hello/);
    server.process.kill("SIGTERM");
    await anna.see("the server has stopped");
    expect(await server.exit).toBe(0);
    expect(workers.filter(isRunning)).toEqual([]);
  });

  test("no worker outlives a supervisor that is killed, not even one that is stuck", async () => {
    const application = new Application({
      ...NOTES,
      "usys.asn": "[SETTINGS]\n$STATEMENT_TIME = 60000\n[WEB]\n$REQUEST_TIMEOUT = 1\n",
      "forms/stuck.service": `
        service STUCK

        --- script
        operation exec
          public web
          $1 = "${"a".repeat(60)}" = $regex("(a+)+(?=b)\\1", "i")
        end`,
    });
    const server = await start(withNotes(application), "--workers", "2");
    await Promise.all([server.logIn("anna"), server.logIn("bert")]);
    expect((await clientOf(server).send("STUCK")).status).toBe(503);
    const workers = server.workers();
    expect(workers.length).toBeGreaterThanOrEqual(2);
    server.process.kill("SIGKILL");
    await expect.poll(() => workers.filter(isRunning), PATIENCE).toEqual([]);
  });

  test("closing the operator's terminal stops the server", async () => {
    const application = withNotes(new Application(NOTES));
    const words = [GOLDFORM, "serve", "NOTES", "--ssh", "0", "--authorized-keys", "keys"];
    const operator = new PseudoTerminal(process.execPath, words, application.folder);
    await operator.see("Host key");
    (operator.process as unknown as { destroy(): void }).destroy();
    await expect.poll(() => isRunning(operator.process.pid), PATIENCE).toBe(false);
  });

  test("a web session is one for all workers, and outlives them", async () => {
    const server = await start(withNotes(new Application({ ...NOTES, ...SITE })), "--workers", "2");
    const client = clientOf(server);
    await client.send("SITE.hello");
    const names = [..."abcdef"];
    await Promise.all(names.map((name) => client.send(`SITE.remember?name=${name}`)));
    for (const pid of server.workers()) process.kill(pid, "SIGTERM");
    await server.logs(/was stopped[^]*was stopped/);
    const recalled = await client.text("SITE.recall");
    expect(recalled.match(/\w(?==yes)/g)?.sort()).toEqual(names);
  });

  test("SIGHUP gives new sessions the new sources and settings, and refuses errors", async () => {
    const version = (text: string) =>
      `service LATE\n\n--- script\noperation exec\n  message "${text} %%($logical("GREETED"))"\nend\n`;
    const application = new Application({
      ...NOTES,
      ...SITE,
      "forms/notes.form": `${NOTES["forms/notes.form"]}\n    trigger detail\n      activate "LATE"\n    end`,
      "forms/late.service": version("first version"),
      "forms/unfinished.service": "service UNFINISHED\n\n--- script\noperation exec\n  if (\nend\n",
      "usys.asn": "[LOGICALS]\nGREETED = old\n",
    });
    const server = await start(withNotes(application), "--workers", "1");
    const anna = await server.logIn("anna");
    const [oldWorker = 0] = server.workers();

    application.write("forms/late.service", version("second version"));
    application.write("usys.asn", "[LOGICALS]\nGREETED = new\n");
    server.process.kill("SIGHUP");
    await server.logs("reloaded");
    application.write("forms/late.service", version("third version").replace("message", "if ("));
    server.process.kill("SIGHUP");
    await server.logs(/error detail="forms\/late.service:5:[^]*the old ones go on/);
    rmSync(application.path("forms/late.service"));

    const bert = await server.logIn("bert");
    for (const user of [anna, bert]) user.press("<F2>");
    await anna.see("first version old");
    await bert.see("second version new");
    expect(await clientOf(server).text("SITE.hello")).toBe("hello new");
    anna.press("<Ctrl+C>");
    await expect.poll(() => isRunning(oldWorker), PATIENCE).toBe(false);
  });

  test("postmessage reaches a session in another worker, which can reply", async () => {
    const application = new Application({
      ...NOTES,
      ...SITE,
      "forms/notes.form": `
        form NOTES
          entity X database=false
            field TO string

        --- picture
         [TO                              ]

        --- script
        operation exec
          message "Hello %%$user%%% at %%$instancepath%%%"
          edit
        end
        trigger receiveMessage
          message "%%$msgid%%% %%$msgdata%%% by %%$msgsrc%%%."
          if ($msgid = "ping") postmessage $msgsrc, "pong", $user
        end

        --- field TO.X
        trigger detail
          postmessage TO, "ping", $user
          if ($status < 0) message "failed with %%$procerror%%%"
          TO = ""
        end`,
    });
    const server = await start(withNotes(application), "--workers", "2");
    const [anna, bert] = [await server.logIn("anna"), await server.logIn("bert")];
    await (await server.logIn("bert")).see("at TCP:LOCALHOST+13001|BERT||NOTES-2");
    anna.press("tcp:|bert||notes:notes<F2>");
    await bert.see("ping anna by TCP:LOCALHOST+13001|ANNA||NOTES:NOTES.");
    await anna.see("pong bert");
    anna.press("tcp:elsewhere|bert||notes:notes<F2>");
    await anna.see("failed with -1107");
    await clientOf(server).send("SITE.tell");
    await server.connect("cleo").see("web from a page by SITE.");
  });

  test("wrong passwords count together, whichever worker asked and whichever way they came", async () => {
    const application = new Application({
      ...NOTES,
      "forms/door.service": `
        service DOOR

        --- script
        operation exec
          public web
          $webinfo("output") = $checkpassword($user, $password)
        end`,
    });
    addUser(withNotes(application), "anna", "open sesame");
    const server = await start(application, "--workers", "2");
    const headers = { authorization: `Basic ${btoa("anna:wrong")}` };
    await Promise.all(Array.from({ length: 10 }, () => clientOf(server).send("DOOR", { headers })));
    server.connect("anna");
    await server.logs("too many failed logins");
  });
});
