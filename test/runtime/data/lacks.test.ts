// What real forms take for granted when they retrieve.
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";

function shelf() {
  return new Application({
    "forms/book.entity": "entity BOOK.LIB\n  field TITLE string\n  key primary TITLE\n",
    "forms/add.service":
      'service ADD\n  entity BOOK.LIB\n--- script\noperation exec\nTITLE = "Emma"\nstore\ncommit\nend\n',
    "forms/shelf.form": `
      form SHELF
        entity HEAD database=false
          field WHO string
        entity BOOK.LIB
      --- picture
      [WHO   ]
      [TITLE ]
      --- script
      operation exec
        retrieve
        edit
      end`,
  });
}

test("retrieve passes over a first entity that is only the component's own", async () => {
  const application = shelf();
  await application.batch("ADD");
  expect((await User.open(application, "SHELF")).text).toContain("Emma");
});

test("a table that lags behind its entity is named, though the program does not look", async () => {
  const application = shelf();
  await application.batch("ADD");
  application.sql("alter table BOOK rename column TITLE to NAME");
  expect((await User.open(application, "SHELF")).message).toMatch(/BOOK does not fit/);
});

test("retrieve reaches the entities inside one that is only the component's own", async () => {
  const application = shelf();
  const source = application.read("forms/shelf.form");
  application.write("forms/shelf.form", source.replace("  entity BOOK", "    entity BOOK"));
  await application.batch("ADD");
  expect((await User.open(application, "SHELF")).text).toContain("Emma");
});
