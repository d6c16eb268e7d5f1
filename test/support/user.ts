// A user at a form, in this process: real keyboard table, editor and renderer, but no device.
import { setImmediate as nextTurn } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { findStart } from "../../src/cli/application.js";
import { Desktop } from "../../src/editor/desktop.js";
import type { Grid } from "../../src/editor/grid.js";
import { Screen } from "../../src/editor/screen.js";
import { readTheme } from "../../src/editor/theme.js";
import { Session } from "../../src/runtime/session.js";
import { chooseKeymap } from "../../src/terminal/keymaps.js";
import { Terminal } from "../../src/terminal/terminal.js";
import { FaultList } from "../../src/text/fault.js";
import { FIXED_CLOCK, type Application } from "./application.js";
import { bytesOf } from "./keys.js";

const XTERM = { TERM: "xterm-256color", LANG: "C.UTF-8" };

export class User {
  /** Each write to the terminal. */
  readonly writes: string[] = [];
  readonly screen;
  readonly terminal;
  grid!: Grid;
  /** Set when the application has ended. */
  status: number | undefined;
  private failure: { error: unknown } | undefined;
  private isWaiting = false;

  private constructor(
    application: Application,
    name: string,
    { width = 80, height = 24, environment = XTERM },
  ) {
    const program = application.open();
    const faults = new FaultList();
    const table = chooseKeymap(program.configuration, environment.TERM, faults);
    const theme = readTheme(program.configuration.initializationIn("COLOURS"), faults);
    faults.throwIfErrors();
    const line = {
      environment,
      size: () => ({ width, height }),
      write: (text: string) => this.writes.push(text),
      interrupt() {},
    };
    this.terminal = new Terminal(line, table);
    this.observe();
    this.screen = new Screen(this.terminal, this.terminal.input, table.guide, theme);
    const session = new Session(program, new Desktop(this.screen), {
      clock: FIXED_CLOCK,
      user: "clerk",
    });
    onTestFinished(() => session.close());
    session.instances.start(findStart(program, name), []).then(
      (status) => (this.status = status),
      (error) => (this.failure = { error }),
    );
  }

  static async open(application: Application, name: string, options = {}) {
    const user = new User(application, name, options);
    await user.idle();
    return user;
  }

  get text() {
    return this.grid.lines().join("\n");
  }

  get message() {
    return this.grid.lines().at(-1)?.trim();
  }

  /** Types keys as `bytesOf` spells them, all at once. */
  press(keys: string) {
    return this.send(Buffer.from(bytesOf(keys)));
  }

  async send(bytes: Buffer) {
    this.terminal.receive(bytes);
    await this.idle();
  }

  private observe() {
    const { terminal } = this;
    const [show, take] = [terminal.show.bind(terminal), terminal.input.take.bind(terminal.input)];
    terminal.show = (grid) => show((this.grid = grid));
    terminal.input.take = () => {
      this.isWaiting = true;
      return take().finally(() => (this.isWaiting = false));
    };
  }

  private async idle() {
    do await nextTurn();
    while (
      !(this.isWaiting && this.terminal.input.isEmpty) &&
      this.status === undefined &&
      !this.failure
    );
    if (this.failure) throw this.failure.error;
  }
}
