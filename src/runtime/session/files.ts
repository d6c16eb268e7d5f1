import { fileLineEnd } from "../../config/line-ends.js";
import { assignedWorkingFolder, expandPrefix } from "../../config/path-logicals.js";
import { assignedName } from "../../files/assigned-names.js";
import { isInArchive, Places, type FileLocation } from "../../files/places.js";
import { UserError } from "../../text/fault.js";
import { describeSystemError } from "../../text/system-error.js";
import { BudgetError, LARGE_VALUE } from "../../values/budget-error.js";
import type { ErrorName } from "../../values/error-codes.js";
import { writeGold } from "../../values/gold.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import { hasTimeLimit } from "../../values/time-limit.js";
import type { Session } from "./session.js";

/** The errors that come after a file has been opened. */
const TRANSFER_ERRORS = ["ENOSPC", "EDQUOT", "EIO", "EFBIG"];
const MAX_NAME_BYTES = 255;

/** A session's view of the file system: its working folder, environment and open archives. */
export class Files {
  workingFolder: string;
  /** `$sys_charset`; undefined means UTF-8 without a byte order mark. */
  characterSet: string | undefined;
  readonly pathLogicals: Map<string, string>;
  private readonly places = new Places();
  private ownEnvironment: Record<string, string | undefined> | undefined;

  constructor(private readonly session: Session) {
    const { configuration } = session.program;
    this.workingFolder = assignedWorkingFolder(configuration) ?? configuration.directory;
    this.characterSet = configuration.value("$SYS_CHARSET");
    this.pathLogicals = new Map(configuration.pathLogicals);
  }

  /** The session's copy of the process's environment, so that one user's changes do not reach another user. */
  get environment(): Record<string, string | undefined> {
    return (this.ownEnvironment ??= { ...process.env });
  }

  /** Expands a file name: applies the [FILES] redirections, unless `local` is set, and then the path logicals. */
  expand(name: string, local: boolean = false): string {
    const expand = (text: string): string =>
      expandPrefix(text, this.pathLogicals, this.environment);
    if (local) return expand(name);
    return assignedName(this.session.program.configuration, name, expand, this.places);
  }

  /** Resolves a file name. It throws a plain Error for a bad name, so call it inside `attempt`. */
  find(name: string, local: boolean = false): FileLocation {
    return this.findExpanded(this.expand(name, local));
  }

  findExpanded(name: string): FileLocation {
    return this.places.find(name, this.workingFolder);
  }

  /** The absolute path of a file that must be on the disk, for a library or a program to open. */
  localPath(name: string): string {
    return attempt("UIOSERR_OPEN_FAILURE", `use ${name}`, () => {
      const { volume, path } = this.find(name);
      if (volume.archiveName !== undefined) throw new Error("it is inside an archive");
      return path;
    });
  }

  /** The line end for a text file of this name. */
  lineEndOf(name: string, local: boolean = false): string {
    return fileLineEnd(this.session.program.configuration, isInArchive(this.expand(name, local)));
  }

  exists(name: string): boolean {
    try {
      const { volume, path } = this.find(name);
      return volume.facts(path)?.type === "FILE";
    } catch {
      return false;
    }
  }

  read(name: string, local: boolean = false): Buffer {
    return attempt("UIOSERR_OPEN_FAILURE", `read ${name}`, () => {
      const { volume, path } = this.admitted(this.find(name, local));
      return volume.read(path);
    });
  }

  /** Like `read`, but other sessions go on while a large file is read. */
  load(name: string, local: boolean = false): Promise<Buffer> {
    return attempt("UIOSERR_OPEN_FAILURE", `read ${name}`, async () => {
      const { volume, path } = this.admitted(await this.open(name, local));
      return volume.load(path);
    });
  }

  /** For the statements that take a document or a file's name, and refuse a name that is too long. */
  documentName(name: string): string {
    if (Buffer.byteLength(name) <= MAX_NAME_BYTES || this.exists(name)) return name;
    throw ioError("UIOSERR_OS_COMMAND", `A file's name has at most ${MAX_NAME_BYTES} bytes`);
  }

  write(name: string, bytes: Uint8Array, { append = false, local = false } = {}): void {
    attempt("UIOSERR_OPEN_FAILURE", `write ${name}`, () => {
      const { volume, path } = writable(this.find(name, local));
      volume.write(path, bytes, append ? "append" : "replace");
    });
  }

  /** Like `write`, but other sessions go on while a large file is written. */
  save(name: string, bytes: Uint8Array, { append = false, local = false } = {}): Promise<void> {
    return attempt("UIOSERR_OPEN_FAILURE", `write ${name}`, async () => {
      const { volume, path } = writable(await this.open(name, local));
      return volume.save(path, bytes, append ? "append" : "replace");
    });
  }

  /** Like `find`, and loads the archive that holds the file, if one does. */
  async open(name: string, local: boolean = false): Promise<FileLocation> {
    const location = this.find(name, local);
    await location.volume.refresh();
    return location;
  }

  async close(): Promise<void> {
    const failures: string[] = [];
    await this.places.flushAll((archive, error) =>
      failures.push(`cannot save ${archive}: ${describeSystemError(error)}`),
    );
    if (failures.length > 0) throw new UserError(failures.join("\n"));
  }

  /** Throws if the file is larger than the session may hold. */
  private admitted(file: FileLocation): FileLocation {
    const length = hasTimeLimit() ? (file.volume.facts(file.path)?.size ?? 0) : 0;
    if (length > LARGE_VALUE) this.session.budget.admit({ length });
    return file;
  }
}

function writable(file: FileLocation): FileLocation {
  if (file.isFolder) throw new Error("it is the name of a directory");
  return file;
}

/** Runs a file operation, and turns its failure into the given error with the system's reason. */
export function attempt<Result>(
  failure: ErrorName,
  doing: string,
  operation: () => Result,
): Result {
  return rethrowing(operation, (error) => {
    if (error instanceof ProcError || error instanceof BudgetError) throw error;
    const isTransfer =
      failure === "UIOSERR_OPEN_FAILURE" &&
      TRANSFER_ERRORS.includes((error as NodeJS.ErrnoException).code ?? "");
    const description = `Cannot ${writeGold(doing)}: ${describeSystemError(error)}`;
    throw isTransfer
      ? new ProcError("UIOSERR_FILE_READ_WRITE", description)
      : ioError(failure, description);
  });
}

/** Runs work that may give a promise, and passes its failure, early or late, to `rethrow`. */
export function rethrowing<Result>(work: () => Result, rethrow: (error: unknown) => never): Result {
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}
