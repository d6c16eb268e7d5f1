// The corners of the pages on the functions that need a form, a message or a page of print.
import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";

const form = (name: string, sections: string, head = "") => `form ${name} ${head}
  entity ROW.DESK database=false
    field FIRST string label=One
    field SECOND string widget=DropDownList valrep="a=Ash" properties="ForeColor=red"
    field THIRD string

--- picture
[FIRST   ] [SECOND   ] [THIRD   ]

${sections}`;

const open = (sections: string, files = {}) =>
  User.open(new Application({ "forms/pad.form": form("PAD", sections), ...files }), "PAD");

test("$prompt", async () => {
  const user = await open(`--- field FIRST.ROW
trigger next
  putmess "<%%$prompt>"
  $prompt = THIRD.ROW
  putmess $prompt
end
--- field THIRD.ROW
trigger detail
  putmess "<%%$prompt>"
end`);
  await user.macro("^NEXT_FIELD^DETAIL");
  expect([user.focus, user.output]).toEqual(["THIRD", ["<>", "THIRD.ROW.DESK", "<>"]]);
});

test("$selblk", async () => {
  const user = await open("--- field FIRST.ROW\ntrigger detail\n  putmess $selblk\nend");
  await user.macro("elm^FIRST_TEXT^SELECT^CURSOR_RIGHT^CURSOR_RIGHT^SAVE^DETAIL");
  await user.macro("^FIRST_TEXT^SELECT^CURSOR_RIGHT^REM_SELECT^DETAIL");
  expect(user.output).toEqual(["el", "e"]);
});

test("$selblk takes the message frame", async () => {
  const user = await open(`--- field FIRST.ROW
trigger detail
  putmess "In the frame"
  macro "^MESSAGE^SELECT^TEXT^SAVE^ACCEPT "
end
trigger startModification
  THIRD = $selblk[1:6]
end`);
  await user.macro("^DETAIL");
  expect(user.text).toContain("In the");
  expect(user.text).not.toContain("In the frame");
});

test("$runmode and $nmforms", async () => {
  const exec = '--- script\noperation exec\n  putmess "%%$runmode"\nend';
  const user = await open(
    `--- script
operation exec
  putmess "<%%$nmforms>"
  run "SIDE"
  run/query "SIDE"
  run/display "SIDE"
  newinstance "SIDE", "Q", "QUERY=TRUE"
  activate "Q"
  newinstance "SIDE", "D", "DISPLAY=TRUE"
  activate "D"
  newinstance "SIDE", "N1", "MODALITY=NON-MODAL"
  newinstance "SIDE", "N2", "MODALITY=NON-MODAL"
  putmess $itemcount($nmforms)
  display
end
--- field FIRST.ROW
trigger getFocus
  putmess $runmode
end`,
    { "forms/side.form": form("SIDE", exec) },
  );
  expect(user.output.join(" ")).toBe("<> 0 1 2 1 2 2 2");
});

test("$properties and $valrep go back to the declared values when a form starts again", async () => {
  const exec = `--- script
operation exec
  putmess "%%$properties(SECOND) %%$valrep(SECOND) <%%$properties(FIRST)%%$valrep(FIRST)>"
  $properties(SECOND) = "BackColor=blue"
  $valrep(SECOND) = "b=Beech"
  putmess "%%$properties(SECOND) %%$valrep(SECOND)"
end`;
  const files = { "forms/side.form": form("SIDE", exec) };
  const user = await open(
    '--- script\noperation exec\n  run "SIDE"\n  run "SIDE"\n  edit\nend',
    files,
  );
  const run = ["ForeColor=red a=Ash <>", "BackColor=blue b=Beech"];
  expect(user.output).toEqual([...run, ...run]);
});

test("$labelproperties", async () => {
  const source = `form PAD
  entity ROW database=false
    field FIRST string label=Name
--- picture
{FIRST} [FIRST   ]
--- script
operation exec
  show
  $labelproperties(FIRST) = "text=Surname at birth"
  edit
end`;
  const user = await User.open(new Application({ "forms/pad.form": source }), "PAD");
  expect(user.text).toContain("Surn");
  expect(user.text).not.toContain("birth");
});

test("$msgdata, $msgdst, $msgid, $msginfo and $msgsrc", async () => {
  const user = await open(
    `--- script
operation exec
  newinstance "ECHO", "ECHO1"
  postmessage "ECHO1", "Ask", $date("3-may-2030")
  edit
end
trigger receiveMessage
  putmess "%%$result %%$msgid %%$msgsrc %%$msginfo("instanceName") %%$msginfo("Dst") %%$msginfo("DATA")"
end`,
    {
      "forms/echo.service": `service ECHO
--- script
trigger receiveMessage
  $1 = $msgdata + 1
  postmessage $msginfo("SRC"), "Re%%$msginfo("id")", "%%$1 at %%$msgdst"
end`,
    },
  );
  await user.macro("");
  expect(user.output).toEqual(["message ReAsk ECHO1 ECHO1 PAD 04-may-2030 at ECHO1"]);
});

test("$widgetoperation on an output box", async () => {
  const source = `form LOG
  entity ROW database=false
    field LINES string widget=OutputBox lines=2 properties="History=3"
--- picture
[LINES     ]
[LINES     ]
--- script
operation exec
  LINES = "first"
  $1 = $fieldhandle(LINES)
  $1->$widgetoperation("addLine", "second%%^third")
  $1->$widgetoperation("getContent", $2)
  $1->$widgetoperation("addLine", "fourth")
  $1->$widgetoperation("getContent", $3)
  putmess "%%$itemnr(1, $2) %%$itemnr(1, $3) %%LINES"
  $1->$widgetoperation("addLine")
  putmess $procerror
  edit
end
--- field LINES.ROW
trigger detail
  clear
end`;
  const user = await User.open(new Application({ "forms/log.form": source }), "LOG");
  expect(user.output).toEqual(["first second first", "-1123"]);
  expect(user.text).toMatch(/third.*\n.*fourth/);
  await user.macro("^DETAIL");
  expect(user.text).not.toContain("third");
});

const STOCK = {
  "forms/part.entity":
    "entity PART.SHED\n  field ID numeric\n  field KILOS float\n  key primary ID",
  "forms/bin.form": `
    form BIN
      entity PART.SHED
    --- picture
    [ID      ] [KILOS        ]
    [ID      ] [KILOS        ]
    [ID      ] [KILOS        ]
    --- entity PART
    trigger create
      putmess "create %%$rettype"
      if ($rettype = 65) creocc "PART", $curocc + 1
      if ($rettype = 73) creocc "PART", $curocc
    end
    trigger read
      putmess "read %%$rettype"
      read
    end
    trigger getFocus
      set $occcheck(PART)
    end
    trigger leaveModified
      $1 = $1 + 1
    end
    trigger detail
      putmess "%%$totocc %%$totdbocc %%$1 %%($collhandle->$selectedoccs->$collSize)"
    end
  `,
};

test("$rettype, $totocc, $occcheck, numeric and float in a form", async () => {
  const user = await User.open(new Application(STOCK), "BIN");
  await user.macro("12e1^NEXT_FIELD1.5e-3^ADD_OCC2^INS_OCC3^STORE^DETAIL");
  expect(user.text).toMatch(/120 +0.0015/);
  await user.macro("^CLEAR^RETRIEVE_SEQ");
  expect(user.output).toContain("read 110");
  await user.macro("^CLEAR^RETRIEVE^NEXT_OCC^NEXT_OCC^REM_OCC^DETAIL");
  expect(user.output.slice(0, 3)).toEqual(["create 65", "create 73", "3 3 3 0"]);
  expect(user.output.slice(-4)).toEqual(["read 82", "read 78", "read 78", "2 3 5 0"]);
});

test("$selected: the user selects occurrences with Ctrl+Click and Shift+Click", async () => {
  const user = await User.open(new Application(STOCK), "BIN");
  await user.macro("1^ADD_OCC2^ADD_OCC3");
  const click = (button: number, row: number) =>
    user.send(Buffer.from(`\x1b[<${button};3;${row + 1}M\x1b[<${button};3;${row + 1}m`));
  const selected = async () => {
    await user.macro("^DETAIL");
    return user.output.at(-1).split(" ").at(-1);
  };
  await click(16, 1);
  expect(await selected()).toBe("1");
  await click(16, 3);
  expect(await selected()).toBe("2");
  await click(0, 1);
  await click(4, 3);
  expect(await selected()).toBe("3");
  await click(16, 2);
  expect(await selected()).toBe("2");
});
