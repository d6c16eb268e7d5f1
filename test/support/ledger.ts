// A small application of a list with details, for tests of the editor.
import { Application } from "./application.js";

export async function ledger(formSections = "") {
  const application = new Application({
    "forms/shelf.entity": `
      entity SHELF.TEST
        field NR    numeric  interface=I4
        field NAME  string   interface=VC40  syntax=MAN  label=Name
        field CODE  string   interface=C4    syntax="UPC,ENT(&-##)"  label=Code
        key primary NR
        relationship BOX.TEST by=SHELF_NR delete=cascade
    `,
    "forms/box.entity": `
      entity BOX.TEST
        field ID        numeric  interface=I4
        field SHELF_NR  numeric  interface=I4
        field GOODS     string   interface=VC20
        key primary ID
    `,
    "forms/fill.service": `
      service FILL
        entity SHELF.TEST
          entity BOX.TEST

      --- script
      operation exec
        for $1 = 1 to 50
          creocc "SHELF", -1
          NR = $1
          NAME = "Shelf %%$1 of the long north wall"
          ID = $1
          GOODS = "Goods %%$1"
        endfor
        store
        commit
      end
    `,
  });
  application.write(
    "forms/shelves.form",
    [
      "form SHELVES\n  entity SHELF.TEST\n    entity BOX.TEST\n--- picture",
      ...Array(3).fill("  [NAME                                    ] [CODE] [NR ]"),
      "\n  [GOODS        ] [ID ]",
      "--- script\noperation exec\n  edit NAME\nend",
      formSections,
    ].join("\n"),
  );
  await application.batch("FILL");
  return application;
}
