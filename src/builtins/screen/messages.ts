import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import { requireUser } from "../../runtime/edit.js";
import { findMessage } from "../../runtime/messages.js";
import { ProcError } from "../../values/proc-error.js";

const TEXT = { name: "Text", type: "display" } as const;
/** The most severe first. */
const SEVERITIES = ["error", "warning", "info", "hint"] as const;

export const messages: readonly Builtin[] = [
  statement({
    name: "putmess",
    summary: "Adds a line to the message frame; in batch, writes it to standard output.",
    parameters: [TEXT],
    run: ({ session }, [text]) => session.host.putmess(text),
  }),
  statement({
    name: "message",
    summary: "Shows a text on the message line; in batch, writes it to standard error.",
    qualifiers: [...SEVERITIES, "nobeep", "clear"],
    parameters: [{ ...TEXT, optional: true }],
    run({ session }, [text = ""], qualifiers) {
      session.message(text, SEVERITIES.find((severity) => qualifiers.has(severity)) ?? "plain");
    },
  }),
  statement({
    name: "askmess",
    summary:
      "Asks the user. $status is the number of the reply; without replies, 1 for Yes and 0 for No.",
    qualifiers: ["question", "info", "warning", "error", "nobeep"],
    parameters: [TEXT, { name: "Replies", type: "string", optional: true }],
    waits: true,
    async run({ session }, [message, given]) {
      const [text = "", title] = message.split("~");
      const replies = (given || "Yes,No").split(",").map((reply) => reply.trim());
      const index = await requireUser(session, "askmess").ask({ text, title, replies });
      return given ? index + 1 : 1 - index;
    },
  }),
  builtinFunction({
    name: "$text",
    summary: "The text of a message in a library.",
    parameters: [{ name: "Message", type: "word" }],
    run({ session, instance, trigger: { error } }, [name]) {
      const own = session.program.libraries.findMessage(
        name,
        session.variation ?? instance.component.library,
      );
      const text =
        own ?? (error?.number === Number(name) ? error.text : findMessage(session, name));
      if (text === undefined)
        throw new ProcError("UPROCERR_MESSAGE", `There is no message ${name}`);
      return text;
    },
  }),
];
