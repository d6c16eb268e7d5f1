// The first phase of accept and quit: every instance that would close must agree, or none does.
import { toStatus } from "../values/convert.js";
import type { Instance } from "./instance.js";

export type CloseRequest = "ACCEPT" | "QUIT";

/** Asks the attached instances, the innermost first, and then this one. Gives 0 if all agree. */
export async function askFamily(instance: Instance, request: CloseRequest): Promise<number> {
  const refusal = await askChildren(instance, request);
  if (refusal !== 0) return refusal;
  const operation = instance.component.code.own.operations.get(request);
  return operation
    ? toStatus(await instance.run(operation, []))
    : ((await instance.fire(request)) ?? 0);
}

export async function askChildren(instance: Instance, request: CloseRequest): Promise<number> {
  for (const child of [...instance.children]) {
    if (child.exit) continue;
    const status = await instance.session.instances.enter(child, () => askFamily(child, request));
    if (status !== 0 && !child.exit) return status;
  }
  return 0;
}
