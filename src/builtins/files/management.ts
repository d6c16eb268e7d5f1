import { copyFile, moveFile, rename, requireType } from "../../files/operations.js";
import type { FileLocation } from "../../files/places.js";
import { textAdjustment, type Adjustment } from "../../files/text-files.js";
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import { UNMETERED } from "../../values/steps.js";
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
    open: (name: string) => Promise<FileLocation>,
    adjust: Adjustment,
  ): Promise<void> | void;
}

const OPERATIONS: readonly Operation[] = [
  {
    name: "filecopy",
    summary: "Copies a file to a new name, or into a directory whose name ends in a separator.",
    verb: "copy",
    parameters: ["File", "Target"],
    run: async (file, target, open, adjust) => copyFile(file, await open(target), adjust),
  },
  {
    name: "filemove",
    summary: "Moves a file to a new name, or into a directory whose name ends in a separator.",
    verb: "move",
    parameters: ["File", "Target"],
    run: async (file, target, open, adjust) => moveFile(file, await open(target), adjust),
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
    async run(folder, _, open) {
      if (folder.path === (await open("./")).path) throw new Error("it is the working directory");
      folder.volume.removeFolder(folder.path);
    },
  },
  {
    name: "flush",
    summary: "Saves the changes to a zip archive now, rather than when the application ends.",
    verb: "save",
    parameters: ["Archive"],
    async run(place, _, open) {
      const { volume } = place.volume.archiveName ? place : await open(`${place.path}:`);
      await UNMETERED.run(volume.flushInSteps());
    },
  },
];

export const management: readonly Builtin[] = OPERATIONS.flatMap(
  ({ name, summary, differs, verb, parameters, run }) =>
    withLocalVariant(name, summary, ({ local, ...naming }) =>
      statement({
        ...naming,
        differs,
        parameters: parameters.map((parameter) => ({ name: parameter, type: "string" }) as const),
        waits: true,
        async run({ session }, [subject = "", second = ""]) {
          const open = (file: string): Promise<FileLocation> => session.files.open(file, local);
          await fileCommand(session, `${verb} ${subject}`, async () =>
            run(await open(subject), second, open, textAdjustment(session.program.configuration)),
          );
          return 0;
        },
      }),
    ),
);
