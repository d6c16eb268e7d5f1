// Chooses the operation of `$ude`, checks its options, and reports its outcome.
import { itemsOf } from "../../exchange/repository/rows.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Session } from "../../runtime/session/session.js";
import { UserError } from "../../text/fault.js";
import { ERROR_CODES, type ErrorName } from "../../values/error-codes.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { returnContextOf, type ReportItems } from "../data/copy-report.js";
import { archiveResources } from "./archiving.js";
import { compileResources, importSymbolTables } from "./compiling.js";
import { deleteOutput, loadOutput, lookUpOutput, outputExists } from "./output.js";
import { listReferences } from "./references.js";
import type { UdeOutcome, UdeRequest } from "./request.js";
import { copyRecords, exportObjects, importFiles } from "./transfers.js";

interface Arguments {
  readonly type: string;
  readonly source: string;
  readonly target: string;
  readonly options: string;
}

interface Operation {
  readonly context: string;
  /** The names of its options, with spaces between them. */
  readonly options: string;
  /** The error for a file that cannot be read or written. */
  readonly failure?: ErrorName;
  /** Whether the operation takes no target, so that its options may stand in that place. */
  readonly isInquiry?: boolean;
  run(session: Session, request: UdeRequest): Promise<UdeOutcome> | UdeOutcome;
}

/** The options that only tune how Uniface paces its work. The manual also spells one `printerinterval`. */
const PACING = "commitinterval printinterval printerinterval keepopen";
const NAMING = "library language model class";
const INQUIRY = { options: NAMING, isInquiry: true };

const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    archive: {
      context: "UDE Archive",
      options: `${NAMING} description append`,
      run: archiveResources,
    },
    compile: {
      context: "UDE Compile",
      options: `${NAMING} executeonly generatecmi includenotfoundlevel listinglevel messagelevel palettes templates includeallpurposes symboltable`,
      failure: "UUDEERR_COMPILE",
      run: compileResources,
    },
    copy: {
      context: "UDE Copy",
      options: `${PACING} append supersede map where sort`,
      failure: "UUDEERR_COPY",
      run: copyRecords,
    },
    delete: { ...INQUIRY, context: "UDE Delete", failure: "UUDEERR_DELETE", run: deleteOutput },
    exist: { ...INQUIRY, context: "UDE Exist", run: outputExists },
    export: {
      context: "UDE Export",
      options: `${PACING} ${NAMING} append syntax compisleading inclcompdef subsystem usedefsubsys fullproject recursiveproject`,
      failure: "UUDEERR_COPY",
      run: exportObjects,
    },
    getreferencelist: { ...INQUIRY, context: "UDE GetReferenceList", run: listReferences },
    import: {
      context: "UDE Import",
      options: `${PACING} supersede map library language`,
      failure: "UUDEERR_COPY",
      run: (session, request) =>
        (request.words[0] === "symboltable" ? importSymbolTables : importFiles)(session, request),
    },
    load: { ...INQUIRY, context: "UDE Load", run: loadOutput },
    lookup: { ...INQUIRY, context: "UDE Lookup", run: lookUpOutput },
  }),
);

/** Gives the operation's result, or the number of the error. */
export async function operate(frame: Frame, name: string, given: Arguments): Promise<Value> {
  const { session } = frame;
  const operation = OPERATIONS.get(name.trim().toLowerCase());
  const report = (items: ReportItems): void => {
    session.returnContext = returnContextOf(operation?.context ?? "", items);
  };
  const fail = (error: unknown, items: ReportItems = {}): number => {
    const failure = failureOf(error, operation?.failure ?? "UUDEERR_GENERAL");
    report({ ...items, Error: failure.code, DETAILS: items.DETAILS || failure.description });
    frame.fail(failure);
    return failure.code;
  };
  try {
    if (!operation) throw new ProcError("UUDEERR_OPERATION", `$ude has no operation ${name}`);
    const { result, items, failure } = await operation.run(session, requestOf(given, operation));
    if (failure) return fail(failure, items);
    report(items ?? {});
    session.failure = undefined;
    return result;
  } catch (error) {
    return fail(error);
  }
}

function failureOf(error: unknown, ofFiles: ErrorName): ProcError {
  if (error instanceof UserError) return new ProcError(ofFiles, error.message);
  if (!(error instanceof ProcError)) throw error;
  const isOfFile = error.code === ERROR_CODES.UIOSERR_OPEN_FAILURE;
  return isOfFile ? new ProcError(ofFiles, error.description) : error;
}

function requestOf({ type, source, target, options }: Arguments, operation: Operation): UdeRequest {
  const written = itemsOf(options || (operation.isInquiry ? target : ""));
  const read = new Map(
    Array.from(written, ([name, value]) => [name.trim().toLowerCase(), value.trim()]),
  );
  const unknown = [...read.keys()].find((name) => !operation.options.split(" ").includes(name));
  if (unknown !== undefined)
    throw new ProcError("UUDEERR_ARGUMENTS", `$ude has no option ${unknown} here`);
  return { words: type.toLowerCase().match(/\w+/g) ?? [], source, target, options: read };
}
