import type { Field } from "../sources/structure.js";
import { ProcError } from "../values/proc-error.js";
import type { UserInterface } from "./host.js";
import type { Instance } from "./instance.js";
import type { Session } from "./session.js";

const EDIT_STATUS = { accept: 9, quit: 10 } as const;

/** Hands a form to the user, and gives the status of `edit`. */
export async function editForm(instance: Instance, start: Field | undefined): Promise<number> {
  const { kind, name } = instance.component.definition;
  const userInterface = requireUser(instance.session, "edit");
  if (kind !== "form")
    throw new ProcError("UPROCERR_STATEMENT", `${name} is not a form, so it cannot be edited`);
  if (instance.editing)
    throw new ProcError("UPROCERR_EDITTWICE", `${name} is already on the screen`);
  instance.editing = true;
  try {
    return EDIT_STATUS[await userInterface.edit(instance, start)];
  } finally {
    instance.editing = false;
  }
}

export function requireUser({ host }: Session, statement: string): UserInterface {
  if (host.userInterface) return host.userInterface;
  throw new ProcError("UGENERR_BATCH_ONLY", `${statement} needs a user, and this is a batch run`, {
    status: -16,
  });
}
