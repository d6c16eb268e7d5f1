// Export files of our own making, as Uniface would write them.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { exportableObjects, exportText } from "../../src/exchange/export/export.js";
import { importExportFiles, type ImportOptions } from "../../src/exchange/import/import.js";
import { filesUnder } from "../../src/sources/catalog.js";
import { FaultList } from "../../src/text/fault.js";
import { Application } from "./application.js";

export type TestRow = [table: string, values: Record<string, string>];

/** In a value, `~` is the list separator and `|` the mark on both sides of a frame. */
export function exportFile(release: string, ...rows: TestRow[]) {
  const escape = (text: string) =>
    text
      .replace(/&(?!u\w+;)/g, "&amp;")
      .replaceAll("<", "&lt;")
      .replaceAll("~", "&uSEP;")
      .replaceAll("|", "&uFRM;");
  const tables = rows.map(([table, values]) => {
    const fields = Object.entries(values).map(
      ([name, text]) => `<DAT name="${name}">${escape(text)}</DAT>\n`,
    );
    return `<TABLE>\n<DSC name="${table}" model="DICT"></DSC>\n<OCC>\n${fields.join("")}</OCC>\n</TABLE>\n`;
  });
  return `\uFEFF<?xml version='1.0' encoding='UTF-8' ?>\n<UNIFACE release="${release}">\n${tables.join("")}</UNIFACE>\n`;
}

export function frame(type: string, name: string, width: number, height = 1, more = "") {
  return `|TYP=${type}~NAM=${name}~WID=${width}~HEI=${height}${more && `~${more}`}|`;
}

export function importInto(
  application: Application,
  files: string | string[],
  options?: ImportOptions,
) {
  const inputs = [files]
    .flat()
    .map((text, index) => ({ name: `${index}.xml`, read: () => Buffer.from(text) }));
  return importExportFiles(inputs, application.folder, options);
}

export async function imported(...files: string[]) {
  const application = new Application();
  await importInto(application, files);
  return application;
}

export function exported(application: Application) {
  const program = application.open();
  const { standardScript } = program.environment(undefined, new FaultList());
  return exportText(
    exportableObjects(application.folder, { catalog: program.catalog, standardScript }, () => true),
  );
}

export function contentsOf({ folder }: Application) {
  return Object.fromEntries(
    filesUnder(folder).map((path) => [relative(folder, path), readFileSync(path, "utf8")]),
  );
}

const BOAT = { U_TLAB: "BOAT", U_VLAB: "PORT" };
const TRIP = { U_TLAB: "TRIP", U_VLAB: "PORT" };

export const BOAT_ENTITY = exportFile(
  "10.4",
  ["UCTABLE", BOAT],
  [
    "UCGROUP",
    {
      U_GLAB: "BOAT",
      ...BOAT,
      U_INDB: "Y",
      U_DBMS: "DEF",
      U_UPD: "Y",
      U_MINR: "0",
      U_BORD: "N",
      UOCC_SCRIPT: "trigger read\n  read\nend\n",
    },
  ],
  [
    "UCFIELD",
    {
      U_FLAB: "NAME",
      ...BOAT,
      U_FSEQ: "2",
      U_DTYP: "SS",
      U_INT: "C20",
      U_DESC: "Boat",
      FRM_WIDGETTYPE: "EDITBOX",
    },
  ],
  [
    "UCFIELD",
    { U_FLAB: "ID", ...BOAT, U_FSEQ: "1", U_DTYP: "N", U_INT: "I4", DSP_WIDGETTYPE: "EDITBOX" },
  ],
  ["UCKEY", { ...BOAT, U_KSEQ: "1", U_KTYP: "P", U_FLABS: "ID" }],
);

export const TRIP_ENTITY = exportFile(
  "10.4",
  ["UCGROUP", { U_GLAB: "TRIP", ...TRIP, U_UPD: "O" }],
  ["UCFIELD", { U_FLAB: "NR", ...TRIP, U_FSEQ: "1", U_DTYP: "N" }],
  ["UCFIELD", { U_FLAB: "BOAT_ID", ...TRIP, U_FSEQ: "2", U_DTYP: "N" }],
  ["UCKEY", { ...TRIP, U_KSEQ: "1", U_KTYP: "P", U_FLABS: "NR~BOAT_ID" }],
  [
    "UCRELSH",
    {
      U_GLAB: "BOAT",
      U_VLAB: "PORT",
      U_RGLAB: "TRIP",
      U_RVLAB: "PORT",
      U_KSEQ: "1",
      U_DELC: "CAS",
      U_FLABS: "BOAT_ID",
    },
  ],
);

export const FLEET_FORM = exportFile(
  "10.4",
  [
    "UFORM",
    {
      ULABEL: "FLEET",
      UTRANSACT: "0",
      WVSIZ: "21",
      WINPROP: "CAPTION=~MODAL=F~SPLIT=",
      UDECLARATIONS: "#define LIMIT 3",
      USCRIPT: "operation exec\n  ; as written\n  edit\nend\n",
      FORMPIC: [
        frame("E", "BOAT.PORT", 30, 4) + frame("L", "NAME.BOAT", 8) + frame("F", "NAME", 12),
        `  ${frame("E", "TRIP.PORT", 20, 3, "HOC=20~VOC=1")}${frame("F", "NR", 6)} ${frame("F", "BOAT_ID", 2)}`,
      ].join("\n"),
    },
  ],
  ["UXGROUP", { UFORM: "FLEET", ULABEL: "BOAT", UBASE: "PORT" }],
  ["UXFIELD", { UFORM: "FLEET", GRP: "BOAT", UBASE: "PORT", ULABEL: "NAME", DATA_SYNTAX: "MAN" }],
);
