// The pages on statements that open a box, or that move between forms.
import { expect, test } from "vitest";
import { openPad } from "../../support/pad.js";
import type { User } from "../../support/user.js";

const detail = (script: string) => `--- field ONE.SHEET\ntrigger detail\n${script}\nend\n`;
const onForm = (module: string) => `--- script\n${module}`;
const log = (user: User) => user.output.join(" ");

test("askmess takes its standard replies from the language setup", async () => {
  const user = await openPad({
    sections: detail('$language = "NL"\naskmess "Varen?"\nputmess $status'),
    files: { "usys.ini": "[language NL]\nreplies = Ja, Nee\n" },
  });
  await user.press("<GOLD>d");
  expect(user.text).toMatch(/< Ja >.*< Nee >/);
  await user.press("j<GOLD>d<Escape>");
  expect(log(user)).toBe("1 0");
});

test("filebox starts where [FILES] sends its filter", async () => {
  const user = await openPad({
    sections: detail('filebox "*.xml"'),
    files: { "usys.asn": "[FILES]\n*.xml = exports/*.xml\n", "exports/cargo.xml": "" },
  });
  await user.press("<GOLD>d");
  expect(user.text).toContain("cargo.xml");
});

test("display is refused in a trigger", async () => {
  const user = await openPad({ sections: detail('display\nputmess "%%$status %%$procerror"') });
  await user.press("<GOLD>d");
  expect(log(user)).toBe("-1 -1402");
});

test("setformfocus knows a form that is not on the screen", async () => {
  const ask = 'setformfocus "SIDE"\nputmess "%%$status %%$procerror"';
  const user = await openPad({
    sections: `${onForm(`operation exec\nnewinstance "SIDE", "SIDE"\n${ask}\nedit\nend\n`)}${detail(ask)}`,
    files: { "forms/side.form": "form SIDE modal=false\n" },
  });
  await user.press("<GOLD>d");
  expect(log(user)).toBe("0 0 -2 -405");
});
