import { hostname } from "node:os";
import type { SettingName } from "../../config/settings/index.js";
import { LogFile } from "../../files/log-file.js";
import { toText } from "../../values/convert.js";
import { printable } from "../../values/gold.js";
import type { ProcError } from "../../values/proc-error.js";
import { attempt } from "./files.js";
import type { Session } from "./session.js";

const DEFAULT_TOTAL_KILOBYTES = 10_000;
const BEFORE_OPTION = /\s*,\s*|\s+(?=\/append\s*(?:,|$))/i;

export type LogListener = (channel: "putmess" | "message", text: string) => void;

/** The way to the message frame, which also writes to the file that $PUTMESS_LOG_FILE names. */
export class MessageLog {
  readonly listeners = new Set<LogListener>();
  private readonly file: AssignedLog;
  private readonly transcript: AssignedLog;

  constructor(private readonly session: Session) {
    this.file = new AssignedLog(session, "$PUTMESS_LOG_FILE");
    const transcript = new AssignedLog(session, "$TRANSCRIPT_LOG_FILE");
    this.transcript = transcript.name === this.file.name ? this.file : transcript;
  }

  write(text: string): void {
    this.session.host.putmess(text);
    this.file.write(text);
    this.tell("putmess", text);
    if (this.transcript !== this.file) this.transcribe(text);
  }

  tell(...message: Parameters<LogListener>): void {
    for (const listener of this.listeners) listener(...message);
  }

  /** Copies what a session without a screen says to $TRANSCRIPT_LOG_FILE. */
  transcribe(text: string): void {
    if (!this.session.host.userInterface) this.transcript.write(text);
  }

  /** Notes the error that ends the application. */
  writeFailure(text: string): void {
    const { file, transcript, session } = this;
    transcript.write(text);
    const isAsked = session.program.configuration.isOn("$SUPPRESS_UNCAUGHT_EXCEPTION_DIALOG");
    if (isAsked && transcript !== file) file.write(text);
  }
}

/** The log file that a setting names, if it names one. */
export class AssignedLog {
  private file: LogFile | undefined;
  private setting: string | undefined;

  constructor(
    private readonly session: Session,
    name: SettingName,
  ) {
    const value = session.program.configuration.value(name);
    this.setting = value === "NONE" ? undefined : value;
  }

  get name(): string | undefined {
    return this.setting?.split(BEFORE_OPTION)[0];
  }

  get isAssigned(): boolean {
    return this.setting !== undefined;
  }

  write(text: string): void {
    const { session, setting } = this;
    if (setting === undefined) return;
    try {
      attempt("UIOSERR_OPEN_FAILURE", `write the log file ${setting}`, () =>
        (this.file ??= this.open(setting)).write(printable(text)),
      );
    } catch (error) {
      // The failure is reported only once, and the work goes on without its log.
      this.setting = undefined;
      session.message((error as ProcError).description, "warning");
    }
  }

  private open(setting: string): LogFile {
    const [name = "", ...options] = setting.split(BEFORE_OPTION);
    const number = (option: string): number =>
      Number(new RegExp(`${option}\\s*=\\s*(\\d+)`, "i").exec(options.join())?.[1] ?? 0);
    const path = this.session.files.localPath(
      name.replace(/%([pthu])/g, (_, letter: string) => this.identifier(letter)),
    );
    return new LogFile(path, {
      append: options.some((option) => /^\/?append$/i.test(option)),
      count: number("count") || (number("totalsize") ? 2 : 1),
      totalBytes: (number("totalsize") || DEFAULT_TOTAL_KILOBYTES) * 1024,
    });
  }

  private identifier(letter: string): string {
    const { locale, options } = this.session;
    const text = {
      p: String(process.pid),
      t: toText(locale.now()),
      h: hostname(),
      u: options.user,
    }[letter];
    return (text ?? "").replace(/[^\w.-]/g, "_");
  }
}
