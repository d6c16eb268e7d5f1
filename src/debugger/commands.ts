// The debugger's commands, by the names that they have in Uniface's character mode.
import { steppable, type StepDecision } from "../language/generate/stepping.js";
import type { StopPoint } from "../language/generate/writer.js";
import { triggerName } from "../language/trigger-abbreviations.js";
import { TRIGGER_NAMES } from "../language/trigger-names.js";
import type { Frame } from "../runtime/execution/frame.js";
import { searchPath } from "../runtime/execution/named-variables.js";
import type { MessageFrame } from "../runtime/session/message-frame.js";
import { findMessage } from "../runtime/session/messages.js";
import { Exit } from "../runtime/session/signals.js";
import { UserError } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { printable } from "../values/gold.js";
import { modulesNear, type StatementKind } from "./breakpoints.js";
import type { DebugConsole } from "./console.js";
import { change, describe, examine, fullName } from "./inspection.js";
import type { DebugState } from "./state.js";
import { listingOf, stackOf, statementOf } from "./view.js";

/** A program that waits before a statement. */
export interface Halt {
  readonly frame: Frame;
  readonly stop: StopPoint;
  readonly open: readonly Frame[];
  readonly state: DebugState;
  readonly console: DebugConsole;
}

/** The result of a command: lines to show, or how the program is to continue. */
export type CommandResult = readonly string[] | StepDecision | "go";

/** A debugger command. The capitals in its name are its shortest abbreviation. */
type Command = readonly [
  usage: string,
  summary: string,
  run: (halt: Halt, text: string) => CommandResult | Promise<CommandResult>,
];

const COMMANDS: readonly Command[] = [
  ["Step {N}", "run N statements, into called modules", (halt, text) => advance(halt, text)],
  ["Line {N}", "the same, with a call as one statement", line],
  ["OUT", "run until this module has ended", (halt) => advance(halt, "", halt.open.length - 1)],
  ["Go", "run until a breakpoint, a watch or debug", () => "go"],
  ["Nop", "skip this statement", skip],
  ["DONE", "end this module now", (halt) => (advance(halt, ""), "done")],
  ["QUIT", "end the application now", quit],
  ["Break {MODULE} {N}", "stop there, or at FILE:LINE; alone, clear all", setBreak],
  ["UNBreak {MODULE} {N}", "clear one breakpoint", unbreak],
  ["CALL on|off", "stop at each call", stopAt("call")],
  ["RETurn on|off", "stop at each return and done", stopAt("return")],
  ["RUN on|off", "stop at each run", stopAt("run")],
  ["Watch EXPRESSION", "stop when its value changes", watch],
  ["UNWatch {EXPRESSION}", "clear one watch, or all", unwatch],
  ["FILTER {TRIGGER|off}", "never stop in this trigger", filter],
  ["SHow", "list the breakpoints and watches", show],
  ["Examine {NAME {= VALUE}}", "show an expression, or set a variable or field", examineOrSet],
  ["LOCals", "show the parameters and local variables", locals],
  ["STAck", "list the running modules", ({ open }) => stackOf(open)],
  ["RECall", "show the next statement", ({ frame, stop }) => [statementOf(frame, stop)]],
  ["DUMP {MODULE|/all}", "list statements with their numbers", dump],
  ["SCReen", "show the form that is under the debugger", peek],
  ["FRAME", "show the message frame", showFrame],
  ["MESsage ID", "show the text of a message", message],
  ["XTRACE {off}", "write each statement to the message frame", trace],
  ["IOprint {LEVEL}", "set $ioprint; 32 logs the SQL", ioprint],
  ["PUTmess on|off", "send dump to the message frame", putmess],
  ["CLRmess on|off", "off keeps the message frame from being cleared", clrmess],
  ["HELP", "this list", () => COMMANDS.map(([usage, summary]) => `${usage.padEnd(26)}${summary}`)],
];

export async function perform(halt: Halt, typed: string): Promise<CommandResult> {
  if (typed.startsWith("$")) return examineOrSet(halt, typed);
  const [, word = "", text = ""] = /^([a-z]*)\s*(.*)$/is.exec(typed) ?? [];
  const command = COMMANDS.find(([usage]) => isCalled(usage, word));
  if (!command) {
    const names = COMMANDS.map(([usage]) => nameOf(usage).toLowerCase());
    const advice = didYouMean(word, names) || "; help lists them, and e NAME shows a value";
    throw new UserError(`There is no command ${word || typed}${advice}`);
  }
  const [usage, , run] = command;
  if (text !== "" && usage === nameOf(usage))
    throw new UserError(`${usage.toLowerCase()} takes nothing after it`);
  return run(halt, text);
}

function nameOf(usage: string): string {
  return usage.replace(/ .*/, "");
}

function isCalled(usage: string, word: string): boolean {
  const shortest = nameOf(usage).replace(/[a-z]+$/, "");
  return (
    word.length >= shortest.length && nameOf(usage).toUpperCase().startsWith(word.toUpperCase())
  );
}

function isOn(text: string): boolean {
  if (!/^(on|off)$/i.test(text)) throw new UserError("Say on or off");
  return text.toLowerCase() === "on";
}

function messageFrameOf({ frame }: Halt): MessageFrame | undefined {
  return frame.session.host.userInterface?.messageFrame;
}

function advance({ state }: Halt, text: string, level: number = Infinity): CommandResult {
  if (!/^([1-9]\d*)?$/.test(text)) throw new UserError(`${text} is not a number of statements`);
  state.pending = { count: Number(text || 1), level };
  return "go";
}

function line(halt: Halt, text: string): CommandResult {
  return advance(halt, text, halt.open.length);
}

function skip(halt: Halt): CommandResult {
  advance(halt, "");
  return halt.stop.word === "nodebug" ? "go" : "skip";
}

function quit({ state }: Halt): never {
  state.hasQuit = true;
  throw new Exit(0, "application");
}

function setBreak({ state, frame }: Halt, text: string): CommandResult {
  if (text !== "") return [state.breakpoints.add(frame, text)];
  state.breakpoints.clear();
  return ["The breakpoints are cleared"];
}

function unbreak(halt: Halt, text: string): CommandResult {
  halt.state.breakpoints.remove(halt.frame, text);
  return show(halt);
}

function stopAt(kind: StatementKind): Command[2] {
  return (halt, text) => {
    halt.state.breakpoints.kinds[isOn(text) ? "add" : "delete"](kind);
    return show(halt);
  };
}

async function watch({ state, frame }: Halt, text: string): Promise<CommandResult> {
  if (text === "") throw new UserError("Say what to watch");
  return [await state.watches.add(frame, fullName(text))];
}

function unwatch(halt: Halt, text: string): CommandResult {
  halt.state.watches.remove(fullName(text));
  return show(halt);
}

function filter({ state, frame }: Halt, text: string): CommandResult {
  if (text.toLowerCase() === "off") state.filter = undefined;
  else if (text !== "") {
    const own = modulesNear(frame).map(({ name }) => name);
    const known = [...Object.values(TRIGGER_NAMES).flat(), ...own];
    if (!known.some((name) => name.toUpperCase() === triggerName(text)))
      throw new UserError(`There is no trigger ${text}${didYouMean(text, known)}`);
    state.filter = triggerName(text);
  }
  return [`filter ${state.filter ?? "off"}`];
}

function show({ state: { breakpoints, watches } }: Halt): CommandResult {
  const kinds = Array.from(breakpoints.kinds, (kind) => `${kind} on`);
  const places = breakpoints.names.length > 0 ? ["break on:", ...breakpoints.names] : [];
  return [[...places, ...kinds].join(" ") || "No breakpoints", ...watches.lines];
}

async function examineOrSet({ state, frame }: Halt, text: string): Promise<CommandResult> {
  const [, target, value = ""] = /^([$\w.]+)\s*=(?!=)\s*(.*)$/s.exec(text) ?? [];
  const name = fullName(target ?? (text || String((state.register % 99) + 1)));
  if (/^\$\d+$/.test(name)) state.register = Number(name.slice(1));
  if (target) await change(frame, name, value);
  return [`${name} = ${describe(await examine(frame, name))}`];
}

function locals({ frame }: Halt): CommandResult {
  const { localNames } = steppable(frame.module).steps();
  if (localNames.length === 0) return [`${frame.module.name} has no local variables`];
  return localNames.map((name) => `${name} = ${describe(frame.named(name))}`);
}

function dump({ frame, state }: Halt, text: string): CommandResult {
  const { session, instance, module } = frame;
  const wanted = text.toUpperCase();
  const near = modulesNear(frame).filter(
    ({ name }) => wanted === "/ALL" || name.toUpperCase() === wanted,
  );
  const found = text === "" ? [module] : near;
  const global = found[0] ?? session.program.globalProc(text, searchPath(instance, module));
  if (!global) throw new UserError(`There is no module ${text} here`);
  const lines = (found.length > 0 ? found : [global]).flatMap(listingOf);
  if (!state.dumpsToFrame) return lines;
  for (const listed of lines) session.log.write(listed);
  return ["Written to the message frame"];
}

async function peek({ console }: Halt): Promise<CommandResult> {
  await console.peek();
  return [];
}

async function showFrame(halt: Halt): Promise<CommandResult> {
  const lines = messageFrameOf(halt)?.lines.flatMap((text) => printable(text).split("\n")) ?? [];
  if (lines.length === 0) return ["The message frame is empty"];
  await halt.console.browse("Message frame", lines);
  return [];
}

function message({ frame: { session, instance } }: Halt, id: string): CommandResult {
  const text = findMessage(session, id, instance.component.library);
  if (text === undefined) throw new UserError(`There is no message ${id}`);
  return printable(text).split("\n");
}

function trace({ state }: Halt, text: string): CommandResult {
  state.traces = isOn(text || "on");
  return [`xtrace ${state.traces ? "on" : "off"}`];
}

function ioprint({ frame: { session } }: Halt, text: string): CommandResult {
  if (!/^\d*$/.test(text)) throw new UserError(`${text} is not a sum of message levels`);
  if (text !== "") session.ioprint = Number(text);
  return [`$ioprint = ${session.ioprint}`];
}

function putmess({ state }: Halt, text: string): CommandResult {
  state.dumpsToFrame = isOn(text);
  return [];
}

function clrmess(halt: Halt, text: string): CommandResult {
  const messageFrame = messageFrameOf(halt);
  if (messageFrame) messageFrame.accumulates = !isOn(text);
  return [];
}
