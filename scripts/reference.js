// Writes docs/reference.md from the declarations of the statements and functions.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as prettier from "prettier";
import { build } from "rolldown";
import { isExternal } from "./bundle.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const PAGE = "docs/reference.md";
const ENTRY = "dist/reference-entry.mjs";
const BUNDLE = "dist/reference.mjs";

/** By folder of src/builtins. A folder that is not here gets its own name. */
const TITLES = {
  language: "Status, exceptions and evaluation",
  library: "Strings, numbers and lists",
  locale: "Dates and locales",
  web: "Web pages",
  data: "Entities, occurrences and fields",
  structs: "XML, JSON and Structs",
  screen: "Screen and messages",
};

const folders = readdirSync("src/builtins").filter((name) =>
  existsSync(`src/builtins/${name}/index.ts`),
);

async function loadDeclarations() {
  const contents = [
    'export { BUILTINS } from "../src/builtins/index.ts";',
    'export { HANDLE_FUNCTIONS, KEYWORDS } from "../src/language/keywords.ts";',
    'export { usageOf } from "../src/language/signature.ts";',
    'export { STRUCT_FUNCTIONS } from "../src/values/struct-functions.ts";',
    ...folders.map(
      (name, index) => `export * as subject${index} from "../src/builtins/${name}/index.ts";`,
    ),
  ].join("\n");
  mkdirSync("dist", { recursive: true });
  writeFileSync(ENTRY, contents);
  const output = { file: BUNDLE, codeSplitting: false };
  await build({ input: ENTRY, platform: "node", external: isExternal, output });
  try {
    return await import(pathToFileURL(BUNDLE).href);
  } finally {
    for (const file of [ENTRY, BUNDLE]) rmSync(file);
  }
}

const loaded = await loadDeclarations();
const all = [...loaded.BUILTINS.values()].sort((left, right) =>
  left.name.replace("$", "").localeCompare(right.name.replace("$", ""), "en"),
);
const working = all.filter(({ unavailable }) => !unavailable);

const code = (text) => `\`${text}\``;

/** A list, since the cells of a table would all be as wide as the longest usage. */
function section(title, rows) {
  if (rows.length === 0) return [];
  return [`## ${title}`, rows.map(([usage, text]) => `- ${usage}: ${text}`).join("\n")];
}

function subject(folder, index) {
  const own = new Set(Object.values(loaded[`subject${index}`]).flat());
  const rows = working
    .filter((builtin) => own.has(builtin))
    .map((builtin) => [
      code(loaded.usageOf(builtin) + (builtin.assignment ? " {= Value}" : "")),
      builtin.summary,
    ]);
  return section(TITLES[folder] ?? folder[0].toUpperCase() + folder.slice(1), rows);
}

const missing = all.filter(({ unavailable }) => unavailable);
const functionCount = working.filter(({ name }) => name.startsWith("$")).length;
const page = [
  "# Statements and functions",
  `Besides the keywords and what follows \`->\`, ${working.length - functionCount} statements and ${functionCount} functions work.
The ${missing.length} in the last section do not: using one is a warning in \`goldform check\`, and when it is reached it gives
an error message and \`$procerror\` -1109. What is in braces may be left out. [ProcScript](procscript.md) describes
the language. \`node scripts/reference.js\` writes this page from the declarations in \`src/builtins\`.`,
  ...section(
    "Keywords",
    loaded.KEYWORDS.map(([names, text]) => [names.split(", ").map(code).join(", "), text]),
  ),
  ...section(
    "Functions of Structs",
    Array.from(loaded.STRUCT_FUNCTIONS.values(), ({ name, set, summary }) => [
      code(`->${name}${set ? " {= Value}" : ""}`),
      summary,
    ]),
  ),
  ...section(
    "Functions of handles",
    Array.from(loaded.HANDLE_FUNCTIONS, ([name, text]) => [code(`->${name}`), text]),
  ),
  ...folders.flatMap(subject),
  ...section(
    "Not available",
    missing.map(({ name, unavailable }) => [code(name), `${unavailable}.`]),
  ),
].join("\n\n");

const style = await prettier.resolveConfig(PAGE);
writeFileSync(PAGE, await prettier.format(page, { ...style, filepath: PAGE }));
