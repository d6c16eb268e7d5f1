import { defineSettings } from "./declaration.js";

export const SERVER_SETTINGS = defineSettings({
  title: "Servers and remote users",
  file: "assignment",
  section: "SETTINGS",
  settings: {
    $FILEBOX_FOLDER: {
      kind: "text",
      summary: "The folder in which a remote or restricted user may choose, read and save files.",
    },
    $REMOTE_ADDRESSES: {
      kind: "text",
      default: "",
      summary:
        "The web addresses, parted by commas, under which the HTML widget may load pages for a remote or restricted user.",
    },
    $REMOTE_FOLDERS: {
      kind: "text",
      default: "",
      summary: "More folders, parted by commas, whose files a remote or restricted user may read.",
    },
    $REMOTE_FUNCTIONS: {
      kind: "text",
      default: "",
      summary:
        "Which of `SQL`, `INS_FILE`, `REM_FILE` and `DEBUG` a [remote or restricted user](deployment.md) may use.",
    },
    $SESSION_MEMORY: {
      kind: "number",
      default: "512",
      unit: "megabytes",
      maximum: 1_000_000,
      summary:
        "The [memory that one session may hold](deployment.md#budgets) in variables, Structs, occurrences, instances and messages. The default is a quarter of Node's heap if that is less. Outside a server it counts only if it is set.",
    },
    $STATEMENT_TIME: {
      kind: "number",
      default: "100",
      unit: "milliseconds",
      maximum: 3_600_000,
      summary:
        "How much processor time a server's [statement that cannot pause](deployment.md#budgets), such as a match with `$regex`, may take.",
    },
    $MAX_CLIENTS: {
      kind: "number",
      unit: "connections",
      maximum: 100_000,
      summary: "The default of `serve --max-connections`.",
    },
    $MAX_SERVERS: {
      kind: "number",
      unit: "processes",
      maximum: 256,
      summary: "The most workers that `serve` starts, unless `--workers` says otherwise.",
    },
  },
  unavailable: {
    "$ASYNC_OPEN_UST $DEFAULT_NET $DNP $MAX_MONS $NET_FMT $NET_REESTABLISH_MSGID $NET_TIMEOUT $PRIV_MON_USER $USE_PMQ":
      "there is no Uniface Router; goldform serve takes its place",
    $DEFAULT_TCP_HOST: "only serve --host says which address a server listens on",
    $HFM_BASE_DIR: "it is for the Uniface IDE",
    "$IPC_ASYNC $MAX_QUE":
      "a session always takes posted messages, into a queue that grows as needed",
    $LICENSE_OPTIONS: "Goldform needs no licence server",
    "$SOAP_CALLIN_CB $SOAP_CALLIN_FAULT": "Goldform calls SOAP services, but offers none",
  },
});
