// A form of a few fields and no database, for tests of keys and triggers.
import { Application, dedent } from "./application.js";
import { User } from "./user.js";

export interface PadOptions {
  /** What follows the type on the lines of the fields ONE, TWO and NOTE. */
  one?: string;
  two?: string;
  /** Further sections of the form, after its picture. */
  sections?: string;
  files?: Record<string, string>;
  start?: string;
  terminal?: object;
}

export function padApplication({ one = "", two = "", sections = "", files = {} }: PadOptions = {}) {
  const form = `
    form PAD
      entity SHEET database=false
        field ONE string ${one}
        field TWO string ${two}
        field NOTE string lines=3
    --- picture
     One  [ONE                 ]
     Two  [TWO                 ]
     Note [NOTE      ]
          [NOTE      ]
          [NOTE      ]
  `;
  return new Application({ "forms/pad.form": dedent(form) + dedent(sections), ...files });
}

export function openPad(options: PadOptions = {}) {
  return User.open(padApplication(options), options.start ?? "PAD", options.terminal);
}
