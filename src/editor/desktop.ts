import type { Logon, LogonRequest } from "../database/logon.js";
import type { Stepper } from "../runtime/execution/debugging.js";
import type { Frame } from "../runtime/execution/frame.js";
import type { Instance } from "../runtime/instances/instance.js";
import type {
  FileRequest,
  HelpRequest,
  Host,
  EditOutcome,
  Question,
  Severity,
  UserInterface,
} from "../runtime/session/host.js";
import type { MessageFrame } from "../runtime/session/message-frame.js";
import type { Session } from "../runtime/session/session.js";
import { ProcError } from "../values/proc-error.js";
import type { Activity } from "./activity.js";
import { ADD_TO_FIRST_ENTITY } from "./commands/occurrences.js";
import { ask } from "./dialogs/question.js";
import { showHelp } from "./dialogs/text-viewer.js";
import { functionKey, functionName, type Keystroke } from "./input.js";
import { Interrupter } from "./interruption.js";
import { readKeys } from "./key-notation.js";
import { WindowManager } from "./window-manager.js";

/** Stops the wait for long work when the session ends. */
class ScreenUse {
  static readonly partOf = "session";
  activity: Activity | undefined;

  close(): void {
    this.activity?.end();
  }
}

/** The host of a session that has a user: it answers the runtime with windows on a screen. */
export class Desktop extends WindowManager implements Host, UserInterface {
  readonly userInterface: UserInterface = this;

  get messageFrame(): MessageFrame {
    return this.screen.messageFrame;
  }

  get isRestricted(): boolean {
    return this.screen.options.confinement !== undefined;
  }

  get isBackward(): boolean {
    return this.screen.composer.isBackward;
  }

  get keyboard(): string {
    return this.screen.guide.table;
  }

  set keyboard(table: string) {
    this.screen.display.useKeyboard(table);
  }

  get terminalType(): string {
    return this.screen.display.type;
  }

  attach(session: Session): void {
    const { screen } = this;
    const { activity } = screen;
    const interrupter = new Interrupter(screen, this.forms);
    screen.onInterrupt = () => interrupter.confirm();
    screen.display.urgentKeys = {
      interrupt: (end) => interrupter.press(end),
      cancel() {
        if (activity.isBusy) activity.cancel();
        return activity.isBusy;
      },
    };
    activity.session = session;
    activity.begin();
    session.part(ScreenUse).activity = activity;
  }

  putmess(text: string): void {
    this.messageFrame.add(text);
  }

  message(text: string, severity: Severity): void {
    this.screen.showMessage(text, severity);
  }

  notice(text: string): void {
    this.screen.showNotice(text);
  }

  ask(question: Question): Promise<number> {
    return this.screen.isAnswered?.() ? Promise.resolve(0) : ask(this.screen, question);
  }

  async askLogon(request: LogonRequest): Promise<Logon | undefined> {
    const { askLogon } = await import("./dialogs/logon-form.js");
    return askLogon(this.screen, request);
  }

  help(request: HelpRequest): Promise<EditOutcome> {
    return showHelp(this.screen, request);
  }

  async chooseFile({ session }: Instance, request: FileRequest): Promise<string | undefined> {
    const { chooseFile } = await import("./dialogs/file-box.js");
    return chooseFile(this.screen, request, session.program.configuration.directory);
  }

  async openDebugger(session: Session, frames: Frame[]): Promise<Stepper | undefined> {
    const { confinement } = this.screen.options;
    if (confinement && !confinement.allows?.includes("DEBUG")) return undefined;
    const { DebugWindow } = await import("./dialogs/debug-window.js");
    const { Debugger } = await import("../debugger/debugger.js");
    return new Debugger(session, frames, new DebugWindow(this.screen));
  }

  queueKeys(text: string, addsToFirstEntity: boolean = false): void {
    const keys = readKeys(text, (problem) => {
      throw new ProcError("UPROCERR_ARGUMENT", `macro: ${problem}`);
    });
    const redirected = (key: Keystroke): Keystroke =>
      functionName(key) === "ADD_OCC" ? functionKey(ADD_TO_FIRST_ENTITY) : key;
    const inputs = addsToFirstEntity ? keys.map(redirected) : keys;
    if (this.screen.configuration?.isOn("$MACRO_FIRST") === false) this.screen.keys.defer(inputs);
    else this.screen.keys.append(inputs);
    this.wake();
  }

  beep(): void {
    this.screen.display.beep();
  }

  refresh(): void {
    this.screen.display.invalidate();
    this.screen.paint();
  }

  suspend<Result>(work: () => Promise<Result>): Promise<Result> {
    const { activity, display } = this.screen;
    activity.end();
    return display.suspend(work).finally(() => activity.begin());
  }
}
