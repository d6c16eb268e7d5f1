// `$ude("compile")` checks sources, and writes their listings and symbol tables if it is asked to.
import { listWhile } from "../../check/listing.js";
import { checkSources } from "../../check/sources.js";
import type { Program } from "../../runtime/program.js";
import type { Session } from "../../runtime/session/session.js";
import { choice, isComponent } from "../../sources/definitions.js";
import { FaultList, formatPosition, type Fault } from "../../text/fault.js";
import { List } from "../../values/list.js";
import { parseSymbolTable, storeCrossReferences, symbolTableText } from "./cross-references.js";
import { DeletedResources, outputFileOf, readOutput } from "./output.js";
import { isOptionOn, type UdeOutcome, type UdeRequest } from "./request.js";
import { allResources, findResources, isNamedBy, type Resource } from "./resources.js";
import { compileCode, libraryOf, symbolsOf } from "./symbols.js";

/** The severities, each at the place of its number in `messagelevel` and `includenotfoundlevel`. */
const SEVERITIES = ["Info", "Warning", "Error"] as const;
/** The bits of the option `symboltable`. */
const SYMBOLS = { toFile: 1, toTable: 2 } as const;

/** What `$procReturnContext` calls the objects of each type that is not a component's or a library's. */
const COUNTED_AS: Readonly<Record<string, string>> = {
  application: "Applications",
  signature: "Signatures",
  entity_descriptor: "Descriptors",
};

interface Message {
  readonly severity: (typeof SEVERITIES)[number];
  readonly text: string;
}

export async function compileResources(session: Session, request: UdeRequest): Promise<UdeOutcome> {
  const { program } = session;
  const resources = findResources(program, request).filter((found) => hasPurpose(request, found));
  const counts: Record<string, number> = {};
  const count = (id: string): unknown => (counts[id] = (counts[id] ?? 0) + 1);
  const messages: Message[] = [];
  for (const file of new Set(resources.map((resource) => resource.file))) {
    const inFile = resources.filter((resource) => resource.file === file);
    const own = messagesOf(program, request, file, inFile);
    messages.push(...own);
    for (const resource of inFile) {
      count(`Input${countedAs(resource)}`);
      if (own.some(({ severity }) => severity === "Error")) continue;
      count(`Output${countedAs(resource)}`);
      await writeOutput(session, request, resource);
    }
  }
  if (request.words.at(-1) === "model")
    counts.InputModels = counts.OutputModels = new Set(
      resources.map(({ library }) => library),
    ).size;
  for (const { severity } of messages) count(`${severity}s`);
  return { result: 0, items: { ...counts, DETAILS: detailsOf(messages, request) } };
}

/** `$ude("import", "symboltable")`, which takes in the files that a `compile` has written. */
export async function importSymbolTables(
  session: Session,
  request: UdeRequest,
): Promise<UdeOutcome> {
  const { program } = session;
  const resources =
    request.words.length > 1
      ? findResources(program, request)
      : allResources(program).filter((resource) => isNamedBy(request, resource));
  let records = 0;
  for (const resource of resources) {
    const text = readOutput(session, resource, "symboltable");
    if (text === undefined) continue;
    const symbols = parseSymbolTable(text);
    await storeCrossReferences(session, resource, symbols);
    records += symbols.length;
  }
  return { result: records, items: { InputRecords: records, OutputRecords: records } };
}

/** Goldform has no palettes, and its only templates are the modeled components. */
function hasPurpose(request: UdeRequest, { definition }: Resource): boolean {
  if (isOptionOn(request, "includeallpurposes")) return true;
  if (isOptionOn(request, "templates")) return choice(definition, "modeled") === "true";
  return !isOptionOn(request, "palettes");
}

function countedAs({ type, definition }: Resource): string {
  return COUNTED_AS[type] ?? (isComponent(definition) ? "Components" : "LibraryItems");
}

function messagesOf(
  program: Program,
  { options }: UdeRequest,
  file: string,
  resources: readonly Resource[],
): Message[] {
  const faults = new FaultList();
  checkSources(program, [file], faults);
  const ofMissingInclude = SEVERITIES[Number(options.get("includenotfoundlevel") || NaN)];
  if (!ofMissingInclude) return faults.all.map((fault) => messageOf(fault));
  // The assignment file may have kept these faults out, so the code is compiled once more to find them.
  const again = new FaultList();
  for (const resource of resources) {
    const environment = program.environment(libraryOf(resource), again);
    compileCode(program, resource, { ...environment, missingIncludeLevel: 2 });
  }
  return [
    ...faults.all.filter((fault) => !isMissingInclude(fault)).map((fault) => messageOf(fault)),
    ...again.all.filter(isMissingInclude).map((fault) => messageOf(fault, ofMissingInclude)),
  ];
}

function isMissingInclude({ message }: Fault): boolean {
  return message.startsWith("there is no include ");
}

function messageOf({ position, message, severity }: Fault, given?: Message["severity"]): Message {
  const text = `${formatPosition(position)}: ${message}`;
  return { text, severity: given ?? (severity === "error" ? "Error" : "Warning") };
}

function detailsOf(messages: readonly Message[], { options }: UdeRequest): string {
  const least = Number(options.get("messagelevel") ?? 2);
  const details = messages
    .filter(({ severity }) => SEVERITIES.indexOf(severity) >= least)
    .map(({ text, severity }) =>
      List.ofPairs(Object.entries({ MESSAGE: text, SEVERITY: severity })),
    );
  return List.of(details.map((detail) => detail.toText())).toText();
}

async function writeOutput(
  session: Session,
  { options }: UdeRequest,
  resource: Resource,
): Promise<void> {
  const { program, files } = session;
  session.part(DeletedResources).set(resource, false);
  const level = Number(
    options.get("listinglevel") ?? program.configuration.choice("$LISTING_LEVEL"),
  );
  const listingFile = outputFileOf(resource, "listing");
  if (listingFile && level > 0)
    files.write(listingFile, Buffer.from(listing(program, resource, level)));
  const wanted = Number(options.get("symboltable") ?? 0);
  const symbolFile = outputFileOf(resource, "symboltable");
  if (!symbolFile || !wanted) return;
  const symbols = symbolsOf(program, resource);
  if (wanted & SYMBOLS.toFile) files.write(symbolFile, Buffer.from(symbolTableText(symbols)));
  if (wanted & SYMBOLS.toTable) await storeCrossReferences(session, resource, symbols);
}

function listing(program: Program, resource: Resource, level: number): string {
  const environment = program.environment(libraryOf(resource), new FaultList());
  return listWhile(level, (list) => compileCode(program, resource, { ...environment, list }));
}
