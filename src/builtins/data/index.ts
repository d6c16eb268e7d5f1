import type { Builtin } from "../../language/signature.js";
import { context } from "./context.js";
import { entityCopy } from "./entity-copy.js";
import { flags } from "./flags.js";
import { inputOutput } from "./input-output.js";
import { occurrences } from "./occurrences.js";
import { paths } from "./paths.js";
import { positions } from "./positions.js";
import { queries } from "./queries.js";
import { recordSets } from "./record-sets.js";
import { sort } from "./sort.js";
import { validation } from "./validation.js";
import { xmlStreams } from "./xml-streams.js";

export const dataBuiltins: readonly Builtin[] = [
  ...context,
  entityCopy,
  ...flags,
  ...inputOutput,
  ...occurrences,
  ...paths,
  ...positions,
  ...queries,
  ...recordSets,
  sort,
  ...validation,
  ...xmlStreams,
];
