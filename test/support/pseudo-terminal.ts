import { spawn } from "@lydell/node-pty";
import { expect, onTestFinished } from "vitest";
import { GOLDFORM, type Application } from "./application.js";
import { Emulator } from "./emulator.js";
import { bytesOf } from "./keys.js";

const PATIENCE = { timeout: 20_000, interval: 20 };

/** A program in a real pseudo-terminal of 80 by 24, seen through an emulator. */
export class PseudoTerminal {
  readonly emulator = new Emulator();
  readonly process;
  readonly exit: Promise<{ exitCode: number; signal?: number }>;
  /** All that the program wrote. */
  output = "";

  constructor(file: string, words: string[], cwd: string, environment = {}) {
    const env = { ...process.env, TERM: "xterm-256color", LC_ALL: "C.UTF-8", ...environment };
    this.process = spawn(file, words, { cols: 80, rows: 24, cwd, env, name: env.TERM });
    this.process.onData((bytes) => {
      this.output += bytes;
      void this.emulator.write(bytes);
    });
    let hasEnded = false;
    this.exit = new Promise((resolve) => this.process.onExit(resolve));
    void this.exit.then(() => (hasEnded = true));
    onTestFinished(() => void (hasEnded || this.process.kill("SIGKILL")));
  }

  static goldform(application: Application, ...words: string[]) {
    return new PseudoTerminal(process.execPath, [GOLDFORM, ...words], application.folder);
  }

  press(keys: string) {
    this.process.write(bytesOf(keys));
  }

  see(text: string | RegExp) {
    return expect.poll(() => this.emulator.text, PATIENCE).toMatch(text);
  }

  gone(text: string | RegExp) {
    return expect.poll(() => this.emulator.text, PATIENCE).not.toMatch(text);
  }
}
