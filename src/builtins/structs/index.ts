// Converts Structs to and from XML, JSON and component data. Each converter is loaded when first used.
import { Report } from "../../convert/report.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import type { Session } from "../../runtime/session/session.js";
import { ioError, ProcError } from "../../values/proc-error.js";
import type { ArgumentSlot } from "../../values/slot.js";
import { StructRefs, type Struct } from "../../values/struct.js";
import type { Value } from "../../values/value.js";
import { ENTITY_NAME, takingEntityName } from "../data/parameters.js";

const TARGET = { name: "Target", type: "target" } as const;
const SOURCE = { name: "Struct", type: "any" } as const;

export const structConversions: readonly Builtin[] = [
  statement({
    name: "xmlToStruct",
    summary: "Reads an XML text, file or URL into a Struct, and validates it if asked.",
    differs:
      "A DTD or schema that the document names must be a file beside it or in the working folder.",
    parameters: [
      TARGET,
      { name: "Xml", type: "string" },
      { name: "Schemas", type: "list", optional: true },
    ],
    qualifiers: ["full", "whitespace", "validate", "schema"],
    waits: true,
    run: (frame, [target, source, schemas], qualifiers) =>
      convert(frame, "XmlToStruct", async () => {
        const { xmlToStruct } = await import("../../convert/xml.js");
        requireStructTarget(target).set(
          StructRefs.of(
            await xmlToStruct(frame.session, source, { schemas, qualifiers, download }),
          ),
        );
      }),
  }),
  statement({
    name: "structToXml",
    summary: "Writes a Struct as XML, by its annotations or with /schema by an XML Schema.",
    differs: "A schema given as text can be validated against.",
    parameters: [
      TARGET,
      SOURCE,
      { name: "Schemas", type: "list", optional: true },
      { name: "StartingPoint", type: "list", optional: true },
    ],
    qualifiers: ["schema", "validate", "cs", "location"],
    waits: true,
    run: (frame, [target, source, schemas, start], qualifiers) =>
      convert(frame, "StructToXml", async (report) => {
        const { structToXml } = await import("../../convert/xml.js");
        target.set(
          await structToXml(frame.session, structsOf(source), {
            schemas,
            start,
            qualifiers,
            report,
            download,
          }),
        );
      }),
  }),
  statement({
    name: "jsonToStruct",
    summary: "Reads a JSON text or file into a Struct. Numbers stay exact.",
    parameters: [TARGET, { name: "Json", type: "string" }],
    waits: true,
    run: (frame, [target, source]) =>
      convert(frame, "JsonToStruct", async (report) => {
        const { jsonToStruct } = await import("../../convert/json-reader.js");
        requireStructTarget(target).set(
          StructRefs.of(await jsonToStruct(frame.session, source, report)),
        );
      }),
  }),
  statement({
    name: "structToJson",
    summary: "Writes a Struct as a JSON object or array.",
    parameters: [TARGET, SOURCE],
    qualifiers: ["bmp", "whitespace"],
    waits: true,
    run: (frame, [target, source], qualifiers) =>
      convert(frame, "StructToJson", async (report) => {
        const { structToJson } = await import("../../convert/json-writer.js");
        const { budget } = frame.session;
        target.set(
          budget.admit(await budget.run(structToJson(structsOf(source), qualifiers, report))),
        );
      }),
  }),
  takingEntityName(
    statement({
      name: "componentToStruct",
      summary: "Copies the occurrences of the component, or of one entity, into a Struct.",
      parameters: [TARGET, ENTITY_NAME],
      qualifiers: ["mod", "one", "reconnecttags", "firetriggers"],
      waits: true,
      async run({ instance }, [target, name], qualifiers) {
        const entity =
          name === undefined ? undefined : instance.component.structure.findEntity(name);
        if (name !== undefined && !entity)
          throw ioError("UPROCERR_ENTITY", `The component has no entity ${name}`);
        const { componentToStruct } = await import("../../convert/component-reader.js");
        requireStructTarget(target).set(
          StructRefs.of(await componentToStruct(instance, entity, qualifiers)),
        );
        return 0;
      },
    }),
    1,
  ),
  statement({
    name: "structToComponent",
    summary: "Adds the occurrences that a Struct describes to the component, matching by name.",
    differs: "A u_type is read in any letter case.",
    parameters: [SOURCE],
    qualifiers: ["firetriggers"],
    waits: true,
    run: (frame, [source], qualifiers) =>
      convert(frame, "StructToComponent", async (report) => {
        const { ComponentLoader } = await import("../../convert/component-loader.js");
        await new ComponentLoader(frame.instance, qualifiers.has("firetriggers"), report).load(
          structsOf(source),
        );
      }),
  }),
  builtinFunction({
    name: "$procReturnContext",
    summary:
      "An associative list about the last conversion: its Context, and the number and DETAILS of its warnings.",
    run: ({ session }) => session.returnContext,
  }),
];

async function convert(
  { session }: Frame,
  context: string,
  work: (report: Report) => Promise<void>,
): Promise<number> {
  const report = new Report(context);
  try {
    await work(report);
    return 0;
  } finally {
    session.returnContext = report.toList();
  }
}

async function download(session: Session, address: string): Promise<Buffer> {
  return (await import("../../services/http/document.js")).downloadDocument(session, address);
}

function structsOf(source: Value): readonly Struct[] {
  if (source instanceof StructRefs && !source.isNull) return source.structs;
  throw new ProcError("USTRUCTERR_INPUT", "There is no Struct to convert");
}

function requireStructTarget(target: ArgumentSlot): ArgumentSlot {
  if (target.type === undefined || target.type === "struct" || target.type === "any") return target;
  throw new ProcError(
    "UPROCERR_OPERAND",
    `The target must be of type struct or any, not ${target.type}`,
  );
}
