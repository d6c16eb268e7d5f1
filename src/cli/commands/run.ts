import type { Screen } from "../../editor/screen.js";
import { ProcessLine } from "../../terminal/process-line.js";
import { TerminalSetup } from "../../terminal/setup.js";
import { UserError } from "../../text/fault.js";
import { findStart, openProgram, soleShell, type ApplicationOptions } from "../application.js";
import { printError, printLine } from "../report.js";
import { SessionRun } from "../session-run.js";

export interface RunOptions extends ApplicationOptions {
  /** Turns off what reaches past the application. */
  readonly restricted?: boolean;
}

export async function run([given, ...values]: string[], options: RunOptions): Promise<number> {
  const name = given ?? soleShell(options);
  const program = openProgram(options, name);
  const component = findStart(program, name);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UserError(`run needs a terminal; without one, use: goldform batch ${name}`);
  }
  const line = new ProcessLine((signal) => sessionRun.interrupt(signal));
  const { terminal, screen, desktop } = new TerminalSetup(program.configuration).open(
    line,
    options,
  );
  const sessionRun: SessionRun = new SessionRun(program, desktop);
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
  for (const line of messageFrame.lines) printLine(line);
  if (messageLine) printError(messageLine.text);
}
