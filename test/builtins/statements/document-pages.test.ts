// The statements that read and write documents: their character sets, names and addresses.
import { expect, test } from "vitest";
import { Application, outputOf } from "../../support/application.js";
import { expectResults, printing, testPages } from "../../support/manual-pages.js";
import { openPad } from "../../support/pad.js";
import { webServer } from "../../support/web-server.js";

const declaredIn = (characterSet: string) => `
  filedump "<?xml version='1.0'?>", "a.xml", "${characterSet}"
  fileload/raw "a.xml", $1
  $1`;

testPages({
  "filedump declares the encoding by its table": `
    ${declaredIn("KSC")} => <?xml version='1.0' encoding="KSC_5601"?>
    ${declaredIn("JIS")} => <?xml version='1.0' encoding="ISO-2022-JP"?>
    ${declaredIn("windows-1251")} => <?xml version='1.0' encoding="windows-1251"?>`,
  "filedump and fileload in JIS": `
    filedump "a日本ｱb", "a.txt", "JIS"
    fileload/raw "a.txt", $1
    $encode("HEX", $1) => 611B2442467C4B5C1B2849311B284262
    fileload "a.txt", $1, "JIS"
    $1 => a日本ｱb`,
  "filedump on a full disk": `
    filedump "a", "/dev/full"
    $status => -1 [-12]`,
  "jsonToStruct and xmlToStruct with a name that is too long": `
    jsonToStruct $1, "${"a".repeat(256)}"
    $status => -13 [-13]
    xmlToStruct $1, "${"a".repeat(256)}"
    $status => -13 [-13]`,
  "structToXml under UNIFACE.DTD writes entities, which xmlToStruct/validate reads": `
    $3 = $concat("a·;b·*", $bold("c"))
    $1->UNIFACE = $newstruct
    $1->UNIFACE->$tags->xmlClass = "doctype"
    $1->UNIFACE->$tags->xmlSystemID = "UNIFACE.DTD"
    $1->UNIFACE->$name = "DAT"
    $1->DAT{2} = $newstruct
    $1->DAT{2}->name = "A"
    $1->DAT{2}->name->$tags->xmlClass = "attribute"
    $1->DAT{2}->*{-1} = $3
    structToXml $2, $1
    $2[$scan($2, "<DAT")] => <DAT name="A">a&uSEP;b&uALL;&uB;c</DAT>
    xmlToStruct/validate $4, $2
    $4->DAT->*{2} = $3 => T`,
});

const schemaOf = (body: string) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema">${body}</schema>`;
const DOCUMENTS: Record<string, string> = {
  "/crate.xml": "<Crate>12</Crate>",
  "/types/all.xsd": schemaOf('<include schemaLocation="crate.xsd"/>'),
  "/types/crate.xsd": schemaOf('<element name="Crate" type="int"/>'),
  "/local.xsd": schemaOf('<include schemaLocation="file:///crate.xsd"/>'),
};

function documentServer() {
  return webServer(({ url = "" }, response) =>
    response.writeHead(url in DOCUMENTS ? 200 : 404).end(DOCUMENTS[url]),
  );
}

test("xmlToStruct and structToXml/schema read the URLs that the program names", async () => {
  const { url, seen } = await documentServer();
  const script = `
    xmlToStruct/schema $1, "${url}/crate.xml", "${url}/types/all.xsd"
    $1->Crate + 1 => 13
    structToXml/schema/validate $2, $1, "${url}/types/crate.xsd"
    $2 => <Crate>12</Crate>
    xmlToStruct $1, "${url}/none.xml"
    $status => -4 [-4]
    structToXml/schema $2, $1, "${url}/local.xsd"
    $status => -1 [-1503]
    xmlToStruct/validate $1, "<!DOCTYPE a SYSTEM '${url}/a.dtd'><a/>"
    $status => -4 [-4]`;
  expectResults(script, await outputOf(printing(script)));
  expect(seen.map((request) => request.url)).not.toContain("/a.dtd");
});

test.each([
  [false, "-4"],
  [true, "0"],
])("xmlToStruct in a restricted session, address listed: %s", async (isListed, status) => {
  const { url, seen } = await documentServer();
  const user = await openPad({
    sections: `--- script\noperation exec\nxmlToStruct $1, "${url}/crate.xml"\nputmess $status\nedit\nend\n`,
    files: isListed ? { "usys.asn": `[SETTINGS]\n$REMOTE_ADDRESSES ${url}\n` } : {},
    terminal: { restricted: true },
  });
  expect([user.output, seen.length]).toEqual([[status], Number(isListed)]);
});

test("webgen: exclude is inherited unless an element has its own, and offset indents", async () => {
  const application = new Application({
    "layout.htm":
      '<x-entity name="POT" exclude="1">no<x-subst name="SIZE.POT"/>' +
      '<x-occurrence name="POT" exclude="0">[<x-subst type="radio" offset="2" name="SIZE.POT"/>]' +
      "</x-occurrence></x-entity>",
    "forms/job.page": `
      page JOB
        entity POT database=false
          field SIZE string valrep="S=Small"
      --- script
      operation exec
        SIZE = "S"
        webgen "layout.htm", "out.htm"
      end`,
  });
  await application.batch("JOB");
  expect(application.read("out.htm")).toMatch(/^\[&#160;&#160;<label>.*Small<\/label>\]$/);
});

test("entitycopy leaves out a record that is refused, and keeps what it committed before a fault", async () => {
  const application = new Application({
    "forms/pot.entity":
      "entity POT.SHED\n  field NR numeric\n  field HERB string interface=VC5\n  key primary NR\n",
    "pot.csv": "NR,HERB\n1,sage\n2,coriander\n3,mint\n",
    "more/pot.csv": "NR,HERB\n4,dill\n5,rue\n6,bay\nseven,basil\n",
    "main.proc": `
      entitycopy "pot.csv", "def:"
      putmess "%%$status %%$item("WriteErrorsContinued", $procreturncontext)"
      entitycopy "more/pot.csv", "def:", "commitinterval=2"
      putmess $status
      rollback`,
  });
  const { output } = await application.batch();
  expect(output).toEqual([expect.stringMatching(/pot.csv:3.*left out$/), "2 1", "-1"]);
  expect(application.sql("select NR from POT order by 1").flat()).toEqual([1, 3, 4, 5]);
});
