// Which settings Goldform acts on. The others are read, and `goldform config` says that they do nothing.
import { didYouMean } from "../text/near-name.js";
import type { Entry } from "./entry.js";
import { LOCALE_SETTINGS } from "./locale-settings.js";

export const SETTINGS: readonly string[] =
  `$CUROCC_VIDEO $DEF_CUROCC_VIDEO $DEF_VIDEO $FILEBOX_FOLDER
  $FILELOAD_SINGLE_LINE $IOPRINT $KEYBOARD $MENU_BAR $NO_BOM_UTF8 $NO_VALREP_CHECK $NUM_NULL_CMP_ZERO
  $PROC_PROFILING $PROC_TRACING $PROC_TRACING_ADDITION $PROFILE_VIDEO $PUTMESS_LOG_FILE
  $PUTMESS_LOGFILE $REMOTE_FUNCTIONS $STOP_ON_DIV_BY_ZERO $SWAP_GOLD_PROFILES $SYS_CHARSET $TIMEOUT
  $LENGTH_RAW_IN_BYTES $PROC_LOG_FILE $PROC_PROFILING_SEPARATOR $TEXT_FILE_EXTENSIONS
  $TEST_MODE_COMPONENTS $DEBUG_AT_START $NO_DEBUG $CASCADE_TRIGGER $VALIDATION $VARIATION $ZIP_CHARSET`
    .split(/\s+/)
    .concat(LOCALE_SETTINGS);

const ANY = /^/;

/** By section, the names that count. */
const EFFECTIVE: Readonly<
  Record<"assignment" | "initialization", Readonly<Record<string, RegExp>>>
> = {
  assignment: {
    PATHS: ANY,
    NET_SETTINGS: ANY,
    PROXY_SETTINGS: /^\$(SERVER|BYPASS|UHTTP_DEF_PROXY_AUTH)$/i,
    WEB: /^\$(JS_BASE_URL|SERVER_SECRET|SESSION_(PATH|TIMEOUT)|REQUEST_(SIZE|TIMEOUT)|WEB_FOLDER|BEHIND_PROXY)$/i,
    ENTITIES: ANY,
    FILES: ANY,
    LOGICALS: ANY,
    PRINTERS: ANY,
    DRIVER_SETTINGS: ANY,
    WIDGETS: ANY,
  },
  initialization: {
    PATHS: /^(usys|javascript$)/i,
    COLOURS: ANY,
    ACCELERATORS: ANY,
    USERKEYS: ANY,
    TERMINAL: ANY,
    WEBWIDGETS: ANY,
    WIDGETS: ANY,
  },
};

export function hasEffect({ section, name, value }: Entry, kind: keyof typeof EFFECTIVE): boolean {
  if (kind === "assignment" && section === "SETTINGS") return SETTINGS.includes(name.toUpperCase());
  // Services always run in this process, so only the options of a web service count.
  if (section === "SERVICES_EXEC") return /^\$?SOP:|\s\w+\s*=/i.test(value);
  return EFFECTIVE[kind][section]?.test(name) ?? false;
}

export function suggestSetting({ section, name }: Entry): string {
  return section === "SETTINGS" ? didYouMean(name, SETTINGS) : "";
}
