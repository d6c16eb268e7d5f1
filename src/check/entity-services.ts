import { entityServiceOf, type Structure } from "../sources/structure.js";
import type { FaultList } from "../text/fault.js";

/** Warns of each entity whose entity service would have had a say in Uniface. */
export function checkEntityServices(
  component: string,
  { entities }: Structure,
  faults: FaultList,
): void {
  for (const entity of entities) {
    const service = entityServiceOf(entity);
    if (service && service !== component)
      faults.warning(
        entity.position,
        `${entity.name} reads and writes its table itself, so the triggers of the entity service ${service} do not run`,
      );
  }
}
