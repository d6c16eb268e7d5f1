import AdmZip from "adm-zip";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withSlashes } from "../../src/config/file-names.js";
import { Places } from "../../src/files/places.js";
import { Application, outputOf } from "../support/application.js";

function zipOf(files: Record<string, string | Buffer>) {
  const zip = new AdmZip();
  // Named afterwards, because addFile would tidy the name.
  for (const [name, text] of Object.entries(files))
    zip.addFile("entry", Buffer.from(text)).entryName = name;
  return zip.toBuffer();
}

const entriesOf = (path: string) =>
  Object.fromEntries(
    new AdmZip(path).getEntries().map((entry) => [entry.entryName, entry.getData().toString()]),
  );

test.each([
  ["a\\b/c.txt", "a/b/c.txt"],
  ["[.a.b]c.txt", "a/b/c.txt"],
  ["[-.a]c.txt", "../a/c.txt"],
  ["[]c.txt", "./c.txt"],
  ["x.zip:[a]c.txt", "x.zip:a/c.txt"],
  ["copy[1].txt", "copy[1].txt"],
])("%s is %s", (name, slashed) => expect(withSlashes(name)).toBe(slashed));

test.each([
  ['"UTF-8"', "efbbbfc3a90a"],
  ['"UTF-16LE"', "fffee9000a00"],
  ['"UTF-32"', "0000feff000000e90000000a"],
  ['"CP1252"', "e90a"],
  ['""', "c3a90a"],
])("text written as %s comes back as it went", async (characterSet, hex) => {
  const application = new Application({
    "main.proc": `
      filedump "é", "out.txt", ${characterSet}
      filedump/append "%%^", "out.txt", ${characterSet}
      fileload "out.txt", $1, ${characterSet}
      putmess $1 = "é%%^"
    `,
  });
  expect((await application.batch()).output).toEqual(["T"]);
  expect(readFileSync(application.path("out.txt")).toString("hex")).toBe(hex);
});

test("raw bytes and images are not converted", async () => {
  const bytes = Buffer.from([0, 255, 13, 10, 35]);
  const application = new Application({
    "in.bin": bytes,
    "main.proc": 'fileload/image "in.bin", $1\nputmess $status\nfiledump/image $1, "out.bin"\n',
  });
  expect((await application.batch()).output).toEqual(["6"]);
  expect(readFileSync(application.path("out.bin"))).toEqual(bytes);
});

test("[FILES] redirects, and the l-forms do not", async () => {
  const script = `
    filedump "there", "day.log"
    lfiledump "here", "day.log"
    fileload "DAY.LOG", $1
    lfileload "day.log", $2
    putmess "%%$2 %%($ldirlist("logs/")) %%($fileexists("logs/")) %%($lfileproperties("day.log", "filesize"))"
  `;
  const files = {
    "usys.asn": "[FILES]\n*.log = usyslogs:*.old\n",
    "usys.ini": "[paths]\nusyslogs=logs\n",
    "logs/.keep": "",
  };
  expect(await outputOf(script, files)).toEqual(["here .keep·;day.old 2 FILESIZE=4"]);
});

test("directories are made, listed, renamed and deleted, on disk and in an archive alike", async () => {
  const script = `
    forlist $1 in "·;box.zip:"
      dircreate "%%($1)a/"
      filedump "x", "%%($1)a/one.txt"
      filecopy "%%($1)a/one.txt", "%%($1)a/two.dat"
      filerename "%%($1)a/two.dat", "two.txt"
      dirrename "%%($1)a", "b"
      dirdelete "%%($1)b"
      putmess "%%$procerror %%($dirlist("%%($1)b/t·*")) %%($dirlist("%%($1)./", "dir"))"
      filedelete "%%($1)b/one.txt"
      filedelete "%%($1)b/two.txt"
      dirdelete "%%($1)b/"
      putmess "%%$procerror %%($fileexists("%%($1)b/"))"
    endfor
  `;
  expect(await outputOf(script)).toEqual(["-13 two.txt b", "0 0", "-13 two.txt b", "0 0"]);
});

test("a move into an archive that cannot be saved keeps its source", async () => {
  const application = new Application({
    "a.txt": "precious",
    "bad.zip": "this is no archive",
    "main.proc":
      'filemove "a.txt", "bad.zip:"\nputmess $procerror\nfilemove "a.txt", "absent/new.zip:"\nputmess $procerror\n',
  });
  expect((await application.batch()).output).toEqual(["-13", "-13"]);
  expect(readdirSync(application.folder).sort()).toEqual(["a.txt", "bad.zip", "main.proc"]);
  expect(application.read("bad.zip")).toBe("this is no archive");
});

test("an entry that names a place outside its archive cannot be reached", async () => {
  const application = new Application({
    "in.zip": zipOf({ "../escape.txt": "out" }),
    "out/.keep": "",
    "main.proc":
      'putmess "[%%($dirlist("in.zip:"))%%($dirlist("in.zip:", "DIR"))]"\nfilecopy "in.zip:../escape.txt", "out/"\nputmess $procerror\n',
  });
  expect((await application.batch()).output).toEqual(["[]", "-13"]);
  expect(existsSync(application.path("escape.txt"))).toBe(false);
});

test("an archive inside an archive is read and changed", async () => {
  const application = new Application({
    "outer.zip": zipOf({ "inner.zip": zipOf({ "a.txt": "deep" }) }),
    "main.proc": 'filemove "outer.zip:inner.zip:a.txt", "outer.zip:inner.zip:b.txt"\n',
    "read.proc": 'fileload "outer.zip:inner.zip:b.txt", $1\nputmess $1\n',
  });
  await application.batch();
  expect((await application.batch("read.proc")).output).toEqual(["deep"]);
});

test("two sessions that add to one archive both keep what they added", () => {
  const { folder } = new Application();
  const places = ["one", "two"].map((name) => new Places().find(`both.zip:${name}`, folder));
  for (const { volume, path } of places) volume.write(path, Buffer.from(path), "replace");
  for (const { volume } of places) volume.flush();
  expect(entriesOf(`${folder}/both.zip`)).toEqual({ one: "one", two: "two" });
});

test("the message frame is copied to log files that take turns", async () => {
  const application = new Application({
    "usys.asn": "[SETTINGS]\n$PUTMESS_LOG_FILE = %u.log, totalsize=2, count=2\n",
    "main.proc": "for $1 = 1001 to 1500\n  putmess $1\nendfor\n",
  });
  expect((await application.batch()).output).toHaveLength(500);
  expect(application.read("clerk.log")).toMatch(/^1409\n[^]*1500\n$/);
  expect(application.read("clerk.log.1")).toMatch(/^1205\n[^]*1408\n$/);
});
