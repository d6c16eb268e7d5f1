// Headless Chromium, as it is found on PATH.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser } from "playwright-core";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";

const PROGRAM = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Waits until what `read` gives passes the matcher. */
export function eventually<Value>(read: () => Value | Promise<Value>) {
  return expect.poll(read, { timeout: 20_000, interval: 25 });
}

/** `open` gives a tab with cookies of its own. An error in any script fails the test. */
export function inChromium(title: string, define: (open: ReturnType<typeof opener>) => void) {
  if (PROGRAM) return describe(title, () => define(opener(PROGRAM)));
  if (process.env.GOLDFORM_REQUIRE_CHROMIUM === "1")
    return test(title, () =>
      expect.fail("GOLDFORM_REQUIRE_CHROMIUM is set, and PATH has no chromium"),
    );
  console.warn(`Chromium is not on PATH, so the tests of "${title}" are skipped.`);
  describe.skip(title, () => define(opener("")));
}

function opener(executablePath: string) {
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close(), 60_000);
  return async (url: string) => {
    const page = await (
      await (browser ??= chromium.launch({ executablePath, args: FLAGS }))
    ).newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
