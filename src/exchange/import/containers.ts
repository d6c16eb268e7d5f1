// Release 9 has a column for each trigger; release 10 has scripts in which triggers are declared.
import type { Values } from "../repository/rows.js";

/**
 * An entity's trigger containers, each with its column, the abbreviation that its code knows it by, and its trigger.
 */
const ENTITY_TRIGGERS = [
  ["P_READ", "GETOCC", "READ read"],
  ["P_WRIT", "PUTOCC", "WRIT write"],
  ["P_DEL", "DELOCC", "DELE delete"],
  ["P_LOCK", "LCK", "LOCK lock"],
  ["P_WUP", "UNLOCK", "WRUP writeUp"],
  ["P_DUP", "GETSEGM", "DLUP deleteUp"],
  ["P_OCUR", "ADDOCC", "OGF getFocus"],
  ["P_ODEF", "CREOCC", "AIO create"],
  ["P_OREM", "DELOCCR", "RMO remove"],
  ["P_OMOD", "ENDMOD", "LMO leaveModified"],
  ["P_FNDOCC", "FINDOCC", "LMK leaveModifiedKey"],
  ["BREAK", "BREAK", "LPO leavePrinted"],
  ["VLDE", "VLDE", "VLDO validate"],
  ["VLDK", "VLDK", "VLDK validateKey"],
  ["P_DET", "DETAIL", "DTLE detail"],
  ["P_HELP", "DOC", "HLPE help"],
  ["P_MENU", "MENU", "MNUE menu"],
  ["P_ERROR", "ERROR", "ERRE error"],
  ["PRLO", "PRLO", "PRLO preDeserialize"],
  ["PSLO", "PSLO", "PSLO postDeserialize"],
  ["PRSO", "PRSO", "PRSO preSerialize"],
  ["PSSO", "PSSO", "PSSO postSerialize"],
  ["UEOOPERS", "UEOOPERS", "EOOP"],
  ["UEOTRIGGERS", "UEOTRIGGERS", "EOTG"],
  ["P_GENERAL", "GENERAL", "LPME"],
];

const FIELD_TRIGGERS = [
  ["P_GETFOCUS", "GETFOCUS", "FGF getFocus"],
  ["P_SMOD", "STARTMOD", "SMOD startModification"],
  ["P_VCHANGED", "VCHANGED", "VALC valueChanged"],
  ["VLDF", "VLDF", "VLDF validate"],
  ["P_EMOD", "ENDMOD", "LFLD loseFocus"],
  ["P_NFLD", "NEXTFLD", "NFLD next"],
  ["P_PFLD", "PREVFLD", "PFLD previous"],
  ["P_DET", "DETAIL", "DTLF detail"],
  ["P_HELP", "DOC", "HLPF help"],
  ["P_MENU", "MENU", "MNUF menu"],
  ["P_ERROR", "ERROR", "ERRF error"],
  ["P_FORMAT", "UFORMAT", "FMT formatToDisplay"],
  ["P_DEFORMAT", "DEFORMAT", "DFMT formatFromDisplay"],
  ["P_ENCR", "ENCRYPT", "ENCR formatToDbms"],
  ["P_DECR", "DECRYPT", "DECR formatFromDbms"],
  ["UFOPERS", "UFOPERS", "FOPR"],
  ["UFTRIGGERS", "UFTRIGGERS", "FXTG"],
  ["P_GENERAL", "GENERAL", "LPMF"],
];

const inModel = ([column, , rest]: string[]): string => `${column} ${rest}`;
const inComponent = ([, column, rest]: string[]): string => `${column} ${rest}`;
const COLLECTION = ["UECOPERS ECOP", "UECTRIGGERS ECTG"];

/** The containers, by table and script column. A container without a trigger's name holds whole modules. */
const CONTAINERS: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>> = {
  UCGROUP: { UOCC_SCRIPT: ENTITY_TRIGGERS.map(inModel), UCOLL_SCRIPT: COLLECTION },
  UXGROUP: { UOCC_SCRIPT: ENTITY_TRIGGERS.map(inComponent), UCOLL_SCRIPT: COLLECTION },
  UCFIELD: { USCRIPT: FIELD_TRIGGERS.map(inModel) },
  UXFIELD: { USCRIPT: FIELD_TRIGGERS.map(inComponent) },
  UFORM: {
    USCRIPT: [
      "INIT EXEC exec",
      "CLEAR CLR clear",
      "RETRIEVE RETR retrieve",
      "RECORD RETS retrieveSequential",
      "STORE STOR store",
      "DELET ERAS erase",
      "ACCEPT ACPT accept",
      "QUIT QUIT quit",
      "MENU MNUS menu",
      "INTKEY UKYS userKey",
      "SPRINT PRNT print",
      "EPRINT PULS pullDown",
      "ASYNC ASYS receiveMessage",
      "FRGF FRGF getFocus",
      "FRLF FRLF loseFocus",
      "GETSTATE GTST preActivate",
      "SETSTATE STST postActivate",
      "UCTRIGGERS CTRG",
      "SFUNC OPER",
      "GENERAL LPMX",
    ],
  },
  UAPPL: {
    USCRIPT: [
      "INIT APPL apStart",
      "KEYCHAN SWIT keyboardSwitch",
      "MENU MNUA menu",
      "INTKEY UKYA userKey",
      "EPRINT PULA pullDown",
      "ASYNC ASYN receiveMessage",
      "PREP PREP preRequest",
      "PSTP PSTP postRequest",
    ],
  },
  USITEM: { USCRIPT: ["PRETRIG PDIS preDisplay", "UOPTTRIG OPTN option"] },
};

const HEADING =
  /^((public|partner)\s+)?(entry|function|operation|trigger|weboperation|webtrigger)\s+\w/i;

/** The values with every container's code moved into its script. */
export function withScripts(table: string, values: Values): Values {
  const moved = new Map(Object.entries(values));
  for (const [script, containers] of Object.entries(CONTAINERS[table] ?? {})) {
    const modules = containers.flatMap((container) => {
      const [column = "", abbreviation = "", trigger] = container.split(" ");
      const code = moved
        .get(column)
        ?.replace(/^\s*\n/, "")
        .trimEnd();
      moved.delete(column);
      return code ? [modulesOf(code, abbreviation, trigger)] : [];
    });
    if (modules.length > 0) moved.set(script, [values[script] ?? [], modules].flat().join("\n\n"));
  }
  return Object.fromEntries(moved);
}

function modulesOf(code: string, abbreviation: string, trigger: string | undefined): string {
  const heading = trigger && `${trigger === "exec" ? "operation" : "trigger"} ${trigger}`;
  const text = closed(heading ? `${heading}\n${code}` : code);
  // An include may ask which trigger it is in, and a container's constants end with it.
  const isAsked = /<\$triggerAbbr>/i.test(code) || (!!trigger && /^\s*#include/im.test(code));
  if (!isAsked && !/^\s*#define/im.test(code)) return text;
  const constant = isAsked ? [`#define $triggerAbbr = ${abbreviation}`] : [];
  return ["#startdefine", ...constant, text, "#enddefine"].join("\n");
}

/** Closes a container's last module, which in Uniface 9 the end of the container did. */
function closed(code: string): string {
  const lines = code.split("\n").map((line) => line.trim());
  const lastEnd = lines.findLastIndex((line) => /^end\s*(;|$)/i.test(line));
  return lines.findLastIndex((line) => HEADING.test(line)) > lastEnd ? `${code}\nend` : code;
}
