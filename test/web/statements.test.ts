// The statements and functions of dynamic pages, with the settings that change them.
import { expect, test } from "vitest";
import { ITEM, serve } from "../server/http/support.js";
import { Application } from "../support/application.js";

function sheet(exec: string, settings = "") {
  return serve(
    new Application({
      ...ITEM,
      "usys.asn": `[WEB]\n${settings}\n`,
      "forms/sheet.page": `page SHEET
  entity CELL database=false
    field WORD string webproperties="CSS=$LIBURL/a.css, b.css"
  entity ITEM.SHOP

--- layout
<input id="ufld:WORD"><input id="ufld:NAME">

--- script
operation exec
  public web
${exec}
end

operation attach
  partner web
end

operation lent
  partner web
end

weboperation note
  javascript
  endjavascript
end`,
    }),
  );
}

async function outputOf(exec: string, result: string, settings?: string) {
  const { client } = await sheet(`${exec}\n$webinfo("output") = ${result}`, settings);
  return (await client.text("SHEET")).replaceAll("\x1b", ";");
}

test("webdefinitions adds scripts and style sheets to what the channels hold, each once", async () => {
  const exec = '$webinfo("JavaScript") = "own.js"\nwebdefinitions\nwebdefinitions';
  const result = '$concat($webinfo("JavaScript"), " ", $webinfo("CSS"))';
  expect(await outputOf(exec, result)).toBe(
    "own.js;../common/dspjs/sheet.js ../common/a.css;b.css",
  );
  const settings = "$UNIFACE_RUNTIME_BASE_URL /lib/\n[SETTINGS]\n$JS_BASE_URL ../js";
  expect(await outputOf(exec, result, settings)).toBe("own.js;../js/sheet.js /lib/a.css;b.css");
});

test("weblayout sends what $instancelayout was given", async () => {
  const exec = '$1 = $instancelayout\n$instancelayout = "<p>"\nweblayout';
  expect(await outputOf(exec, '$concat($1[1:6], $webinfo("Layout"))')).toBe("<inputSHEET=<p>");
});

test.each([
  ["websave", ["a", "b"]],
  ["websave/one", ["b"]],
])("%s, indented by $JSON_INDENT", async (statement, words) => {
  const exec = `WORD = "a"\ncreocc "CELL", -1\nWORD/init = "b"\n${statement}`;
  const json = await outputOf(exec, '$webinfo("Data")', "$JSON_INDENT 1");
  expect([...json.matchAll(/\n +"value": "(\w)"/g)].map(([, word]) => word)).toEqual(words);
});

test("websave/mod leaves out the rows that are as they were read", async () => {
  const stored = 'ID = 1\nNAME = "Bolt"\ncreocc "ITEM", -1\nID = 2\nNAME = "Nut"\nstore';
  const json = await outputOf(`${stored}\nNAME = "Pin"\nwebsave/mod`, '$webinfo("Data")');
  expect(json.match(/"(Bolt|Nut|Pin)"/g)).toEqual(['"Pin"']);
});

test.each([
  ["", false],
  ["$DSP_FIELDLIST 1", true],
])("a column that the page does not name is sent under %j: %s", async (settings, isSent) => {
  const json = await outputOf("webdefinitions", '$webinfo("Definitions")', settings);
  expect(json.includes("SECRET.ITEM.SHOP")).toBe(isSent);
});

test.each([
  ['$webinfo("Data") = "{"\nwebload', "-261"],
  ['$webinfo("HttpRequestParams") = "NO.WHERE=1"\nwebsetocc', "-1102"],
  ['WORD = "a"\n$webinfo("HttpRequestParams") = "CELL=gone"\nwebsetocc', "-1133"],
  ['$1 = $webinfo("nothing")', "-1110"],
])("%j fails with %s", async (exec, code) => {
  expect(await outputOf(`${exec}\n$2 = $procerror\n$webinfo("Data") = ""`, "$2")).toBe(code);
});

test("webmessage keeps its size and captions within the limits", async () => {
  const { client } = await sheet(
    `webmessage/info "Hello", "xsize=20·;ysize=900·;title=${"t".repeat(130)}"`,
  );
  expect((await client.open("SHEET")).messages).toEqual([
    {
      text: "Hello",
      severity: "info",
      dialog: { xsize: "100", ysize: "500", title: "t".repeat(128) },
    },
  ]);
});

test("webactivate keeps its order, and means exec without an operation", async () => {
  const { client } = await sheet('webactivate "other"\nwebactivate $instancename.Note("a", 2)');
  expect((await client.open("SHEET")).activations).toEqual([
    { instance: "OTHER", operation: "exec", values: [] },
    { instance: "SHEET", operation: "note", values: ["a", 2] },
  ]);
});

test("a container may call a partner web attach, but no other partner", async () => {
  const { client } = await sheet("");
  const page = await client.open("SHEET");
  const statusOf = async (module: string) => (await client.call("SHEET", page, { module })).status;
  expect([await statusOf("attach"), await statusOf("lent")]).toEqual([200, 403]);
});

test("a text that is posted as a name alone reaches the program as it was", async () => {
  const { client } = await sheet('$webinfo("output") = $webinfo("input")');
  const body = new URLSearchParams({ "[a=1,b=2]": "" });
  expect(await client.text("SHEET", { method: "POST", body })).toBe("[a=1,b=2]=");
});

test("a first request is static, from the dispatcher, and wants a full page", async () => {
  const result = '"%%$web %%$webrequesttype %%$webresponsetype"';
  expect(await outputOf("", result)).toBe("URD STATIC FULLPAGE");
});

test("webload brings back what websave wrote before a clear", async () => {
  const exec = 'WORD = "kept"\nwebsave\nclear/e "CELL"\nwebload';
  expect(await outputOf(exec, "WORD")).toBe("kept");
});
