import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";
import { User } from "../../support/user.js";

testPages(
  {
    $properties: `
      $properties(SIZE) => BackColor=red
      $properties(SIZE) = "ForeColor=blue·;Frame=T"
      $properties(SIZE, "frame·;backcolor") => Frame=T
      $properties("NONE") => [-1101]`,
    $fieldproperties: `
      $fieldproperties(SIZE) = "ForeColor=blue·;Frame=T"
      $fieldproperties(SIZE, "Frame·;ForeColor") = "Frame=F·;BackColor=red"
      $fieldproperties(SIZE) => ForeColor=blue·;Frame=F
      delitem/id $fieldproperties(SIZE), "frame"
      $fieldproperties(SIZE) => ForeColor=blue
      clear
      $fieldproperties(SIZE) =>
      $fieldproperties("NONE") => [-1101]`,
    "$entityproperties and $CurEntProperties": `
      $curentproperties(ROW) => BackColor=grey
      $entityproperties(ROW) = "ForeColor=red·;Frame=T"
      $entityproperties("ROW", "frame") => Frame=T
      $curentproperties(ROW) = "ForeColor=green"
      $curentproperties(ROW) => ForeColor=green
      $entityproperties("NONE") = "Frame=T"
      $entityproperties("NONE") =>
      $curentproperties("NONE") =>`,
    $occproperties: `
      SIZE = "L"
      putitem/id $occproperties(ROW), "errormsg", "Too big"
      $occproperties(ROW, "errormsg") => errormsg=Too big
      creocc "ROW", -1
      $occproperties(ROW) =>`,
    $labelproperties: `
      $labelproperties(SIZE) => text=Size
      putitem/id $labelproperties(SIZE), "text", "Girth"
      $labelproperties(SIZE) => text=Girth
      $labelproperties("NONE") => [-1101]`,
    "$valrep and $fieldvalrep": `
      $valrep(SIZE) = "S=Small·;L=Large·;a%=b=Odd"
      $valrep(SIZE) => S=Small·;L=Large·;a%=b=Odd
      $valrep(SIZE, "L") => L=Large
      $fieldvalrep(SIZE) =>
      $fieldvalrep(SIZE) = "M=Medium·;X=Extra"
      $fieldvalrep(SIZE, "X") => X=Extra
      SIZE = "S"
      validatefield SIZE
      $status < 0 => T [-300]
      clear
      $fieldvalrep(SIZE) =>`,
    "$fieldsyntax and $columnsyntax": `
      $fieldsyntax(SIZE) =>
      $fieldsyntax(SIZE) = "NDI,NPR"
      $columnsyntax(SIZE) = "YED,HID"
      $fieldsyntax(SIZE) => NDI·;NPR
      clear
      $fieldsyntax(SIZE) =>
      $columnsyntax(SIZE, "HID") => HID`,
    "$fieldvideo and $curoccvideo": `
      $fieldvideo(SIZE) = "BRI·;COL=3"
      $fieldvideo(SIZE) => BRI·;COL=3
      $curoccvideo("*") = "UND,BLI"
      $curoccvideo("ROW") => UND·;BLI
      $curoccvideo("ROW", "off")
      $curoccvideo("ROW") =>
      $curoccvideo("ROW")
      $curoccvideo("ROW") => DEF`,
    $windowproperties: `
      $windowproperties("JOB") = "xpos=5px·;backcolor=red"
      $windowproperties("JOB", "") = "xpos=9"
      $windowproperties("JOB", "XPOS") => XPOS=5
      $windowproperties("JOB", "backcolor") = "backcolor="
      $windowproperties("JOB", "backcolor·;xpos") => BACKCOLOR=·;XPOS=5
      $windowproperties("JOB", "ypos") = "xpos=1"
      $windowproperties("JOB", "ypos") => YPOS=0 [-1132]
      $windowproperties("JOB") = "xsize=100·;xsizeperc=50·;ypos=-7"
      $windowproperties("JOB", "xpos·;ypos·;xsize·;ysize·;state") => XPOS=0·;YPOS=-7·;XSIZE=320·;YSIZE=32·;STATE=NORMAL
      $windowproperties("JOB", "state") = "state=centered"
      $windowproperties("JOB", "xpos·;state") => XPOS=160·;STATE=NORMAL
      $itemcount($windowproperties("JOB")) => 17
      $windowproperties("JOB", "mood") => [-1110]
      $windowproperties("NOBODY") => [-1105]`,
    $applproperties: `
      $applproperties("backcolor") = "backcolor=navy"
      $applproperties() => backcolor=navy
      $applproperties("mood") => [-1110]`,
    "$paintedfieldproperties and $paintedocc": `
      $paintedocc(ROW) => 2
      $paintedfieldproperties(SIZE, 2) = "XPos=10·;XSize+=2"
      $paintedfieldproperties(SIZE, 2) => XPOS=10·;YPOS=2·;XSIZE=8·;YSIZE=1
      $paintedfieldproperties(SIZE, 1) = "XPos=-50000·;YSize=70000"
      $paintedfieldproperties(SIZE, 1, "xpos·;ysize") => XPOS=-32768·;YSIZE=65535
      $paintedfieldproperties(SIZE, 2, "xsize") = "XPos=1·;XSize-=1·;XSize-=2"
      $paintedfieldproperties(SIZE, 2, "Size") => XSIZE=5·;YSIZE=1
      $paintedfieldproperties(SIZE, 2, "Position") => XPOS=10·;YPOS=2
      $paintedfieldproperties("NONE", 1) => [-1101]`,
    "$framedepth and $occdepth": "$concat($framedepth(ROW), $occdepth(ROW)) => 21",
    "$printing, $page, $lines and $totlines": `
      $concat($printing, $page, $lines, $totlines) => 0000
      $status =>`,
    "$fieldhandle and $widgetoperation": `
      SIZE = "S"
      $1 = $fieldhandle(SIZE)
      $1->$widgetoperation("") => -1 [-1113]
      $1->$widgetoperation("loadHTML", "x") => -1 [-1419]
      creocc "ROW", -1
      creocc "ROW", -1
      $1->$widgetoperation("loadHTML", "x") => -1 [-1418]`,
    "$editmode and $runmode": `
      $editmode => 0
      $editmode = 2
      $runmode => 2`,
    $formtitle: `
      $formtitle => JOB
      $formtitle = "Sizes"
      $formtitle => Sizes`,
    $prompt: `
      $prompt =>
      $prompt = SIZE
      $prompt => SIZE.ROW`,
    "$gui, $display, $cellinfo and $interactive": `
      $concat($gui, $cellinfo, $interactive) => CHR0
      $display => [-33]`,
    $inlinemenu: "$inlinemenu => [-1601]",
  },
  {
    outline: `
      form JOB
        entity ROW database=false properties="BackColor=grey"
          field SIZE string label=Size syntax=NED properties="BackColor=red"

      --- picture
      [SIZE]
      [SIZE]
    `,
  },
);

const form = (sections: string) => `form PAD
  entity ROW database=false
    field WORDS string lines=2
    field PICK string widget=DropDownList valrep="b=Beech·;a=Ash"

--- picture
[WORDS         ] [PICK     ]
[WORDS         ]

${sections}`;

function open(sections: string) {
  return User.open(new Application({ "forms/pad.form": form(sections) }), "PAD");
}

test("$curline, $curword, $formfocus, $direction, $selblk and $putmess", async () => {
  const user = await open(`--- field WORDS.ROW
trigger detail
  putmess "old"
  $putmess = "%%$curline %%$curword %%$formfocus %%$direction %%$interactive"
  $selblk = $putmess
end`);
  await user.press("one<Enter>two three");
  await user.macro("^PREV^DETAIL");
  expect(user.output).toEqual(["2 three PAD 0 1"]);
  await user.macro("^INS_SELECT");
  expect(user.field).toContain("three2 three PAD 0 1");
});

test("$selblk takes what ^REM_FIELD removes, and ^INS_FIELD puts it back", async () => {
  const user = await open("--- field WORDS.ROW\ntrigger detail\n  putmess $selblk\nend");
  await user.macro("larch^REM_FIELD^DETAIL^INS_FIELD");
  expect([user.output, user.field]).toEqual([["larch"], "larch|"]);
});

test("$keyboard and $display", async () => {
  const user = await open(`--- field WORDS.ROW
trigger detail
  $keyboard = "vt220"
  putmess "%%$keyboard %%$display"
end`);
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["VT220 XTERM-256COLOR"]);
});

test("$char, $fieldendmod and $fieldprofile", async () => {
  const user = await open(`--- field WORDS.ROW
trigger startModification
  putmess $char
end
trigger detail
  release
  putmess $fieldendmod
end
trigger loseFocus
  putmess "%%$fieldendmod %%$fieldmod %%$fieldprofile"
end`);
  await user.macro("K^NEXT_FIELD^PREV_FIELD^NEXT_FIELD");
  expect(user.output).toEqual(["75", "1 1 0", "0 1 0"]);
  await user.macro("^PREV_FIELD K^DETAIL");
  expect(user.output.at(-1)).toBe("0");
});

test("$callup gives the result of the trigger above, and leaves its $status", async () => {
  const user = await open(`--- entity ROW
trigger detail
  $status = 8
  return 5
end
--- field WORDS.ROW
trigger detail
  $1 = $callup
  putmess "%%$1 %%$status"
end`);
  await user.macro("^DETAIL");
  expect(user.output).toEqual(["5 8"]);
});

test("$format", async () => {
  const user = await open(`--- script
operation exec
  WORDS = "oak"
  edit PICK
end
--- field WORDS.ROW
trigger formatToDisplay
  $format = "<%%$format>"
end`);
  expect(user.text).toContain("<oak>");
});

test("$fieldproperties colours the field that has the focus", async () => {
  const screenWith = async (colour: string) => {
    const sections = `--- field WORDS.ROW\ntrigger getFocus\n  $fieldproperties = "ForeColor=${colour}"\nend`;
    return (await open(sections)).writes.join("");
  };
  expect(await screenWith("red")).not.toBe(await screenWith("blue"));
});

test.each([
  ["$properties before the form shows", '$properties(PICK) = "Sort=T"', "", "Ash"],
  ["$properties once it shows", "", '$properties(PICK) = "Sort=T"', "Beech"],
  ["$fieldproperties", '$fieldproperties(PICK) = "Sort=T"', "", "Beech"],
])("a static property, set by %s", async (_, early, late, first) => {
  const user = await open(`--- script
operation exec
  ${early}
  edit
end
--- field WORDS.ROW
trigger loseFocus
  ${late}
end`);
  await user.press("<Tab> ");
  expect(/Ash|Beech/.exec(user.text)?.[0]).toBe(first);
});

testPages(
  {
    "$paintedfieldproperties counts nested occurrences from the inside out": `
      $paintedfieldproperties(SEAT, "3·;1", "ypos") => YPOS=3
      $paintedfieldproperties(SEAT, "1·;2", "ypos") => YPOS=4`,
  },
  {
    outline: `
      form JOB
        entity BUS database=false
          field LINE string
          entity ROW database=false
            field SEAT string

      --- picture
      [LINE] [SEAT]
             [SEAT]
             [SEAT]
      [LINE] [SEAT]
             [SEAT]
             [SEAT]
    `,
  },
);
