// Version 0.1.0 of `import` copied each column's default into the entity's write trigger. The trigger is
// the user's source now and keeps working, but it hides any later change of the database's default.
import type { EntityDefinition } from "../sources/definitions.js";
import type { FaultList } from "../text/fault.js";

const IMPORTED_TRIGGER = "; Fills in what a new row was not given.";
/** Only `import` names the entity in this way. The rest of the line is a step, or empty before a block. */
const FILLING = /^\s*if \((\w+)\.<\$entname> = ""\)(.*)$/;

export function checkCopiedDefaults({ script, fields }: EntityDefinition, faults: FaultList): void {
  if (!script.some(({ source }) => source === IMPORTED_TRIGGER)) return;
  script.forEach((line, place) => {
    const [, name, step] = FILLING.exec(line.source) ?? [];
    if (name === undefined) return;
    // Today's `import` fills in two things too: the next number of a key, and false.
    const isBoolean = fields.some((field) => field.name === name && field.type === "boolean");
    const isCopy = step
      ? !(isBoolean && step.endsWith(" = 0"))
      : /^\s*sql "select /.test(script[place + 1]?.source ?? "");
    if (!isCopy) return;
    faults.warning(
      { ...line, column: line.source.indexOf("if") + 1 },
      `this if gives ${name} the default that its column had at the import; delete it to use the database's current default`,
    );
  });
}
