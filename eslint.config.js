import javascript from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import imports from "eslint-plugin-import-x";
import typescript from "typescript-eslint";

const CORE = ["text", "values", "config", "files", "sources", "language", "database", "runtime"];
const HOSTS = [...CORE, "builtins", "editor", "terminal", "exchange"];

/** What each folder of src/ may import; docs/architecture.md gives the reasons. */
const LAYERS = {
  text: [],
  values: ["text"],
  config: ["text", "values"],
  files: ["text", "values", "config"],
  sources: ["text", "values"],
  language: ["text", "values", "sources"],
  database: ["text", "values", "sources", "config"],
  runtime: CORE,
  builtins: [...CORE, "exchange"],
  editor: CORE,
  terminal: ["text", "values", "config", "editor"],
  exchange: ["text", "values", "config", "files", "sources", "database"],
  server: HOSTS,
  browser: ["runtime/web/protocol.ts"],
  lsp: HOSTS,
  testing: HOSTS,
  api: HOSTS,
  launcher: [],
  cli: [...HOSTS, "server", "lsp", "testing"],
};

const zones = Object.entries(LAYERS).map(([folder, allowed]) => ({
  target: `./src/${folder}`,
  from: "./src",
  except: [...new Set([folder, ...allowed])].map((name) => `./${name}`),
}));

export default typescript.config(
  { ignores: ["dist", "**/*.generated.js"] },
  javascript.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: {
      globals: {
        process: "readonly",
        console: "readonly",
        URL: "readonly",
        Buffer: "readonly",
        setTimeout: "readonly",
        clearTimeout: "readonly",
      },
    },
    // GOLD characters and terminal sequences are control characters.
    rules: { "no-control-regex": "off" },
  },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "imports/no-restricted-paths": ["error", { zones }],
      "imports/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": ["error", { checksConditionals: false }],
    },
  },
);
