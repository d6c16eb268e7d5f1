// askmess, messages, help and filebox.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { openPad, padApplication } from "../support/pad.js";
import { User } from "../support/user.js";

const detail = (code: string) => `--- field ONE\ntrigger detail\n${code}\nend`;

test("a question takes a letter, a click, or Escape for the reply that changes nothing", async () => {
  const user = await openPad({
    sections: detail('askmess/warning "Sure?", "Go,Wait,Cancel"\nputmess $status'),
  });
  await user.press("<F2>w<F2><Escape>");
  await user.press("<F2>");
  expect(user.text).toContain("Warning");
  await user.click("< Go >");
  expect(user.output).toEqual(["2", "3", "1"]);
});

test("an error message swallows no key, and can be read again", async () => {
  const user = await openPad({ sections: detail('message/error "First"\nmessage/info "Second"') });
  await user.press("<F2>typed");
  expect([user.field, user.message]).toEqual(["typed|", "Second"]);
  expect(user.text).toMatch(/First\s+Second/);
  await user.press("<GOLD>m");
  expect(user.text).toContain("First");
});

test("the message frame can be read, replaced, cleared and copied", async () => {
  const code =
    'putmess "a"\nclrmess\nputmess "b"\n$putmess = "%%$putmess%%%c"\nmacro "^MESSAGE^SELECT^TEXT^SAVE^ACCEPT^INS_SELECT"';
  const user = await openPad({ sections: detail(code) });
  await user.press("<F2>");
  expect(user.field).toBe("bc|");
});

test("help opens where it is told to, and says how it was left", async () => {
  const user = await openPad({
    sections: detail('help "Fill it in", 10, 30\nputmess $status\nhelp/topic "x"\nputmess $status'),
  });
  await user.press("<F2>");
  expect(user.grid.lines()[10].indexOf("Fill it in")).toBe(31);
  await user.press("<GOLD>a<F2><GOLD>q");
  expect(user.output).toEqual(["1", "-4", "0", "-4"]);
});

function withFiles(code: string) {
  const files = {
    "in/a.txt": "",
    "in/b.xml": "",
    "in/deep/c.xml": "",
    "usys.asn": "[SETTINGS]\n$FILEBOX_FOLDER = in\n",
  };
  return padApplication({ files, sections: detail(`${code}\nif ($status = 1) putmess $result`) });
}

test("filebox lists what fits its filter, and asks before a file is replaced", async () => {
  const application = withFiles('filebox/save "*.xml", "in/"');
  const user = await User.open(application, "PAD");
  await user.press("<F2>");
  expect(user.text).toMatch(/deep\/.*\n.*b\.xml/);
  expect(user.text).not.toContain("a.txt");
  await user.press("<Down><Down><Enter>c<Enter>n<Ctrl+U>new<Enter><F2><Escape>");
  expect(user.output).toEqual([application.path("in/deep/new.xml")]);
});

test("a restricted session's filebox stays in its folder", async () => {
  const application = withFiles("filebox");
  symlinkSync(application.path("usys.asn"), application.path("in/link"));
  const user = await User.open(application, "PAD", { restricted: true });
  await user.press("<F2>");
  for (const name of ["..", "../usys.asn", "link"]) {
    await user.press(`<Ctrl+U>${name}<Enter>`);
    expect(user.message).toMatch(/^That is outside/);
  }
  await user.press("<Ctrl+U>a.txt<Enter>");
  expect(user.output).toEqual([application.path("in/a.txt")]);
});
