import { expect, test } from "vitest";
import { Application } from "../support/application.js";

const order = (article: string) => ({
  customer: 4,
  reference: "Web shop",
  lines: [{ article, quantity: 4 }],
});

test("the nightly job takes orders in as JSON, prints their invoices and sends them out", async () => {
  const application = Application.sample();
  application.write("data/orders-in.json", JSON.stringify([order("GLU-250")]));
  expect((await application.batch("NIGHTLY")).status).toBe(0);
  const invoices = application.read("data/invoices.txt").split("\f");
  expect(invoices).toHaveLength(4);
  expect(invoices[3]).toMatch(/Page +4[^]*Dune Camping[^]*Wood glue[^]*To pay +16\.70/);
  const sent = JSON.parse(application.read("data/orders-out.json"));
  expect(sent[3]).toMatchObject({ ...order("GLU-250"), total: 13.8 });

  await application.batch("NIGHTLY");
  expect(application.sql("select count(*) from ORDERS where CUSTOMER_NR = 4")).toEqual([[1]]);
});

test("one wrong order keeps the whole file out", async () => {
  const application = Application.sample();
  application.write("data/orders-in.json", JSON.stringify([order("GLU-250"), order("NO-SUCH")]));
  const { status, messages } = await application.batch("NIGHTLY");
  expect([status, ...messages]).toEqual([-1, expect.stringContaining("no article NO-SUCH")]);
  expect(application.sql("select count(*) from ORDERS where CUSTOMER_NR = 4")).toEqual([[0]]);
});

test("a day without orders has no invoices", async () => {
  const application = Application.sample();
  const { status, output } = await application.batch("NIGHTLY", "1-jan-2020");
  expect(status).toBe(0);
  expect(output.join()).not.toContain("Invoices");
  expect(JSON.parse(application.read("data/orders-out.json"))).toEqual([]);
});
