import { test } from "vitest";
import { onEachDatabase } from "../../support/databases.js";
import { expectJob, PLOTS_WITH_TREES, type Job } from "./orchard.js";

const tags = (element: string) =>
  ["id", "crc", "status"].map((name) => `<!ATTLIST ${element} ${name} CDATA #REQUIRED>`).join("\n");
const texts = (...names: string[]) =>
  names.map((name) => `<!ELEMENT ${name} (#PCDATA)>`).join("\n");

const DTDS = {
  "forms/MAP.ORCHARD.dtd": `<!ELEMENT MAP (PLOT.ORCHARD*)>
<!ELEMENT PLOT.ORCHARD (ID, NAME, TREE.ORCHARD*)>
<!ELEMENT TREE.ORCHARD (NR, KIND, YIELD)>
${tags("PLOT.ORCHARD")}${tags("TREE.ORCHARD")}
<!ATTLIST KIND valerr CDATA #IMPLIED>
${texts("ID", "NAME", "NR", "KIND", "YIELD")}`,
  "forms/LIST.ORCHARD.dtd": `<?mapping t:tree=TREE t:sort=KIND.TREE ?>
<!ELEMENT list (t:tree*)>
<!ELEMENT t:tree (t:sort, t:crop?)>
<!ATTLIST list version CDATA #FIXED "1">
${texts("t:sort", "t:crop")}`,
  "forms/BROKEN.ORCHARD.dtd": "<!ELEMENT a (b>",
};

const TRAVEL = `xmlsave/mod $1, "DTD:MAP.ORCHARD"
        clear
        rollback
        xmlload $1, "DTD:MAP.ORCHARD"`;
const TREES = `call ROWS("select NR, KIND, PLOT_ID from TREE order by 1")`;
const FLAT = `putmess $replace($1, 1, "%%^", "", -1)`;
const ERRORS = `--- entity TREE\ntrigger error\nputmess "error %%($error)"\nreturn -1\nend\n`;

onEachDatabase((database) => {
  const expectRecords = (job: Job) =>
    expectJob(database, { entities: PLOTS_WITH_TREES, files: DTDS, ...job });

  test("changes at every level travel, and what the stream lacks stays", () =>
    expectRecords({
      exec: `
        retrieve
        KIND = "a\\b·;c<d"
        remocc "TREE", 2
        creocc "TREE", -1
        NR = 6
        remocc "PLOT", 2
        creocc "PLOT", -1
        ID = 4
        NR = 7
        ${TRAVEL}
        putmess "%%($totocc(PLOT)) %%($occstatus(PLOT)) %%($occstatus(TREE)) %%($storetype(TREE))" ; => 3 est mod 1
        reconnect
        putmess "%%($status) %%($occmod(PLOT)) %%($fieldmod(KIND)) %%($fieldmod(YIELD))" ; => 0 0 1 1
        store
        ${TREES} ; => 1,a\\b·!,c<d,1 6,,1 7,,4
        call ROWS("select ID from PLOT order by 1") ; => 1 3 4
      `,
    }));

  test("a row that was changed or deleted meanwhile is not touched", () =>
    expectRecords({
      sections: ERRORS,
      exec: `
        retrieve
        forentity "TREE"
          KIND = "mine"
        endfor
        ${TRAVEL}
        sql "update TREE set YIELD = 1 where NR = 1", "DEF"
        sql "delete from TREE where NR > 1", "DEF"
        retrieve/reconnect ; => error 2012
        ; => error 2013
        putmess $status ; => 2
        store
        ${TREES} ; => 1,apple,1
        clear
        xmlload $1, "MAP.ORCHARD"
        $occcrc(TREE) = "00000000"
        reconnect ; => error 2013
        store
        ${TREES} ; => 1,mine,1
      `,
    }));

  test("a record merges with the occurrence that is held, and /readcheck protects a field", () =>
    expectRecords({
      entities: `${PLOTS_WITH_TREES}      field YIELD syntax=NED`,
      exec: `
        retrieve
        KIND = "crab"
        YIELD = 1
        xmlsave/one $1, "MAP.ORCHARD"
        clear
        retrieve
        xmlload $1, "MAP.ORCHARD"
        reconnect/readcheck
        putmess "%%($totocc(PLOT)) %%($totocc(TREE)) %%(KIND) %%(YIELD)" ; => 3 2 crab 30
      `,
    }));

  test("a component without a database passes the states on", () =>
    expectRecords({
      files: {
        ...DTDS,
        "forms/client.service": `
          service CLIENT defaults=none
            entity PLOT.ORCHARD
              entity TREE.ORCHARD

          --- script
          operation exec
            params
              xmlstream [DTD:MAP.ORCHARD] pXml : INOUT
            endparams
            xmlload pXml, "MAP.ORCHARD"
            reconnect
            putmess "%%($instancemod) %%($storetype(TREE))"
            KIND = "crab"
            remocc "TREE", 2
            xmlsave/mod pXml, "MAP.ORCHARD"
          end
        `,
      },
      exec: `
        retrieve
        xmlsave $1, "MAP.ORCHARD"
        clear
        activate "CLIENT".exec($1) ; => 0 0
        xmlload $1, "MAP.ORCHARD"
        reconnect
        store
        ${TREES} ; => 1,crab,1 3,plum,2 4,apricot,2 5,quince,2
      `,
    }));

  test("mappings, fixed attributes and the serialize triggers", () =>
    expectRecords({
      entities: "entity TREE.ORCHARD",
      sections: `
        --- entity TREE
        trigger preSerialize
          if (NR > 1) return -1
        end
        trigger postSerialize
          discard
          putmess $procerror
        end
        trigger preDeserialize
          putmess "before %%($empty(TREE))"
        end
        trigger postDeserialize
          putmess "after %%(KIND) [%%(YIELD)]"
        end
      `,
      exec: `
        retrieve
        xmlsave/incldefmap/root $1, "LIST.ORCHARD", "t:crop=YIELD·;t:age=AGE" ; => -1320
        putmess $status ; => 1
        ${FLAT} ; => <list version="1"><t:tree><t:sort>apple</t:sort><t:crop>30</t:crop></t:tree></list>
        clear
        xmlload/incldefmap $1, "LIST.ORCHARD" ; => before 1
        ; => after apple []
        xmlsave $1, "LIST.ORCHARD", "t:tree=TREE"
        putmess $procerror ; => -1506
      `,
    }));

  test("a validation error travels as valerr", () =>
    expectRecords({
      sections: `--- field KIND.TREE\ntrigger error\nputmess $fieldproperties(KIND, "errormsg")\nend`,
      exec: `
        retrieve
        KIND = "oak"
        $fieldproperties(KIND) = "errormsg=No fruit"
        ${TRAVEL} ; => errormsg=No fruit
      `,
    }));

  test("faulty streams and DTDs are refused, and no external entity is read", () =>
    expectRecords({
      exec: `
        xmlload "<MAP/>", "NONE.ORCHARD"
        putmess $procerror ; => -1500
        xmlload "<MAP/>", "BROKEN.ORCHARD"
        putmess $procerror ; => -1501
        xmlload "<MAP>", "MAP.ORCHARD"
        putmess $procerror ; => -1503
        xmlload "<list/>", "MAP.ORCHARD"
        putmess $procerror ; => -1503
        xmlload "<!DOCTYPE MAP [<!ENTITY x SYSTEM 'forms/plot.entity'>]><MAP><PLOT.ORCHARD><NAME>&x;</NAME></PLOT.ORCHARD></MAP>", "MAP.ORCHARD"
        putmess "%%($procerror) %%($empty(PLOT))" ; => -1503 1
      `,
    }));

  test("xmlvalidate takes a DTD from wherever the program says", () =>
    expectRecords({
      exec: `
        retrieve
        xmlsave $1, "MAP.ORCHARD"
        xmlvalidate $1, "DTD:MAP.ORCHARD"
        putmess $procerror ; => 0
        xmlvalidate/file $1, "forms/MAP.ORCHARD.dtd"
        putmess $procerror ; => 0
        xmlvalidate $1, "<!ELEMENT MAP EMPTY>"
        putmess $procerror ; => -1504
        xmlvalidate $1
        putmess $procerror ; => -1504
        xmlsave/dtd $1, "MAP.ORCHARD"
        xmlvalidate $1
        putmess $procerror ; => 0
        xmlvalidate $1, "MAP.ORCHARD"
        putmess $procerror ; => -1504
        xmlsave/ref $1, "MAP.ORCHARD"
        xmlvalidate $1
        putmess $procerror ; => 0
      `,
    }));
});
