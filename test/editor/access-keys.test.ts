// Alt and a marked letter, the headers of a grid, and ^ADD_OCC from a script.
import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { openPad } from "../support/pad.js";
import { User } from "../support/user.js";
import { openForm, reporting } from "./widgets/support.js";

const ALT = "\x1b";

test("Alt and a letter goes to a label's field, presses a button, or opens a menu", async () => {
  const user = await openForm(
    {
      head: "menubar=BAR",
      fields: [
        "ONE string syntax=LEN(0-2)",
        "TWO string label=%Town",
        "GO string widget=CommandButton value=%Go",
      ],
      picture: "[ONE  ] {TWO  } [TWO  ] [GO  ]",
      sections: reporting("GO", "detail"),
    },
    {
      "forms/bar.menu":
        "menu BAR type=bar\n  submenu text=%File\n    option text=Open\n  submenu text=%View\n    option text=Larger\n",
    },
  );
  await user.press(`abc${ALT}t`);
  expect(user.focus).toBe("ONE");
  await user.press(`<Backspace>${ALT}T`);
  expect(user.focus).toBe("TWO");
  await user.press(`${ALT}z`);
  expect(user.field).toBe("z|");
  await user.press(`${ALT}g`);
  expect(user.message).toBe("detail GO=%Go");
  await user.press(`${ALT}v`);
  expect(user.text).toContain("Larger");
});

const GRID = `
  form MAIN
    entity BAR database=false
      field ADD string widget=CommandButton value=Add boilerplate=true
    entity ROW database=false widget=Grid
      field NAME string label=Name
  --- picture
   [ADD  ]

   [NAME   ]
   [NAME   ]
   [NAME   ]
  --- script
  operation exec
    NAME = "pear"
    creocc "ROW", -1
    NAME = "apple"
    edit NAME
  end
  --- collection ROW
  trigger ColumnHeader_LClicked
    params
      string column : IN
      numeric keys : IN
    endparams
    sort/e "ROW", column
  end
  trigger RowHeader_LClicked
    params
      numeric number : IN
      numeric keys : IN
    endparams
    message "row %%number"
  end
  --- field ADD.BAR
  trigger detail
    macro "^ADD_OCC"
  end`;

function openGrid() {
  return User.open(new Application({ "forms/main.form": GRID }), "MAIN");
}

test("a grid's headers fire their triggers from a key and from a click", async () => {
  const [typing, clicking] = [await openGrid(), await openGrid()];
  await clicking.click("▸");
  expect(clicking.message).toBe("row 2");
  await typing.press("<Up><GOLD>-");
  expect(typing.message).toBe("row 1");
  await typing.press("<GOLD>/");
  await clicking.click("Name");
  for (const user of [typing, clicking]) expect(user.text).toMatch(/apple.*\n.*pear/);
});

test("^ADD_OCC in a script adds to the first entity with data, wherever the cursor is", async () => {
  const user = await openGrid();
  await user.press("<BackTab><Enter>plum");
  expect(user.text).toMatch(/pear.*\n.*apple.*\n.*plum/);
});

test("^FRAME draws a box around a line of a long text", async () => {
  const user = await openPad();
  await user.press("<GOLD>f");
  expect(user.message).toMatch(/several lines/);
  await user.press("<Tab><Tab>Hi<GOLD>f");
  expect(user.field).toBe("┌────┐\r│ Hi │\r└────┘|");
});
