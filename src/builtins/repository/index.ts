import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";

export const repositoryBuiltins: readonly Builtin[] = [
  builtinFunction({
    name: "$ude",
    summary:
      "Does an `import` of an export file, an `export` of sources or a `copy` of data, and gives the number of records. `compile` checks sources, and can write listings and symbol tables. `exist`, `lookup`, `load`, `delete` and `getReferenceList` work on those and on resources, and `archive` packs resources for [RESOURCES].",
    differs:
      "A resource is its source, so it exists without a `compile`, and an archive holds the whole file of a library. `delete` never removes a source; it hides the resource from `$ude` until the session compiles it again. There are no compiled files, so the options executeonly and generatecmi change nothing. Symbol tables and the columns of UXCROSS have Goldform's own layout, and compiler messages have no ID. An export is always in the order of names, whatever CompIsLeading says. There are no translation tables, and `import` takes no map file. `import` and `copy` take any object type for `misc`, since a file says what it holds.",
    parameters: [
      { name: "Operation", type: "string" },
      { name: "ObjectType", type: "string" },
      { name: "Source", type: "string", optional: true },
      { name: "Target", type: "string", optional: true },
      { name: "Options", type: "string", optional: true },
    ],
    waits: true,
    run: async (frame, [operation, type, source = "", target = "", options = ""]) =>
      (await import("./operations.js")).operate(frame, operation, {
        type,
        source,
        target,
        options,
      }),
  }),
];
