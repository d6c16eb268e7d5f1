import ssh2, { type ParsedKey } from "ssh2";
import { describe, expect, test } from "vitest";
import { formatEvent } from "../../src/server/events.js";
import { FailedLogins } from "../../src/server/failed-logins.js";
import { findKey, readAuthorizedKeys } from "../../src/server/ssh/authorized-keys.js";
import { FaultList } from "../../src/text/fault.js";
import { Application } from "../support/application.js";

const [KEY = "", OTHER = ""] = [1, 2].map(
  () => ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 }).public,
);

describe("authorized keys", () => {
  function admits(lines: string, user = "anna", address = "10.1.2.3") {
    const keys = readAuthorizedKeys(new Application({ keys: lines }).path("keys"), new FaultList());
    return (
      findKey(keys, (ssh2.utils.parseKey(KEY) as ParsedKey).getPublicSSH(), user, address) !==
      undefined
    );
  }

  test.each([
    ["", true],
    ["no-port-forwarding,no-X11-forwarding", true],
    ["restrict,pty", true],
    ['from="10.1.0.0/16,192.168.*"', true],
    ['expiry-time="29990101"', true],
    ['environment="GOLDFORM_USER=anna"', true],
    ['environment="GOLDFORM_USER=bert"', false],
    ['from="10.1.*,!10.1.2.3"', false],
    ['from="*.example.com"', false],
    ['expiry-time="20200101"', false],
    ['command="backup --all"', false],
    ["restrict", false],
    ["no-pty", false],
    ["cert-authority", false],
    ["verify-required", false],
    ["#", false],
  ])("a line that starts with %j lets anna in: %s", (options, expected) => {
    expect(admits(`${options} ${KEY} a comment\n`)).toBe(expected);
  });

  test("a key with no name cannot take the name of another key", () => {
    const lines = `${KEY}\nenvironment="GOLDFORM_USER=boss" ${OTHER}\n`;
    expect([admits(lines), admits(lines, "Boss")]).toEqual([true, false]);
  });
});

test("ten failures bar that name from that address for ten minutes", () => {
  let now = 0;
  const failures = new FailedLogins(() => now);
  for (let count = 0; count < 10; count++) failures.add("a", "anna");
  expect([
    failures.bars("a", "anna"),
    failures.bars("a", "bert"),
    failures.bars("b", "anna"),
  ]).toEqual([true, false, false]);
  for (let count = 0; count < 90; count++) failures.add("a", `user${count}`);
  expect(failures.bars("a", "bert")).toBe(true);
  now += 10 * 60_000;
  expect(failures.bars("a", "anna")).toBe(false);
});

test("an event is one line", () => {
  expect(formatEvent({ what: "error", detail: "a\nb" }, new Date(0))).toBe(
    '1970-01-01T00:00:00Z error detail="a\\nb"',
  );
});
