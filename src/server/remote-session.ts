// One user's session on a server. It outlives its connection for a while, but holds no database lock meanwhile.
import { setTimeout as pause } from "node:timers/promises";
import type { Size } from "../editor/grid.js";
import type { Mailbox, MessageRouter } from "../runtime/instances/mailbox.js";
import type { Component, Program } from "../runtime/program.js";
import { Session } from "../runtime/session/session.js";
import { Interruption } from "../runtime/session/signals.js";
import type { TerminalEnvironment } from "../terminal/device.js";
import type { TerminalDesktop } from "../terminal/setup.js";
import type { TerminalLine } from "../terminal/terminal.js";
import { failureOf, type Ending } from "./ending.js";
import type { EventLog } from "./events.js";
import type { Limits } from "./limits.js";

/** A typed byte waits as a key of its own, so a byte of a paste takes only this share of its memory. */
const PASTED_BYTE_WEIGHT = 1 / 64;

export interface RemoteUser {
  readonly user: string;
  readonly address: string;
  /** How the user logged in: a key's fingerprint, or the word "password". */
  readonly proof: string;
  /**
   * A text that is equal only for the same person. The name alone is not enough where a key may log in under any name.
   */
  readonly identity: string;
}

export interface LineListener {
  received(bytes: Buffer): void;
  resized(): void;
  lost(cause: string): void;
}

/** A terminal at the far end of a connection. */
export interface RemoteLine {
  readonly environment: TerminalEnvironment;
  listener: LineListener | undefined;
  size(): Size;
  write(text: string): void;
  /** Cuts the connection, and tells the listener. */
  lose(cause: string): void;
  end(farewell: string, exitCode: number): void;
}

/** The application that a session runs. */
export interface ServedApplication {
  readonly program: Program;
  readonly component: Component;
  readonly values: readonly string[];
  readonly router: MessageRouter;
  readonly log: EventLog;
  openDesktop(line: TerminalLine): TerminalDesktop;
}

/** How long the code that was running when a connection dropped may take to finish. */
const SETTLING_MILLISECONDS = 1_000;
const POLL_MILLISECONDS = 10;

export class RemoteSession {
  /** Settles when the session has ended and its databases are closed. */
  readonly ended: Promise<void>;
  private readonly desk: TerminalDesktop;
  private readonly session: Session;
  private line: RemoteLine | undefined;
  private state: "connected" | "settling" | "kept" | "ended" = "connected";
  private hasTyped = false;
  private typedAhead = 0;
  private expiry: NodeJS.Timeout | undefined;
  private stop: (cause: string) => void = () => undefined;

  constructor(
    private readonly service: ServedApplication,
    private readonly limits: Limits,
    private remoteUser: RemoteUser,
    line: RemoteLine,
    private readonly onKept: () => void,
  ) {
    this.desk = service.openDesktop(this.attach(line));
    this.session = new Session(service.program, this.desk.desktop, {
      user: remoteUser.user,
      hosting: "server",
    });
    this.mailbox.router = service.router;
    this.ended = this.run();
  }

  get mailbox(): Mailbox {
    return this.session.mailbox;
  }

  /** The escape sequence that restores the user's screen to how it was found. */
  get closing(): string {
    return this.desk.terminal.closing;
  }

  get isKept(): boolean {
    return this.state === "kept";
  }

  get form(): string | undefined {
    return this.desk.desktop.focus?.component.definition.name;
  }

  warn(text: string): void {
    this.desk.desktop.beep();
    this.desk.desktop.message(text, "warning");
  }

  resume(remoteUser: RemoteUser, line: RemoteLine): void {
    clearTimeout(this.expiry);
    [this.state, this.remoteUser] = ["connected", remoteUser];
    this.desk.terminal.reconnect(this.attach(line));
    this.desk.desktop.message(
      "You are back where you were. What was not stored is still to be stored.",
      "info",
    );
    this.log("resumed", this.form);
  }

  /** Ends the session at once, whatever it is doing. */
  end(cause: string): Promise<void> {
    if (this.state === "ended") return this.ended;
    this.state = "ended";
    const interruption = new Interruption("SIGHUP");
    this.session.interrupt(interruption);
    this.desk.terminal.input.abort(interruption);
    this.stop(cause);
    return this.ended;
  }

  private async run(): Promise<void> {
    const { session, service } = this;
    const stopped = new Promise<Ending>((resolve) => {
      this.stop = (cause) =>
        resolve({ cause, farewell: `The session has ended: ${cause}.`, exitCode: 1 });
    });
    const finished = session.instances
      .start(service.component, service.values)
      .then((status) => this.endingOf(status), failureOf);
    const { cause, farewell, exitCode } = await Promise.race([stopped, finished]);
    this.state = "ended";
    clearTimeout(this.expiry);
    this.desk.terminal.close();
    await session.close().catch((error: unknown) => this.log("error", failureOf(error).cause));
    // Code that was waiting for something may yet open a database on its way out.
    void finished.then(() => session.ownConnections.close());
    this.line?.end(farewell, exitCode);
    this.log("logout", cause);
  }

  /** Describes a normal ending. It includes the application's messages if no form was opened to show them. */
  private endingOf(status: number): Ending {
    const { terminal, screen } = this.desk;
    const unseen = terminal.wasUsed
      ? []
      : [...screen.messageFrame.lines, screen.messageLine?.text ?? ""];
    return { farewell: unseen.join("\n").trimEnd(), exitCode: status < 0 ? 1 : 0 };
  }

  private attach(line: RemoteLine): TerminalLine {
    this.line = line;
    line.listener = {
      received: (bytes) => this.receive(bytes),
      resized: () => this.desk.terminal.resized(),
      lost: (cause) =>
        void this.keep(cause).catch((error: unknown) =>
          this.end(`${cause}, then ${failureOf(error).cause}`),
        ),
    };
    return {
      environment: line.environment,
      size: () => line.size(),
      write: (text) => line.write(text),
      interrupt: () => void this.end("interrupted with Ctrl+C"),
    };
  }

  private receive(bytes: Buffer): void {
    const { terminal } = this.desk;
    this.hasTyped = true;
    const weight = terminal.isReceivingPaste ? PASTED_BYTE_WEIGHT : 1;
    this.typedAhead = (terminal.input.isWaiting ? 0 : this.typedAhead) + bytes.length * weight;
    if (this.typedAhead > this.limits.typedAheadBytes) this.line?.lose("too much was typed ahead");
    else terminal.receive(bytes);
  }

  /**
   * Keeps a disconnected session for its user's return. Only a session that waits for a key can be rolled back and
   * resumed.
   */
  private async keep(cause: string): Promise<void> {
    if (this.state !== "connected") return;
    const { terminal } = this.desk;
    this.state = "settling";
    terminal.close();
    this.line = undefined;
    if (!this.hasTyped || this.limits.resumeMilliseconds === 0) return this.end(cause);
    const deadline = performance.now() + SETTLING_MILLISECONDS;
    while (!terminal.input.isWaiting && performance.now() < deadline)
      await pause(POLL_MILLISECONDS);
    if (!terminal.input.isWaiting) return this.end(`${cause} while it was busy`);
    await this.session.transaction.abandon();
    if (this.state !== "settling") return;
    this.state = "kept";
    this.expiry = setTimeout(
      () => void this.end("the user did not come back"),
      this.limits.resumeMilliseconds,
    );
    this.log("dropped", cause);
    this.onKept();
  }

  private log(what: string, detail: string | undefined): void {
    this.service.log({
      what,
      user: this.remoteUser.user,
      address: this.remoteUser.address,
      detail,
    });
  }
}
