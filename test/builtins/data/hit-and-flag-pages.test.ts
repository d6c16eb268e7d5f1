// The manual's pages on the functions that count hits and tell what has been modified or validated.
import { testPages, type Setting } from "../../support/manual-pages.js";

const files = {
  "forms/shelf.entity": `
    entity SHELF.LIB
      field ID numeric interface=I4
      field CODE string interface=C4
      field WING string interface=C2
      field TOPIC string interface=VC20
      key primary ID
      key candidate CODE WING
      key index TOPIC
      relationship BOOK.LIB by=SHELF_ID delete=cascade
  `,
  "forms/book.entity": `
    entity BOOK.LIB
      field NR numeric interface=I4
      field SHELF_ID numeric interface=I4
      field TITLE string interface=VC20
      key primary NR
  `,
  "forms/reader.entity": `
    entity READER.LIB
      field CARD numeric interface=I4
      field NAME string interface=VC20
      key primary CARD
  `,
  "forms/seed.service": `
    service SEED
      entity SHELF.LIB
      entity BOOK.LIB
      entity READER.LIB
    --- script
    operation exec
      for $1 = 1 to 25
        creocc "SHELF", -1
        ID = $1
        CODE = "S%%$1"
        WING = "E"
        TOPIC = "Topic %%$1"
      endfor
      creocc "BOOK", -1
      NR = 1
      SHELF_ID = 1
      CARD = 7
      store
      commit
    end
  `,
};

const library: Setting = {
  files,
  outline: `
    service JOB
      entity SHELF.LIB
        field NOTE string
        entity BOOK.LIB
      entity READER.LIB
      entity PAD database=false
        field SCRIBBLE string value=blank
  `,
  before: 'activate "SEED"',
};

testPages(
  {
    $curhits: `
      $curhits(SHELF) => 0
      retrieve
      $curhits => -10
      setocc "SHELF", 10
      $curhits("shelf.lib") => -10
      setocc "SHELF", 11
      $curhits(SHELF) => -20
      setocc "SHELF", 21
      $curhits(SHELF) => 25
      clear
      retrieve
      $hits(SHELF) => 25
      $curhits(SHELF) => 25
      clear
      retrieve
      setocc "SHELF", -1
      $curhits(SHELF) => 25
      clear
      retrieve
      creocc "SHELF", -1
      $curhits(SHELF) => 25`,
    $hits: `
      retrieve
      $hits => 25
      $totocc(SHELF) => 1
      $hits(BOOK) => 1
      discard "SHELF", 2, 4
      $hits(SHELF) => 22
      creocc "SHELF", 1
      $hits(SHELF) => 22
      release
      $hits(SHELF) => 0
      clear
      $hits(SHELF) => 0
      $hits("NONE") => [-1102]`,
    $curocc: `
      $curocc(SHELF) => 1
      retrieve
      setocc "SHELF", 3
      $curocc => 3
      setocc "SHELF", -1
      discard "SHELF"
      $curocc(SHELF) => 24
      setocc "SHELF", 5
      discard "SHELF"
      $curocc(SHELF) => 5
      clear
      retrieve
      $curocc(SHELF) => 1`,
    $dbocc: `
      $dbocc(SHELF) => 0
      retrieve
      $dbocc => 1
      setocc "SHELF", 4
      discard "SHELF", 1, 2
      setocc "SHELF", 2
      $concat(ID, ":", $dbocc(SHELF)) => 4:2
      creocc "SHELF", 1
      $dbocc(SHELF) => 0
      ID = 90
      CODE = "X"
      WING = "W"
      store
      $dbocc(SHELF) => 1
      setocc "SHELF", 3
      $dbocc(SHELF) => 3
      creocc "READER", -1
      CARD = 8
      store
      rollback
      $dbocc(READER) => 0`,
    $empty: `
      $concat($empty, $empty(PAD), $empty("READER")) => 111
      creocc "READER", 1
      $empty(READER) => 0
      SCRIBBLE = "x"
      $empty(PAD) => 0
      retrieve/e "SHELF"
      $concat($empty(SHELF), $empty(BOOK)) => 00
      setocc "SHELF", 2
      $empty(BOOK) => 1
      $1 = $empty("NONE")
      $procerror = 0
      $1 =>`,
    "$fieldmod and $fielddbmod": `
      TOPIC = "Topic 1"
      $concat($fieldmod(TOPIC), $fielddbmod("topic.shelf")) => 11
      retrieve
      $concat($fieldmod(TOPIC), $fielddbmod(TOPIC)) => 00
      NOTE/init = "quiet"
      $fieldmod(NOTE) => 0
      NOTE = "loud"
      TOPIC = "Maps"
      $concat($fieldmod(NOTE), $fielddbmod(NOTE), $fielddbmod(TOPIC), $fielddbmod(CODE)) => 1010
      reload
      $concat($fieldmod(TOPIC), $fielddbmod(TOPIC)) => 00
      TOPIC = "Maps"
      NOTE = "louder"
      SCRIBBLE = "x"
      store
      $concat($fieldmod(TOPIC), $fieldmod(NOTE), $fieldmod(SCRIBBLE)) => 000
      TOPIC = "Charts"
      release
      $concat($fieldmod(TOPIC), $fielddbmod(TOPIC)) => 00
      TOPIC = "Globes"
      clear
      $fieldmod(TOPIC) => 0
      retrieve
      TOPIC = "Atlases"
      erase
      $fieldmod(TOPIC) => 0
      $fieldmod("NOT A NAME") => [-1101]`,
    $fielddbvalue: `
      $fielddbvalue(TOPIC) => [-1101]
      retrieve
      TOPIC = "Maps"
      $fielddbvalue(TOPIC) => Topic 1
      $fielddbvalue("TITLE.BOOK") =>
      $fielddbvalue(ID) + 1 => 2
      $fielddbvalue(NOTE) => [-1101]
      $fielddbvalue(SCRIBBLE) => [-1101]
      $fielddbvalue("NONE.SHELF") => [-1101]
      $fielddbvalue("TOPIC.NONE") => [-1102]
      store
      $fielddbvalue(TOPIC) => Maps`,
    "$fieldcheck and $fieldvalidation": `
      retrieve
      $concat($fieldcheck(TOPIC), $fieldvalidation(TOPIC)) => 00
      set $fieldcheck(TOPIC.SHELF)
      $status => 1
      $concat($fieldcheck(TOPIC), $fieldmod(TOPIC)) => 10
      $fieldcheck(TOPIC) = !$fieldcheck(TOPIC)
      $fieldcheck(TOPIC) => 0
      $fieldcheck(TOPIC) = -7
      $status => 1
      $fieldcheck(TOPIC) => 1
      $2 = 0
      validatefield TOPIC
      $concat($2, $fieldcheck(TOPIC)) => 10
      set $fieldcheck(TOPIC)
      store
      $concat($2, $fieldcheck(TOPIC)) => 20
      TOPIC = "Maps"
      $1 = "TOPIC.SHELF"
      $fieldvalidation($1) => 1
      validatefield TOPIC
      $concat($fieldvalidation(TOPIC), $fieldmod(TOPIC)) => 01
      $fieldcheck("NONE") = 1
      $status => [-1101]`,
    "$keycheck, $keymod and $keyvalidation": `
      retrieve
      WING = "W"
      $concat($keymod(SHELF, 1), $keymod(SHELF, 2.9), $keyvalidation(SHELF, 2)) => 011
      $3 = ""
      validatekey "SHELF", 2
      $concat($3, $keymod(SHELF, 2), $keyvalidation(SHELF, 2)) => 2C10
      $keycheck("SHELF", 1) = 4
      $status => 1
      $concat($keycheck(SHELF, 1), $keycheck(SHELF, 2)) => 10
      reset $keycheck(SHELF, 1)
      $keycheck(SHELF, 1) => 0
      set $keycheck(ID.SHELF, 1)
      $3 = ""
      store
      $concat($3, $keycheck(SHELF, 1), $keymod(SHELF, 2)) => 1P00
      $keycheck(SHELF, 3) = 1
      $status => [-1128]
      $keymod(SHELF, 0) => [-1104]
      $keyvalidation(SHELF, -1) => [-1104]`,
    "$keyfields, $keytype and $curkey": `
      $keyfields(SHELF, 2.5) => CODE·;WING
      $keyfields("shelf", 3) => TOPIC
      $keyfields(PAD, 1) =>
      $keyfields(SHELF, 4) => [-1104]
      $concat($keytype(SHELF, 1), $keytype(SHELF, 2), $keytype(SHELF, 3)) => PCI
      $keytype("NONE", 1) => [-1102]
      $curkey => [-1304]`,
    "$instancedb and $formdb": `
      $instancedb => 0
      retrieve/e "SHELF"
      retrieve/e "READER"
      $concat($instancedb, $formdb, $instancedb("job")) => 111
      clear/e "READER"
      $instancedb => 1
      release/e "SHELF"
      $instancedb => 0
      clear
      retrieve/e "READER"
      release/mod
      $instancedb => 0
      clear
      CARD = 9
      store/e "READER"
      $instancedb => 1
      erase/e "READER"
      $instancedb => 0
      retrieve
      erase
      $instancedb => 0`,
    "$instancedbmod and $formdbmod": `
      retrieve
      NOTE = "x"
      SCRIBBLE = "x"
      $concat($instancedbmod, $instancemod) => 01
      TITLE = "Tides"
      NAME = "Ada"
      CARD = 8
      store/e "READER"
      $concat($instancedbmod, $formdbmod) => 11
      clear/e "SHELF"
      $instancedbmod => 0
      retrieve/e "SHELF"
      release/e/mod "SHELF"
      clear/e "READER"
      $instancedbmod => 1
      clear
      retrieve/e "READER"
      creocc "READER", -1
      remocc "READER"
      $instancedbmod => 0
      remocc "READER", 1
      $instancedbmod => 1
      store
      $instancedbmod => 0
      TOPIC = "Topic 2"
      $instancedbmod => 1
      retrieve/e "READER"
      $instancedbmod => 1
      retrieve
      $instancedbmod => 0
      $instancedbmod("NOBODY") => [-57]
      $instancedbmod("no body") => [-1105]
      $instancedbmod(NOWHERE.SHELF) => [-1101]`,
    "$instancemod and $formmod": `
      SCRIBBLE/init = "x"
      $instancemod => 0
      set $instancemod
      $concat($instancemod, $formmod) => 11
      reset $formmod
      $instancemod => 0
      creocc "READER", 1
      $instancemod => 1
      clear/e "SHELF"
      $instancemod => 1
      clear/e "READER"
      $instancemod => 0
      retrieve
      TOPIC = "Maps"
      reset $instancemod
      $instancemod => 0
      TOPIC = "Charts"
      $instancemod => 1
      release/e "SHELF"
      $instancemod => 0
      release/mod
      $instancemod => 1
      clear
      retrieve
      remocc "SHELF", 2
      $instancemod => 1
      store
      $instancemod => 0
      NOTE = "x"
      SCRIBBLE = "y"
      store
      $instancemod => 0
      $formmod = 5
      $formmod => 1
      clear
      $instancemod => 0`,
    $instancevalidation: `
      retrieve
      $instancevalidation => 0
      TITLE = "Tides"
      $instancevalidation => 1
      validate
      $concat($instancevalidation, $instancemod) => 01
      $instancevalidation("NOBODY") => [-57]`,
    "$entname, $foreign and $fieldindb": `
      $entname => SHELF
      retrieve/e "READER"
      $entname => SHELF
      setocc "READER"
      $entname => READER
      $concat($entname("book"), $entname("NONE"), $entname("book.lib")) => BOOKBOOK
      $1 = "pad"
      $entname($1) => PAD
      $concat($foreign, $foreign(BOOK)) => 00
      $concat($fieldindb(TOPIC.SHELF), $fieldindb(NOTE), $fieldindb(SCRIBBLE)) => 100
      $fieldindb => [-1101]`,
    $entinfo: `
      $entinfo(SHELF, "inner") => BOOK
      $entinfo("BOOK", "Outer") => SHELF
      $concat($entinfo(SHELF, "OUTER"), $entinfo(BOOK, "INNER"), $entinfo(BOOK, "SUPERTYPE")) =>
      $entinfo(READER, "paintedfields") => CARD·;NAME
      $entinfo(PAD, "DBMSPATH") => Not in Database
      $entinfo(SHELF, "DBMSPATH") => DEF
      $entinfo(SHELF, "DATAACCESS") => D
      $entinfo(SHELF, "OBJECTSERVICE") =>
      $entinfo(SHELF, "constructor") => [-1110]
      $entinfo("NONE", "INNER") => [-1102]`,
    "$dberror and $dberrortext": `
      $concat($dberror, $dberrortext) => 0
      sql "select * from nowhere", "DEF"
      $procerror = 0
      $dberror != 0 => T
      $scan($dberrortext, "nowhere") > 0 => T`,
    $fieldname: `
      $fieldname => [-1101]
      $fieldname("topic.shelf") => TOPIC
      $fieldname("NONE") => [-1101]
      CODE = "A"
      validatefield CODE
      $4 => CODE -1101`,
    "$collhandle and $clearselection": `
      retrieve
      $collhandle(SHELF)->count() => 25
      setocc "SHELF", 2
      $occhandle(SHELF)->$selected = 1
      setocc "SHELF", 4
      $occhandle(SHELF)->$selected = 1
      $collhandle("SHELF")->$selectedoccs->$collSize => 2
      $collhandle->$clearselection()
      $occhandle(SHELF)->$selected => 0
      $collhandle("NONE") => [-1102]`,
  },
  {
    ...library,
    sections: `
      --- field TOPIC.SHELF
      trigger validate
        $2 += 1
      end
      --- field CODE.SHELF
      trigger validate
        $4 = $concat($fieldname, " ", $procerror)
      end
      --- entity SHELF
      trigger validateKey
        $3 = $concat($3, $curkey, $keytype($entname, $curkey))
      end
      --- collection SHELF
      operation count
        return $hits(SHELF)
      end`,
  },
);

testPages(
  {
    "$dataerrorcontext and $error": `
      creocc "SHELF", 1
      ID = 50
      CODE = "A"
      WING = "B"
      TOPIC = "bad"
      validatefield TOPIC
      $procerror = 0
      $2 => CONTEXT=VALIDATION·;TOPIC=FIELD·;OCC=1·;OBJECT=TOPIC.SHELF.LIB·;ERROR=140·;STATUS=-4
      TOPIC = "far too long for a field of twenty"
      validatefield TOPIC
      $procerror = 0
      $concat($item("topic", $2), $item("ERROR", $2) = $3) => SYNTAXT
      TOPIC = "fine"
      CODE = "bad"
      validatekey "SHELF", 2
      $procerror = 0
      $2 => CONTEXT=VALIDATION·;TOPIC=KEY·;OCC=1·;KEY=2·;OBJECT=SHELF.LIB·;ERROR=147·;STATUS=-5
      CODE = "A"
      NOTE = "bad"
      validateocc "SHELF"
      $procerror = 0
      $dataerrorcontext => CONTEXT=VALIDATION·;TOPIC=OCC·;OCC=1·;OBJECT=SHELF.LIB·;ERROR=153·;STATUS=-6`,
  },
  {
    ...library,
    sections: `
      --- field TOPIC.SHELF
      trigger validate
        if (TOPIC = "bad") return -4
      end
      trigger error
        $2 = $dataerrorcontext
        $3 = $error
        return -1
      end
      --- entity SHELF
      trigger validateKey
        if (CODE = "bad") return -5
      end
      trigger validate
        if (NOTE = "bad") return -6
      end
      trigger error
        $2 = $dataerrorcontext
        return -1
      end`,
  },
);

testPages(
  {
    "$foreign and $instancedb with an up entity": `
      $concat($foreign(BOOK), $foreign(SHELF)) => 01
      SHELF_ID/init = 1
      retrieve/e "SHELF"
      $concat(TOPIC, $instancedb) => Topic 10`,
  },
  { ...library, outline: "service JOB\n  entity BOOK.LIB\n    entity SHELF.LIB" },
);
