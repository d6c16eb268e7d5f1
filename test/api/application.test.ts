import { expect, onTestFinished, test } from "vitest";
import { CallError, loadApplication } from "../../src/api/index.js";
import { connect } from "../../src/database/sqlite/driver.js";
import { Application } from "../support/application.js";

function open(files, options = {}) {
  const application = new Application(files);
  const session = loadApplication(application.folder, options).openSession({ user: "webshop" });
  onTestFinished(() => session.close());
  return { application, session };
}

const TILL = {
  "forms/till.service": `
    service TILL
    --- script
    operation QUOTE
      params
        numeric pEuros : IN
        numeric pPrice : OUT
        date pUntil : INOUT
      endparams
      activate "RATES".CONVERT(pEuros, pPrice)
      if ($status < 0) throw $procerror, $item("DESCRIPTION", $procerrorcontext)
      pUntil = pUntil + 1
      return 3
    end
  `,
};

const RATES = {
  CONVERT: {
    parameters: { euros: "in", dollars: "out" },
    async run(values) {
      if (values.euros === 0) throw new Error("No rate for nothing");
      values.dollars = values.euros * 1.25;
    },
  },
};

test("an operation is called, and itself calls a component in TypeScript", async () => {
  const { session } = open(TILL, { components: { RATES } });
  expect(await session.call("till", "quote", 2, "2026-02-28")).toEqual({
    status: 3,
    outputs: { pPrice: "2.5", pUntil: "2026-03-01" },
  });
});

test.each([
  [["TILL", "QUOTE", 0, null], -150, "No rate for nothing"],
  [["TILL", "QUOTE", 1], -1122, "QUOTE takes 2 values, not 1"],
  [["TILL", "REFUND"], -59, "no public operation REFUND"],
  [["SAFE", "OPEN"], -58, "no component SAFE"],
])("the call %j fails with %i", async (call, code, message) => {
  const error = await open(TILL, { components: { RATES } })
    .session.call(...call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CallError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
});

test("a connector that the program gives serves its path, and calls wait their turn", async () => {
  const files = {
    "usys.asn": "[PATHS]\n$DEF = OWN:app\n",
    "forms/tick.entity": "entity TICK.TEST\n  field NR numeric interface=I4\n  key primary NR\n",
    "forms/ticks.service":
      "service TICKS\n  entity TICK.TEST\n--- script\noperation ADD\n  creocc TICK, -1\n  NR = $curocc(TICK)\n  store\nend\n",
  };
  const OWN = (options) => connect({ ...options, address: `data/${options.address}.db` });
  const { application, session } = open(files, { connectors: { OWN } });
  await Promise.all([
    session.call("TICKS", "ADD"),
    session.call("TICKS", "ADD"),
    session.commit(),
    session.call("TICKS", "ADD"),
  ]);
  await session.close();
  expect(application.sql("select NR from TICK")).toEqual([[1], [2]]);
});
