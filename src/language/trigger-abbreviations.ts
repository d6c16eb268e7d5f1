// The abbreviations by which older Uniface releases named triggers.

/** Whose trigger it is, for the triggers that have an abbreviation for each owner. */
export type TriggerLevel = "shell" | "component" | "entity" | "field";

const TABLE: Readonly<Record<string, string | Partial<Record<TriggerLevel, string>>>> = {
  ACCEPT: "ACPT",
  APSTART: "APPL",
  CLEAR: "CLR",
  CREATE: "AIO",
  DELETE: "DELE",
  DELETEUP: "DLUP",
  DETAIL: { entity: "DTLE", field: "DTLF" },
  ERASE: "ERAS",
  ERROR: { entity: "ERRE", field: "ERRF" },
  FORMATFROMDBMS: "DECR",
  FORMATFROMDISPLAY: "DFMT",
  FORMATTODBMS: "ENCR",
  FORMATTODISPLAY: "FMT",
  GETFOCUS: { component: "FRGF", entity: "OGF", field: "FGF" },
  HELP: { entity: "HLPE", field: "HLPF" },
  KEYBOARDSWITCH: "SWIT",
  LEAVEMODIFIED: "LMO",
  LEAVEMODIFIEDKEY: "LMK",
  LEAVEPRINTED: "LPO",
  LOSEFOCUS: { component: "FRLF", field: "LFLD" },
  MENU: { shell: "MNUA", component: "MNUS", entity: "MNUE", field: "MNUF" },
  NEXT: "NFLD",
  OPTION: "OPTN",
  POSTACTIVATE: "STST",
  POSTDESERIALIZE: "PSLO",
  POSTREQUEST: "PSTP",
  POSTSERIALIZE: "PSSO",
  PREACTIVATE: "GTST",
  PREDESERIALIZE: "PRLO",
  PREDISPLAY: "PDIS",
  PREREQUEST: "PREP",
  PRESERIALIZE: "PRSO",
  PREVIOUS: "PFLD",
  PRINT: "PRNT",
  PULLDOWN: { shell: "PULA", component: "PULS" },
  RECEIVEMESSAGE: { shell: "ASYN", component: "ASYS" },
  REMOVE: "RMO",
  RETRIEVE: "RETR",
  RETRIEVESEQUENTIAL: "RETS",
  STARTMODIFICATION: "SMOD",
  STORE: "STOR",
  USERKEY: { shell: "UKYA", component: "UKYS" },
  VALIDATE: { entity: "VLDO", field: "VLDF" },
  VALIDATEKEY: "VLDK",
  VALUECHANGED: "VALC",
  WRITE: "WRIT",
  WRITEUP: "WRUP",
};

/** The name, in capitals, of the trigger that is written in full or abbreviated. */
export function triggerName(written: string): string {
  const name = written.toUpperCase();
  const isMeant = (row: (typeof TABLE)[string]): boolean =>
    typeof row === "string" ? row === name : Object.values(row).includes(name);
  return Object.entries(TABLE).find(([, row]) => isMeant(row))?.[0] ?? name;
}

/** A trigger that has no abbreviation keeps its name, in capitals. */
export function triggerAbbreviation(written: string, level: TriggerLevel): string {
  const name = written.toUpperCase();
  const row = TABLE[name];
  return (typeof row === "string" ? row : row?.[level]) ?? name;
}
