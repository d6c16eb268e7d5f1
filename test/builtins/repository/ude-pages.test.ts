import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";

const table = (name: string, ...rows: Record<string, string>[]) =>
  `<TABLE><DSC name="${name}" model="DICT"/>${rows
    .map((row) => Object.entries(row).map(([id, value]) => `<DAT name="${id}">${value}</DAT>`))
    .map((values) => `<OCC>${values.join("")}</OCC>`)
    .join("")}</TABLE>`;

const KEPT = `<UNIFACE release="10.3" repversion="7">${[
  table("UPROJECT", { ULABEL: "OUTER" }, { ULABEL: "INNER" }),
  table("UREFPRJ", { UPROJECT: "OUTER", ULABEL: "INNER" }),
  table("UREFCPT", { UPROJECT: "OUTER", ULABEL: "SOUND" }),
  table("UREFLIBSNP", { UPROJECT: "INNER", UNAME: "BITS" }),
  table("ULIBSNP", { UNAME: "BITS" }),
  table(
    "USNP",
    { ULIBRARY: "BITS", UNAME: "ONE", USYNTAX: "HTML" },
    { ULIBRARY: "BITS", UNAME: "TWO", USYNTAX: "PROC" },
  ),
].join("")}</UNIFACE>`;

const files = {
  "forms/sound.service": "service SOUND\n--- script\noperation exec\n  return 77\nend",
  "forms/sour.service": "service SOUR\n--- script\noperation exec\n  juggle\nend",
  "forms/gap.service": "service GAP\n--- script\noperation exec\n  #include NONE\n  done\nend",
  "forms/chart.form": `
    form CHART library=SEA menubar=BAR
      entity BUOY.SEA
    --- script
    operation exec
      #include DEPTH
      putmess $text(HI)
      call PING
    end
  `,
  "forms/bar.menu": "menu BAR library=SEA\n  option GO text=Go",
  "forms/buoy.entity": "entity BUOY.SEA\n  field ID numeric\n  key primary ID",
  "forms/sea.library": `
    library SEA
      variable TIDE numeric
    --- message HI/NL
    Hallo
    --- include DEPTH
    $$TIDE = 3
    --- proc PING
    activate "SOUND"
  `,
  "rows.xml": '<UNIFACE><DSC name="BUOY" model="SEA"/><OCC><DAT name="ID">7</DAT></OCC></UNIFACE>',
  "kept.xml": KEPT,
};

const context = (id: string) => `$item("${id}", $procReturnContext)`;

testPages(
  {
    $ude: `
      $ude("juggle", "form", "X") => -1701 [-1701]
      $ude("load", "resources_output·;form", "X") => -1702 [-1702]
      $ude("exist", "resources_output·;teapot", "X") => -1703 [-1703]
      $ude("load", "listing·;panel", "X") => -1704 [-1704]
      $ude("archive", "form", "CHART", "plain.txt") => -1717 [-1717]
      $ude("import", "misc", "none.xml") => -1718 [-1718]
      ${context("Error")} => -1718
      $ude("export", "component", "NONE·*", "") => 0`,
    '$ude ("compile")': `
      $ude("compile", "component·;service", "SO·*") => 0
      $procReturnContext[1:67] => Context=UDE Compile·;InputComponents=2·;OutputComponents=1·;Errors=1·;D
      $item("SEVERITY", $itemnr(1, ${context("DETAILS")})) => Error
      $ude("compile", "entity", "·*.SEA") => 0
      ${context("OutputDescriptors")} => 1
      $ude("compile", "model", "SEA") + ${context("OutputModels")} => 1
      $ude("compile", "message", "", "", "language=NL") + ${context("OutputLibraryItems")} => 1
      $ude("compile", "form", "SO·*") => 0
      $procReturnContext => Context=UDE Compile
      $ude("compile", "service", "SOUND", "", "palettes=True·;executeonly=True") => 0
      $procReturnContext => Context=UDE Compile
      $ude("compile", "service", "GAP") + ${context("Warnings")} => 1
      $ude("compile", "service", "GAP", "", "includenotfoundlevel=0") + ${context("Infos")} => 1
      $ude("compile", "service", "GAP", "", "includenotfoundlevel=2") + ${context("Errors")} => 1`,
    '$ude ("exist")': `
      $ude("exist", "resources_output·;service", "sound") => 1
      $concat(${context("Context")}, " ", ${context("FILETYPE")}) => UDE Exist FILE
      $ude("exist", "resources_output·;form", "sound") => 0
      $ude("exist", "resources_output·;message", "HI", "", "library=SEA·;language=nl") => 1
      $ude("exist", "resources_output·;message", "HI", "", "library=SEA·;language=fr") => 0
      $ude("exist", "symboltable·;service", "sound") => 0
      $ude("exist", "listing·;service", "sound") => 0
      $1 = $ude("compile", "service", "sound", "", "listinglevel=1·;symboltable=1")
      $ude("exist", "symboltable·;service", "sound") => 1
      $ude("Exist", "Listing·;Component", "sound", "", "") => 1`,
    '$ude ("lookup")': `
      $1 = $ude("lookup", "resources_output·;entity_descriptor", "*")
      $itemnr(1, $1) => TYPE=Entity_descriptor·;NAME=BUOY·;LIBRARY=SEA·;LANGUAGE=·;CLASS=
      $itemcount($ude("lookup", "resources_output·;service", "SO·*")) => 2
      $ude("lookup", "resources_output;message", "*", "library=SEA·;language=fr") => 0
      $1 = $ude("compile", "proc", "", "", "listinglevel=1")
      $item("NAME", $itemnr(1, $ude("lookup", "listing·;proc", "·*", "", "library=SEA"))) => PING
      $ude("lookup", "resources_output·;report", "*") => 0`,
    '$ude ("load")': `
      $ude("load", "listing·;component", "CHART") =>
      $1 = $ude("compile", "form", "CHART", "", "listinglevel=2·;symboltable=1")
      $scan($ude("load", "listing·;component", "CHART"), "#include DEPTH") > 0 => T
      $1 = $ude("load", "symboltable·;form", "CHART")
      $scan($1, "TYPE=Message·!·;OBJECT=HI·!·;MODULE=EXEC·!·;SLN=6") > 0 => T
      $1 = $ude("compile", "proc", "PING", "", "listinglevel=1")
      $scan($ude("load", "listing·;proc", "PING", "library=SEA"), "activate") > 0 => T`,
    '$ude ("delete")': `
      $1 = $ude("compile", "service", "SOUND", "", "listinglevel=1")
      $ude("delete", "listing·;service", "SOUND") => 1
      $lfileexists("sound.cptlst") => 0
      $ude("delete", "listing·;service", "SOUND") => 0
      $ude("delete", "resources_output·;component·;service", "SOUND") => 1
      $ude("exist", "resources_output·;service", "SOUND") => 0
      $lfileexists("forms/sound.service") => 1
      $1 = $ude("compile", "service", "SOUND")
      $ude("exist", "resources_output·;service", "SOUND") => 1`,
    '$ude ("archive")': `
      $1 = $ude("lookup", "resources_output·;service", "SO·*")
      $ude("archive", "list", $1, "all.uar", "description=Sounds") => 2
      $lfileexists("all.uar") => 1
      lfileload "all.uar:uar/all.ver", $2
      $2 => Sounds
      $ude("archive", "list", "type=form·!·;name=chart", "all.uar", "append=true") => 1
      $ldirlist("all.uar:", "dir") => frm·;svc·;uar
      $ude("archive", "list", "type=menu·!·;name=bar·!·;library=sea", "all.uar") => 1
      $ude("archive", "message", "HI", "all.uar", "library=SEA·;language=NL") => 1
      $ude("archive", "form", "NONE", "all.uar") => 0
      lflush "all.uar:"
      $ldirlist("all.uar:", "dir") => men·;prc`,
    '$ude ("getReferenceList")': `
      $1 = $ude("getReferenceList", "symboltable·;component", "CHART", "", "")
      $itemnr(1, $1) => CPT/CHART
      $sortlist($1) => CPT/CHART·;CPT/SOUND·;ENT/BUOY@SEA·;INC/SEA·;LIB/SEA·;MEN/BAR@SEA@USA·;MSG/HI·;PRC/PING@SEA·;VAR/$$REGISTER@SEA
      $ude("getReferenceList", "symboltable·;component", "NONE") =>`,
    '$ude ("import", "symboltable")': `
      $ude("import", "symboltable", "·*") => 0
      $1 = $ude("compile", "proc", "PING", "", "symboltable=1")
      $ude("Import", "Symboltable", "P·*", "", "Library=SEA") => 1
      $ude("import", "symboltable·;proc", "PING") => 1
      $procReturnContext => Context=UDE Import·;InputRecords=1·;OutputRecords=1
      sql/data "select UOBJNAM, UREFNAM from UXCROSS", "IDF"
      $itemnr(1, $result) => PING@SEA·;SOUND
      $status => 1`,
    '$ude ("import")': `
      $ude("import", "misc", "xml:kep·*.xml", "", "printerinterval=5·;commitinterval=5") => 8
      $concat(${context("InputDescriptors")}, ${context("InputXmlFiles")}, " ", ${context("Release")}) => 61 10.3
      $ude("import", "misc", "rows.xml") => -1718 [-1718]`,
    '$ude ("copy")': `
      $ude("copy", "misc", "rows.xml", "def:") => 1
      $ude("copy", "", "rows.xml", "def:") => 1
      $ude("copy", "misc", "rows.xml", "def:", "supersede=false") => 1
      $concat(${context("Context")}, " ", ${context("InputRecords")}) => UDE Copy 1
      $concat(${context("InputDescriptors")}, " ", $scan(${context("DETAILS")}, "ID=8074")) => 1 1
      $ude("copy", "misc", "absent.xml", "def:") => -1718 [-1718]
      $concat(${context("Error")}, " ", $scan(${context("DETAILS")}, "ID=8026")) => -1718 1
      $ude("copy", "misc", "def:BUOY.SEA", "out.zip:rows.xml", "where=ID·>7") => 0
      $1 = $ude("export", "entity", "BUOY", "buoy.xml")
      $ude("copy", "misc", "def:BUOY.SEA", "buoy.xml", "append=true") => -1718 [-1718]`,
    '$ude ("export")': `
      $ude("export", "component", "NONE·*", "none.xml") => 0
      $ude("export", "message", "", "all.xml", "library=sea") > 0 => T
      $1 = $ude("export", "entity", "BUOY", "buoy.xml")
      $1 > 0 & ${context("OutputRecords")} = $1 => T
      ${context("OutputDescriptors")} => 4
      $1 = $ude("import", "project", "kept.xml")
      $ude("export", "snippet", "", "out.xml", "library=bits") => 3
      $ude("export", "snippet", "", "out.xml", "library=bits·;syntax=html") => 2
      $1 = $ude("export", "component", "SOUND", "out.xml")
      $ude("export", "project", "outer", "out.xml") => 3
      $ude("export", "project", "outer", "out.xml", "FullProject=True") - $1 => 3
      $ude("export", "project", "outer", "out.xml", "RecursiveProject=True") => 5
      $ude("export", "project", "outer", "out.xml", "FullProject=T·;RecursiveProject=T") - $1 => 8`,
  },
  { files },
);

test("an application runs from the archive that $ude has made", async () => {
  const script = '$1 = $ude("archive", "list", "type=service·!·;name=SOUND", "sound.uar")';
  const maker = new Application({ ...files, "main.proc": script });
  await maker.batch();
  const user = new Application({ "usys.asn": `[RESOURCES]\n${maker.path("sound.uar")}` });
  expect((await user.batch("SOUND")).status).toBe(77);
});
