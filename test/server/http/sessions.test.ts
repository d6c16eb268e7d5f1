import { describe, expect, onTestFinished, test } from "vitest";
import { Connections } from "../../../src/database/connections.js";
import { DatabaseStore } from "../../../src/server/http/database-store.js";
import { MemoryStore, type SessionStore } from "../../../src/server/http/session-store.js";
import { WebSession } from "../../../src/server/http/web-session.js";
import { UsersFile } from "../../../src/server/users-file.js";
import { Application } from "../../support/application.js";
import { onEachDatabase } from "../../support/databases.js";
import { Client, serve } from "./support.js";

const COOKIE = "GOLDFORM_SESSION";

/** Its query is its session commands, with a comma between items. It shows the attributes that it found. */
const COMMANDS = {
  "forms/s.page": `
    page S type=static
    --- script
    operation exec
      public web
      $webinfo("SessionCommands") = $replace($webinfo("input"), 1, ",", "·!·;", -1)
      $webinfo("RequestContext") = "kept"
      $1 = $webinfo("WebServerContext")
      activate "USYSSTAT".setState($item("SESSION", $1), $instancename, "state")
      $webinfo("output") = "[%%($replace($item("SESSIONATTRIBUTES", $1), 1, "·;", ",", -1))]"
    end
    operation after
      public web
      $1 = $webinfo("WebServerContext")
      activate "USYSSTAT".getState($item("INVALIDATEDSESSION", $1), $instancename, $2)
      activate "USYSSTAT".cleanUpState("")
      activate "USYSSTAT".getState($item("INVALIDATEDSESSION", $1), $instancename, $3)
      $4 = "%%($item("SESSION", $1)) %%($item("SESSIONATTRIBUTES", $1))"
      $webinfo("output") = "%%$4%%% %%($webinfo("RequestContext")) %%$2%%%/%%$3%%%"
    end
    operation again
      public web
      $webinfo("SessionCommands") = "WrdActivate=S.again"
    end`,
};

test("a session has a random id that only the server chooses", async () => {
  const { client } = await serve(new Application(COMMANDS));
  client.cookies.set(COOKIE, "chosen-by-the-client");
  const { headers } = await client.send("S");
  expect(headers.get("set-cookie")).toMatch(
    /^GOLDFORM_SESSION=[\w-]{43}; Path=\/uniface; HttpOnly; SameSite=Lax$/,
  );
  expect((await client.send("S")).headers.has("set-cookie")).toBe(false);
});

test("the commands run in their fixed order, and ChangeSession ends the old id", async () => {
  const { client, url } = await serve(new Application(COMMANDS));
  const after = async (commands: string) => {
    const old = new Client(url, new Map(client.cookies));
    await client.send(`S?${commands}`);
    return [await client.text("S"), await old.text("S")];
  };
  await after("SetAttributes=a=1,b=2,B=3");
  expect(await after("SetAttributes=a=4&DeleteAttributes=a;b")).toEqual(["[B=3,a=4]", "[B=3,a=4]"]);
  expect(await after("DeleteAttributes=B&ChangeSession=Renew")).toEqual(["[a=4]", "[]"]);
  expect(await after("ChangeSession=")).toEqual(["[a=4]", "[a=4]"]);
  expect(await after("SetAttributes=c=5&ChangeSession=NEW")).toEqual(["[c=5]", "[]"]);
  expect(await after("SetAttributes=d=6&ChangeSession=CLOSE")).toEqual(["[]", "[]"]);
  expect(await client.text("S?ChangeSesion=NEW")).toMatch(/did you mean ChangeSession/);
  expect((await client.send("S?ChangeSession=OLD")).status).toBe(500);
  expect(await client.text("S.again")).toMatch(/more than 8 times/);
});

test("$checkpassword knows the users, and bars one who keeps guessing", async () => {
  const application = new Application({
    "forms/p.service": `
      service P
      --- script
      operation exec
        public web
        $webinfo("output") = $checkpassword("anna", $item("p", $webinfo("input")))
      end`,
  });
  const { client } = await serve(application);
  await new UsersFile(application.path("data/users")).setPassword("anna", "right");
  expect(await client.text("P?p=right")).toBe("1");
  const guesses = await Promise.all(Array.from({ length: 10 }, () => client.text("P?p=wrong")));
  expect([...new Set(guesses), await client.text("P?p=right")]).toEqual(["0", "-1"]);
});

function behavesAsStore(open: () => SessionStore) {
  test("a session expires when it is not used, and loses no change made at the same time", async () => {
    const store = open();
    onTestFinished(() => store.close());
    let now = 1_800_000_000_000;
    const visit = async (id?: string) => {
      const session = new WebSession(store, 1_000, () => now);
      await session.open(id);
      return session;
    };
    const { id } = await visit();
    const [one, other] = [await visit(id), await visit(id)];
    await Promise.all([
      one.carryOut({ SetAttributes: "a=é" }),
      other.carryOut({ SetAttributes: "b=2" }),
    ]);
    now += 900;
    expect(Object.fromEntries((await visit(id)).attributes)).toEqual({ a: "é", b: "2" });
    now += 900;
    await store.removeExpired(now);
    expect((await visit(id)).id).toBe(id);
    now += 1_000;
    expect((await visit(id)).id).not.toBe(id);
    expect(await store.secret()).toBe(await store.secret());
  });
}

describe("in memory", () => {
  behavesAsStore(() => new MemoryStore(new Application().path("data/secret")));

  test("strangers push out no session that holds something", async () => {
    const store = new MemoryStore("", 2);
    await store.create("user", new Map([["a", "1"]]), 10);
    for (const key of ["x", "y", "z"]) await store.create(key, new Map(), 10);
    const kept = await Promise.all(["user", "x", "z"].map((key) => store.touch(key, 0, 10)));
    expect(kept.map(Boolean)).toEqual([true, false, true]);
  });
});

onEachDatabase((database) => {
  behavesAsStore(
    () => new DatabaseStore(new Connections(database.application().open().configuration), "$DEF"),
  );

  test("two hosts share the sessions, and the table holds no id", async () => {
    const application = database.application({
      ...COMMANDS,
      "usys.asn": "[WEB]\n$SESSION_PATH $DEF\n",
    });
    const { client } = await serve(application);
    const other = new Client((await serve(application)).url, client.cookies);
    await client.send("S?SetAttributes=a=1");
    expect(await other.text("S")).toBe("[a=1]");
    const rows = JSON.stringify(application.sql("select id from goldform_sessions"));
    expect(rows).not.toContain(client.cookies.get(COOKIE));
  });

  test("WrdActivate comes last, with both ids and the request's context", async () => {
    const { client } = await serve(database.application(COMMANDS));
    const text = await client.text("S?WrdActivate=S.after&SetAttributes=a=1&ChangeSession=NEW");
    expect(text).toBe(`${client.cookies.get(COOKIE)} a=1 kept state/`);
  });
});
