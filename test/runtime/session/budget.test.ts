import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { Application, GOLDFORM } from "../../support/application.js";
import { openPad } from "../../support/pad.js";

/** A server's session, whose field ONE runs the statements on GOLD D. */
function openWithDetail(statements: string, settings = "$SESSION_MEMORY = 4") {
  return openPad({
    terminal: { restricted: true },
    files: { "usys.asn": `[SETTINGS]\n${settings}`, "forms/s.service": "service S" },
    sections: `--- field ONE.SHEET
trigger detail
variables
  string text
  struct tree
endvariables
${statements}
end`,
  });
}

test.each([
  ["a string", 'text = "%%text%%%0123456789"'],
  ["a string that doubles", 'text = $concat(text, text, "x")'],
  ["a list", 'putitem text, -1, "item"'],
  ["a list with ids", "$2 += 1\nputitem/id $1, $2, $2"],
  ["a Struct", 'tree->item{-1} = "value"'],
  ["instances", '$2 += 1\nnewinstance "S", "I%%$2"'],
  ["the mailbox", 'postmessage $instancename, "id", "data"'],
  ["occurrences", 'creocc "SHEET", -1'],
])("an endless loop that grows %s is stopped, and the form stays", async (_, body) => {
  const user = await openWithDetail(`while (1)\n${body}\nendwhile`);
  await user.macro("typed^DETAIL");
  expect(user.screen.messageLine?.text).toMatch(/pad\.form:\d+:.*\$SESSION_MEMORY.*\(-1406\)\.$/);
  await user.macro("^FIRST_OCC");
  expect(user.text).toContain("typed");
});

test("a program can catch the error, let go of its data and go on", async () => {
  const user = await openWithDetail(`try
      while (1)
        putitem text, -1, "item"
      endwhile
    catch <UPROCERR_MEMORY>
      text = ""
      putmess "caught"
    endtry`);
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["caught"]);
});

test("memory that is let go of again does not count", async () => {
  const user = await openWithDetail(`for $1 = 1 to 300000
      if ($1 % 1000 = 0) text = ""
      putitem text, -1, "item number %%$1"
    endfor
    putmess "done"`);
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["done"]);
});

const ENDLESS_MATCH = `$1 = "${"a".repeat(60)}" = $regex("(a+)+(?=b)\\1", "i")`;

test("a match that would never end is stopped at the time limit", async () => {
  const user = await openWithDetail(ENDLESS_MATCH, "$STATEMENT_TIME = 20");
  await user.macro("^DETAIL");
  expect(user.screen.messageLine?.text).toMatch(/pad\.form:\d+:.*20 ms.*\$STATEMENT_TIME/);
});

test("a job ends on SIGTERM in the middle of such a match", async () => {
  const application = new Application({ "main.proc": `putmess "matching"\n${ENDLESS_MATCH}` });
  const job = spawn(process.execPath, [GOLDFORM, "batch", "main.proc"], {
    cwd: application.folder,
  });
  await once(job.stdout, "data");
  const signals = setInterval(() => job.kill("SIGTERM"), 200);
  const [code, signal] = await once(job, "exit");
  clearInterval(signals);
  expect(signal ?? code).toBeOneOf(["SIGTERM", 143]);
});

test.each([
  ["a list", '$2 += 1\nputitem $1, -1, "entry %%$2"'],
  [
    "a list that is read as text",
    '$2 += 1\nputitem $1, -1, "entry %%$2"\nif ($2 % 200000 = 0) $3 = $length($1)',
  ],
  ["a text that is read as a list", '$1 = "%%$1%%%%%$1%%%a·;"\n$2 = $item("absent", $1)'],
  ["wide characters", '$1 = $concat($1, $1, "é€")\n$2 = $uppercase($1)'],
  ["a string", '$1 = "%%$1%%%%%$1%%%x"\n$2 = $length($1)'],
])("a job that fills the heap with %s ends with its own error", (_, body) => {
  const application = new Application({ "main.proc": `while (1)\n${body}\nendwhile` });
  const words = ["--max-old-space-size=64", GOLDFORM, "batch", "main.proc"];
  const options = { cwd: application.folder, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, words, options);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/main\.proc:\d+:.*Out of memory/)]);
});

test("a job that loads a file too large for its heap ends with its own error", () => {
  const application = new Application({
    "main.proc": 'fileload "large", $1',
    large: Buffer.alloc(80 * 2 ** 20, "a line\n"),
  });
  const words = ["--max-old-space-size=64", GOLDFORM, "batch", "main.proc"];
  const options = { cwd: application.folder, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, words, options);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/main\.proc:1:.*Out of memory/)]);
});

test("a large document is validated away from the thread, with the same outcome", async () => {
  const documentOf = (last: string) =>
    `<!DOCTYPE r [<!ELEMENT r (a*)><!ELEMENT a (#PCDATA)><!ENTITY e "text">]>
    <r>${"<a>&e;</a>".repeat(30_000)}${last}</r>`;
  const user = await openPad({
    terminal: { restricted: true },
    files: { "good.xml": documentOf(""), "bad.xml": documentOf("<b/>") },
    sections: `--- field ONE.SHEET
trigger detail
variables
  struct tree
endvariables
  xmlToStruct/validate tree, "good.xml"
  putmess "%%(tree->r->a->$collSize) %%(tree->r->a{-1})"
  xmlToStruct/validate tree, "bad.xml"
  putmess $procerror = <UXMLERR_VALIDATE>
end`,
  });
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["30000 text", "T"]);
});

test("a text that is too long to edit on a server is not cut short by a key", async () => {
  const user = await openWithDetail(
    `putmess $length(ONE)
    if (ONE = "")
      text = "0123456789"
      for $1 = 1 to 19
        text = "%%text%%%%%text%%%"
      endfor
      ONE = text
    endif`,
    "$SESSION_MEMORY = 256",
  );
  await user.macro("^DETAIL^REM_CHAR");
  expect(user.message).toContain("cannot be edited here");
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["0", "5242880"]);
});

test("a text of half a megabyte is edited on a server", async () => {
  const user = await openWithDetail(`putmess "%%$length(ONE)%%% %%(ONE[1:4])"
    if (ONE = "")
      for $1 = 1 to 50000
        text = "%%text%%%0123456789"
      endfor
      ONE = text
    endif`);
  await user.macro("^DETAIL^REM_CHAR^REM_CHARx^DETAIL");
  expect(user.output).toEqual(["0 ", "499999 x234"]);
});

test("a budget that is no number is refused as the application starts", () => {
  const application = new Application({
    "main.proc": "putmess 1",
    "usys.asn": "[SETTINGS]\n$STATEMENT_TIME = soon",
  });
  const { status, stderr } = application.command("batch", "main.proc");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/usys\.asn:2:.*takes milliseconds/)]);
});
