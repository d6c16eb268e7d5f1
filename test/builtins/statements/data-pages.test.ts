import { testPages, type Setting } from "../../support/manual-pages.js";

const files = {
  "forms/farm.entity": `
    entity FARM.LAND
      field ID numeric interface=I4
      field NAME string interface=VC20
      field SOWN date
      key primary ID
      key candidate NAME
      key index SOWN
      relationship COW.LAND by=FARM_ID delete=cascade`,
  "forms/cow.entity": `
    entity COW.LAND
      field TAG string interface=VC8
      field FARM_ID numeric interface=I4
      key primary TAG`,
  "forms/FARMS.LAND.dtd": `
    <!ELEMENT FARMS (FARM.LAND*)>
    <!ELEMENT FARM.LAND (ID, NAME, SIGN?)>
    <!ATTLIST FARM.LAND id CDATA #IMPLIED crc CDATA #IMPLIED status CDATA #IMPLIED valerr CDATA #IMPLIED>
    <!ELEMENT ID (#PCDATA)>
    <!ELEMENT NAME (#PCDATA)>
    <!ELEMENT SIGN (#PCDATA)>`,
  "forms/seed.service": `
    service SEED
      entity FARM.LAND
      entity COW.LAND
    --- script
    operation exec
      getlistitems/id "1=Ash·;2=Birch·;3=Cedar·;4=Elm", ID, NAME
      getlistitems/id "A1=1·;A2=1·;B1=2", TAG, FARM_ID
      store
      commit
    end`,
};

const outline = `
  service JOB
    entity FARM.LAND
      field SIGN string boilerplate=true value=Welcome
      entity COW.LAND
`;
const farms: Setting = { files, outline, before: 'activate "SEED"\nretrieve' };
const NO_ENTITY = (statement: string, status = -1) => `
  ${statement}
  $status => ${status} [-1102]`;
const COUNT = (table: string) => `sql "select count(*) from ${table}", "DEF"\n$result`;

testPages(
  {
    clear: `
      clear/e "COW"
      "%%$status %%NAME [%%TAG]" => 0 Ash []
      clear
      $empty(FARM) => 1
      ${NO_ENTITY('clear/e "NONE"')}`,
    "commit, rollback, close, open": `
      NAME = "Oak"
      store
      rollback "$DEF"
      sql "select NAME from FARM where ID = 1", "DEF"
      $result => Ash
      sql "delete from COW", "DEF"
      commit "DEF"
      close
      open "||", "$DEF"
      $status => 0
      ${COUNT("COW")} => 0
      commit "$NONE"
      $status => -1 [-1107]
      rollback "$NONE"
      $status => -1 [-1107]
      close "$NONE"
      $status => -1 [-1107]
      open "||", "$NONE"
      $status => -1 [-1107]`,
    compare: `
      compare (FARM_ID) from "COW"
      "%%$status %%$result" => 0 1
      compare/next (ID, SOWN) from "FARM"
      $result => 0
      compare/previous SOWN from "FARM"
      $result => -1
      compare (NONE) from "FARM"
      "%%$status %%$result" => -1 0 [-1101]`,
    creocc: `
      creocc "FARM", -1
      $curocc(FARM) => 5
      creocc "FARM", 0
      "%%$curocc(FARM) %%$totocc(FARM)" => 5 6
      creocc "FARM", 8
      $status => -1 [-1203]
      clear
      creocc "FARM", -1
      $totocc(FARM) => 1
      clear
      NAME/init = "Oak"
      creocc "FARM", -1
      $totocc(FARM) => 2
      ${NO_ENTITY('creocc "NONE", 1')}`,
    setocc: `
      setocc "FARM", -1
      $status => 4
      setocc "FARM", 0
      $status => 4
      setocc "FARM", 5
      "%%$status %%NAME" => -1 Elm [-1203]
      setocc "*", 1
      NAME => Ash
      ${NO_ENTITY('setocc "NONE", 1')}`,
    "remocc, delete": `
      remocc "FARM", 0
      "%%$status %%NAME" => 1 Birch
      remocc "FARM", -1
      "%%$status %%NAME" => 2 Cedar
      remocc "FARM", 3
      $status => -1 [-1203]
      store
      ${COUNT("FARM")} => 2
      ${COUNT("COW")} => 1
      ${NO_ENTITY('remocc "NONE", 1')}`,
    discard: `
      setocc "FARM", -1
      discard "FARM", 1
      "%%$status %%NAME %%$hits(FARM)" => 1 Birch 3
      discard "FARM", 2, 3
      "%%$status %%NAME" => 0 Birch
      discard "FARM", 2
      $status => -1 [-1203]
      ${COUNT("FARM")} => 4
      ${NO_ENTITY('discard "NONE"', -2)}`,
    moveocc: `
      creocc "FARM", 1
      NAME = "Oak"
      moveocc "FARM", 3, "NAME"
      "%%$status %%ID %%NAME %%$fieldmod(NAME)" => 2 2 Oak 1
      moveocc "FARM", 9, "NAME"
      $status => -1 [-1203]
      moveocc "FARM", 1, "NONE"
      $status => -1 [-1101]
      ${NO_ENTITY('moveocc/allfields "NONE", 1')}`,
    erase: `
      NAME => Ash
      $ioprint = 128
      erase
      "%%$status [%%$putmess]" => 0 []
      ${COUNT("FARM")} => 3
      ${COUNT("COW")} => 1
      ${NO_ENTITY('erase/e "NONE"')}`,
    "store, write": `
      store
      $status => 1
      NAME = "Oak"
      store/e/complete "FARM"
      "%%$status %%$hits(FARM) %%$occmod(FARM)" => 0 4 0
      NAME = "Yew"
      store/truncate
      $hits(FARM) => 1
      creocc "FARM", -1
      ID = 2
      NAME = "Fir"
      store
      "%%$status %%$occmod(FARM)" => -7 1 [-7]
      ${NO_ENTITY('store/e "NONE"')}`,
    "findkey, lookup": `
      creocc "FARM", 1
      NAME = "Ash"
      findkey "FARM", 2
      "%%$status %%$result" => 1 2
      ID = 4
      findkey
      $status => 2
      ID = 9
      findkey "FARM", 1
      $status => 0
      findkey "FARM", 3
      $status => -1 [-1128]
      findkey "FARM", 4
      $status => -1 [-1104]
      ID = 2
      lookup
      $status => 1
      clear
      lookup
      $status => 4`,
    "lock, reload": `
      sql "update FARM set NAME = 'Oak' where ID = 1", "DEF"
      lock
      $status => -10 [-10]
      reload/nolock
      "%%$status %%NAME" => 0 Oak
      sql "delete from COW", "DEF"
      sql "delete from FARM", "DEF"
      lock
      $status => -2 [-2]
      creocc "FARM", 1
      lock
      $status => -5 [-5]`,
    "numset, numgen": `
      numgen "HERD", 1
      $status => -1 [-1108]
      numset "HERD", 2147483646, "BARN"
      numgen "HERD", 1.9, "BARN"
      "%%$status %%$result" => 0 2147483647
      numgen "HERD", 1, "BARN"
      $status => -1 [-1203]
      numgen "HERD", 2147483648, "BARN"
      $status => -2 [-1203]
      numset "HERD", 2147483648
      $status => -1 [-1203]`,
    release: `
      setocc "FARM", 2
      remocc "FARM", 1
      release
      "%%$status %%$dbocc(FARM) %%$totocc(FARM) %%$curocc(FARM)" => 0 0 2 2
      clear
      retrieve
      release/e/mod "FARM"
      "%%$totocc(FARM) %%$occmod(FARM)" => 4 1
      $status = 5
      ${NO_ENTITY('release/e "NONE"', 5)}`,
    "retrieve, retrieve/a": `
      clear
      NAME = "Z·*"
      retrieve/e "FARM"
      $status => -2 [-2]
      NAME = "Ash"
      retrieve
      creocc "FARM", -1
      ID = "·<4"
      retrieve/a "FARM"
      "%%$status %%NAME %%$hits(FARM)" => 3 Birch 3
      ${NO_ENTITY('retrieve/e "NONE"')}`,
    "retrieve/o": `
      creocc "FARM", 1
      ID = 3
      retrieve/o "FARM"
      "%%$status %%NAME" => 4 Cedar
      remocc "FARM", 0
      creocc "FARM", 1
      NAME = "Cedar"
      retrieve/o "FARM"
      "%%$status %%ID" => 3 3
      clear
      ID = 2
      retrieve/o "FARM"
      $status => -7 [-7]
      ID = 8
      retrieve/o "FARM"
      $status => 0
      ID = "·>1"
      retrieve/o "FARM"
      $status => -14 [-14]`,
    "retrieve/x": `
      clear
      ID = 2
      retrieve/x "FARM"
      "%%$status %%NAME" => 5 Birch
      creocc "FARM", -1
      ID = "·>2"
      retrieve/x "FARM"
      $status => -14 [-14]
      ID = "·>3"
      retrieve/x "FARM"
      "%%$status %%NAME %%$totocc(FARM)" => 5 Elm 2
      creocc "FARM", -1
      ID = 8
      retrieve/x "FARM"
      $status => 0`,
    "selectdb, u_where, u_condition": `
      selectdb (count(NAME), ave(ID), max(ID)) from "FARM" u_where (NAME != "A·*") to ($1, $2, $3)
      "%%$status %%$1 %%$2 %%$3" => 1 3 3 4
      selectdb NAME from "FARM" u_condition ("ID < 3 & NAME != %%"A·|sh%%"") to $1
      $1 => Birch
      selectdb NAME from "FARM" u_where (ID > 8) to $1
      $1 => Birch
      selectdb sum(NAME) from "FARM" to $1
      $status => -1 [-1]
      selectdb NONE from "FARM" to $1
      $status => -1 [-1]
      selectdb ID from "FARM" u_where (NONE = 1) to $1
      $status => -20 [-403]
      selectdb ID from "NONE" to $1
      $status => -4 [-4]
      selectdb ID from "FARM" u_condition ("ID >") to $1
      $status => -1 [-1301]`,
    sort: `
      sort "FARM", "SOWN:a·;NAME:d ci"
      "%%$status %%NAME" => 4 Elm
      sort/e "FARM", "SOWN:u"
      $status => 1
      sort "FARM", "NONE"
      $status => -1 [-1101]
      sort "COW", "NAME"
      $status => -1 [-1126]
      ${NO_ENTITY('sort "NONE", "ID"', -2)}`,
    sql: `
      sql "select NAME, ID from FARM order by ID", "DEF"
      "%%$status %%$result" => 4 Elm
      sql/data/fieldname "select ID, NAME from FARM where ID = 1", "DEF"
      $result => ID·!·;NAME·;1·!·;Ash
      sql/print "select NAME from FARM where ID = 1", "DEF"
      $replace($result, 1, "%%^", "/", -1) => NAME/====/Ash
      sql "", "DEF"
      $status => -3 [-1203]
      sql "select 1", "NONE"
      $status => -1 [-1107]`,
    entitycopy: `
      entitycopy "def:FARM.LAND", "xml:farms.xml", "where=ID·>2"
      "%%$status %%$item("OutputRecords", $procreturncontext)" => 2 2
      entitycopy "xml:farms.xml", "def:", "supersede=false"
      "%%$item("InputRecords", $procreturncontext) [%%$item("OutputRecords", $procreturncontext)]" => 2 [] [-1129]
      entitycopy "xml:none.xml", "def:"
      $status => -4 [-4]
      $item("ID", $itemnr(1, $item("DETAILS", $procreturncontext))) => 8026
      entitycopy "$NONE:FARM.LAND", "xml:a.xml"
      $status => -1 [-1107]`,
    "xmlsave, xmlload, xmlvalidate": `
      xmlsave/one/root $1, "DTD:FARMS.LAND"
      "%%$status %%$1[1:7] %%$scan($1, "Welcome") %%$scan($1, "Birch")" => 0 <FARMS> 0 0
      xmlvalidate $1, "FARMS.LAND"
      $status => 0
      xmlvalidate $1
      $status => -1 [-1504]
      clear
      xmlload "<FARMS><FARM.LAND><ID>7</ID><NAME>Oak</NAME><SIGN>Go</SIGN></FARM.LAND></FARMS>", "FARMS.LAND", "X=NONE"
      "%%$status %%NAME %%SIGN" => 1 Oak Welcome
      xmlload "<FARMS>", "FARMS.LAND"
      $status => -1 [-1503]
      xmlsave $1, "NONE.LAND"
      $status => -1 [-1500]`,
    "reconnect, retrieve/reconnect": `
      NAME = "Oak"
      xmlsave/mod $1, "FARMS.LAND"
      clear
      xmlload $1, "FARMS.LAND"
      retrieve/reconnect
      "%%$status %%NAME %%$occmod(FARM) %%$storetype(FARM)" => 0 Oak 1 0
      clear
      xmlload $1, "FARMS.LAND"
      $fieldsyntax(NAME) = "NED"
      reconnect/readcheck "FARM"
      NAME => Ash
      sql "update FARM set NAME = 'Yew' where ID = 1", "DEF"
      clear
      xmlload $1, "FARMS.LAND"
      reconnect
      $status => 1`,
    "componentToStruct, structToComponent": `
      setocc "FARM", 2
      componentToStruct/one $1, "FARM"
      "%%($1->OCC->NAME) %%$scan($1->$dbgstring, "SIGN") %%$curocc(FARM)" => Birch 0 2
      componentToStruct $2
      "%%($2->$tags->u_type) %%$curocc(FARM)" => component 1
      clear
      $1->OCC->BARN = 1
      structToComponent $1
      "%%$status %%NAME %%$item("Warnings", $procreturncontext)" => 0 Birch 1
      structToComponent $3
      $status => -1 [-1905]
      ${NO_ENTITY('componentToStruct $1, "NONE"', -1102)}`,
  },
  farms,
);

testPages(
  {
    "trigger read, read": `
      $2 = "ID > 1"
      retrieve
      setocc "FARM", -1
      "%%$totocc(FARM) %%NAME" => 1 Birch
      $1 => RR`,
  },
  {
    files,
    outline,
    before: 'activate "SEED"',
    sections: `
      --- entity FARM
      trigger read
        $1 = "%%($1)R"
        read options "maxhits=2·;offset=1" u_condition ($2) order by "ID desc"
        if (ID = 3) discard
      end`,
  },
);

testPages(
  {
    "Using Client State for Data Paging": `
      call page("", "ID")
      $1 => Ash·;Birch
      call page("(ID > %%"2%%")", "ID")
      $1 => Cedar·;Elm
      call page("(ID < %%"4%%")", "ID desc")
      $1 => Birch·;Cedar`,
  },
  {
    files,
    outline,
    before: 'activate "SEED"',
    sections: `
      --- entity FARM
      trigger read
        read options "maxhits=2" u_condition ($2) order by $3
      end
      entry page
        params
          string pCondition : IN
          string pOrder : IN
        endparams
        $2 = pCondition
        $3 = pOrder
        clear/e "<$entName>"
        retrieve/e "<$entName>"
        sort/e "<$entName>", "ID:a"
        putlistitems $1, NAME
      end`,
  },
);

const logging = (trigger: string, letter: string, rest = "") =>
  `trigger ${trigger}\n$1 = "%%($1)${letter}"\n${rest}\nend`;

testPages(
  {
    "trigger lock, trigger formatFromDbms, trigger formatToDbms, trigger write": `
      $1 => f
      $1 = ""
      NAME = "Oak"
      "%%$1 %%NAME" => Lf Oak
      $1 = ""
      store
      $1 => nKVWtf`,
    "trigger delete": `
      remocc "FARM", 1
      $1 = ""
      store
      $1 => dD`,
    "validatefield, validatekey, validateocc, validate, trigger validate, trigger validateKey": `
      NAME = "Oak"
      TAG = "C1"
      $1 = ""
      validatefield "NAME"
      validatefield "NAME"
      $1 => n
      validatekey "FARM", 2
      $1 => nK
      validateocc "FARM"
      $1 => nKV
      validate/o "FARM"
      "%%$1 %%$instancevalidation" => nKVv 0
      validatekey "FARM", 3
      $status => -1 [-1128]
      validatefield "NONE"
      $status => -1 [-1101]`,
    "trigger error": `
      NAME = "Oak"
      $2 = -4
      validate
      "%%$status %%$3" => -4 147 [-35]`,
    "trigger preSerialize, trigger postSerialize, trigger preDeserialize, trigger postDeserialize": `
      $1 = ""
      xmlsave/one $4, "FARMS.LAND"
      clear
      xmlload $4, "FARMS.LAND"
      $1 => sSeE
      $2 = -1
      xmlload $4, "FARMS.LAND"
      $totocc(FARM) => 1
      xmlsave $4, "FARMS.LAND"
      $scan($4, "Ash") => 0`,
  },
  {
    ...farms,
    before: 'activate "SEED"\nID = 1\n$2 = 0\nretrieve',
    sections: [
      "--- entity FARM",
      logging("lock", "L", "lock"),
      logging("write", "W", "write"),
      logging("delete", "D", "delete"),
      logging("validate", "V"),
      logging("validateKey", "K", "return $2"),
      logging("preSerialize", "s", "return $2"),
      logging("postSerialize", "S"),
      logging("preDeserialize", "e", "return $2"),
      logging("postDeserialize", "E"),
      "trigger error\n$3 = $error\nreturn -1\nend",
      "--- entity COW",
      logging("delete", "d", "delete"),
      logging("validate", "v"),
      "--- field NAME.FARM",
      logging("validate", "n"),
      logging("formatFromDbms", "f"),
      logging("formatToDbms", "t"),
    ].join("\n"),
  },
);

testPages(
  {
    "setocc, remocc and clear in a Record component": `
      setocc "FARM", 1
      $status => -1 [-1]
      remocc "FARM", 0
      $status => -1 [-1]
      TAG = "C1"
      clear/e "FARM"
      $empty(COW) => 1`,
  },
  { ...farms, outline: "service JOB access=record\n  entity FARM.LAND\n  entity COW.LAND\n" },
);

testPages({
  "the data statements in a component without entities": `
    lock
    $status => -1 [-1]
    write
    $status => -1 [-1]
    delete
    $status => -1 [-1]
    store
    $status => 1
    erase
    $status => 0
    retrieve
    $status => 0
    clear
    $status => 0`,
  "jsonToStruct, structToJson": `
    jsonToStruct $1, " [1, {%%"a/b%%": null}]"
    structToJson $2, $1
    $2 => [1,{"a\\/b":null}]
    jsonToStruct $1, "  "
    $status => -1 [-1900]
    jsonToStruct $1, "[1,"
    $status => -1 [-1902]
    jsonToStruct $1, "none.json"
    $status => -4 [-4]
    $1 = $newstruct
    structToJson $2, $1
    $2 => {}
    $1->sign = "😀·;"
    structToJson/bmp $2, $1
    $2 => {"sign":"\\uD83D\\uDE00\\u001B"}
    structToJson $2, $3
    $status => -1 [-1905]`,
  "xmlToStruct, structToXml": `
    xmlToStruct $1, "<a k='v'><!--c--> x </a>"
    structToXml $2, $1
    $2 => <a k="v">x</a>
    xmlToStruct/full $1, "<a><!--c--> x </a>"
    structToXml $2, $1
    $2 => <a><!--c--> x </a>
    $1->a->$tags->xmlClass = "elephant"
    structToXml $2, $1
    "%%$status %%$item("Warnings", $procreturncontext)" => 0 1
    xmlToStruct $1, "<a>"
    $status => -1 [-1503]
    xmlToStruct/validate $1, "<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>"
    $status => -1 [-1504]
    xmlToStruct $1, "none.xml"
    $status => -4 [-4]`,
  "structToXml writes escapes that xmlToStruct reads": `
    $3 = $concat("a·;", $bold("Hi"), "!")
    $1->note = $3
    structToXml $2, $1
    $2 => <note>a&#x8FFFF;1B&#x4FFFF;H&#x4FFFF;i!</note>
    xmlToStruct $4, $2
    $4->note = $3 => T`,
  "structToXml/schema": `
    $3 = "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='Cow'><complexType><sequence>"
    $3 = "%%$3<element name='Tag' type='string'/></sequence></complexType></element></schema>"
    $1->COW = $newstruct
    $1->COW->TAG = "A1"
    $1->COW->MOOD = "calm"
    structToXml/schema $2, $1, $3
    $2 => <Cow><Tag>A1</Tag></Cow>
    structToXml/schema $2, $1, $3, "root=Cow"
    $status => -1 [-1110]
    structToXml/schema $2, $1, $3, "element=Bull"
    $status => -1 [-1118]
    structToXml/schema $2, $1, "none.xsd"
    $status => -4 [-4]`,
});

testPages(
  {
    "Field Syntax Codes: FUL and MUL under their settings": `
      WIDE = "😀"
      validatefield WIDE
      $status => -1 [-300]
      WIDE = "Łódź"
      validatefield WIDE
      $status => 0
      NARROW = "é"
      validatefield NARROW
      $status => -1 [-300]`,
  },
  {
    files: { "usys.asn": "[SETTINGS]\n$FULL_SYNTAX = BMP\n$EXTENDED_SYNTAX = ascii\n" },
    outline: `
      service JOB
        entity PAD database=false
          field WIDE string syntax=FUL
          field NARROW string syntax=MUL`,
  },
);
