// Where $setting finds things: the environment, the running session, or a settings file.
import { SettingsFile } from "../../config/settings-file.js";
import { requireType } from "../../files/operations.js";
import { decodeText } from "../../text/text-file.js";
import { ProcError } from "../../values/proc-error.js";
import { attempt, Files } from "./files.js";
import type { Session } from "./session.js";

export interface SettingStore {
  sections(): string[];
  names(section: string): string[];
  get(section: string, name: string): string | undefined;
  set(section: string, name: string, value: string): void;
  /** Removes a setting, or the whole section if `name` is left out. */
  remove(section: string, name?: string): void;
}

export function environmentStore(session: Session): SettingStore {
  const { environment } = session.files;
  return {
    sections: () => [],
    names: () => Object.keys(environment).filter((name) => environment[name] !== undefined),
    get: (_, name) => (Object.hasOwn(environment, name) ? environment[name] : undefined),
    set: (_, name, value) => void (environment[name] = value),
    remove: (_, name = "") => void (environment[name] = undefined),
  };
}

/** The settings of usys.ini as the session has them. Only the working folder and the path logicals can change. */
export function runtimeStore(session: Session): SettingStore {
  const files = session.files;
  const { configuration } = session.program;
  const entries = (section: string): Map<string, string> =>
    /^(paths)?$/i.test(section)
      ? new Map([...files.pathLogicals, ["WORKDIR", files.workingFolder]])
      : new Map(
          configuration
            .initializationIn(section.toUpperCase())
            .map(({ name, value }) => [name.toUpperCase(), value]),
        );
  const changeable = (section: string, name: string = ""): string => {
    if (/^(paths)?$/i.test(section) && /^(usys\w*|workdir)$/i.test(name)) return name.toUpperCase();
    throw new ProcError(
      "UPROCERR_ARGUMENT",
      "Only WORKDIR and the USYS path logicals can change while an application runs",
    );
  };
  return {
    sections: () => [...new Set(configuration.initialization.map(({ section }) => section))],
    names: (section) => [...entries(section).keys()],
    get: (section, name) => entries(section).get(name.toUpperCase()),
    set(section, name, value) {
      if (changeable(section, name) === "WORKDIR") changeWorkingFolder(files, value);
      else files.pathLogicals.set(name.toUpperCase(), value);
    },
    remove(section, name) {
      const logical = changeable(section, name);
      const first = configuration.pathLogicals.get(logical);
      if (logical === "WORKDIR") files.workingFolder = configuration.directory;
      else if (first === undefined) files.pathLogicals.delete(logical);
      else files.pathLogicals.set(logical, first);
    },
  };
}

export function fileStore(session: Session, name: string): SettingStore {
  const files = session.files;
  const parse = (bytes: Buffer | undefined): SettingsFile =>
    new SettingsFile(bytes ? decodeText(bytes) : "", /\.asn$/i.test(name));
  const read = (): SettingsFile => parse(files.read(name));
  const change = (edit: (file: SettingsFile) => void): void =>
    attempt("UIOSERR_OPEN_FAILURE", `change ${name}`, () => {
      const { volume, path } = files.find(name);
      volume.update(path, (bytes) => {
        const file = parse(bytes);
        edit(file);
        return Buffer.from(file.text);
      });
    });
  return {
    sections: () => read().sections,
    names: (section) => read().names(section),
    get: (section, setting) => read().get(section, setting),
    set(section, setting, value) {
      if (
        section === "" ||
        /[\r\n]/.test(section + setting + value) ||
        /^\s*[[;#]|=/.test(setting)
      ) {
        throw new ProcError(
          "UPROCERR_ARGUMENT",
          "A setting needs a section and a plain name, and must fit on one line",
        );
      }
      change((file) => file.set(section, setting, value));
    },
    remove: (section, setting) => change((file) => file.remove(section, setting)),
  };
}

function changeWorkingFolder(files: Files, name: string): void {
  attempt("UIOSERR_OPEN_FAILURE", `go to ${name}`, () => {
    requireType(files.find(name), "DIR");
    files.workingFolder = files.localPath(name);
  });
}
