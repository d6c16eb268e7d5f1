// The manual's pages on how values enter fields: syntax codes, XML streams, and paging by key.
import { describe } from "vitest";
import { testPages } from "../../support/manual-pages.js";

/** Each row has a syntax code, a value, and the error that it gives or else what is left of it. */
const CODES = [
  ["DLS", "  a", "[a]"],
  ["DLZ", "007", "[7]"],
  ["RCS", "a   b", "[a b]"],
  ["YDCC", "a%%^b", "[ab]"],
  ["UPC", "a", "[A]"],
  ["LOW", "A", "[a]"],
  ["MUL", "é", "[é]"],
  ["NUM", "-1.5", "[-1.5]"],
  ["ENT(#&)", "zz", "[zz]"],
  ["LEN(2-3)", "abcd", "120"],
  ["LEN(2-3)", "a", "121"],
  ["MOD(10)", "124", "122"],
  ["DIG", "1a", "126"],
  ["ASC", "é", "126"],
  ["MUL", "漢", "126"],
  ["NGLD", "a·*", "126"],
  ["NCR", "a%%^b", "126"],
  ["MAN", "", "129"],
  ["REP(1-2)", "a·;b·;c", "130"],
  ["BRM", "(a]", "137"],
];

describe("syntax", () => {
  const check = ([, value, result], index) => `
    F${index} = "${value}"
    validatefield F${index}
    $1 = "[%%F${index}%%%]"
    if ($status < 0) $1 = $item("ERROR", $dataerrorcontext)
    $procerror = 0
    $1 => ${result}`;
  const fields = CODES.map(([code], index) => `    field F${index} string syntax="${code}"`);
  testPages(
    { "Field Syntax Codes": CODES.map(check).join("\n") },
    { outline: ["service JOB", "  entity SLIP database=false", ...fields].join("\n") },
  );
});

describe("records", () => {
  const page = (condition, order) => `
    $from$ = "${condition}"
    $order$ = "${order}"
    clear
    retrieve
    setocc "CRATE", -1
    sort/e "CRATE", "NR:a"
    setocc "CRATE", 1`;
  testPages(
    {
      xmlload: String.raw`
        $1 = "<LOAD><CRATE.YARD><NR>1</NR><mark>a\*</mark></CRATE.YARD></LOAD>"
        xmlload $1, "LOAD.YARD"
        LABEL =>
        xmlload/incldefmap $1, "LOAD.YARD"
        setocc "CRATE", -1
        LABEL => a·*
        xmlload/incldefmap/noprofile $1, "LOAD.YARD"
        setocc "CRATE", -1
        LABEL => a\*
        xmlload $1, "LOAD.YARD", "mark=NOSUCH.CRATE"
        $status => 1
        $totocc(CRATE) => 4`,
      "Example: Using Client State for Data Paging": `
        for $1 = 1 to 8
          creocc "CRATE", -1
          NR = $1
        endfor
        store
        ${page("NR > 3", "NR")}
        "%%$totocc(CRATE) from %%NR" => 3 from 4
        ${page("NR < 7", "NR desc")}
        "%%$totocc(CRATE) from %%NR" => 3 from 4`,
    },
    {
      outline: "service JOB\n  entity CRATE.YARD",
      variables: "string from, order",
      sections: `
        --- entity CRATE
        trigger read
          read options "maxhits=3" u_condition ($from$) order by $order$
        end`,
      files: {
        "forms/crate.entity": `
          entity CRATE.YARD
            field NR numeric interface=I4
            field LABEL string interface=VC20
            key primary NR`,
        "forms/LOAD.YARD.dtd": `
          <?mapping mark=LABEL.CRATE ?>
          <!ELEMENT LOAD (CRATE.YARD*)>
          <!ELEMENT CRATE.YARD (NR, mark)>
          <!ELEMENT NR (#PCDATA)>
          <!ELEMENT mark (#PCDATA)>`,
      },
    },
  );
});
