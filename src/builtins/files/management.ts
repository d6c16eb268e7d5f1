import { copyFile, moveFile, rename, requireType } from "../../files/operations.js";
import type { FileLocation } from "../../files/places.js";
import { textAdjustment, type Adjustment } from "../../files/text-files.js";
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import { fileCommand } from "./command.js";
import { withLocalVariant } from "./variants.js";

interface Operation {
  readonly name: string;
  readonly summary: string;
  readonly differs?: string;
  /** The operation's verb, for the message of a failure. */
  readonly verb: string;
  readonly parameters: readonly string[];
  run(
    subject: FileLocation,
    second: string,
    find: (name: string) => FileLocation,
    adjust: Adjustment,
  ): void;
}

const OPERATIONS: readonly Operation[] = [
  {
    name: "filecopy",
    summary: "Copies a file to a new name, or into a directory whose name ends in a separator.",
    verb: "copy",
    parameters: ["File", "Target"],
    run: (file, target, find, adjust) => copyFile(file, find(target), adjust),
  },
  {
    name: "filemove",
    summary: "Moves a file to a new name, or into a directory whose name ends in a separator.",
    verb: "move",
    parameters: ["File", "Target"],
    run: (file, target, find, adjust) => moveFile(file, find(target), adjust),
  },
  {
    name: "filerename",
    summary: "Renames a file within its directory.",
    verb: "rename",
    parameters: ["File", "NewName"],
    run: (file, name) => rename(file, "FILE", name),
  },
  {
    name: "filedelete",
    summary: "Deletes a file.",
    verb: "delete",
    parameters: ["File"],
    run(file) {
      requireType(file, "FILE");
      file.volume.remove(file.path);
    },
  },
  {
    name: "dircreate",
    summary: "Creates a directory.",
    verb: "create",
    parameters: ["Directory"],
    run: ({ volume, path }) => volume.makeFolder(path),
  },
  {
    name: "dirrename",
    summary: "Renames a directory within the one that holds it.",
    differs: "The directory need not be empty.",
    verb: "rename",
    parameters: ["Directory", "NewName"],
    run: (folder, name) => rename(folder, "DIR", name),
  },
  {
    name: "dirdelete",
    summary: "Deletes a directory that is empty.",
    verb: "delete",
    parameters: ["Directory"],
    run(folder, _, find) {
      if (folder.path === find("./").path) throw new Error("it is the working directory");
      folder.volume.removeFolder(folder.path);
    },
  },
  {
    name: "flush",
    summary: "Saves the changes to a zip archive now, rather than when the application ends.",
    verb: "save",
    parameters: ["Archive"],
    run: (place, _, find) =>
      (place.volume.archiveName ? place : find(`${place.path}:`)).volume.flush(),
  },
];

export const management: readonly Builtin[] = OPERATIONS.flatMap(
  ({ name, summary, differs, verb, parameters, run }) =>
    withLocalVariant(name, summary, ({ local, ...naming }) =>
      statement({
        ...naming,
        differs,
        parameters: parameters.map((parameter) => ({ name: parameter, type: "string" }) as const),
        run({ session }, [subject = "", second = ""]) {
          const find = (file: string): FileLocation => session.files.find(file, local);
          fileCommand(session, `${verb} ${subject}`, () =>
            run(find(subject), second, find, textAdjustment(session.program.configuration)),
          );
          return 0;
        },
      }),
    ),
);
