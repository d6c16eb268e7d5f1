// Runs `goldform run` on the starter application in a pseudo-terminal, and quits it once its form shows.
import { spawn } from "@lydell/node-pty";
import { setTimeout } from "node:timers";

const terminal = spawn("goldform", ["run"], { name: "xterm", cols: 80, rows: 24 });
let output = "";
terminal.onData((text) => {
  if (!output.includes("Contacts") && (output + text).includes("Contacts")) terminal.write("\x07q");
  output += text;
});
terminal.onExit(({ exitCode }) => {
  const worked = exitCode === 0 && output.includes("Contacts");
  if (!worked) console.error(output);
  process.exit(worked ? 0 : 1);
});
setTimeout(() => terminal.kill("SIGKILL"), 60_000);
