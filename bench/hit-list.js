// Times hit lists on a small and a large table: node bench/hit-list.js [PGS:ADDRESS]
// With an address, it makes the tables SMALL and LARGE in that database, and leaves them there.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const GOLDFORM = fileURLToPath(new URL("../dist/goldform.js", import.meta.url));
const TABLES = { SMALL: 1_000, LARGE: 1_000_000 };
const ORDERS = ["ID", "NAME desc", "PRICE"];
const folder = mkdtempSync(join(tmpdir(), "goldform-bench-"));

function writeTable(name, count) {
  const entity = `entity ${name}.BENCH
  field ID    numeric interface=I4
  field NAME  string  interface=VC20
  field PRICE numeric interface=N10.2
  key primary ID
  key index NAME
`;
  const service = `service WALK${name}
  entity ${name}.BENCH

--- entity ${name}
trigger read
  read order by $1
end

--- script
operation exec
  retrieve
  putmess "start"
  for $2 = 1 to 20
    clear
    retrieve
    setocc "${name}", 20
  endfor
  putmess "20 first screens"
  $2 = 1
  setocc "${name}", 2
  while ($curocc(${name}) = 2)
    discard "${name}", 1
    $2 += 1
    setocc "${name}", 2
  endwhile
  putmess "all %%$2%%% rows"
  return 0
end
`;
  const rows = Array.from(
    { length: count },
    (_, id) => `${id},N${(id * 7919) % count},${(id * 31) % 9973}.25\n`,
  );
  writeFileSync(join(folder, "forms", `${name}.entity`), entity);
  writeFileSync(join(folder, "forms", `${name}.service`), service);
  writeFileSync(join(folder, `${name}.csv`), `ID,NAME,PRICE\n${rows.join("")}`);
}

/** The time up to each line that the command prints, from the line before. */
async function timeLines(...words) {
  const child = spawn(process.execPath, [GOLDFORM, ...words], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const times = [];
  let last = performance.now();
  for await (const line of createInterface(child.stdout)) {
    if (line !== "start") times.push(`${line} ${(performance.now() - last).toFixed(0)} ms`);
    last = performance.now();
  }
  return times.join(", ");
}

try {
  mkdirSync(join(folder, "forms"));
  if (process.argv[2])
    writeFileSync(join(folder, "usys.asn"), `[PATHS]\n$DEF ${process.argv[2]}\n`);
  for (const [name, count] of Object.entries(TABLES)) {
    writeTable(name, count);
    console.log(await timeLines("copy", `${name}.csv`, "def:"));
    for (const order of ORDERS)
      console.log(`  by ${order}: ${await timeLines("batch", `WALK${name}`, order)}`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
