import { defineSettings } from "./declaration.js";

export const DATA_SETTINGS = defineSettings({
  title: "Validating and storing",
  file: "assignment",
  section: "SETTINGS",
  settings: {
    $READ_ONLY: {
      kind: "switch",
      summary: "Every write to a database is refused, also from `sql`. `--read-only` sets it.",
    },
    $CASCADE_TRIGGER: {
      kind: "switch",
      default: "off",
      summary: "A cascading delete fetches the related occurrences and fires `delete` for each.",
    },
    $NO_VALREP_CHECK: {
      kind: "flag",
      summary: "A field accepts a value that is not in its ValRep list.",
    },
    $VALIDATION: {
      kind: "choice",
      choices: ["COMPLETE", "LIMITED"],
      default: "COMPLETE",
      summary:
        "With LIMITED, occurrences that only ProcScript has changed are not [validated](entities-and-transactions.md).",
    },
    $FILL_DBMS_FIELDS: {
      kind: "flag",
      summary:
        "An empty field that is no key is stored as a space, a zero or false. An empty date stays empty.",
    },
    $MOD_VERSION: {
      kind: "choice",
      choices: ["V5.2", "V6.1", "V7.1", "V7.2"],
      default: "V7.2",
      summary:
        "The version by whose rules `$occmod` and `$formmod` count fields that are not in the database. `$formdbmod` and `$fieldmod` keep those of 7.2.",
    },
    $NEW_LINE: {
      kind: "choice",
      choices: ["CR", "LF", "CRLF"],
      summary:
        "The line end in the text that a database holds. With this setting, all three kinds are read as line breaks.",
    },
    $NO_DB_RECONNECT: {
      kind: "flag",
      summary:
        "After a session has lost its connection to a database server, its requests there fail until it runs `open` or `close`.",
    },
    $NO_TICKS: {
      kind: "switch",
      default: "off",
      summary:
        "A time that ProcScript assigns to a database field loses the hundredths that its packing code cannot store.",
    },
    $NUMERIC_CHECK: {
      kind: "switch",
      default: "on",
      summary:
        "A number that is too large for its packing code is refused. Without the check, the database decides.",
    },
    $STORE_BOOLEANS_AS_FALSE: {
      kind: "flag",
      summary: "An empty Boolean is stored as false.",
    },
  },
  unavailable: {
    $E6_BASE_DATE: "it is for Oracle, and an empty date is stored as null",
    "$ENABLE_CACHE_ALWAYS $MAX_CACHE_SIZE":
      "there is no select cache: a hit list is read in batches, by key",
    $META_IN_TRX: "text is stored as Unicode, and never in the TRX format",
    $NO_LMK_NULL: "leaveModifiedKey follows the rules of Uniface 5.2 and later",
    $STOP_ON_VALERR: "Goldform always does what this setting asks for",
    $TWO_PHASE_COMMIT:
      "databases are committed one after another, as Uniface too does with SQLite, PostgreSQL, MySQL and ODBC",
  },
});
