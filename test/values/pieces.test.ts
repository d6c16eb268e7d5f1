// Long values are worked on in pieces. Each value here repeats a unit of odd length, so that the cuts
// fall at every place in the unit, and is compared with what Node or unzip makes of the whole.
import iconv from "iconv-lite";
import { execSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decodeFile, encodeFile } from "../../src/files/character-sets.js";
import { decodeText } from "../../src/text/text-file.js";
import { BYTES_PER_STEP, runAtOnce } from "../../src/values/steps.js";
import { Application } from "../support/application.js";

const LINES = 'é😀"\\<&\r\n\nz€'.repeat(BYTES_PER_STEP + 1) + "end";
const TEXT = LINES.replace(/\r?\n/g, "\r");
const DUMPED = Buffer.from(TEXT.replaceAll("\r", "\n"));

/** A failed comparison of megabytes would take minutes to describe. */
const digest = (data) => createHash("md5").update(data).digest("hex");

async function outputFile(script, files) {
  const application = new Application({ ...files, "main.proc": script });
  expect((await application.batch()).status).toBeGreaterThanOrEqual(0);
  return digest(readFileSync(application.path("out")));
}

test.each(["UTF-8", "UTF-16LE", "UTF-32BE", "GB18030"])("a long text in %s", (name) => {
  expect(digest(decodeFile(iconv.encode(LINES, name), name))).toBe(digest(TEXT));
  const encoded = runAtOnce(encodeFile(LINES, name, false));
  expect(digest(encoded)).toBe(digest(iconv.encode(LINES.replaceAll("\r\n", "\n"), name)));
});

test("a long file with stray bytes is judged line by line", () => {
  const unit = Buffer.concat([Buffer.from("é\r\n"), Buffer.from("\xe9 \r\n\n", "latin1")]);
  const longLine = Buffer.from("€".repeat(BYTES_PER_STEP));
  const bytes = Buffer.concat([Buffer.alloc(300_006, unit), longLine, Buffer.alloc(90, unit)]);
  const whole = decodeText(bytes).replace(/\r?\n/g, "\r");
  expect(digest(decodeFile(bytes, undefined))).toBe(digest(whole));
});

test.each([
  ["BASE64", (bytes) => bytes.toString("base64")],
  ["BASE64URL", (bytes) => bytes.toString("base64url")],
  ["HEX", (bytes) => bytes.toString("hex").toUpperCase()],
  ["URL", (bytes) => encodeURIComponent(bytes.toString())],
])("long data in %s", async (name, encode) => {
  const source = Buffer.from(DUMPED.subarray(-299_998).toString());
  const encoded = encode(source);
  const script = (word) => `fileload/raw "in", $1\nfiledump/raw ${word}("${name}", $1), "out"`;
  expect(await outputFile(script("$encode"), { in: source })).toBe(digest(encoded));
  const folded = name === "URL" ? encoded : encoded.replace(/.{75}/g, "$&\r\n");
  expect(await outputFile(script("$decode"), { in: Buffer.from(folded) })).toBe(digest(source));
});

test("a long string goes into JSON and XML, and comes back", async () => {
  const script = `variables
      struct read, again
    endvariables
    jsonToStruct read, "in"
    structToJson $1, read
    jsonToStruct again, $1
    structToXml $1, again
    xmlToStruct read, $1
    filedump "%%(read->text)", "out"`;
  const json = JSON.stringify({ text: DUMPED.toString() }).replaceAll("z", "\\u007a");
  expect(await outputFile(script, { in: Buffer.from(json) })).toBe(digest(DUMPED));
});

test("large files go into an archive that unzip reads, and come out of one that zip made", async () => {
  const data = Buffer.concat([DUMPED, randomBytes(200_000)]);
  const application = new Application({
    data,
    "main.proc": `fileload/raw "theirs.zip:data", $1
      filedump/raw $1, "ours.zip:dumped"
      filedump/raw/append $1, "ours.zip:dumped"
      flush "ours.zip"
      filecopy "theirs.zip:data", "ours.zip:copied"
      filecopy "theirs.zip:data", "out"`,
  });
  const shell = (command) => execSync(command, { cwd: application.folder, maxBuffer: Infinity });
  shell("zip -q theirs.zip data");
  await application.batch();
  expect(digest(shell("unzip -p ours.zip"))).toBe(digest(Buffer.concat([data, data, data])));
  expect(digest(shell("cat out"))).toBe(digest(data));
});

test("a large entry whose data is damaged is refused", async () => {
  const application = new Application({
    data: randomBytes(2 ** 21),
    "main.proc": 'fileload/raw "a.zip:data", $1\nputmess $item("DESCRIPTION", $procerrorcontext)',
  });
  execSync("zip -q0 a.zip data", { cwd: application.folder });
  application.write("a.zip", readFileSync(application.path("a.zip")).fill(0, 5_000, 6_000));
  expect((await application.batch()).output).toEqual([expect.stringContaining("is damaged")]);
});
