import { test } from "vitest";
import { onEachDatabase } from "../../support/databases.js";
import { expectJob, PLOTS_WITH_TREES, TREES_WITH_PLOT } from "./orchard.js";

const reading = (statements: string) => `--- entity TREE\ntrigger read\n${statements}\nend\n`;

onEachDatabase((database) => {
  test("u_condition is read at run time, with functions and variables", () =>
    expectJob(database, {
      sections: reading(`read u_condition ($1) order by "KIND desc"`),
      exec: `
        $2 = 10
        $1 = "YIELD > $2 | KIND = $lowercase(%%"PEAR%%")"
        retrieve
        call LIST ; => trees 3 2 1
        clear
        $1 = "!(YIELD > PLOT_ID) | KIND = %%"ap·*%%""
        retrieve
        call LIST ; => trees 4 1
        clear
        $1 = "YIELD >"
        retrieve
        putmess $procerror ; => -1301
        $1 = "HEIGHT > 1"
        retrieve
        putmess $procerror ; => -403
        $1 = ""
        retrieve
        putmess $hits(TREE) ; => 5
      `,
    }));

  test("paging by key goes forward and back", () =>
    expectJob(database, {
      sections: reading(`read options "maxhits=2" u_condition ($1) order by $2`),
      exec: `
        $1 = "(NR > %%"2%%")"
        $2 = "NR"
        retrieve/e "TREE"
        call LIST ; => trees 3 4
        clear/e "TREE"
        $1 = "(NR < %%"5%%")"
        $2 = "NR desc"
        retrieve/e "TREE"
        setocc "TREE", -1
        sort/e "TREE", "NR:a"
        call LIST ; => trees 3 4
      `,
    }));

  test("where is the database's own SQL, and an offset needs an order", () =>
    expectJob(database, {
      sections: reading(`read using 1 options $1 where "YIELD * 2 = 20"`),
      exec: `
        retrieve
        call LIST ; => trees 2 4
        clear
        $1 = "maxhits=1·;offset=1"
        retrieve
        putmess $status ; => -38
      `,
    }));

  test("a profile may be set in the read trigger, before the read", () =>
    expectJob(database, {
      sections: reading(`if ($rettype = 82) PLOT_ID = 2\nread`),
      exec: `
        YIELD = "·>5"
        retrieve
        call LIST ; => trees 3 4
        putmess $instancemod ; => 0
      `,
    }));

  test("a retrieve that finds nothing keeps the profile", () =>
    expectJob(database, {
      exec: `
        KIND = "fig"
        retrieve
        putmess "%%($status) %%(KIND) %%($instancemod) %%($hits(TREE))" ; => -2 fig 0 0
      `,
    }));

  test("the hit functions count in steps, and leave new occurrences out", () =>
    expectJob(database, {
      sections: reading(`read options "step=2"`),
      exec: `
        putmess "%%($totocc) %%($totdbocc) %%($curhits) %%($dbocc)" ; => 1 0 0 0
        retrieve
        putmess "%%($totocc) %%($totdbocc) %%($curhits) %%($dbocc)" ; => 1 1 -2 1
        setocc "TREE", 3
        putmess $curhits ; => -4
        creocc "TREE", 1
        putmess "%%($totocc) %%($totdbocc) %%($dbocc) %%($hits)" ; => 4 3 0 5
        setocc "TREE", 3
        putmess "%%($dbocc) %%($curhits)" ; => 2 5
        discard "TREE", 2, 3
        putmess "%%($status) %%($hits)" ; => 0 3
      `,
    }));

  test("retrieve/x fetches a row outside the hit list, and retrieve/a counts what fits", () =>
    expectJob(database, {
      sections: reading(`read\nif ($status = 0 & $rettype < 60) putmess "type %%($rettype)"`),
      exec: `
        PLOT_ID/init = 1
        retrieve
        creocc "TREE", 1
        NR = 4
        retrieve/x "TREE" ; => type 58
        putmess "%%($status) %%(KIND) %%($instancedbmod)" ; => 5 apricot 0
        creocc "TREE", -1
        NR = 9
        retrieve/x "TREE"
        putmess $status ; => 0
        NR = 1
        retrieve/x "TREE"
        putmess $status ; => 4
        creocc "TREE", -1
        PLOT_ID = 2
        retrieve/a "TREE" ; => type 43
        putmess "%%($status) %%(NR) %%($totocc) %%($hits)" ; => 3 3 4 5
        call LIST ; => trees 1 2 4 3 5
      `,
    }));

  test("discarding as one walks reaches every row", () =>
    expectJob(database, {
      exec: `
        retrieve
        repeat
          $1 = $1 + NR
          $2 = $2 + $totocc
          discard "TREE"
        until ($status <= 0)
        putmess "%%($1) %%($2) %%($empty(TREE))" ; => 15 5 1
        discard "SHRUB"
        putmess $status ; => -2
      `,
    }));

  test("an outer read trigger can go through its inner occurrences and discard by them", () =>
    expectJob(database, {
      entities: PLOTS_WITH_TREES,
      sections: `--- entity PLOT\ntrigger read\nread\nsetocc "TREE", -1\nif ($totocc(TREE) < 3) discard "PLOT"\nreturn 0\nend`,
      exec: `
        retrieve
        setocc "*", -1
        putmess "%%(NAME) %%($totocc(PLOT)) %%(NR)" ; => South 1 5
      `,
    }));

  test("a profile in a down entity narrows that entity", () =>
    expectJob(database, {
      entities: PLOTS_WITH_TREES,
      exec: `
        YIELD = 10
        retrieve
        call LIST ; => trees 2
        setocc "PLOT", 2
        call LIST ; => trees 4
      `,
    }));

  test("an up entity gives its key to the outer one, and is never renamed by it", () =>
    expectJob(database, {
      entities: TREES_WITH_PLOT,
      sections: `--- entity PLOT\ntrigger writeUp\nwrite\nend`,
      exec: `
        ID.PLOT = 2
        retrieve
        putmess "%%(NR) %%($hits(TREE)) %%($relation(PLOT_ID))" ; => 3 3 ID.PLOT.ORCHARD
        clear/e "PLOT"
        NAME.PLOT = "·*th"
        retrieve/o "PLOT"
        putmess $status ; => -15
        NAME.PLOT = "N·*"
        retrieve/e "PLOT"
        putmess "%%(PLOT_ID) %%(NAME)" ; => 1 North
        ID.PLOT = 7
        NAME.PLOT = "East"
        retrieve/o "PLOT"
        putmess $status ; => 1
        store
        call ROWS("select ID, NAME from PLOT order by 1") ; => 1,North 2,South 3,Bare 7,East
        call ROWS("select PLOT_ID from TREE where NR = 3") ; => 7
      `,
    }));

  test("a key is found among many occurrences, also after it has changed or was removed", () =>
    expectJob(database, {
      entities: TREES_WITH_PLOT,
      exec: `
        retrieve
        for $1 = 101 to 300
          creocc "TREE", -1
          NR = $1
          retrieve/o "TREE"
          $2 += $status
        endfor
        putmess "%%($2) %%($totocc(TREE))" ; => 0 205
        NR = 150
        findkey "TREE", 1
        putmess "%%($status) %%($result)" ; => 1 55
        setocc "TREE", 55
        NR = 999
        findkey "TREE", 1
        putmess $status ; => 0
        remocc "TREE", 2
        discard "TREE", 6, 6
        forlist $1 in "999·;2·;102·;300"
          creocc "TREE", -1
          NR = $1
          retrieve/o "TREE"
          $3 = "%%($3) %%($status)"
        endfor
        putmess "found%%($3)" ; => found 4 3 0 0
      `,
    }));

  test("sort orders by several fields, by an inner one, and drops duplicates", () =>
    expectJob(database, {
      entities: TREES_WITH_PLOT,
      exec: `
        retrieve
        sort "TREE", "NAME:d, YIELD"
        call LIST ; => trees 5 4 3 2 1
        sort "TREE", "YIELD:d u"
        putmess $status ; => 4
        sort "TREE", "HEIGHT"
        putmess $procerror ; => -1101
        $1 = "b·;c·;a"
        sort/list ($1, "d")
        putmess "%%($status) %%($1)" ; => 3 c·;b·;a
        sort/list $1
        putmess $1 ; => a·;b·;c
      `,
    }));

  test("compare looks at a neighbour, and moveocc may leave the entity out", () =>
    expectJob(database, {
      exec: `
        retrieve
        compare/next (PLOT_ID) from "TREE"
        putmess $result ; => 1
        compare (PLOT_ID, KIND)
        putmess $result ; => 0
        compare/previous KIND
        putmess $result ; => -1
        moveocc 3, "KIND"
        putmess "%%($status) %%(NR) %%(KIND)" ; => 2 3 apple
      `,
    }));

  test("selectdb computes in the database, also for an entity that the component lacks", () =>
    expectJob(database, {
      exec: `
        selectdb (count(YIELD), ave(YIELD), KIND, NR) from "TREE" u_where (PLOT_ID = 2) to ($1, $2, $3, $4)
        putmess "%%($status) %%($1) %%($2) %%($3) %%($4)" ; => 1 2 15 quince 5
        selectdb count(NR), max(NR) from "TREE" u_condition ("NR > 9") to $1, $2
        putmess "%%($1) %%($2)" ; => 0 15
        selectdb max(ID) from "PLOT" u_where (NAME = "·*th") to $1
        putmess $1 ; => 2
        selectdb sum(KIND) to $1
        putmess $status ; => -1
      `,
    }));

  test("sql gives lists and tables, and counters count", () =>
    expectJob(database, {
      exec: `
        $1 = "select ID as %%"ID%%", NAME as %%"NAME%%" from PLOT where ID < 2"
        sql/data/fieldname $1, "DEF"
        putmess $result ; => ID·!·;NAME·;1·!·;North
        sql/print $1, "DEF"
        putmess $replace($result, 1, "%%^", "|", -1) ; => ID NAME |== =====|1  North
        sql "select 1 from nowhere", "DEF"
        putmess "%%($status < 0) %%($dberror != 0) %%($scan($dberrortext, "nowhere") > 0)" ; => T T T
        sql $1, "ELSEWHERE"
        putmess $procerror ; => -1107
        numgen "CRATE", 1
        putmess $procerror ; => -1108
        numset "CRATE", 10
        commit "$UUU"
        numgen "CRATE", 5
        putmess $result ; => 15
        rollback
        numgen "CRATE", 1
        putmess $result ; => 11
      `,
    }));

  test("the functions on keys, fields and entities", () =>
    expectJob(database, {
      entities: `${PLOTS_WITH_TREES}      field NOTE lineardate syntax=NED,MAN`,
      exec: `
        putmess "%%($totkeys(TREE)) %%($keytype(TREE, 2)) %%($keyfields(TREE, 2))" ; => 2 I KIND
        putmess "%%($entinfo(PLOT, "inner")) %%($entinfo(TREE, "outer")) %%($modelname(TREE))" ; => TREE PLOT ORCHARD
        putmess "%%($outer(TREE)) [%%($outer(PLOT))]" ; => PLOT []
        putmess "%%($fieldinfo(NOTE, "datatype")) %%($fieldinfo(NOTE, "syntax"))" ; => LinearDate NED
        putmess $fieldinfo(NOTE, "characteristics") ; => Not in database
        putmess "%%($relation(PLOT_ID)) [%%($relation(ID))] [%%($entname("SHRUB"))]" ; => ID.PLOT.ORCHARD [] []
        $1 = $keymod(TREE, 2)
        putmess $procerror ; => -1128
        $1 = $entinfo(TREE, "colour")
        putmess $procerror ; => -1110
      `,
    }));

  test("entitycopy goes to a file and back", () =>
    expectJob(database, {
      exec: `
        entitycopy "def:TREE.ORCHARD", "xml:trees.xml", "where=YIELD·>15"
        putmess "%%($status) %%$item("OutputRecords", $procreturncontext)" ; => 2 2
        sql "delete from TREE", "DEF"
        entitycopy "xml:trees.xml", "def:"
        retrieve
        call LIST ; => trees 1 3
        entitycopy "xml:missing.xml", "def:"
        putmess $status ; => -4
      `,
    }));

  test("entitycopy commits at its interval", () =>
    expectJob(database, {
      files: { "tree.csv": "NR,KIND\n11,fig\n13,pear\n" },
      exec: `
        entitycopy "tree.csv", "def:", "commitinterval=1·;append=T"
        putmess $status ; => 2
        rollback
        call ROWS("select NR from TREE where NR > 10 order by 1") ; => 11 13
      `,
    }));

  test("entitycopy takes an archive, a map and alternative conditions", () =>
    expectJob(database, {
      files: {
        "rest.map": "<void> = plot.orchard\n\ntree.orchard = tree.orchard\nnr nr\nkind kind[,3]\n",
      },
      exec: `
        entitycopy "def:TREE", "all.zip:a.xml", "where=YIELD·>25·!·;KIND·|·=plum"
        entitycopy "def:PLOT", "xml:all.zip:a.xml", "append=T"
        sql "delete from TREE", "DEF"
        entitycopy "xml:all.zip:*.xml", "def:", "map=rest.map"
        $1 = $procreturncontext
        delitem/id $1, "DETAILS"
        putmess $1 ; => Context=EntityCopy·;InputRecords=5·;OutputRecords=2·;SkippedRecords=3·;InputDescriptors=2·;OutputDescriptors=1·;SkippedDescriptors=1·;InputXmlFiles=1·;Release=10.4
        call ROWS("select NR, KIND, YIELD from TREE order by 1") ; => 1,app, 3,plu,
        entitycopy "def:PLOT.ORCHARD", "xml:"
        putmess $fileexists("plot.xml") ; => 1
      `,
    }));

  test("close and open end the transaction, and the next use logs on again", () =>
    expectJob(database, {
      exec: `
        retrieve
        YIELD = 1
        store/complete
        close "$DEF"
        putmess $status ; => 0
        sql "delete from TREE where NR = 2", "DEF"
        open "||", "$DEF"
        putmess $status ; => 0
        call ROWS("select NR, YIELD from TREE where NR < 3 order by 1") ; => 1,30 2,10
        close "$NOWHERE"
        putmess $procerror ; => -1107
      `,
    }));

  test("a hit list goes on after its path was closed", () =>
    expectJob(database, {
      exec: `
        for $1 = 6 to 100
          sql "insert into TREE (NR) values (%%($1))", "DEF"
        endfor
        commit
        retrieve
        close
        setocc "TREE", -1
        putmess $status ; => 100
      `,
    }));

  test("$ioprint logs tables, clauses, requests, commands and global objects", () =>
    expectJob(database, {
      sections: `--- entity TREE\ntrigger read\nread u_where (YIELD > 5 & KIND = "p·*") order by "KIND desc"\nend`,
      entities: "entity PLOT.ORCHARD\nentity TREE.ORCHARD",
      exec: `
        $ioprint = 8
        retrieve ; => PLOT -> field: ID numeric I4
        ; => PLOT -> field: NAME string VC20
        ; => PLOT -> primary: ID
        $ioprint = 16
        retrieve/e "TREE" ; => where -> field: YIELD > 5
        ; => where -> field: KIND like p·*
        ; => order by -> KIND descending
        $ioprint = 2 + 64 + 128
        commit "$DEF" ; => C, on path: $DEF
        spawn "true" ; => spawn: true
        $1 = $text(GREETING) ; => Object NOTFOUND msg/greeting
      `,
    }));
});
