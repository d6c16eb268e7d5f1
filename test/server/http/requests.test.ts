import { get } from "node:http";
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { serve } from "./support.js";

/** A static page whose exec runs these lines. */
function page(lines: string, more: Record<string, string> = {}) {
  const source = `page P type=static\n--- script\noperation exec\npublic web\n${lines}\nend\n`;
  return new Application({ "forms/p.page": source, ...more });
}

const TRACED = {
  "forms/main.shell": `
    shell MAIN
    --- script
    trigger apStart
      call NOTE("apStart")
    end
    trigger preRequest
      call NOTE("preRequest")
      return $item("request", $webinfo("input"))
    end
    trigger postRequest
      call NOTE("postRequest")
      return -21
    end`,
  "forms/common.library": `
    library SYSTEM_LIBRARY
    --- proc NOTE
    entry NOTE
      params
        string pStep : IN
      endparams
      $webinfo("output") = "%%($webinfo("output"))%%(pStep) "
    end`,
  "forms/p.page": `
    page P type=static
    --- script
    operation init
      call NOTE("init")
    end
    trigger preActivate
      call NOTE("preActivate")
      return $item("activate", $webinfo("input"))
    end
    operation exec
      public web
      call NOTE("exec")
      return -21
    end
    trigger postActivate
      call NOTE("postActivate")
    end
    operation cleanup
      call NOTE("cleanup")
    end`,
};

test.each([
  [-21, 0, 401, "preRequest"],
  [-1, 0, 200, "preRequest"],
  [0, -21, 401, "preRequest init preActivate postRequest"],
  [1, -1, 200, "preRequest init preActivate postRequest"],
  [0, 0, 200, "preRequest init preActivate exec postActivate postRequest"],
])(
  "preRequest %i and preActivate %i give %i after %s",
  async (request, activate, status, steps) => {
    const { client } = await serve(new Application(TRACED));
    const response = await client.send(`P?request=${request}&activate=${activate}`);
    expect([response.status, response.text.trim()]).toEqual([status, steps]);
    expect(response.headers.has("www-authenticate")).toBe(status === 401);
  },
);

test("only what is public web can be called", async () => {
  const { client } = await serve(
    new Application({
      "forms/p.page": `
        page P
          entity E database=false
            field OPEN string
            field SHUT string
        --- script
        operation exec
          return 0
        end
        operation friend
          partner web
          return 0
        end
        operation twice
          public web
          params
            numeric pNumber : INOUT
            struct pMade : OUT
          endparams
          pNumber *= 2
          jsonToStruct pMade, "{%%"a%%":[1]}"
          return 7
        end
        --- field OPEN.E
        trigger detail
          public web
          return 3
        end
        --- field SHUT.E
        trigger detail
          return 4
        end`,
      "forms/f.form": "form F\n--- script\noperation exec\npublic web\nreturn 0\n",
      "forms/m.page": "page M modeled=true\n--- script\noperation exec\npublic web\nreturn 0\n",
      "forms/s.service":
        'service S\n--- script\noperation hi\npublic web\n$webinfo("output") = "hello"\n',
    }),
  );
  const statuses = async (...paths: string[]) =>
    (await Promise.all(paths.map((path) => client.send(path)))).map(({ status }) => status);
  expect(await statuses("P", "P.friend", "P.cleanup", "P.twice")).toEqual([403, 403, 403, 400]);
  expect(await statuses("F", "M", "NONE", "UHTTP", "P..")).toEqual([404, 404, 404, 404, 404]);
  expect(await client.text("s.HI")).toBe("hello");
  const call = (more: object) => client.call("P", undefined, { module: "detail", ...more });
  expect((await call({ field: "OPEN.E" })).answer.result?.returnValue).toBe(3);
  expect((await call({ field: "SHUT.E" })).status).toBe(403);
  expect((await call({ field: "NONE.E" })).status).toBe(403);
  expect((await call({ module: "twice", values: [21] })).answer.result).toEqual({
    returnValue: 7,
    values: [42, { a: [1] }],
  });
  expect((await call({ field: "OPEN.E", instance: "S" })).status).toBe(400);
  for (const wrong of [{ known: "P" }, { input: { P: { entities: [] } } }, { module: 1 }, { x: 1 }])
    expect((await call(wrong)).status).toBe(400);
});

test("$webinfo tells of the request", async () => {
  const { client } = await serve(
    page(`$1 = $item("SERVERVARIABLES", $webinfo("WebServerContext"))
      $2 = $item("x-note", $webinfo("HttpRequestHeaders"))
      $3 = "%%$web%%% %%($item("REQUEST_METHOD", $1)) %%($2) %%($user):%%($password)"
      $webinfo("output") = "%%$3%%%|%%($webinfo("PathInput"))|%%($webinfo("Input"))"`),
  );
  const shown = async (path: string, init?: RequestInit) =>
    (await client.text(path, init)).replaceAll("\x1b", ";").replaceAll("\x15", "!");
  const headers = { "x-note": "hi", authorization: `Basic ${btoa("anna:pass:word")}` };
  expect(await shown("P/chairs/r%C3%B6d?a=1&b=%1B", { headers })).toBe(
    "URD GET hi anna:pass:word|chairs;röd|a=1;b=\ufffd",
  );
  const json = { body: "{}", headers: { "content-type": "application/json" } };
  expect(await shown("P", { method: "POST", ...json })).toBe("URD POST  :||application/json={}");
  expect(await shown("P?a=1&b=2", { method: "PUT", ...json })).toBe(
    "URD PUT  :||querystring=a=1!;b=2;application/json={}",
  );
  expect(await shown("P?a=1", { method: "DELETE" })).toBe("URD DELETE  :||a=1");
  const image = { method: "POST", body: "x", headers: { "content-type": "image/png" } };
  expect((await client.send("P", image)).status).toBe(415);
  expect((await client.send("P/%ff")).status).toBe(400);
});

test("a page sets its status and headers, but a value adds no header", async () => {
  const { client, events } = await serve(
    page(`$webinfo("status") = 418
      $webinfo("statusreason") = "Short and stout"
      $webinfo("HttpResponseHeaders") = "Content-Type=text/plain·;X-Fixed: a=b"
      putitem/id $webinfo("HttpResponseHeaders"), "X-Given", $item("v", $webinfo("input"))
      $webinfo("output") = "één%%^twee"`),
  );
  const { status, statusText, headers, text } = await client.send("P?v=1");
  expect([status, statusText, text]).toEqual([418, "Short and stout", "één\ntwee"]);
  expect(["content-type", "x-fixed", "x-given"].map((name) => headers.get(name))).toEqual([
    "text/plain; charset=utf-8",
    "a=b",
    "1",
  ]);
  const refused = await client.send("P?v=1%0D%0AX-More:%201");
  expect([refused.status, refused.headers.has("x-more")]).toEqual([500, false]);
  expect(events.at(-1)?.detail).toMatch(/on one line/);
});

test.each(["", "1"])("cookies come back as they were set, in encoding %j", async (version) => {
  const { client } = await serve(
    page(`$webinfo("output") = "%%($item("C", $webinfo("CookiesIn")))|%%($webinfo("UserContext"))"
      putitem $1, -1, "a=Zoë; 100% & co·;b=2"
      putitem/id $1, "encodingversion", "${version}"
      putitem/id $1, "expires", 60
      putitem/id $1, "SameSite", "STRICT"
      putitem/id $webinfo("CookiesOut"), "C", $1
      $webinfo("UserContext") = "x=1·;y=2"`),
  );
  const [cookie] = (await client.send("P")).headers.getSetCookie();
  expect(cookie).toMatch(/^C=ENC#\d:\S+; Max-Age=60; Path=\/uniface; HttpOnly; SameSite=Strict$/);
  expect(await client.text("P")).toBe("a=Zoë; 100% & co\x1bb=2|x=1\x1by=2");
});

test("another site may link to a page, but not send data or run an operation", async () => {
  const { client, url } = await serve(
    page('$webinfo("output") = "ran"\nend\noperation act\npublic web\n$webinfo("output") = "ran"'),
  );
  const status = async (path: string, method: string, headers: Record<string, string>) =>
    (await client.send(path, { method, headers })).status;
  const others = [
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site", origin: new URL(url).origin },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { referer: "http://127.0.0.1:1/page" },
  ];
  for (const headers of others) {
    for (const method of ["POST", "PUT", "DELETE"])
      expect(await status("P", method, headers)).toBe(403);
    expect(await status("P.act", "GET", headers)).toBe(403);
    expect(await status("P", "GET", headers)).toBe(200);
  }
  for (const headers of [{}, { origin: new URL(url).origin }, { "sec-fetch-site": "same-origin" }])
    expect(await status("P.act", "POST", headers)).toBe(200);
  const renamed = await new Promise((resolve) =>
    get(`${url}P`, { headers: { host: "other.example" } }, (answer) =>
      resolve(answer.resume().statusCode),
    ),
  );
  expect(renamed).toBe(403);
});

test("a request has a limit in size and in time", async () => {
  const { client } = await serve(
    page('if ($webinfo("input") != "spin=") done\nwhile (1)\nendwhile', {
      "usys.asn": "[WEB]\n$REQUEST_SIZE = 1\n$REQUEST_TIMEOUT = 0.05\n",
    }),
  );
  const large = await client.send("P", { method: "POST", body: "x".repeat(1_025) });
  expect([large.status, large.text]).toEqual([413, expect.stringContaining("at most 1 KB")]);
  const streamed = async (length: number) => {
    const body = new Blob(["x".repeat(length)]).stream();
    const init = {
      method: "POST",
      body,
      duplex: "half",
      headers: { "content-type": "text/plain" },
    };
    return (await client.send("P", init)).status;
  };
  expect([await streamed(1_024), await streamed(1_025)]).toEqual([200, 413]);
  expect((await client.send("P?spin")).status).toBe(503);
});

test("behind a proxy, cookies are secure and the cause of an error is only in the log", async () => {
  const { client, events } = await serve(
    page('throw -5, "Private matter"', { "usys.asn": "[WEB]\n$BEHIND_PROXY\n" }),
  );
  const headers = { "x-forwarded-proto": "https", "x-forwarded-for": "192.0.2.1, 192.0.2.7" };
  const response = await client.send("P", { headers });
  expect([response.status, response.text.includes("Private")]).toEqual([500, false]);
  expect(response.headers.get("set-cookie")).toMatch(/; Secure/);
  expect(events).toEqual([
    {
      what: "error",
      address: "192.0.2.7",
      detail: expect.stringMatching(/error -5 at .*p\.page:5/),
    },
  ]);
});

test("the web folder is served, but for its private parts", async () => {
  const names = ["css/a.css", "WEB-INF/web.xml", ".git/config"];
  const { client } = await serve(
    page("", Object.fromEntries(names.map((name) => [`web/${name}`, "x"]))),
  );
  const paths = [...names, "%57EB-INF/web.xml", "%2e%2e%2fforms/p.page", "css/"];
  const responses = await Promise.all(paths.map((path) => client.send(`../${path}`)));
  expect(responses.map(({ status }) => status)).toEqual([200, 404, 404, 404, 404, 404]);
});

test("serve says what is wrong with its call and its settings", () => {
  const application = page("", { "usys.asn": "[WEB]\n$SESSION_TIMEOUT = soon\n" });
  const complaint = (...words: string[]) => application.command("serve", ...words).stderr;
  expect(complaint()).toMatch(/--http 8080/);
  expect(complaint("--http", "0", "--idle", "5")).toMatch(/--idle is only for --ssh/);
  expect(complaint("--http", "0")).toMatch(/usys\.asn:2:1: \$SESSION_TIMEOUT takes minutes/);
});
