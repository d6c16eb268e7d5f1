// A program in a pseudo-terminal of 80 by 24, and the time that it takes to answer.
import { spawn } from "@lydell/node-pty";
import { performance } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MILLISECONDS = 20_000;

export class TimedTerminal {
  output = "";
  #check = () => undefined;

  constructor(command, words, cwd) {
    const env = { ...process.env, TERM: "xterm-256color", LC_ALL: "C.UTF-8" };
    this.started = performance.now();
    this.child = spawn(command, words, { cols: 80, rows: 24, cwd, env, name: env.TERM });
    this.ended = new Promise((resolve) => this.child.onExit(resolve));
    this.child.onData((text) => {
      this.output += text;
      this.#check();
    });
  }

  /** The moment at which the output has this text. */
  shows(text) {
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(new Error(`"${text}" did not appear in: ${this.output}`));
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      this.#check = () => {
        if (!this.output.includes(text)) return;
        resolve(performance.now());
        clearTimeout(timer);
      };
      this.#check();
    });
  }

  /** The time from a key to the echo, and all the bytes that it brings. */
  async press(key, echo = key) {
    this.output = "";
    const start = performance.now();
    this.child.write(key);
    const milliseconds = (await this.shows(echo)) - start;
    await pause(10);
    return { milliseconds, bytes: Buffer.byteLength(this.output) };
  }

  async leave(keys) {
    this.child.write(keys);
    await this.ended;
  }
}
