import { canEncode } from "../../files/character-sets.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Session } from "../../runtime/session/session.js";
import {
  environmentStore,
  fileStore,
  runtimeStore,
  type SettingStore,
} from "../../runtime/session/setting-stores.js";
import { hasProfileCharacters } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { wildcardTest } from "../../values/wildcards.js";

const ADDRESS = [
  { name: "Source", type: "string" },
  { name: "Setting", type: "string" },
  { name: "Topic", type: "string" },
] as const;
const MAX_NAME_LENGTH = 512;
const MAX_VALUE_LENGTH = 1023;
const MAX_VARIABLE_BYTES = 4096;

interface Address {
  /** The first word of the topic: ENV, USYS or INI. */
  readonly family: string;
  readonly store: SettingStore;
  /** What the topic asks for. */
  readonly kind: "DATA" | "SETTINGS" | "SECTIONS";
  readonly section: string;
  readonly name: string;
}

/** `Section/Name`, `[Section]Name` or `[Section/Name]`; the slash may be a backslash. */
function splitSetting(setting: string): Pick<Address, "section" | "name"> {
  const plain = setting.replace(/^\[([^\]]*[/\\][^\]]*)\]$/, "$1");
  const [, bracketed, slashed, name = ""] =
    /^(?:\[([^\]]*)\]|([^/\\]*)[/\\])?(.*)$/s.exec(plain) ?? [];
  return { section: bracketed ?? slashed ?? "", name };
}

function addressOf(
  session: Session,
  [source, setting, topic]: readonly [string, string, string],
): Address {
  const spelled = topic.trim().toUpperCase().replace("ENVVARS", "ENVSETTINGS");
  const [, family, kind] = /^(ENV|USYS|INI)(DATA|SETTINGS|SECTIONS)$/.exec(spelled) ?? [];
  if (family === undefined) {
    throw badArgument(
      spelled.startsWith("REG") ? "There is no registry here" : `There is no topic ${topic}`,
    );
  }
  if (setting === "" && kind !== "SECTIONS") throw badArgument("No setting is named");
  const base = { family, kind: kind as Address["kind"], ...splitSetting(setting) };
  if (family === "ENV") return { ...base, name: setting, store: environmentStore(session) };
  const isRuntime = family === "USYS" && /^(usys)?$/i.test(source);
  const file = source || (session.program.configuration.initializationFile ?? "usysadm:usys.ini");
  return { ...base, store: isRuntime ? runtimeStore(session) : fileStore(session, file) };
}

function badArgument(description: string): ProcError {
  return new ProcError("UPROCERR_ARGUMENT", description);
}

/** Returns the error with which Uniface would refuse to set the value. Goldform sets it all the same. */
function refusalOf({ files }: Session, address: Address, value: string): ProcError | undefined {
  const { family, section, name } = address;
  const { characterSet } = files;
  if (family === "ENV" && characterSet !== undefined && !canEncode(name + value, characterSet))
    return ioError("UIOSERR_FILE_READ_WRITE", `An environment variable holds only ${characterSet}`);
  const flaw = isNewSection(address) ? `There was no section ${section}` : flawOf(address, value);
  return flaw === undefined ? undefined : badArgument(flaw);
}

/** Whether the section is missing from a file that has other sections. */
function isNewSection({ family, store, section }: Address): boolean {
  if (family !== "INI") return false;
  try {
    const known = store.sections().map((found) => found.toUpperCase());
    return known.length > 0 && !known.includes(section.toUpperCase());
  } catch (error) {
    // A file that does not exist yet cannot be read.
    if (error instanceof ProcError) return false;
    throw error;
  }
}

/** Describes what Uniface would refuse. Goldform carries it out anyway, and reports the flaw in `$procerror`. */
function flawOf({ family, kind, section, name }: Address, value: string = ""): string | undefined {
  if (family === "ENV") {
    const isTooLong = Buffer.byteLength(value) > MAX_VARIABLE_BYTES;
    return isTooLong ? `A variable holds at most ${MAX_VARIABLE_BYTES} bytes` : undefined;
  }
  if (kind === "SECTIONS")
    return section && name ? "A list of sections takes no setting" : undefined;
  if (name === "") return "No setting is named";
  if (family === "INI" && section === "") return "No section is named";
  if (family === "INI" && value.length > MAX_VALUE_LENGTH)
    return `A value has at most ${MAX_VALUE_LENGTH} characters`;
  const isTooLong = Math.max(section.length, name.length) > MAX_NAME_LENGTH;
  return isTooLong ? `A name has at most ${MAX_NAME_LENGTH} characters` : undefined;
}

/** Unlike other functions, `$setting` sets `$procerror` to 0 when all is well. */
function setOutcome(frame: Frame, flaw: string | undefined): void {
  if (flaw === undefined) frame.session.failure = undefined;
  else frame.note(badArgument(flaw));
}

/** Returns the names that match a profile. An empty profile matches all names. */
function matching(names: readonly string[], profile: string): string[] {
  return profile === "" ? [...names] : names.filter(wildcardTest(profile, { ignoreCase: true }));
}

/** Removes the sections, but only if all of them are empty. */
function removeSections(store: SettingStore, sections: readonly string[]): void {
  const filled = sections.find((section) => store.names(section).length > 0);
  if (filled !== undefined)
    throw ioError("UIOSERR_UPDATE_NOT_ALLOWED", `The section ${filled} is not empty`);
  for (const section of sections) store.remove(section);
}

export const settingBuiltins: readonly Builtin[] = [
  builtinFunction({
    name: "$logical",
    summary: "The value of a name in [LOGICALS], or an empty string.",
    parameters: [{ name: "Name", type: "string" }],
    run: ({ session }, [name]) =>
      session.program.configuration.assignment("LOGICALS", name)?.value ?? "",
  }),
  builtinFunction({
    name: "$setting",
    summary:
      "Reads, lists or sets environment variables, path logicals, or the settings in a file.",
    differs:
      "There is no registry. The source USYS also gives USYSSECTIONS. A value that Uniface refuses is set all the same, and only `$procerror` tells: -1118 for a new section in a file that has others and for a name or value that is too long, and -12 for a character that `$sys_charset` lacks.",
    parameters: ADDRESS,
    run(frame, values) {
      const address = addressOf(frame.session, values);
      const { store, kind, section, name } = address;
      const found =
        kind === "DATA"
          ? store.get(section, name)
          : List.of(matching(kind === "SECTIONS" ? store.sections() : store.names(section), name));
      setOutcome(frame, found === undefined ? `There is no setting ${name}` : flawOf(address));
      return found ?? "";
    },
    assigned: "string",
    assign(frame, value, values) {
      const address = addressOf(frame.session, values);
      const { store, kind, section, name } = address;
      if (kind !== "DATA") throw badArgument("Only a topic that ends in DATA can be set");
      if (hasProfileCharacters(section + name) || /[=\0]/.test(name))
        throw badArgument("The name of a setting cannot hold a wildcard or an equals sign");
      const refusal = refusalOf(frame.session, address, value);
      store.set(section, name, value);
      if (refusal) frame.note(refusal);
      else setOutcome(frame, undefined);
    },
  }),
  statement({
    name: "deletesetting",
    summary:
      "Deletes environment variables, path logicals, or settings or empty sections in a file. A path logical goes back to its first value.",
    differs: "There is no registry.",
    parameters: ADDRESS,
    run({ session }, values) {
      const { store, kind, section, name } = addressOf(session, values);
      if (kind === "DATA" && store.get(section, name) === undefined)
        throw badArgument(`There is no setting ${name}`);
      if (kind === "DATA") store.remove(section, name);
      else if (kind === "SETTINGS")
        for (const found of matching(store.names(section), name)) store.remove(section, found);
      else removeSections(store, matching(store.sections(), name || section || "\0"));
      return 0;
    },
  }),
];
