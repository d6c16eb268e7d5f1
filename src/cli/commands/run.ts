import { Desktop } from "../../editor/desktop.js";
import { Screen } from "../../editor/screen.js";
import { readTheme } from "../../editor/theme.js";
import { chooseKeymap } from "../../terminal/keymaps.js";
import { ProcessLine } from "../../terminal/process-line.js";
import { Terminal } from "../../terminal/terminal.js";
import { FaultList, UserError } from "../../text/fault.js";
import { findStart, openProgram, soleShell, type ApplicationOptions } from "../application.js";
import { printError, printLine } from "../report.js";
import { SessionRun } from "../session-run.js";

export async function run(
  [given, ...values]: string[],
  options: ApplicationOptions,
): Promise<number> {
  const name = given ?? soleShell(options);
  const program = openProgram(options, name);
  const component = findStart(program, name);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UserError(`run needs a terminal; without one, use: goldform batch ${name}`);
  }
  const faults = new FaultList();
  const table = chooseKeymap(program.configuration, process.env.TERM ?? "", faults);
  const theme = readTheme(program.configuration.initializationIn("COLOURS"), faults);
  faults.throwIfErrors();

  const line = new ProcessLine((signal) => sessionRun.interrupt(signal));
  const terminal = new Terminal(line, table);
  const screen = new Screen(terminal, terminal.input, table.guide, theme);
  const sessionRun: SessionRun = new SessionRun(program, new Desktop(screen));
  line.attach(terminal);
  try {
    return await sessionRun.run(component, values);
  } finally {
    line.detach();
    if (!terminal.wasUsed) printUnseen(screen);
  }
}

/** An application that opened no form has had no other way to show what it said. */
function printUnseen({ messageFrame, messageLine }: Screen): void {
  messageFrame.forEach(printLine);
  if (messageLine) printError(messageLine.text);
}
