import { expect, test } from "vitest";
import { Application } from "../../support/application.js";

async function run(script: string) {
  const application = new Application({
    "forms/system.library": "library SYSTEM_LIBRARY\n  variable CODE string\n",
    "forms/bag.service": `service BAG
  entity GOODS database=false
    field CODE string
    field DUE date
  entity OTHER database=false
    field CODE string
--- script
variables
  string code
endvariables
operation exec
${script}
end`,
  });
  return (await application.batch("BAG")).output;
}

test("items go to new occurrences after the current one, and come back from it on", async () => {
  const output = await run(`
    getlistitems "a·;z", CODE.GOODS
    setocc "GOODS", 1
    getlistitems/id "b=1-jan-2020·;c=2-jan-2020", CODE.GOODS, DUE
    setocc "GOODS", 1
    putlistitems/id $1, CODE.GOODS, DUE
    putmess "%%$status %%$1 %%$curocc(GOODS)"
    setocc "GOODS", 2
    putlistitems/id $1, CODE.GOODS
    putmess $1
    putlistitems/id $1, , CODE.GOODS
    putmess $1
    putlistitems $1, CODE.OTHER
    putmess "%%$status [%%$1]"`);
  expect(output).toEqual(["3 b=20200101·;c=20200102·;z= 1", "c=·;z=", "c·;z", "0 []"]);
});

test("/occ copies one occurrence, and /modonly and /init heed modification", async () => {
  const output = await run(`
    getlistitems/occ/init "code=first·;none=1", "GOODS"
    putmess $status
    DUE = "3-mar-2021"
    putlistitems/occ/modonly $1, GOODS
    putmess $1
    putlistitems/occ $1, "GOODS"
    getlistitems/occ $1, "OTHER"
    putmess "%%$1 %%$status %%CODE.OTHER"
    getlistitems/occ $1, "NOWHERE"
    putmess $procerror`);
  expect(output).toEqual(["1", "DUE=20210303", "CODE=first·;DUE=20210303 1 first", "-1102"]);
});

test("a qualifier says what an id without dollar signs names", async () => {
  const output = await run(`
    getlistitems/id/field "code=f·;$2=two"
    getlistitems/id/component "code=c"
    getlistitems/id/global "code=g"
    $1 = "code·;$2·;$code$·;$$code·;lost=kept"
    putlistitems/id $1
    putmess "%%$status %%$1"
    $1 = "code"
    putlistitems/id/global $1
    putmess $1`);
  expect(output).toEqual(["4 code=f·;$2=two·;$code$=c·;$$code=g·;lost=kept", "code=g"]);
});
