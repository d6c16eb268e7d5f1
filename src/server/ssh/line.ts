import type { Socket } from "node:net";
import type { ServerChannel } from "ssh2";
import type { Size } from "../../editor/grid.js";
import { printable } from "../../values/gold.js";
import type { Limits } from "../limits.js";
import type { LineListener, RemoteLine } from "../remote-session.js";

const LARGEST: Size = { width: 500, height: 200 };
const ACCEPTED_VARIABLE = /^(LANG|LC_ALL|LC_CTYPE|NO_COLOR)$/;
const PLAIN_VALUE = /^\w[\w.+@-]{0,63}$/;

/** A terminal at the other end of an SSH channel. */
export class SshLine implements RemoteLine {
  readonly environment: Record<string, string> = {};
  listener: LineListener | undefined;
  private currentSize: Size = { width: 80, height: 24 };
  private channel: ServerChannel | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  /** `hangUp` ends the connection in order. */
  constructor(
    private readonly socket: Socket,
    private readonly limits: Limits,
    private readonly hangUp: () => void,
  ) {}

  get hasTerminal(): boolean {
    return "TERM" in this.environment;
  }

  setTerminal(type: string): void {
    this.environment.TERM = PLAIN_VALUE.test(type) ? type : "";
  }

  /** Gives false for one that does not describe the terminal. */
  setVariable(name: string, value: string): boolean {
    const isAccepted = ACCEPTED_VARIABLE.test(name) && PLAIN_VALUE.test(value);
    if (isAccepted) this.environment[name] = value;
    return isAccepted;
  }

  resize(columns: number, rows: number): void {
    this.currentSize = {
      width: Math.min(columns || 80, LARGEST.width),
      height: Math.min(rows || 24, LARGEST.height),
    };
    this.listener?.resized();
  }

  open(channel: ServerChannel): void {
    const { idleMilliseconds } = this.limits;
    this.channel = channel;
    if (idleMilliseconds > 0)
      this.idleTimer = setTimeout(() => this.lose("idle for too long"), idleMilliseconds);
    channel.on("data", (bytes: Buffer) => {
      this.idleTimer?.refresh();
      this.listener?.received(bytes);
    });
    for (const event of ["end", "close", "error"])
      channel.on(event, () => this.lose("connection lost"));
  }

  size(): Size {
    return this.currentSize;
  }

  write(text: string): void {
    const { channel, socket } = this;
    if (!channel?.writable) return;
    channel.write(text);
    // Later, since the session is in the middle of painting.
    if (channel.writableLength + socket.writableLength > this.limits.bufferedBytes)
      queueMicrotask(() => this.lose("the link is too slow"));
  }

  lose(cause: string): void {
    const { listener } = this;
    this.listener = undefined;
    listener?.lost(cause);
    this.end(`Disconnected: ${cause}.`, 1);
  }

  end(farewell: string, exitCode: number): void {
    const { channel } = this;
    this.listener = this.channel = undefined;
    clearTimeout(this.idleTimer);
    if (!channel) return;
    if (channel.writable) {
      if (farewell !== "") channel.write(`${printable(farewell)}\n`.replaceAll("\n", "\r\n"));
      channel.exit(exitCode);
      channel.end();
    }
    this.hangUp();
  }
}
