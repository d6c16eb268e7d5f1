// The built-ins for keys: those that the user pressed, and those that ProcScript presses.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { requireUser } from "../../runtime/forms/edit.js";
import { EditorState } from "../../runtime/forms/editor-state.js";
import { Exit } from "../../runtime/session/signals.js";
import { UserError } from "../../text/fault.js";
import { ProcError } from "../../values/proc-error.js";

export const keyboard: readonly Builtin[] = [
  {
    ...statement({
      name: "macro",
      summary:
        'Queues text and structure editor functions, such as "^STORE^ACCEPT", and ends the module. /exit leaves the form first.',
      differs:
        "^FONT, ^FRAME, ^RULER and ^SQL do [what a terminal can](keyboard-tables.md). A form has no Menu behaviour that would hand the keys to the form before it.",
      qualifiers: ["exit"],
      parameters: [{ name: "Keys", type: "display" }],
      run({ session, instance, origin }, [keys], qualifiers) {
        // A menu acts where the cursor is, as a key does, and `$prompt` says where that will be.
        const isAimed = origin.name.toUpperCase() === "OPTION" || instance.prompt !== undefined;
        requireUser(session, "macro").queueKeys(keys, !isAimed);
        if (qualifiers.has("exit")) throw new Exit(0, "instance");
        return 0;
      },
    }),
    endsModule: true,
  },
  builtinFunction({
    name: "$char",
    summary: "The code of the character, function or user key that fired the trigger.",
    run: ({ session }) => session.part(EditorState).lastCharacter,
  }),
  builtinFunction({
    name: "$direction",
    summary: "The direction mode: 0 for Next and 1 for Previous.",
    run: ({ session }) => (session.host.userInterface?.isBackward ? 1 : 0),
  }),
  builtinFunction({
    name: "$keyboard",
    summary: "The name of the keyboard table in use.",
    differs:
      "Where `$KEYBOARD` names none, a terminal gives the table that TERM has chosen, such as XTERM. Only a batch job gives USYSTERM.",
    run: ({ session: { host, program } }) =>
      host.userInterface?.keyboard ??
      program.configuration.value("$KEYBOARD")?.toUpperCase() ??
      "USYSTERM",
    assigned: "string",
    assign({ session }, table) {
      try {
        requireUser(session, "$keyboard").keyboard = table;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        session.message(`$keyboard: ${error.message}`, "error");
        throw new ProcError("UPROCERR_ARGUMENT", error.message);
      }
    },
  }),
];
