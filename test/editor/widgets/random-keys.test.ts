import fc from "fast-check";
import { expect, test } from "vitest";
import { openForm } from "./support.js";

const CHOICES = 'valrep="A=%Ash·;B=Birch·;C=Cedar"';
const FORM = {
  head: "menubar=BAR",
  fields: [
    "TICK boolean widget=CheckBox",
    `DROP string widget=DropDownList ${CHOICES}`,
    "NONE string widget=DropDownList",
    `COMBO string widget=ComboBox ${CHOICES}`,
    `RADIO string widget=RadioGroup ${CHOICES}`,
    `LIST string widget=ListBox lines=2 ${CHOICES}`,
    "SPIN numeric widget=SpinButton valrep=1:3",
    "SLIDE numeric widget=Slider",
    'TREE string widget=Tree lines=2 valrep="r=·!·;N·!·;Root·;l=r·!·;L·!·;Leaf"',
    'WEB string widget=HTML lines=2 value="<p><a href=#end>a</a><p><a href=none>b</a><p id=end>c"',
    'PAGE string widget=TabEx lines=2 value=ONE valrep="ONE=One·;TWO=Two·;GONE=Gone"',
    "BOX string widget=FormContainer value=THREE",
  ],
  picture: `[TICK] [DROP ] [NONE] [COMBO] [RADIO       ] [SPIN] [SLIDE]
${"[LIST ] [TREE  ] [WEB   ] [PAGE          ]\n".repeat(2)}[BOX     ]`,
  exec: ["ONE", "TWO", "THREE"]
    .map((name) => `newinstance "PART", "${name}"\nactivate "${name}"`)
    .join("\n"),
};
const FILES = {
  "forms/part.form":
    "form PART window=contained\n  entity E database=false\n    field F string\n--- picture\n[F   ]\n[F   ]",
  "forms/bar.menu":
    "menu BAR\n  submenu text=Again menu=BAR\n  separator\n  submenu text=Bare\n  option text=Choose",
};
const KEYS =
  `<Tab> <Tab> <Tab> <BackTab> <Up> <Down> <Left> <Right> <Enter> <Home> <End> <PgDn> <PgUp> <Delete>
  <Backspace> <F2> <F6> <F8> <F10> <GOLD>z a b c 2 + -`.split(/\s+/);

test("no run of keys breaks a form that has every widget", async () => {
  const keys = fc.array(fc.constantFrom(...KEYS, " "), { minLength: 80, maxLength: 120 });
  const survives = fc.asyncProperty(keys, async (pressed) => {
    const user = await openForm(FORM, FILES);
    for (const key of pressed) await user.press(key);
    expect(user.status).toBeUndefined();
  });
  await fc.assert(survives, { numRuns: 3, endOnFailure: true });
});
