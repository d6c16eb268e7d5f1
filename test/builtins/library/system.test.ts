import { expect, test } from "vitest";
import { outputOf } from "../../support/application.js";

test("the user, the process and the installation", async () => {
  const script = `
    putmess "%%$user %%($user(SHOP)) %%($password(SHOP)[1:2]) [%%($user(DEF))] %%$oprsys"
    putmess "%%($processinfo("PID")) %%($processinfo("heapsize") > 0) %%($item("version", $about))"
    $1 = $processinfo("stacksize")
    putmess $procerror`;
  const files = { "usys.asn": "[PATHS]\n$SHOP PGS:shop|ann|se|cret" };
  expect(await outputOf(script, files)).toEqual([
    "clerk ann (! [] U",
    `${process.pid} T 10.4`,
    "-1118",
  ]);
});
