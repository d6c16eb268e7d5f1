// The DspContainer widget, which shows the instance that its field names.
import type { ClientField } from "./field.js";
import type { ClientInstance } from "./instance.js";
import { isCallable } from "./modules.js";

interface Host {
  readonly instances: ReadonlyMap<string, ClientInstance>;
  obtainInstance(component: string, name: string): Promise<unknown>;
  rootOf(name: string): HTMLElement | undefined;
  /** Whether the instance came with the response that is being processed, and so has just run. */
  isFresh(instance: ClientInstance): boolean;
  fire(field: ClientField, trigger: string): void;
}

interface Held {
  readonly name: string;
  readonly field: ClientField;
}

export class Containers {
  private readonly held = new Map<HTMLElement, Held>();

  constructor(private readonly page: Host) {}

  contain(element: HTMLElement, field: ClientField | undefined): void {
    const name = field?.data.value.trim().toUpperCase() ?? "";
    const before = this.held.get(element)?.name ?? "";
    if (field && name) this.held.set(element, { name, field });
    else this.held.delete(element);
    if (name === before) return;
    element.replaceChildren();
    const leaving = this.page.instances.get(before);
    if (leaving && isCallable(leaving, "detach")) void leaving.activate("detach");
    if (field?.change) this.page.fire(field, "onchange");
    if (field && name) void this.attach(element, { name, field });
  }

  /** Empties the container fields that name the instance, apart from the field of the element `except`. */
  release(name: string, except?: HTMLElement): void {
    for (const [element, held] of this.held) {
      if (held.name !== name || element === except) continue;
      this.held.delete(element);
      if (!held.field.isValid) continue;
      held.field.setValue("");
      this.page.fire(held.field, "onchange");
    }
  }

  private async attach(element: HTMLElement, { name, field }: Held): Promise<void> {
    const { page } = this;
    const instance = page.instances.get(name);
    this.release(name, element);
    if (!instance) await page.obtainInstance(field.property("componentname") || name, name);
    const root = page.rootOf(name);
    if (root && this.held.get(element)?.name === name) element.replaceChildren(root);
    if (!instance || page.isFresh(instance)) return;
    const operation = ["attach", "exec"].find((name) => isCallable(instance, name));
    if (operation) await instance.activate(operation);
  }
}
