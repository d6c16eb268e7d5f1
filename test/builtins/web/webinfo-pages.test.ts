// The pages on `$webinfo` and its topics, through a server on loopback.
import { expect, test } from "vitest";
import { serve } from "../../server/http/support.js";
import { Application } from "../../support/application.js";
import { basic } from "../../support/web-server.js";

/** Serves a static page whose exec ends by sending an expression's value. */
async function echo(expression: string, before = "", files = {}) {
  const page = `page ECHO type=static
--- script
operation exec
public web
${before}
$webinfo("output") = $replace($replace("=%%(${expression})", 1, "·!", "!", -1), 1, "·;", ";", -1)
end`;
  const application = new Application({ "forms/echo.page": page, ...files });
  return { ...(await serve(application)), application };
}

test("$web, $webrequesttype, $webresponsetype, $user and $password", async () => {
  const { client } = await echo(
    '$concat($web, $webrequesttype, $webresponsetype, $user, "/", $password)',
  );
  expect(await client.text("ECHO")).toBe("=URDSTATICFULLPAGE/");
  const headers = { authorization: basic("ann lee:word") };
  expect(await client.text("ECHO", { headers })).toBe("=URDSTATICFULLPAGEann lee/word");
});

test("$webinfo: Data Topics", async () => {
  const { client } = await echo('$concat($webinfo("Input"), "|", $webinfo("PathInput"))');
  const text = { headers: { "content-type": "text/plain" }, body: "{1}" };
  expect(await client.text("ECHO?a=1&b=2")).toBe("=a=1;b=2|");
  expect(await client.text("ECHO/x/y")).toBe("=|x;y");
  expect(await client.text("ECHO?a=1", { method: "DELETE" })).toBe("=a=1|");
  expect(await client.text("ECHO?a=1", { method: "POST", ...text })).toBe("=text/plain={1}|");
  for (const method of ["PUT", "PATCH"])
    expect(await client.text("ECHO?a=1&b=2", { method, ...text })).toBe(
      "=querystring=a=1!;b=2;text/plain={1}|",
    );
});

test("$webinfo: HTTP Header and Request Functions", async () => {
  const { client } = await echo(
    '$concat($webinfo("HttpRequestParams"), $item("X-Tide", $webinfo("HttpRequestHeaders")))',
    `$webinfo("httpresponseheaders") = "WWW-Authenticate: basic realm=%%"Quay%%"·;Expires=0"
    $webinfo("status") = "401"
    $webinfo("statusreason") = "Who is there"`,
  );
  const { status, statusText, headers, text } = await client.send("ECHO?a=1", {
    headers: { "x-tide": "low" },
  });
  expect([status, statusText, text]).toEqual([401, "Who is there", "=a=1low"]);
  expect([headers.get("www-authenticate"), headers.get("expires")]).toEqual([
    'basic realm="Quay"',
    "0",
  ]);
});

test("$webinfo: Cookie Topics", async () => {
  const { client } = await echo(
    '$concat($item("crew", $webinfo("CookiesIn")), "|", $1)',
    `$1 = $webinfo("UserContext")
    $webinfo("UserContext") = "kept·;expires=60"
    putitem $2, -1, "name=Ann Lee·;berth=4"
    putitem/id $2, "encodingversion", 1
    putitem/id $2, "SameSite", "strict"
    putitem/id $webinfo("CookiesOut"), "crew", $2
    putitem/id $webinfo("CookiesOut"), "gone", "x·;expires=0·;httponly=F"`,
  );
  const cookies = (await client.send("ECHO")).headers.getSetCookie().join("\n");
  expect(cookies).toMatch(/^crew=ENC#1:name=Ann%20Lee&berth=4;.* HttpOnly; SameSite=Strict$/m);
  expect(cookies).toMatch(/^gone=x; Max-Age=0; Path=[^;]*$/m);
  expect(await client.text("ECHO")).toBe("=name=Ann Lee;berth=4|kept");
});

test("$webinfo: RequestContext, Salt Topics and SessionCommands", async () => {
  const { client } = await echo(
    "$1",
    `$1 = $concat($webinfo("RequestContext"), $webinfo("Salt"), "|", $item("SESSIONATTRIBUTES", $webinfo("WebServerContext")))
    putitem/id $webinfo("RequestContext"), "role", "guest"
    $webinfo("Salt") = "coarse"
    putitem/id $webinfo("SessionCommands"), "SetAttributes ", "deck=2"`,
  );
  expect([await client.text("ECHO"), await client.text("ECHO")]).toEqual(["=|", "=|deck=2"]);
});

test('$webinfo ("WebServerContext")', async () => {
  const { client, application } = await echo('$webinfo("WebServerContext")');
  const text = await client.text("ECHO/x?a=1", { headers: { authorization: basic("ann:word") } });
  for (const item of [
    "COMP=ECHO;OPERATION=EXEC;SESSION=",
    `AUTHORIZATION=${btoa("ann:word")};`,
    "AUTH_TYPE=Basic!;",
    "PATH_INFO=/ECHO/x!;QUERY_STRING=a=1!;",
    "REMOTE_USER=ann!;REQUEST_METHOD=GET!;REQUEST_URI=/uniface/wrd/ECHO/x!;",
    `PATH_TRANSLATED=${application.path("ECHO/x")};`,
  ])
    expect(text).toContain(item);
});

test('$webinfo("Locale")', async () => {
  const page = `
    page SCALE
      entity LOAD database=false
        field KILOS numeric layout="DIS(zz9P99)"
    --- layout
    <p id="uocc:LOAD"><input id="ufld:KILOS"></p>
    --- script
    operation exec
      public web
      getitem/id $1, $webinfo("Input"), "locale"
      if ($1 != "") $webinfo("Locale") = $1
      KILOS = 1.5
    end
    operation double
      public web
      KILOS = KILOS * 2
    end`;
  const { client } = await serve(new Application({ "forms/scale.page": page }));
  const fieldOf = ({ instances }) =>
    Object.values(Object.values(instances.SCALE.entities)[0].occurrences[0].fields)[0];
  expect(fieldOf(await client.open("SCALE")).text).toBe("1.50");
  expect(fieldOf(await client.open("SCALE?locale=de_DE")).text).toBe("1,50");
  const german = await client.open("SCALE");
  expect(fieldOf(german).text).toBe("1,50");
  expect(fieldOf(await client.open("SCALE?locale=nonsense!")).text).toBe("1.50");

  Object.assign(fieldOf(german), { value: "2,25", entered: "typed", text: undefined });
  const call = { module: "double", formatLocale: german.formatLocale };
  const { answer } = await client.call("SCALE", german, call);
  expect(fieldOf(answer)).toMatchObject({ value: "4.5", text: "4,50" });
});
