// Generates the ProcScript parser from its grammar and bundles the source into dist/.
import { build } from "esbuild";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import peggy from "peggy";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const GRAMMAR = "src/language/grammar";

function generateParser() {
  const parts = readdirSync(GRAMMAR)
    .filter((name) => name.endsWith(".pegjs"))
    .map((name) => ({ source: name, text: readFileSync(`${GRAMMAR}/${name}`, "utf8") }));
  const parser = peggy.generate(parts, {
    output: "source",
    format: "es",
    allowedStartRules: ["Script", "StrictLine", "StrictDeclaration", "WholeExpression"],
  });
  writeFileSync(`${GRAMMAR}/parser.generated.js`, parser);
}

// Bundling spares each start some hundred file reads; splitting keeps each command to its own code.
async function bundle() {
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: { goldform: "src/cli/main.ts", index: "src/api/index.ts" },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    sourcemap: "linked",
    logLevel: "warning",
  });
  chmodSync("dist/goldform.js", 0o755);
}

generateParser();
await bundle();
