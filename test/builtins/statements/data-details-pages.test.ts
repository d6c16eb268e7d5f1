// The smaller claims of the pages on data statements. data-pages.test.ts has their main rows.
import { testPages } from "../../support/manual-pages.js";

const files = {
  "forms/shelf.entity": `
    entity SHELF.SHOP
      field NR numeric interface=I4
      field LABEL string interface=VC20
      field FILLED date
      field LOAD numeric interface=N8.2
      key primary NR
      key candidate LABEL
      relationship JAR.SHOP by=SHELF_NR delete=cascade`,
  "forms/jar.entity": `
    entity JAR.SHOP
      field CODE string interface=VC8
      field SHELF_NR numeric interface=I4
      key primary CODE`,
  "forms/stock.service": `
    service STOCK
      entity SHELF.SHOP
      entity JAR.SHOP
    --- script
    operation exec
      getlistitems/id "1=Jam·;2=Honey·;3=Tea", NR, LABEL
      FILLED = "20240229"
      LOAD = 4.5
      getlistitems/id "J1=1·;J2=1·;H1=2", CODE, SHELF_NR
      store
      commit
    end`,
};
const before = 'activate "STOCK"\nretrieve';
const outline = `
  service JOB
    entity SHELF.SHOP
      field REMARK string
      entity JAR.SHOP
`;
const rows = (table: string, path = "DEF") =>
  `sql "select count(*) from ${table}", "${path}"\n$result`;

testPages(
  {
    "= (compute): /init has no effect on a column of a retrieved row": `
      REMARK/init = "dusty"
      $occmod(SHELF) => 0
      LABEL/init = "Fig"
      "%%$fieldmod(LABEL) %%$occdbmod(SHELF)" => 1 1
      store
      $status => 0
      release
      LABEL/init = "Plum"
      store
      $status => 1`,
    "compare: $result is 0 after any error": `
      $result = 1
      compare (NR) from "NONE"
      "%%$status %%$result" => -1 0 [-1102]
      compare/next (FILLED, LOAD) from SHELF
      $result => 1`,
    "discard: the last one, and all": `
      discard "SHELF", -1
      "%%$status %%LABEL %%$hits(SHELF)" => 0 Honey 2
      discard "SHELF", 1, -1
      "%%$status %%$empty(SHELF)" => 0 1`,
    "erase/e leaves the outer entity": `
      setocc "JAR", -1
      erase/e "JAR"
      ${rows("JAR")} => 1
      ${rows("SHELF")} => 3`,
    "forentity passes over every second occurrence after remocc": `
      forentity "SHELF"
        remocc
      endfor
      "%%$totocc(SHELF) %%LABEL" => 1 Honey`,
    "moveocc reports a key that it has spoilt": `
      creocc "SHELF", -1
      LABEL = "Salt"
      moveocc/allfields "SHELF", 1
      "%%$status [%%NR] %%LABEL" => 1 [] Salt [-303]
      NR = 1
      creocc "SHELF", -1
      NR = "·>1"
      moveocc "SHELF", 1, "NR"
      $status => 1 [-302]`,
    "numgen and numset round down, and wait for a commit of $UUU": `
      numset "TICKET", 5.9
      commit "$UUU"
      numgen "TICKET", -1.5
      $result => 3
      rollback "$UUU"
      numgen "TICKET", 0
      $result => 5`,
    "retrieve/a counts the rows that the component has already": `
      clear
      NR = 1
      retrieve
      creocc
      NR = "·<3"
      retrieve/a
      "%%$status %%$totocc(SHELF) %%LABEL" => 2 2 Honey`,
    "selectdb takes using, and the functions that fit a type": `
      selectdb (max(FILLED), ave(LOAD), count(LOAD)) from SHELF using 1 to ($1, $2, $3)
      "%%$1 %%$2 %%$3" => 29-feb-2024 4.5 1
      selectdb min(FILLED) from SHELF to FILLED
      FILLED => 29-feb-2024
      selectdb sum(FILLED) from SHELF to $1
      $status => -1 [-1]`,
    "u_where compares two columns, or a column with another entity's field": `
      selectdb count(NR) from SHELF u_where (NR < LOAD) to $1
      $1 => 1
      selectdb count(CODE) from JAR u_where (SHELF_NR.JAR = NR.SHELF) to $1
      $1 => 2
      selectdb count(NR) from SHELF u_where (LABEL = "J*") to $1
      $1 => 0`,
    "u_condition tells an unknown operand from an unknown column": `
      selectdb count(NR) from SHELF u_condition ("NR = nothing") to $1
      $status => -1 [-1311]
      selectdb count(NR) from SHELF u_condition ("nothing = 1") to $1
      $status => -20 [-403]
      selectdb count(NR) from SHELF u_condition ("FILLED >= %%"20240229%%"") to $1
      $1 => 1`,
    "sort without fields completes the hit list, and takes a field of an inner entity": `
      sort "SHELF"
      "%%$status %%$totocc(SHELF)" => 3 3
      sort "shelf.shop", "CODE.JAR:a"
      LABEL => Tea`,
    "validatekey leaves a duplicate to its trigger, and store finds it": `
      creocc "SHELF", 1
      NR = 9
      LABEL = "Tea"
      validatekey "SHELF", 2
      "%%$status %%$keyvalidation(SHELF, 2)" => 0 0
      store
      $status => -7 [-7]`,
  },
  { files, outline, before },
);

testPages(
  {
    "commit and rollback: DEF is the model's path, and $DEF the assigned one": `
      remocc "JAR", 1
      store
      commit "$DEF"
      rollback "DEF"
      ${rows("JAR", "CELLAR")} => 3
      clear
      retrieve
      remocc "JAR", 1
      store
      commit "DEF"
      rollback
      ${rows("JAR", "CELLAR")} => 2`,
  },
  {
    files: {
      ...files,
      "usys.asn": "[PATHS]\n$CELLAR SLE:cellar.db\n[ENTITIES]\nJAR.SHOP $CELLAR:JAR\n",
    },
    outline,
    before,
  },
);

testPages(
  {
    "retrieve/o and retrieve/e of an up entity": `
      clear
      NR = 9
      retrieve/o "SHELF"
      $status => -2 [-2]
      NR = 2
      retrieve/o "SHELF"
      $status => 2
      NR = "·>1"
      retrieve/e "SHELF"
      $status => -15 [-15]`,
    "putlistitems and getlistitems move by the outer entity of an up entity": `
      putlistitems $1, LABEL
      $1 => Honey·;Jam·;Jam
      clear
      getlistitems "a·;b", LABEL
      $totocc(JAR) => 2`,
    "delitem, getitem and putitem keep an indexed ValRep as it is": `
      $valrep(LABEL) = "oak·;ash·;elm"
      getitem $1, $valrep(LABEL), 2
      $1 => ash
      delitem/id $valrep(LABEL), "ASH"
      putitem $valrep(LABEL), -1, "yew"
      putitem/id $valrep(LABEL), "fir", "fir tree"
      $valrep(LABEL) => oak·;elm·;yew·;fir=fir tree`,
  },
  { files, outline: "service JOB\n  entity JAR.SHOP\n    entity SHELF.SHOP\n", before },
);
