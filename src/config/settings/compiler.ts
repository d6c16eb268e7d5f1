import { defineSettings } from "./declaration.js";

export const COMPILER_SETTINGS = defineSettings({
  title: "Compiling",
  file: "assignment",
  section: "SETTINGS",
  settings: {
    $INCLUDE_NOT_FOUND_LEVEL: {
      kind: "choice",
      choices: ["0", "1", "2"],
      default: "1",
      summary:
        "An `#include` that is not found gives an information message (0), a warning (1) or an error (2).",
    },
    $LISTING_LEVEL: {
      kind: "choice",
      choices: ["1", "2"],
      summary:
        "`check` also writes listings of this level, and it is the default of `list`. Level 2 keeps the precompiler's directives.",
    },
    $MESSAGE_LEVEL: {
      kind: "choice",
      choices: ["0", "1", "2"],
      default: "0",
      summary:
        "`check` prints all messages (0), warnings and errors (1), or only errors (2). It counts them all.",
    },
  },
  unavailable: {
    $ALLOW_NOBREAK_SPACE: "Goldform always does what this setting asks for",
    $CPU: "it is for Solaris; on Linux, taskset binds a process to a processor",
    "$GENERATE_CMI $SYMBOL_TABLE":
      "there are no compiled files or symbol tables; goldform lsp finds references",
    $V7_INCLUDE_FIELDS: "a component has all the fields of its entities",
  },
});
