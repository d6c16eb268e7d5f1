import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { PseudoTerminal } from "../support/pseudo-terminal.js";
import { User } from "../support/user.js";

const stockOf = (application, code) =>
  application.sql(`select STOCK from ARTICLE where CODE = '${code}'`)[0][0];

async function atOrders() {
  const application = Application.sample();
  const user = await User.open(application, "DESK");
  await user.press("<Enter>");
  return { application, user };
}

test("the sample has no faults", () => {
  expect(Application.sample().check()).toEqual([]);
});

test("a clerk takes an order in a real terminal, and the stock goes down", async () => {
  const application = Application.sample();
  const terminal = PseudoTerminal.goldform(application, "run");
  await terminal.see("Customers and orders");
  terminal.press("<Enter>");
  await terminal.see("Anchor Boatyard");
  const before = stockOf(application, "SCR-030");
  terminal.press("<Down><Down><Down><F6>Counter sale<Tab>sc<F2>");
  await terminal.see("Pick an article");
  terminal.press("<Enter>3<Enter><GOLD>s");
  await terminal.see(/Counter sale +14\.10[^]*Stored\./);
  expect(stockOf(application, "SCR-030")).toBe(before - 3);
  terminal.press("<GOLD>q<GOLD>q");
  expect((await terminal.exit).exitCode).toBe(0);
});

test("an order for more than there is in stock is not stored, and can be mended", async () => {
  const { application, user } = await atOrders();
  const before = [stockOf(application, "TAP-005"), stockOf(application, "HMR-450")];
  await user.press("<Down><Down><Down><F6><Tab>tap-005<Tab>2<Tab>hmr-450<Tab>900<GOLD>s");
  expect(user.message).toBe(`Not stored: Only ${before[1]} of HMR-450 in stock.`);
  await user.press("<Ctrl+U>9<GOLD>s");
  expect([stockOf(application, "TAP-005"), stockOf(application, "HMR-450")]).toEqual([
    before[0] - 2,
    before[1] - 9,
  ]);
});

test("removing an order puts its articles back", async () => {
  const { application, user } = await atOrders();
  const before = stockOf(application, "BRS-050");
  await user.press("<Down><Down><Down><F8>y<GOLD>s");
  expect(stockOf(application, "BRS-050")).toBe(before + 12);
  expect(application.sql("select count(*) from ORDERLINE where ORDER_NR = 1003")).toEqual([[0]]);
});

test("the nightly job prints the day's totals", async () => {
  const { status, output } = await Application.sample().batch("NIGHTLY");
  expect(status).toBe(0);
  expect(output.join("\n")).toMatch(/Total of 3 orders +306\.00/);
});
