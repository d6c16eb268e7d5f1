import { expect, test } from "vitest";
import { openForm, reporting } from "./support.js";

function page(name, script = "") {
  return `form ${name} window=contained defaults=none
  entity PART database=false
    field FIRST string
    field SECOND string
--- picture
In ${name} [FIRST ] [SECOND]
--- script
${script}`;
}

const PAGES = {
  "forms/mail.form": page("MAIL", 'trigger accept\n  putmess "mail agrees"\n  return 0\nend'),
  "forms/diary.form": page("DIARY", 'trigger accept\n  if (FIRST = "") return -1\n  return 0\nend'),
};

function openTabs(widget = "TabEx") {
  const parts = {
    fields: [
      `PAGE string widget=${widget} lines=3 valrep="MAIL=mail.png·!Mail·;DIARY=Diary"`,
      "AFTER string",
    ],
    picture: `${"[PAGE                          ]\n".repeat(3)}After [AFTER ]`,
    exec: 'activate "MAIL"\nactivate "DIARY"\nPAGE/init = "MAIL"',
    sections: reporting("PAGE"),
    head: "defaults=none",
  };
  return openForm(parts, PAGES);
}

test("the strip turns the pages, and Tab goes through a page and on", async () => {
  const user = await openTabs();
  expect(user.text).toMatch(/\[ Mail \].*Diary.*\n.*In MAIL/);
  await user.press("<Right>");
  expect(user.message).toBe("valueChanged PAGE=DIARY");
  await user.press("<Tab>a<Tab>b<Tab>c");
  expect(user.text).toMatch(/In DIARY a +b[^]*After c/);
  await user.press("<BackTab>m<Tab>d<BackTab><Right>");
  expect(user.text).toMatch(/In DIARY a/);
  await user.click("Mail");
  expect(user.text).toMatch(/In MAIL d/);
});

test("one page that refuses to be accepted keeps them all open", async () => {
  const user = await openTabs();
  await user.press("<GOLD>a");
  expect(user.status).toBeUndefined();
  expect(user.text).toContain("In MAIL");
  await user.press("<Right><Tab>x<GOLD>a");
  expect(user.status).toBeDefined();
});

test("a strip that is too long scrolls by whole tabs", async () => {
  const user = await openForm({
    fields: ['PAGE string widget=Tab value=A valrep="A=Alpha·;B=Bravo·;C=Charlie·;D=Delta"'],
    picture: "[PAGE                  ]",
  });
  expect(user.text).toMatch(/\[ Alpha \].*Bravo.*▸/);
  await user.press("<Right><Right>");
  expect(user.text).toMatch(/◂ +Bravo.*\[ Charlie \].*▸/);
});

test("a form container passes the focus straight to its form", async () => {
  const user = await openTabs("FormContainer");
  await user.press("a<Tab>b<Tab>c");
  expect(user.text).toMatch(/In MAIL a +b[^]*After c/);
});

test("a non-modal parent activates a page when it is turned to, and setformfocus goes into it", async () => {
  const parts = {
    head: "modal=false",
    fields: [
      'PAGE string widget=TabEx lines=2 valrep="in=Inbox·;out=Outbox" properties=TabButton=T',
    ],
    picture: "[PAGE                          ]\n".repeat(2),
    exec: 'newinstance "MAIL", "in"\nPAGE = "IN"\nactivate PAGE',
    sections: `--- field PAGE.SHEET
trigger valueChanged
  newinstance "DIARY", PAGE
  activate PAGE
  setformfocus PAGE
end
trigger onTabButton
  deleteinstance PAGE
end`,
  };
  const user = await openForm(parts, PAGES);
  expect(user.text).toMatch(/\[ Inbox x \][^]*In MAIL/);
  await user.press("<Right>typed");
  expect(user.text).toContain("In DIARY typed");
  await user.press("<BackTab><Delete>");
  expect(user.text).not.toContain("In DIARY");
});

test("a click goes into a page, and Escape back to the strip", async () => {
  const user = await openTabs();
  await user.press("<Tab>one<Tab>two<Tab>out");
  await user.click("one");
  await user.press("x<Escape><Right>");
  expect(user.text).toContain("In DIARY");
  await user.press("<Left>");
  expect(user.text).toMatch(/In MAIL xone +two[^]*After out/);
});

test("an attached widget grows with the window where it is free to, and tells Resized", async () => {
  const resized = (field) =>
    `--- field ${field}.SHEET\ntrigger Resized\nparams\nnumeric w : IN\nnumeric h : IN\nendparams\nputmess "${field} %%(w / 8) %%(h / 16)"\nend\n`;
  const user = await openForm({
    fields: ["UP", "DOWN"].map(
      (name) => `${name} string widget=TabEx lines=2 valrep=A=a properties=Attach=right,bottom`,
    ),
    picture: "[UP      ]\n[UP      ]\n[DOWN    ]\n[DOWN    ]",
    sections: resized("UP") + resized("DOWN"),
  });
  await user.resize(40, 12);
  expect(user.output).toEqual(["UP 78 2", "DOWN 78 18", "UP 38 2", "DOWN 38 6"]);
  expect(user.grid.lines()[3]).toMatch(/^│─.*a.*─{20}│$/);
});
