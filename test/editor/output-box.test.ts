// The output box, with the pages of $fieldhandle and $widgetoperation.
import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { testPages } from "../support/manual-pages.js";
import { User } from "../support/user.js";

const outline = `form JOB
  entity PAD database=false
    field GO string
    field LOG string widget=OutputBox lines=2 properties="History=4"

--- picture
[GO] [LOG         ]
     [LOG         ]
`;

const CONTENT = '$fieldhandle(LOG)->$widgetoperation("getContent", $1)';
const adding = (text: string) => `$fieldhandle(LOG)->$widgetoperation("addLine", "${text}")`;

testPages(
  {
    "addLine and getContent": `
      LOG = "one"
      ${adding("two%%^three")}
      ${CONTENT}
      $concat(LOG, ":", $1) => one:one·;two·;three
      ${adding("four%%^five")}
      ${CONTENT}
      $1 => two·;three·;four·;five
      clear
      ${CONTENT}
      $1 =>`,
    "the errors of $fieldhandle": `
      $fieldhandle(LOG)->$widgetoperation("addLine") => -1 [-1123]
      $fieldhandle(LOG)->$widgetoperation("addLine", "a", "b") => -1 [-1123]
      $fieldhandle(LOG)->$widgetoperation("loadHTML", "a") => -1 [-1419]
      $fieldhandle(GO)->$widgetoperation("addLine", "a") => -1 [-1419]
      $fieldhandle("NONE") => [-1101]`,
  },
  { outline },
);

async function after(script: string, style: string) {
  const application = new Application({
    "usys.ini": `[editor]\nstyle=${style}\n`,
    "forms/job.form": `${outline}--- field GO\ntrigger detail\n${script}\nend`,
  });
  const user = await User.open(application, "JOB");
  await user.macro("^DETAIL");
  return user;
}

const wordsOn = (user: User) => user.text.match(/ash|elm|fir|oak/g);

test("the box shows its last lines, and the user scrolls back", async () => {
  const user = await after(adding("ash%%^elm%%^fir"), "classic");
  expect(wordsOn(user)).toEqual(["elm", "fir"]);
  await user.press("<Tab><Up>");
  expect(wordsOn(user)).toEqual(["ash", "elm"]);
  await user.macro("^SAVE^PREV_FIELD^INS_SELECT");
  expect(user.field).toMatch(/^ash.elm.fir/s);
});

test.each([
  ["modern", ["ash", "elm"]],
  ["classic", ["elm"]],
])("in the %s style, two values that were shown leave %j", async (style, words) => {
  expect(wordsOn(await after('LOG = "ash"\nshow\nLOG = "elm"', style))).toEqual(words);
});

test("MsgChannel chooses the messages that the box gets", async () => {
  const user = await after(
    `putmess "ash"
    $fieldproperties(LOG) = "MsgChannel=2"
    putmess "elm"
    message "oak"
    $fieldproperties(LOG) = "MsgChannel=1,3"
    message "fir"
    putmess "oak"
    message/clear`,
    "modern",
  );
  expect(wordsOn(user)).toEqual(["elm", "fir"]);
});
