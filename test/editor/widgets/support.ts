import { Application } from "../../support/application.js";
import { User } from "../../support/user.js";

/** A form MAIN with one entity that is not in the database. */
export function formWith({ fields, picture, exec = "", sections = "", head = "" }) {
  const outline = fields.map((field) => `    field ${field}`).join("\n");
  return `form MAIN ${head}
  entity SHEET database=false
${outline}

--- picture
${picture}

--- script
operation exec
${exec}
  edit
end
${sections}
`;
}

export async function openForm(parts, files = {}) {
  const application = new Application({ "forms/main.form": formWith(parts), ...files });
  return User.open(application, "MAIN");
}

/** A trigger that reports the field's value on the message line. */
export function reporting(field, trigger = "valueChanged") {
  return `
--- field ${field}.SHEET
trigger ${trigger}
  message "${trigger} ${field}=%%(${field})"
end
`;
}

export function placeOf(user, text) {
  const lines = user.grid.lines();
  const row = lines.findIndex((line) => line.includes(text));
  if (row < 0) throw new Error(`${text} is not on the screen:\n${user.text}`);
  return { row, column: lines[row].indexOf(text) };
}

export function styleAt(user, text) {
  const { row, column } = placeOf(user, text);
  return user.grid.styles[row * user.grid.width + column];
}
