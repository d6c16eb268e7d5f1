// Editing the text of a Unifield. A bar marks the cursor.
import { expect, test } from "vitest";
import { FUNCTION_CODES } from "../../src/editor/functions.js";
import { openPad, padApplication } from "../support/pad.js";
import { User } from "../support/user.js";

test("the functions that move through text and change it", async () => {
  const user = await openPad();
  await user.press("<Tab><Tab>");
  const cases = [
    ["^NEXT_WORD", "red |green\rblue"],
    ["^LAST^WORD", "red green\r|blue"],
    ["^LAST_TEXT^PREV^WORD^WORD", "red |green\rblue"],
    ["^NEXT_LINE", "red green\r|blue"],
    ["^END_LINE^CURSOR_DOWN", "red green\rblue|"],
    ["^LAST^LINE^PREV_LINE", "|red green\rblue"],
    ["^CURSOR_FAST_RIGHT", "red gree|n\rblue"],
    ["^NEXT_TEXT", "red green\rblue|"],
    ["^REM_WORD^LAST_TEXT^INS_WORD", "green\rbluered |"],
    ["^REMOVE^CHAR^CHAR^INSERT^CHAR", "er|d green\rblue"],
    ["^REM_LINE^REM_LINE", "|blue"],
    ["^NEXT_WORD^REMOVE^LINE^FIRST^TEXT^INS_LINE", "green|red \rblue"],
    ["^REM_FIELD^INS_FIELD^INS_TEXT^FIRST_TEXT^REM_LINE", "|\rbluered green\rblue"],
    ["^SELECT^NEXT_WORD^SAVE^INS_SELECT", "red red |green\rblue"],
    ["^SELECT^NEXT_WORD^REM_SELECT^END_LINE^INSERT^SELECT", "greenred |\rblue"],
    ["^SELECT^NEXT_WORD^RUB_SEL_CHAR", "|green\rblue"],
    ["^QSELECT^NEXT_CHAR^QSELECT^NEXT_CHAR^065", "A|d green\rblue"],
    ["^QSELECT^NEXT_CHAR^NEXT_CHAR^065", "reA|d green\rblue"],
    ["^SELECT^NEXT_WORD^RESET_SELECT^RUB_SEL_CHAR", "red|green\rblue"],
    ["^INS_OVER^SPtanned elm^INS_OVER", " tanned elm|\rblue"],
    ["^127^140^255^073^255^003", "red |blue"],
    ["^PROFILE^066^017^085^CR", "red green\r|blue"],
    ["^PROFILE^069^016n^CR^FIND_TEXT^FIND_TEXT^PREV^FIND_TEXT", "red gr|een\rblue"],
    ["^COMPOSE'e^COMPOSEss^COMPOSEu\"^FONT 20ac^CR", "éßü€|red green\rblue"],
  ];
  for (const [keys, after] of cases) {
    await user.macro(`^NEXT^REM_FIELDred green^013blue^FIRST_TEXT${keys}`);
    expect([keys, user.field]).toEqual([keys, after]);
  }
});

test("every function of the manual's table does something, or says why not", async () => {
  const user = await openPad({
    sections: "--- script\ntrigger quit\nreturn -1\nend\ntrigger accept\nreturn -1\nend",
  });
  expect(FUNCTION_CODES.size).toBe(98);
  for (const name of FUNCTION_CODES.keys()) {
    await user.macro(`^${name}`);
    expect(user.message).not.toContain("not available");
    await user.macro("^CANCEL^CANCEL");
  }
});

test("attributes are kept in the value, and shown", async () => {
  const user = await openPad({
    two: "syntax=NBLD",
    sections: '--- field ONE\ntrigger detail\nputmess ONE = "a%%$bold("b")c"\nend',
  });
  await user.press("a<GOLD>bb");
  expect(user.text).toContain("Bold");
  await user.press("<GOLD>bc<F2><Tab><GOLD>b");
  const cell = user.grid.characters.indexOf("b");
  expect(user.grid.styles.slice(cell - 1, cell + 2).map(({ bold }) => Boolean(bold))).toEqual([
    false,
    true,
    false,
  ]);
  expect([user.output, user.message]).toEqual([["T"], "Bold is not allowed in this field."]);
});

test("accents join their letter, and wide characters take two columns", async () => {
  const user = await openPad();
  await user.press("e\u0301漢x<Left><Left>");
  expect([user.field, user.grid.cursor.column]).toEqual(["e\u0301|漢x", 8]);
  await user.press("<Backspace><Right>");
  expect([user.field, user.grid.cursor.column]).toEqual(["漢|x", 9]);
});

test("a paste is text, and control characters in data never reach the terminal", async () => {
  const user = await openPad({
    sections: '--- script\noperation exec\nTWO = $string("&#155;2J&#7;")\nedit\nend',
  });
  await user.press("\x1b[200~a\tb\x1bOPq\nc\x1b[201~");
  expect(user.field).toBe("a b OPq c|");
  expect(user.writes.join("")).not.toMatch(/[\x9b\x07]/);
});

test("JMP moves on from a full field, and OVS starts in overstrike", async () => {
  const user = await openPad({ one: 'syntax="JMP,LEN(0-3)"', two: "syntax=OVS value=xyz" });
  await user.press("abcd");
  expect([user.focus, user.field]).toEqual(["TWO", "d|yz"]);
});

test("what a field hides cannot be pasted where it shows", async () => {
  const user = await openPad({ one: "syntax=NDI" });
  await user.press("secret<Ctrl+U><Tab><Ctrl+V>");
  expect(user.text).not.toContain("secret");
});

test("zoom gives the text room, view mode shows its blanks, and quit undoes", async () => {
  const user = await openPad();
  await user.press("a b<GOLD>z<Tab>c<Enter>d<GOLD>v");
  expect(user.text).toMatch(/a·b→c¶ .*\n.*│ d/);
  await user.press("<GOLD>s");
  expect(user.message).toBe("Leave the zoomed field first.");
  await user.press("<GOLD>qy");
  expect([user.field, user.status]).toEqual(["a b|", undefined]);
});

test("the format triggers stand between the value and its text", async () => {
  const user = await openPad({
    sections: `
      --- field ONE
      trigger formatToDisplay
        if ($format != "") $format = "<%%$format%%%>"
      end
      trigger formatFromDisplay
        if ($format = "bad") return -1
        $format = $uppercase($format)
      end
      trigger valueChanged
        putmess "%%ONE%%% %%$fieldendmod%%% %%$curword"
      end
    `,
  });
  await user.press("bad<Tab>");
  expect(user.focus).toBe("ONE");
  await user.press("ge<Tab>");
  expect([user.output, user.text]).toEqual([["BADGE 1 badge"], expect.stringContaining("<BADGE>")]);
});

test("a run of keys can be recorded and played", async () => {
  const user = await openPad();
  await user.press("<Ctrl+R>ab<Tab>");
  expect(user.text).toContain("Recording");
  await user.press("<Ctrl+R><Ctrl+Y><Ctrl+Y>");
  expect(user.text).toMatch(/One +ab .*\n.*Two +ab .*\n.*Note ab/);
});

test("files and SQL are within reach, but not of a restricted session", async () => {
  const application = padApplication({ files: { "in.txt": "one\r\ntwo" } });
  const user = await User.open(application, "PAD");
  await user.press("<Tab><Tab><GOLD> ixin.txt<Enter><GOLD> rxout.txt<Enter>");
  expect(application.read("out.txt")).toBe("one\ntwo");
  await user.macro("^SQL select 6 * 7 as answer^CR");
  expect(user.text).toMatch(/answer.*\n.*42/);
  const guest = await User.open(application, "PAD", { restricted: true });
  for (const name of ["SQL", "INS_FILE", "REM_FILE"]) {
    await guest.macro(`^${name}`);
    expect(guest.message).toBe("That is turned off in this session.");
  }
});

test("a line that just fills its field passes no blank on to the next", async () => {
  const user = await openPad();
  await user.press("<Tab><Tab>twelve chars twelve again<Enter>end");
  const lines = user.grid.lines().map((line) => line.slice(7, 19).trimEnd());
  expect(lines.slice(3, 6)).toEqual(["twelve chars", "twelve again", "end"]);
});
