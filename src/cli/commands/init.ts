import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { shippedPath } from "../../package/resources.js";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import type { CommonOptions } from "../application.js";
import { EXIT, printLine } from "../report.js";

export function run([given]: string[], options: CommonOptions): number {
  const starter = shippedPath("src", "cli", "starter");
  const folder = resolve(options.dir, given ?? ".");
  const taken = readdirSync(starter).filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0)
    throw new UserError(
      `${folder} already has ${taken.join(", ")}; name a new folder: goldform init demo`,
    );
  makeFolders(folder);
  cpSync(starter, folder, { recursive: true });
  if (!existsSync(join(folder, ".gitignore"))) writeFileSync(join(folder, ".gitignore"), "/data\n");
  const path = relative(".", folder);
  printLine("A small contact book is ready. Now type:\n");
  if (path !== "")
    printLine(`  cd ${/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`}`);
  printLine("  goldform run            to use it; F1 and then K lists the keys");
  printLine("  goldform run --watch    to see changes to forms/ as you save them");
  printLine("  goldform test           to play its test");
  return EXIT.success;
}
