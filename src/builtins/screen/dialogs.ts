// The statements that open a box and wait for the user.
import { basename, dirname, resolve } from "node:path";
import { standardReplies } from "../../config/language-setups.js";
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import { requireUser } from "../../runtime/forms/edit.js";
import type { Files } from "../../runtime/session/files.js";
import type { FileRequest } from "../../runtime/session/host.js";
import { toInteger } from "../../values/convert.js";
import { idPart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { beepIfDue, severityOf, TEXT } from "./messages.js";

const MAX_REPLIES = 25;
const NATIVE_HELP = ["id", "topic", "keyword"];
const PURPOSES = { dir: "folder", savenocheck: "overwrite", save: "save" } as const;

export const dialogs: readonly Builtin[] = [
  statement({
    name: "askmess",
    summary:
      "Asks the user. $status is the number of the reply; without replies, 1 for Yes and 0 for No.",
    differs:
      "The question is a box of several lines. The standard replies are Yes and No in every language, unless its setup has `replies`.",
    qualifiers: ["question", "info", "warning", "error", "nobeep"],
    parameters: [TEXT, { name: "Replies", type: "string", optional: true }],
    waits: true,
    async run({ session }, [message, given], qualifiers) {
      const userInterface = requireUser(session, "askmess");
      const { configuration } = session.program;
      const [text = "", title] = message.split("~");
      const replies = (given || standardReplies(configuration, session.locale.language))
        .split(",", MAX_REPLIES)
        .map((reply) => reply.trim());
      beepIfDue(session, qualifiers);
      const index = await userInterface.ask({
        text,
        title,
        replies,
        refusal: given ? undefined : 1,
        severity: severityOf(qualifiers),
      });
      return given ? index + 1 : 1 - index;
    },
  }),
  statement({
    name: "help",
    summary:
      "Shows a text in a window, at a row and column and with a height and width if they are given. $status is 1 after accept and 0 after quit.",
    differs: "A terminal has no native help, so /id, /topic and /keyword give -4.",
    qualifiers: ["noborder", ...NATIVE_HELP],
    parameters: [TEXT, { name: "Place", type: "any", optional: true, repeated: true }],
    waits: true,
    async run({ session }, [text, numbers = []], qualifiers) {
      if (NATIVE_HELP.some((qualifier) => qualifiers.has(qualifier)))
        throw new ProcError("UHLPERR_PLATFORM", "A terminal has no native help", { status: -4 });
      const [row, column, height, width] = numbers.map((number) => Math.max(toInteger(number), 1));
      const place = { row: row && row - 1, column: column && column - 1, height, width };
      const request = { text, hasBorder: !qualifiers.has("noborder"), place };
      return (await requireUser(session, "help").help(request)) === "accept" ? 1 : 0;
    },
  }),
  statement({
    name: "filebox",
    summary:
      "Lets the user choose a file or folder. $status is 1 and $result its path, or $status is 0.",
    qualifiers: Object.keys(PURPOSES),
    parameters: [
      { name: "Filter", type: "list", optional: true },
      { name: "Folder", type: "string", optional: true },
    ],
    waits: true,
    async run({ session, instance }, [filter, start], qualifiers) {
      const userInterface = requireUser(session, "filebox");
      const [, purpose = "open"] =
        Object.entries(PURPOSES).find(([name]) => qualifiers.has(name)) ?? [];
      const patterns = (filter?.items() ?? []).map(idPart).filter((pattern) => pattern !== "");
      const place = placeOf(session.files, start, patterns);
      const path = await userInterface.chooseFile(instance, { purpose, ...place });
      if (path === undefined) return 0;
      session.result = path;
      return 1;
    },
  }),
];

/** Without a folder, the box starts where [FILES] sends the files of the first filter. */
function assignedPlace(files: Files, patterns: string[]): Omit<FileRequest, "purpose"> {
  const folder = dirname(files.expand(patterns[0] ?? "."));
  const isAssigned = folder !== dirname(patterns[0] ?? ".");
  return { patterns, folder: isAssigned ? resolve(files.workingFolder, folder) : undefined };
}

/** The folder may end in a filter of its own, as in `reports/*.txt`. */
function placeOf(
  files: Files,
  start: string | undefined,
  patterns: string[],
): Omit<FileRequest, "purpose"> {
  if (!start) return assignedPlace(files, patterns);
  if (!/[*?]/.test(basename(start))) return { patterns, folder: files.localPath(start) };
  return { patterns: [...patterns, basename(start)], folder: files.localPath(dirname(start)) };
}
