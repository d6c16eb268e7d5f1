// The message line and the message frame.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Severity } from "../../runtime/session/host.js";
import { messageFrameOf } from "../../runtime/session/message-frame.js";
import type { Session } from "../../runtime/session/session.js";

export const TEXT = { name: "Text", type: "display" } as const;
/** The message qualifiers, with the most severe first. */
const SEVERITIES = ["error", "warning", "info", "hint"] as const;

export const messages: readonly Builtin[] = [
  statement({
    name: "putmess",
    summary: "Adds a line to the message frame; in batch, writes it to standard output.",
    parameters: [{ ...TEXT, optional: true }],
    run: ({ session }, [text = ""]) => putmess(session, text),
  }),
  builtinFunction({
    name: "$putmess",
    summary: "The text of the message frame. Assigning to it replaces that text.",
    run: ({ session }) => messageFrameOf(session).text,
    assigned: "string",
    assign({ session }, text) {
      messageFrameOf(session).clear();
      if (text !== "") putmess(session, text);
    },
  }),
  statement({
    name: "clrmess",
    summary: "Empties the message frame and the message line.",
    run({ session }) {
      messageFrameOf(session).clear();
      clearLine(session);
    },
  }),
  statement({
    name: "message",
    summary: "Shows a text on the message line; in batch, writes it to standard error.",
    differs:
      "/info, /warning and /error colour the message line, and open no box. In the modern style only /warning and /error sound the bell.",
    qualifiers: [...SEVERITIES, "nobeep", "clear"],
    parameters: [{ ...TEXT, optional: true }],
    run({ session }, [text = ""], qualifiers) {
      if (qualifiers.has("clear") && text === "") return clearLine(session);
      session.message(text, severityOf(qualifiers));
      session.log.tell("message", text);
      beepIfDue(session, qualifiers);
    },
  }),
];

export function severityOf(qualifiers: ReadonlySet<string>): Severity {
  return SEVERITIES.find((severity) => qualifiers.has(severity)) ?? "plain";
}

/** The modern style sounds the bell only for what went wrong, to spare a clerk who keys all day. */
export function beepIfDue({ host, program }: Session, qualifiers: ReadonlySet<string>): void {
  const severity = severityOf(qualifiers);
  if (!host.userInterface || qualifiers.has("nobeep") || severity === "hint") return;
  const isModern = program.configuration.value("editor/style").toLowerCase() === "modern";
  if (!isModern || severity === "error" || severity === "warning") host.userInterface.beep();
}

function putmess(session: Session, text: string): void {
  session.log.write(text);
  if (!session.host.userInterface) messageFrameOf(session).add(text);
}

function clearLine(session: Session): void {
  if (session.host.userInterface) session.message("", "hint");
}
