// The pages on the data types that are mostly for parameters.
import { testPages } from "../../support/manual-pages.js";

const files = {
  "forms/jar.entity": `
    entity JAR.LARDER
      field ID numeric
      field KIND string
      field LID string database=false
      key primary ID
  `,
  "forms/JARS.LARDER.dtd":
    "<!ELEMENT JARS (JAR.LARDER*)>\n<!ELEMENT JAR.LARDER (ID)>\n<!ELEMENT ID (#PCDATA)>",
  "forms/shelf.service": `
    service SHELF
      entity JAR.LARDER
    --- script
    operation ALL
      params
        entity JAR.LARDER : IN
      endparams
      $1 = "%%$totocc(JAR) %%KIND <%%LID>"
    end
    operation ONE
      params
        occurrence JAR : INOUT
      endparams
      $1 = "%%$totocc(JAR) %%KIND <%%LID>"
    end
    operation STREAM
      params
        xmlStream [dtd:JARS.LARDER] pJars : INOUT
      endparams
      xmlload pJars, "DTD:JARS.LARDER"
      ID = ID * 10
      xmlsave pJars, "DTD:JARS.LARDER"
    end
    operation BY_VALUE
      params
        struct pTree : IN
      endparams
      pTree->n = "changed"
    end
    operation BY_REFERENCE
      params
        byRef struct pTree : IN
      endparams
      pTree->n = "changed"
    end
    operation CALLS_BACK
      params
        handle pCaller : IN
      endparams
      return pCaller->OPEN_TO_ALL()
    end
  `,
};

testPages(
  {
    entity: `
      activate "SHELF".ALL("JAR")
      $1 => 2 plum <tin>`,
    occurrence: `
      activate "SHELF".ONE("JAR")
      $1 => 1 fig <cork>`,
    xmlstream: `
      xmlsave/one $1, "DTD:JARS.LARDER"
      activate "SHELF".STREAM($1)
      $scan($1, "<ID>20</ID>") > 0 => T`,
    struct: `
      $tree$->n = "own"
      activate "SHELF".BY_VALUE($tree$)
      call COPIES($tree$)
      $tree$->n => own
      activate "SHELF".BY_REFERENCE($tree$)
      $tree$->n => changed
      activate "JOB".SHARES($tree$)
      $tree$->n => shared
      TREE = $tree$
      $2 = TREE
      $2->n => shared`,
    handle: `
      activate "SHELF".CALLS_BACK($instancehandle)
      $status => 8
      $open$ = $instancehandle
      $own$ = $instancehandle
      $own$->SHARES($tree$) + $own$->OPEN_TO_ALL() => 8
      $open$->SHARES($tree$) < 0 => T [-59]
      LINK = $open$
      LINK->OPEN_TO_ALL() => 8`,
  },
  {
    files,
    outline: `
      service JOB
        entity JAR.LARDER
        entity PAD database=false
          field TREE struct
          field LINK handle
    `,
    variables: "struct tree\npublic handle open\npartner handle own",
    before:
      'ID = 1\nKIND = "plum"\nLID = "tin"\ncreocc "JAR", -1\nID = 2\nKIND = "fig"\nLID = "cork"',
    sections: `
      function COPIES
        params
          byVal struct pTree : IN
        endparams
        pTree->n = "copy"
      end
      partner operation SHARES
        params
          struct pTree : IN
        endparams
        pTree->n = "shared"
      end
      operation OPEN_TO_ALL
        return 8
      end
    `,
  },
);
