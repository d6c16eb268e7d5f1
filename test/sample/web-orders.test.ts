import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { UsersFile } from "../../src/server/users-file.js";
import { Application, GOLDFORM } from "../support/application.js";
import { eventually, inChromium } from "../support/chromium.js";

/** The built command, serving the sample to one user. */
async function serveSample(...words: string[]) {
  const application = Application.sample();
  await new UsersFile(application.path("data/users")).setPassword("anna", "a long password");
  const server = spawn(process.execPath, [GOLDFORM, "serve", "--http", "0", ...words], {
    cwd: application.folder,
    env: { ...process.env, HOME: application.folder },
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  let log = "";
  server.stdout.on("data", (bytes) => (log += bytes));
  await eventually(() => log).toMatch(/WEBORDERS\n/);
  return { application, server, log, url: /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0] ?? "" };
}

async function logIn(page: Page, password: string) {
  await page.getByLabel("Name").fill("anna");
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
}

test("the page is served beside the forms, and shows a stranger no order", async () => {
  const { server, log, url } = await serveSample("--ssh", "0");
  expect(log).toMatch(/^Serving DESK over SSH on 127\.0\.0\.1/);
  const html = await (await fetch(url)).text();
  expect([html.includes("Log in"), html.includes("Anchor")]).toEqual([true, false]);
  server.kill("SIGTERM");
  expect(await once(server, "close")).toEqual([0, null]);
});

inChromium("the sample in a browser", (open) => {
  test("a user logs in, pages through the orders and changes one", async () => {
    const { application, url } = await serveSample();
    const page = await open(url);
    const press = (name: string) => page.getByRole("button", { name }).click();
    const shows = (...numbers: number[]) =>
      eventually(() => page.locator("td:first-child").allTextContents()).toEqual(
        numbers.map(String),
      );
    const sessionId = async () => (await page.context().cookies())[0]?.value;
    const references = () =>
      application.sql("select reference from orders where nr in (1006, 1007)").flat();

    const strangersId = await sessionId();
    await logIn(page, "wrong");
    await page.getByText("The name or the password is wrong.").waitFor();
    await logIn(page, "a long password");
    await shows(1001, 1002, 1003, 1004);
    expect(await sessionId()).not.toBe(strangersId);

    await press("Next");
    await shows(1005, 1006, 1007, 1008);
    await press("Next");
    await shows(1009, 1010);
    expect(await page.getByRole("button", { name: "Next" }).isDisabled()).toBe(true);
    await press("Previous");
    await shows(1005, 1006, 1007, 1008);

    await page.getByLabel("Reference").nth(1).fill("<b>Urgent</b>");
    await press("Next");
    await page.getByText("Save your changes first").waitFor();
    await press("Save");
    await page.getByText("Saved.").waitFor();
    expect(references()).toEqual(["<b>Urgent</b>", "Spring set"]);
    await press("First");
    await shows(1001, 1002, 1003, 1004);

    await press("Next");
    await shows(1005, 1006, 1007, 1008);
    await page.context().clearCookies();
    await page.getByLabel("Reference").nth(2).fill("Too late");
    await press("Save");
    await page.getByText("Your session has ended.").waitFor();
    expect(references()).toEqual(["<b>Urgent</b>", "Spring set"]);

    await logIn(page, "a long password");
    await shows(1001, 1002, 1003, 1004);
    await press("Log out");
    await page.getByLabel("Password").waitFor();
    expect(await page.context().cookies()).toEqual([]);
  });
});
