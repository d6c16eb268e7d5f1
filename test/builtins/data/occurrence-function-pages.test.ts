// The corners of the pages on the functions that ask about occurrences.
import { testPages, type Setting } from "../../support/manual-pages.js";

const files = {
  "forms/hive.entity": `
    entity HIVE.FARM
      field ID numeric interface=I4
      field NAME string interface=VC20
      field SITE string interface=VC20
      key primary ID
      key index SITE
      relationship FRAME.FARM by=HIVE_ID delete=cascade
  `,
  "forms/frame.entity": `
    entity FRAME.FARM
      field NR numeric interface=I4
      field HIVE_ID numeric interface=I4
      field KILOS numeric interface=I4
      key primary NR
  `,
  "forms/seed.service": `
    service SEED
      entity HIVE.FARM
      entity FRAME.FARM
    --- script
    operation exec
      for $1 = 1 to 10
        creocc "HIVE", -1
        ID = $1
        NAME = "H%%$1"
        SITE = "Heath"
        creocc "FRAME", -1
        NR = $1
        HIVE_ID = 1
      endfor
      store
      commit
    end
  `,
  "forms/pager.service": `
    service PAGER
      entity HIVE.FARM
    --- script
    operation MORE
      params
        string pProfile : IN
        entity HIVE : OUT
      endparams
      $1 = $subsetreturn(HIVE)
      creocc "HIVE", -1
      ID = pProfile
      retrieve/a "HIVE"
      set $subsetreturn
      $2 = $subsetreturn(HIVE)
    end
  `,
};

const hives: Setting = {
  files,
  outline: `
    service JOB
      entity HIVE.FARM
        field NOTE string
        entity FRAME.FARM
      entity PAD database=false
        field TEXT string
  `,
  variables: "string seen\nhandle h\nstruct s",
  before: 'activate "SEED"\nretrieve',
};

testPages(
  {
    $modelname: `
      $modelname(FRAME) => FARM
      $modelname("frame.farm") => FARM
      $modelname(PAD) =>`,
    "$next and $previous": `
      $next(NAME.HIVE) => H2
      $next("NAME.HIVE") => H2
      $curocc(HIVE) => 1
      $previous(ID) + 1 => 1
      setocc "HIVE", -1
      $next(NAME) = "" => T
      $previous(ID) + 1 => 10`,
    "$occmod and $occdbmod": `
      NOTE/init = "x"
      $occmod(HIVE) => 0
      TEXT = "x"
      $concat($occmod(PAD), $occdbmod(PAD)) => 10
      NAME = "x"
      KILOS = 3
      $concat($occmod(FRAME), $occdbmod(FRAME)) => 11
      release
      $concat($occmod(HIVE), $occdbmod(HIVE)) => 00
      NAME = "y"
      clear
      $occmod(HIVE) => 0
      NAME = "H2"
      $concat($occmod(HIVE), $occdbmod(HIVE)) => 11
      retrieve
      $concat($occmod(HIVE), $occdbmod(HIVE)) => 00
      $occmod("NONE") => [-1102]
      $occdbmod("NONE") => [-1102]`,
    "$occcheck and $occvalidation": `
      $concat($occcheck(HIVE), $occvalidation(HIVE)) => 00
      $occcheck(HIVE) = !$occcheck(HIVE)
      $concat($status, $occcheck(HIVE), $occvalidation(HIVE), $occmod(HIVE)) => 1110
      reset $occcheck(HIVE)
      $occcheck(HIVE) => 0
      set $occcheck(HIVE)
      validateocc "HIVE"
      $concat($occcheck(HIVE), $occvalidation(HIVE)) => 00
      $occvalidation("NONE") => [-1102]`,
    $occcrc: `
      $1 = $occcrc(HIVE)
      NAME = "Changed"
      store
      $occcrc(HIVE) = $1 => F
      $occcrc(HIVE) = "00000000"
      $occcrc(HIVE) => 00000000
      creocc "HIVE", -1
      $occcrc(HIVE) =>`,
    $occstatus: `
      NAME = "Changed"
      componentToStruct/reconnecttags/one $s$, "HIVE"
      $1 = $occcrc(HIVE)
      clear
      structToComponent $s$
      $occstatus(HIVE) => mod
      $occcrc(HIVE) = $1 => T
      reconnect
      $concat($occstatus(HIVE), $occmod(HIVE), $storetype(HIVE)) => 10`,
    $occproperties: `
      $occproperties(HIVE) = "subclass=red·;errormsg=Too full"
      $occproperties(HIVE, "errormsg") => errormsg=Too full
      putitem/id $occproperties("HIVE"), "class:new", "true"
      $itemcount($occproperties(HIVE)) => 3
      setocc "HIVE", 2
      $occproperties(HIVE) =>`,
    "$occhandle, $selected and $selectedoccs": `
      $h$ = $occhandle(HIVE)
      setocc "HIVE", 4
      $h$->LABEL() => 1
      $curocc(HIVE) => 4
      $h$->$selected => 0
      $h$->$selected = 1
      $collhandle(HIVE)->$selectedoccs{1}->LABEL() => 1
      $h$->$selected = 0
      $collhandle(HIVE)->$selectedoccs->$collSize => 0`,
    "$occhandle of an entity without operations": `
      $h$ = $occhandle(PAD)
      $concat($h$ = "", $h$ = 0, !$h$, "<%%$h$>") => TTT<>
      $occhandle(HIVE) = "" => F
      $h$->$selected = 1
      $h$ = $collhandle(PAD)->$selectedoccs{1}
      $h$->$selected => 1`,
    $relation: `
      $relation(HIVE_ID.FRAME) => ID.HIVE.FARM
      $relation(KILOS) =>`,
    $selectlist: `
      $1 = $selectlist("HIVE")
      $selectlist("HIVE") = "NAME"
      $selectlist(HIVE) => ID·;NAME
      clear
      retrieve
      $concat(NAME, SITE) => H1
      SITE = "Moor"
      NAME = "One"
      store
      $selectlist(HIVE) = $1
      clear
      retrieve
      $concat(NAME, SITE) => OneHeath
      $selectlist(FRAME) = "KILOS"
      $selectlist(FRAME) => NR·;HIVE_ID·;KILOS`,
    "$totocc and $totdbocc": `
      $concat($totocc(HIVE), " ", $totdbocc(HIVE), " ", $curhits(HIVE)) => 1 1 -10
      setocc "HIVE", 10
      $concat($totocc(HIVE), " ", $totdbocc(HIVE), " ", $curhits(HIVE)) => 10 10 -10
      setocc "HIVE", 11
      creocc "HIVE", -1
      ID = 11
      $concat($totocc(HIVE), " ", $totdbocc(HIVE), " ", $curhits(HIVE)) => 11 10 10
      store
      $concat($totocc(HIVE), " ", $totdbocc(HIVE), " ", $curhits(HIVE)) => 11 11 11`,
    $totkeys: "$totkeys(HIVE) => 2",
    $subsetreturn: `
      clear
      newinstance "PAGER", "P"
      activate "P".MORE("·<4", "HIVE")
      $concat($1, $2, $totocc(HIVE)) => 033
      activate "P".MORE("·>8", "HIVE")
      $totocc(HIVE) => 2
      $subsetreturn("NONE") => [-1102]`,
  },
  {
    ...hives,
    sections: `
      --- entity HIVE
      public operation LABEL
        return ID
      end
    `,
  },
);

testPages(
  {
    $storetype: `
      NAME = "Changed"
      creocc "HIVE", -1
      ID = 11
      $seen$ = ""
      store
      $seen$ => 00 10`,
    $rettype: `
      clear
      $seen$ = ""
      ID = 5
      retrieve/x "HIVE"
      $seen$ => 58
      clear
      $seen$ = ""
      ID = 5
      retrieve/a "HIVE"
      $seen$[1:2] => 43`,
    $occdel: `
      remocc "FRAME", 1
      remocc "HIVE", 1
      $seen$ = ""
      store
      $seen$ => frame 1 frame 0 hive 1 1`,
  },
  {
    ...hives,
    sections: `
      --- entity HIVE
      trigger read
        $seen$ = "%%$seen$%%$rettype "
        read
      end
      trigger write
        $seen$ = "%%$seen$%%$storetype"
        write
        $seen$ = "%%$seen$%%$storetype "
      end
      trigger delete
        $seen$ = "%%$seen$hive %%$occdel %%$occmod "
        delete
      end
      --- entity FRAME
      trigger delete
        $seen$ = "%%$seen$frame %%$occdel "
        delete
      end
    `,
  },
);
