// Generates the ProcScript parser from its grammar and bundles the source into dist/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import peggy from "peggy";
import { build } from "rolldown";
import { bundle } from "./bundle.js";
import { withKeywordGuards } from "./keyword-guards.js";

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
  writeFileSync(`${GRAMMAR}/parser.generated.js`, withKeywordGuards(parser));
}

generateParser();
rmSync("dist", { recursive: true, force: true });
await bundle();
// What `serve --http` sends to browsers.
const BROWSER_SCRIPTS = {
  "dist/browser/goldform.js": "src/web/client/main.ts",
  "dist/browser/terminal.js": "src/web/client/terminal/main.ts",
};
for (const [file, input] of Object.entries(BROWSER_SCRIPTS))
  await build({ input, output: { file, format: "iife", strict: true } });
