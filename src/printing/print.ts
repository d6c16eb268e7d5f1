// What `print` and GOLD P do.
import {
  assignedPrinters,
  DEFAULT_PRINTER,
  findPrinter,
  type Printer,
} from "../config/printers.js";
import { requireUser } from "../runtime/forms/edit.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Session } from "../runtime/session/session.js";
import { plural } from "../text/plural.js";
import { joinPieces } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import type { Steps } from "../values/steps.js";
import { deliver } from "./delivery.js";
import { Printing, PrintJob, type PrintMode } from "./print-job.js";

export interface PrintRequest {
  readonly printer?: string;
  readonly mode?: string;
  /** Whether the user chooses the printer, and is told the outcome. */
  readonly asks?: boolean;
  readonly previews?: boolean;
}

const MODES: readonly PrintMode[] = ["A", "C", "F", "S"];

export async function print(instance: Instance, request: PrintRequest): Promise<void> {
  const { session } = instance;
  const mode = MODES.find((letter) => letter === (request.mode?.trim() || "A")[0]?.toUpperCase());
  if (!mode) throw refusal(`"${request.mode}" is not a print mode; they are ${MODES.join(", ")}`);
  const named = namedPrinter(session, request.printer || DEFAULT_PRINTER);
  const printer = request.asks ? await choosePrinter(session, named) : named;
  const user = request.previews ? requireUser(session, "print/preview") : undefined;
  const pages = await printPages(instance, printer, mode);
  const count = plural(pages.length, "page");
  if (user) {
    const text = await session.budget.run(previewOf(pages));
    await user.help({ text, hasBorder: true, place: {} });
    const question = { text: `Print ${count} on ${printer.name}?`, replies: ["Yes", "No"] };
    if ((await user.ask(question)) !== 0) return;
  }
  const file = await deliver(instance, printer.destination, pages);
  session.result = file;
  if (request.asks) session.message(`Printed ${count} to ${file || printer.name}.`, "info");
}

/** What GOLD P does in a form that has no print trigger. */
export async function printAtRequest(instance: Instance): Promise<void> {
  try {
    await print(instance, { asks: true });
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    instance.session.message(`${error.description}.`, "warning");
  }
}

async function printPages(
  instance: Instance,
  printer: Printer,
  mode: PrintMode,
): Promise<string[][]> {
  const { picture, printFrames, definition } = instance.component;
  if (picture.height === 0 && printFrames.length === 0) {
    throw refusal(`${definition.name} has no picture to print`);
  }
  const printing = instance.part(Printing);
  if (printing.job) throw refusal(`${definition.name} is printing already`);
  printing.job = new PrintJob(instance, printer, mode);
  try {
    return await printing.job.run();
  } finally {
    printing.job = undefined;
  }
}

/** Finds a print job model. An unknown model is replaced by the default model, with a message to the user. */
function namedPrinter(session: Session, name: string): Printer {
  const printer = findPrinter(session.program.configuration, name);
  if (printer) return printer;
  session.message(`[PRINTERS] has no ${name}, so ${DEFAULT_PRINTER} is used.`, "warning");
  return namedPrinter(session, DEFAULT_PRINTER);
}

async function choosePrinter(session: Session, offered: Printer): Promise<Printer> {
  const others = assignedPrinters(session.program.configuration);
  const printers = [offered, ...others.filter(({ name }) => name !== offered.name)];
  const replies = printers.map(({ name }) => name.charAt(0) + name.slice(1).toLowerCase());
  const question = { title: "Print", text: "Where to?", replies: [...replies, "Cancel"] };
  const chosen = printers[await requireUser(session, "print/ask").ask(question)];
  if (!chosen) throw refusal("Printing was cancelled");
  return chosen;
}

function previewOf(pages: readonly (readonly string[])[]): Steps<string> {
  return joinPieces(pages, (lines, index) =>
    [`${index > 0 ? "\n" : ""}── Page ${index + 1} ──`, ...lines].join("\n"),
  );
}

function refusal(reason: string): ProcError {
  return new ProcError("UMISERR_PRINT", reason);
}
