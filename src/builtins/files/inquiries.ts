import type { FileLocation } from "../../files/places.js";
import type { FileFacts } from "../../files/volume.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Files } from "../../runtime/session/files.js";
import { toText } from "../../values/convert.js";
import { List } from "../../values/list.js";
import { Moment } from "../../values/moment.js";
import { ProcError } from "../../values/proc-error.js";
import { wildcardTest } from "../../values/wildcards.js";
import { isUnresolved } from "../unresolved.js";
import { fileCommand } from "./command.js";
import { withLocalVariant } from "./variants.js";

const PATH = { name: "Path", type: "string" } as const;
const LONG_PATHS = "A path may be longer than 255 bytes.";
const EXISTS = { FILE: 1, DIR: 2, inArchive: 3 } as const;

type Topic = (facts: FileFacts, place: FileLocation) => string | number | undefined;

const TOPICS: Readonly<Record<string, Topic>> = {
  FILETYPE: ({ type }) => type,
  FILESIZE: ({ size }) => size,
  FULLPATH: (_, { path }) => path,
  CREATIONDATE: ({ created }) => stamp(created),
  MODIFICATIONDATE: ({ modified }) => stamp(modified),
  ACCESSDATE: ({ accessed }) => stamp(accessed),
  FILEATTRIBUTES: ({ attributes }) => attributes,
  COMPRESSEDSIZE: ({ packed }) => packed?.size,
  CHECKSUM: ({ packed }) => packed?.checksum,
  METHOD: ({ packed }) => packed?.method,
  ZIPFILENAME: (_, { volume }) => volume.archiveName,
};

function stamp(instant: Date | undefined): string | undefined {
  return instant && `${toText(Moment.fromClock(instant)).slice(0, -2)}00`;
}

function propertiesOf(place: FileLocation, wanted: readonly string[]): List {
  const topics =
    wanted.length > 0 ? wanted.map((topic) => topic.trim().toUpperCase()) : Object.keys(TOPICS);
  const unknown = topics.find((topic) => !Object.hasOwn(TOPICS, topic));
  if (unknown !== undefined)
    throw new ProcError("UPROCERR_TOPIC", `A file has no property ${unknown}`);
  const facts = place.volume.facts(place.path);
  if (!facts) throw new Error("no such file or directory");
  const pairs = topics.map((topic) => [topic, TOPICS[topic]?.(facts, place)] as const);
  return List.ofPairs(
    pairs.flatMap(([topic, value]) =>
      value === undefined ? [] : [[topic, String(value)] as const],
    ),
  );
}

function listFolder(files: Files, expanded: string, topic: string): List {
  const type = topic.toUpperCase() || "FILE";
  if (type !== "FILE" && type !== "DIR")
    throw new ProcError("UPROCERR_TOPIC", `Expected FILE or DIR, not ${topic}`);
  // A name with wildcards is a profile, even with a separator after it.
  const profile = expanded.replace(/([\x10\x11][^/]*)\/$/, "$1");
  const [, folder = "", last = ""] = /^(.*[/:])?(.*)$/s.exec(profile) ?? [];
  const whole = /[\x10\x11]/.test(last) ? undefined : files.findExpanded(expanded || "./");
  const isProfile = !whole || (!whole.isFolder && whole.volume.facts(whole.path)?.type === "FILE");
  const { volume, path } = isProfile ? files.findExpanded(folder || "./") : whole;
  const matches = isProfile
    ? wildcardTest(last, { crossesDots: type === "FILE" })
    : (): boolean => true;
  const names = volume.list(path).filter((entry) => entry.type === type && matches(entry.name));
  return List.of(names.map(({ name }) => name).sort());
}

function requireResolved(frame: Frame, topic: string | undefined): void {
  if (topic !== undefined && isUnresolved(frame, topic))
    throw new ProcError("UPROCERR_UNRESOLVED_TOPIC", "No field or variable gives the topic");
}

export const inquiries: readonly Builtin[] = [
  ...withLocalVariant(
    "$fileexists",
    "0 for nothing, 1 for a file, 2 for a directory; in an archive, 4 and 5.",
    ({ local, ...naming }) =>
      builtinFunction({
        ...naming,
        differs: LONG_PATHS,
        parameters: [PATH],
        run: ({ session }, [name]) =>
          fileCommand(session, `look for ${name}`, () => {
            if (name === "") return 0;
            const { volume, path, isFolder } = session.files.find(name, local);
            const type = volume.facts(path)?.type;
            if (!type || (isFolder && type === "FILE")) return 0;
            return EXISTS[type] + (volume.archiveName === undefined ? 0 : EXISTS.inArchive);
          }),
      }),
  ),
  ...withLocalVariant(
    "$fileproperties",
    "An associative list of a file's properties: all, or those named.",
    ({ local, ...naming }) =>
      builtinFunction({
        ...naming,
        differs: LONG_PATHS,
        parameters: [PATH, { name: "Topics", type: "list", optional: true }],
        run(frame, [name, topics]) {
          const { session } = frame;
          requireResolved(frame, topics?.toText());
          return fileCommand(session, `examine ${name}`, () =>
            propertiesOf(session.files.find(name, local), topics?.items() ?? []),
          );
        },
      }),
  ),
  ...withLocalVariant(
    "$dirlist",
    "The files, or with DIR the directories, in a directory. The path may end in GOLD wildcards.",
    ({ local, ...naming }) =>
      builtinFunction({
        ...naming,
        differs: LONG_PATHS,
        parameters: [PATH, { name: "Topic", type: "string", optional: true }],
        run(frame, [name, topic]) {
          const { session } = frame;
          const { files } = session;
          requireResolved(frame, topic);
          return fileCommand(session, `list ${name}`, () =>
            listFolder(files, files.expand(name, local), topic ?? ""),
          );
        },
      }),
  ),
  builtinFunction({
    name: "$ldir",
    summary: "The working directory, with a separator at its end.",
    run: ({ session }) => session.files.workingFolder.replace(/\/?$/, "/"),
  }),
];
