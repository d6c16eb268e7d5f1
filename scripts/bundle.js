// Bundles the source into the chunks of dist/chunks, which src/launcher loads through V8's code cache.
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "rolldown";
import { emptyFields } from "./empty-fields.js";
import { indexedArguments } from "./indexed-arguments.js";

/** Needed at each start, and so bundled too. Other packages are loaded when they are wanted. */
const BUNDLED = ["commander", "fastest-levenshtein"];

/** The chunks that the launcher can load by name. */
const ENTRIES = {
  main: "src/cli/main.ts",
  api: "src/api/index.ts",
  usualBuiltins: "src/builtins/usual.ts",
  allBuiltins: "src/builtins/index.ts",
};

/** What a command needs to start, with all that it imports, is one file. The first group that fits wins. */
const GROUPS = [
  { name: "core", test: /src.cli.(main|commands.batch)\.ts$/ },
  { name: "usual", test: /src.builtins.usual\.ts$/ },
  { name: "terminal", test: /src.cli.commands.run\.ts$/ },
  { name: "sqlite", test: /src.database.sqlite.driver\.ts$/ },
  { name: "builtins", test: /src.builtins.index\.ts$/ },
];

/** The programs of child processes. */
const HELPERS = {
  "dist/sqlite-helper.js": "src/database/sqlite/helper/main.ts",
  "dist/odbc-helper.js": "src/database/odbc/helper.ts",
};

const MANIFEST = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const EXTERNAL = Object.keys(MANIFEST.dependencies).filter((name) => !BUNDLED.includes(name));

export function isExternal(name) {
  return EXTERNAL.some((found) => name === found || name.startsWith(`${found}/`));
}

/** The commands that run an application load its built-ins as they are needed. */
function builtinsOnDemand() {
  const handler = (_, importer) =>
    /src.cli.application\.ts$/.test(importer) ? resolve("src/builtins/on-demand.ts") : null;
  return { name: "builtins-on-demand", resolveId: { filter: { id: /builtins.index/ }, handler } };
}

async function bundleSource() {
  const { output } = await build({
    input: ENTRIES,
    platform: "node",
    external: isExternal,
    plugins: [indexedArguments(), emptyFields(), builtinsOnDemand()],
    preserveEntrySignatures: "allow-extension",
    output: {
      dir: "dist/chunks",
      format: "cjs",
      strict: true,
      entryFileNames: "[name]-[hash].js",
      dynamicImportInCjs: false,
      externalLiveBindings: false,
      codeSplitting: { groups: GROUPS },
      // Names stay for the sake of stack traces. ASCII takes one byte a character in memory.
      minify: { compress: false, mangle: { keepNames: true }, codegen: { asciiOnly: true } },
      postBanner: "(function (exports, require, __filename, outside) {",
      postFooter: "})",
    },
  });
  return Object.fromEntries(
    output.filter(({ isEntry }) => isEntry).map((chunk) => [chunk.name, chunk]),
  );
}

export async function bundle() {
  const entries = await bundleSource();
  const files = Object.entries(entries).map(([name, { fileName }]) => [name, fileName]);
  await build({
    input: "src/launcher/launcher.ts",
    platform: "node",
    transform: { define: { ENTRIES: JSON.stringify(Object.fromEntries(files)) } },
    output: { file: "dist/goldform.js", format: "cjs", strict: true },
  });
  for (const [file, input] of Object.entries(HELPERS))
    await build({
      input,
      platform: "node",
      external: isExternal,
      output: { file, format: "cjs", strict: true },
    });
  chmodSync("dist/goldform.js", 0o755);
  // Node starts a CommonJS file sooner than a module.
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  writeFileSync(
    "dist/index.mjs",
    `import launcher from "./goldform.js";\nexport const { ${entries.api.exports.join(", ")} } = launcher.loadApi();\n`,
  );
}
