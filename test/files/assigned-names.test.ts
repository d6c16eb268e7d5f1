import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  fileStart,
  FILE_END,
  record,
  TABLE_END,
  tableStart,
} from "../../src/exchange/export-writer.js";
import { createZip, zipEntries } from "../../src/files/zip.js";
import { shippedPath } from "../../src/package/resources.js";
import { validateWithDtd } from "../../src/xml/libxml.js";
import { Application, outputOf } from "../support/application.js";

const zip = (files: Record<string, string>) =>
  createZip(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)] as const));
const service = (name: string, says: string) =>
  `service ${name}\n--- script\noperation exec\nputmess "${says}"\nend\n`;
const PIER = "entity PIER.PORT\n  field ID numeric interface=I4\n  key primary ID\n";

test.each([
  ["a.txt $RES:TXT/*.txt", "from the folder"],
  ["*.txt $RES:deep/*.txt", "from the archive"],
  ["*.txt $RES:kit.uar", "from its top"],
  ["a.txt $RES:kit.uar:deep/a.txt", "from the archive"],
  ["a.txt $RSO:a.txt", "from the output"],
])("[FILES] %s", async (line, expected) => {
  const output = await outputOf('fileload "a.txt", $1\nputmess $1', {
    "usys.asn": `[SETTINGS]\n$RESOURCES_OUTPUT out\n[FILES]\n${line}\n[RESOURCES]\nusys:usys.uar\n.\\my things\nkit.uar\n`,
    "my things/txt/a.txt": "from the folder",
    "out/a.txt": "from the output",
    "kit.uar": zip({
      "txt/a.txt": "hidden",
      "deep/a.txt": "from the archive",
      "a.txt": "from its top",
    }),
  });
  expect(output).toEqual([expected]);
});

test("sources are found in forms, then in the local file's resources, then in those of usys.asn", async () => {
  const application = new Application({
    "usys.asn": "[RESOURCES]\nbase.uar\n",
    "local.asn": "[RESOURCES]\nupdate\n",
    "base.uar": zip(
      Object.fromEntries([..."abc"].map((name) => [`svc/${name}.service`, service(name, "base")])),
    ),
    "update/svc/a.service": service("A", "update"),
    "update/b.service": service("B", "update"),
    "forms/a.service": service("A", "own"),
    "main.proc": 'activate "A"\nactivate "B"\nactivate "C"\n',
  });
  expect(application.command("/bat", "/asn=local", "main.proc").stdout).toBe("own\nupdate\nbase\n");
});

test("export and import follow [FILES] into an archive, which keeps what it held", () => {
  const files = { "usys.asn": "[FILES]\n*.xml kit.zip:models/*.xml\n" };
  const from = new Application({
    ...files,
    "forms/pier.entity": PIER,
    "kit.zip": zip({ "old.txt": "x" }),
  });
  expect(from.command("export", "--dtd", "all.xml").status).toBe(0);
  const archive = readFileSync(from.path("kit.zip"));
  const names = zipEntries(archive).map(({ entryName }) => entryName);
  expect(names).toEqual(["old.txt", "models/all.xml", "models/UNIFACE.DTD"]);
  const to = new Application({ ...files, "kit.zip": archive });
  expect(to.command("import", "--no-check", "*.xml").stdout).toContain("Imported 1 entity");
});

test("copy follows [FILES], and takes /whr, /apf and /int", () => {
  const application = new Application({
    "usys.asn": "[FILES]\n*.xml out/*.xml\npier.csv in/pier.csv\n",
    "forms/pier.entity": PIER,
    "in/pier.csv": "ID\n1\n2\n3\n4\n",
  });
  expect(application.command("copy", "csv:pier.csv", "def:").status).toBe(0);
  const copy = (...switches: string[]) =>
    application.command("/cpy", ...switches, "def:PIER", "xml:p.xml");
  expect(copy("/whr=id>=2&<=3", "/int=2").stderr).toBe("2 records copied, now at PIER\n");
  copy("/apf", "/whr=id.pier=4;id>1;id.pier=9");
  expect(application.read("out/p.xml").match(/(?<=>)\d(?=<)/g)).toEqual(["2", "3", "4"]);
  expect(existsSync(application.path("p.xml"))).toBe(false);
});

test("an export file is valid by the DTD, whatever characters it holds", async () => {
  const dtd = readFileSync(shippedPath("misc", "UNIFACE.DTD"), "utf8");
  const controls = String.fromCharCode(...Array(32).keys(), 0xfffe, 0xffff);
  const table = tableStart("A", "B", [{ name: "C", type: "S", length: 0, keyPart: 1 }]);
  const file = (body: string) => fileStart("definitions") + table + body + TABLE_END + FILE_END;
  await expect(validateWithDtd(file(record([["C", controls]])), dtd)).resolves.toBeDefined();
  await expect(validateWithDtd(file("<ROW/>"), dtd)).rejects.toThrow();
});
