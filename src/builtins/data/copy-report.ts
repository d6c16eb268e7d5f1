// What `entitycopy` and `$ude("copy")` leave in `$procReturnContext`.
import { ERROR_CODES } from "../../values/error-codes.js";
import { List } from "../../values/list.js";
import type { ProcError } from "../../values/proc-error.js";
import type { CopyTotals } from "./copying.js";

/** The numbers of Uniface's messages about a copy. */
const MESSAGES = { noInput: 8026, writeError: 8069, copied: 8074, nothing: 8080 } as const;
/** Beyond this many refusals, further refusals are only counted. */
const MAX_DETAILS = 1_000;
const RELEASE = "10.4";

/** The items of `$procReturnContext` that follow `Context`. */
export type ReportItems = Readonly<Record<string, string | number | undefined>>;

export class CopyReport {
  private refusals = 0;
  private readonly details: string[] = [];

  constructor(
    private readonly source: string,
    private readonly target: string,
  ) {}

  noteRefusal(entity: string, reason: string): void {
    if (++this.refusals <= MAX_DETAILS) this.add("writeError", `Cannot write ${entity}: ${reason}`);
  }

  ofSuccess({ read, written, skipped, counts, skippedEntities, files }: CopyTotals): ReportItems {
    for (const { entity, records } of counts)
      this.add("copied", `${entity}: ${records} copied from ${this.source} to ${this.target}`);
    if (written === 0) this.add("nothing", "Nothing copied.");
    return this.withDetails({
      InputRecords: read + this.refusals,
      OutputRecords: written,
      SkippedRecords: skipped,
      WriteErrorsContinued: this.refusals,
      InputDescriptors: counts.length + skippedEntities,
      OutputDescriptors: counts.length,
      SkippedDescriptors: skippedEntities,
      InputXmlFiles: files,
    });
  }

  ofFailure({ code, description }: ProcError): ReportItems {
    if (code === ERROR_CODES.UIOSERR_OPEN_FAILURE) {
      this.add("noInput", description);
      this.add("nothing", "Nothing copied.");
    }
    return this.withDetails({ Error: code, WriteErrorsContinued: this.refusals });
  }

  private add(kind: keyof typeof MESSAGES, text: string): void {
    const id = String(MESSAGES[kind]);
    const detail = List.ofPairs([
      ["ID", id],
      ["MESSAGE", `${id} - ${text}`],
    ]);
    this.details.push(detail.toText());
  }

  private withDetails(numbers: Readonly<Record<string, number>>): ReportItems {
    return { ...numbers, Release: RELEASE, DETAILS: List.of(this.details).toText() };
  }
}

/** Items that are empty or 0 are left out. */
export function returnContextOf(context: string, items: ReportItems): List {
  const present = Object.entries({ Context: context, ...items }).filter(([, value]) => value);
  return List.ofPairs(present.map(([name, value]) => [name, String(value)]));
}
