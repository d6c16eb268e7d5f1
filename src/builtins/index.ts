import type { Builtin } from "../language/signature.js";
import { componentBuiltins } from "./components/index.js";
import { dataBuiltins } from "./data/index.js";
import { fileBuiltins } from "./files/index.js";
import { languageBuiltins } from "./language/index.js";
import { libraryBuiltins } from "./library/index.js";
import { localeBuiltins } from "./locale/index.js";
import { reportBuiltins } from "./reports/index.js";
import { repositoryBuiltins } from "./repository/index.js";
import { screenBuiltins } from "./screen/index.js";
import { settingBuiltins } from "./settings/index.js";
import { webBuiltins } from "./web/index.js";
import { widgetBuiltins } from "./widgets/index.js";

const ALL = [
  ...languageBuiltins,
  ...libraryBuiltins,
  ...localeBuiltins,
  ...fileBuiltins,
  ...settingBuiltins,
  ...dataBuiltins,
  ...componentBuiltins,
  ...reportBuiltins,
  ...repositoryBuiltins,
  ...screenBuiltins,
  ...webBuiltins,
  ...widgetBuiltins,
];

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  ALL.map((builtin) => [builtin.name.toLowerCase(), builtin]),
);
