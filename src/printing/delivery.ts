// Takes printed pages to a file, to the message frame or to a command.
import { statSync } from "node:fs";
import type { Destination } from "../config/printers.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Files } from "../runtime/session/files.js";
import type { Session } from "../runtime/session/session.js";
import { describeSystemError } from "../text/system-error.js";
import { concatInSteps, joinPieces, mapPieces } from "../values/pieces.js";
import { ProcError } from "../values/proc-error.js";
import type { Steps } from "../values/steps.js";

const FORM_FEED = "\f";
const PRINT_FILE_COUNT = 100;
/** The status of `print` when its file cannot be written. */
const CANNOT_OPEN = 2003;
const MAX_COMPLAINT = 500;

type Pages = readonly (readonly string[])[];

/** A form feed stands before every page but the first. */
function pageText(lines: readonly string[], index: number): string {
  return (index > 0 ? FORM_FEED : "") + lines.map((line) => `${line}\n`).join("");
}

function* bytesOf(pages: Pages, lineEnd: string): Steps<Buffer> {
  const encode = (lines: readonly string[], index: number): Buffer =>
    Buffer.from(pageText(lines, index).replaceAll("\n", lineEnd));
  return yield* concatInSteps(yield* mapPieces(pages, encode));
}

/** Sends printed pages to their destination, and returns the name of the file if one was written. */
export async function deliver(
  { session, component }: Instance,
  destination: Destination,
  pages: Pages,
): Promise<string> {
  const { budget } = session;
  if (destination.kind === "file") {
    return writeFile(session, destination.name, component.definition.name, pages);
  }
  if (destination.kind === "command") {
    await pipeTo(session, destination.words, await budget.run(bytesOf(pages, "\n")));
    return "";
  }
  const text = await budget.run(joinPieces(pages, pageText));
  if (text !== "") session.host.putmess(text.replace(/\n$/, ""));
  return "";
}

async function writeFile(
  { files, budget }: Session,
  given: string | undefined,
  stem: string,
  pages: Pages,
): Promise<string> {
  try {
    const name = given ?? nextPrintFile(files, stem.toLowerCase());
    // The name is taken at once, so that a user who prints meanwhile gets another.
    if (given === undefined) files.write(name, Buffer.alloc(0));
    await files.save(name, await budget.run(bytesOf(pages, files.lineEndOf(name))));
    return name;
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    throw new ProcError("UMISERR_PRINT", error.description, { status: CANNOT_OPEN });
  }
}

/** Picks the first free print file from `.p00` to `.p99`, or else the oldest. */
function nextPrintFile(files: Files, stem: string): string {
  const names = Array.from(
    { length: PRINT_FILE_COUNT },
    (_, number) => `${stem}.p${String(number).padStart(2, "0")}`,
  );
  const age = (name: string): number => statSync(files.localPath(name)).mtimeMs;
  return (
    names.find((name) => !files.exists(name)) ??
    names.reduce((oldest, name) => (age(name) < age(oldest) ? name : oldest))
  );
}

/** No shell is involved: the words are the program and its arguments, and the pages its input. */
async function pipeTo(session: Session, words: readonly string[], input: Buffer): Promise<void> {
  const [program = "", ...options] = words;
  const { spawn } = await import("node:child_process");
  const { workingFolder: cwd, environment: env } = session.files;
  const { signal } = session;
  const child = spawn(program, options, { cwd, env, signal, stdio: ["pipe", "ignore", "pipe"] });
  let complaint = "";
  child.stderr.on("data", (data) => (complaint = (complaint + data).slice(0, MAX_COMPLAINT)));
  // A write error is ignored, since a command that stops reading gives the reason in its exit code.
  child.stdin.on("error", () => undefined).end(input);
  const problem = await new Promise<string | undefined>((resolve) => {
    child.on("error", (error) => resolve(`cannot be started: ${describeSystemError(error)}`));
    child.on("close", (code, killer) =>
      resolve(code === 0 ? undefined : `failed: ${complaint.trim() || `exit ${code ?? killer}`}`),
    );
  });
  session.throwIfInterrupted();
  if (problem) throw new ProcError("UMISERR_PRINT", `The print command ${program} ${problem}`);
}
