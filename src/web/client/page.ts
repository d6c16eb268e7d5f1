// The page in the browser: its instances and their views, and the requests that they make.
import type { Activation, PageResponse, WireArgument, PageCall, Start } from "../protocol.js";
import { Containers } from "./containers.js";
import {
  DuplicateDSPInstanceNameException,
  NotCallable,
  NotCreated,
  UnifaceError,
} from "./errors.js";
import type { ViewHost } from "./field-binding.js";
import { ClientField } from "./field.js";
import { ClientInstance, type ModelHost } from "./instance.js";
import { MessageArea } from "./messages.js";
import { codeOf, isCallable, moduleOf, reachOf, type ClientModuleOwner } from "./modules.js";
import { Queue, type Reach } from "./queue.js";
import { Resources, send } from "./transport.js";
import { View } from "./view.js";

/** The value that the promise of an activation resolves to. */
export interface Activated {
  readonly instance: ClientInstance;
  readonly returnValue: unknown;
  readonly args?: readonly WireArgument[];
}

/** An answer of the server that is on the screen, and what it has asked the browser to activate. */
interface Answered {
  readonly activations: readonly Activation[];
  /** Returns the activation's result, or throws if the module did not run. */
  outcome(): Activated;
}

export class ClientPage implements ModelHost, ViewHost {
  readonly instances = new Map<string, ClientInstance>();
  readonly messages = new MessageArea();
  private readonly views = new Map<ClientInstance, View>();
  private readonly stale = new Set<ClientInstance>();
  private readonly fresh = new Set<ClientInstance>();
  /** The fields whose detail trigger is waiting or running. */
  private readonly pressed = new Set<ClientField>();
  /** The requests for instances that containers are waiting for, by the instances' names. */
  private readonly awaited = new Map<string, Promise<unknown>>();
  private readonly postponed: (() => void)[] = [];
  private readonly resources = new Resources();
  private readonly containers = new Containers(this);
  private readonly queue = new Queue((name, isBlocked) => {
    const instance = this.instances.get(name);
    if (instance) instance.isBlocked = isBlocked;
    instance?.changed();
  });

  /** `address` gives the URL that a component's name is added to. */
  constructor(
    private readonly start: Start,
    private readonly address: () => string,
  ) {
    this.takeData(start.answer);
  }

  get main(): ClientInstance | undefined {
    return this.instances.get(this.start.instance);
  }

  /** Binds the document, once it has been parsed. */
  async show(): Promise<void> {
    const { main } = this;
    this.resources.noteDocument();
    if (main) this.views.set(main, new View(this, main, document.body));
    await this.present(this.start.answer);
    await this.carryOut(this.start.answer.activations);
  }

  activate(instance: ClientInstance, operation: string, values: unknown[]): Promise<Activated> {
    return this.request(instance, operation.toLowerCase(), values);
  }

  createInstance(
    component: string,
    given: string = component,
    operation: string = "exec",
    ...values: unknown[]
  ): Promise<Activated> {
    const name = given.toUpperCase();
    if (this.instances.has(name))
      throw new DuplicateDSPInstanceNameException(`There is an instance ${name} already`);
    const reach = { input: new Set<string>(), output: new Set([name]) };
    const what = {
      instance: name,
      module: operation.toLowerCase(),
      values: values as WireArgument[],
    };
    const answered = this.queue.add(reach, () => this.callServer(component, what, reach));
    return answered.then((answer) => this.conclude(answer));
  }

  /** Creates an instance for a container, unless another container has asked for it already. */
  obtainInstance(component: string, name: string): Promise<unknown> {
    const creation =
      this.awaited.get(name) ??
      this.createInstance(component, name).finally(() => this.awaited.delete(name));
    this.awaited.set(name, creation);
    return creation;
  }

  bind(instance: ClientInstance, layout: string): View {
    return new View(this, instance, this.resources.adopt(layout));
  }

  remove(instance: ClientInstance): void {
    this.containers.release(instance.name);
    this.views.get(instance)?.dispose();
    for (const view of instance.getViews()) view.remove();
    this.views.delete(instance);
    this.instances.delete(instance.name);
    instance.isRemoved = true;
  }

  /** A second click on a button whose first is not done would store twice. */
  fire(field: ClientField, trigger: string): void {
    const isPress = trigger === "detail" && moduleOf(field, trigger)?.side === "server";
    if (!isCallable(field, trigger) || (isPress && this.pressed.has(field))) return;
    if (isPress) this.pressed.add(field);
    void this.request(field, trigger, []).finally(() => isPress && this.pressed.delete(field));
  }

  notify(field: ClientField, trigger: string, self: object): unknown {
    if (moduleOf(field, trigger)?.side !== "browser") return undefined;
    try {
      return codeOf(field, trigger).call(self);
    } catch (error) {
      return reportError(error);
    }
  }

  contain(element: HTMLElement, field: ClientField | undefined): void {
    this.containers.contain(element, field);
  }

  rootOf(name: string): HTMLElement | undefined {
    const instance = this.instances.get(name);
    return instance && instance !== this.main ? this.views.get(instance)?.root : undefined;
  }

  isFresh(instance: ClientInstance): boolean {
    return this.fresh.has(instance);
  }

  invalidate(instance: ClientInstance): void {
    if (this.stale.size === 0) queueMicrotask(() => this.refresh());
    this.stale.add(instance);
  }

  refresh(): void {
    for (const instance of this.stale) {
      this.stale.delete(instance);
      this.views.get(instance)?.update();
      for (const view of instance.extraViews) view.update();
    }
  }

  afterwards(work: () => void): void {
    this.postponed.push(work);
    if (this.fresh.size === 0) void this.resources.ready.then(() => this.catchUp());
  }

  private async request(
    owner: ClientModuleOwner,
    name: string,
    values: unknown[],
  ): Promise<Activated> {
    const instance = owner.getInstance();
    const module = moduleOf(owner, name);
    if (!module || module.side === "partner")
      throw new NotCallable(name, instance.name, instance.getComponentName());
    await this.resources.ready;
    const reach = reachOf(owner, module.scope, this.instances);
    const inBrowser = (returnValue: unknown): Answered => ({
      activations: [],
      outcome: () => ({ instance, returnValue }),
    });
    const answered = await this.queue.add(reach, async () => {
      // An earlier request has taken the row away in which the user clicked.
      if (!owner.isValid) return inBrowser(undefined);
      this.requireSoundSyntax(reach, name === "detail");
      if (module.side === "browser") return inBrowser(codeOf(owner, name).apply(owner, values));
      const place =
        owner instanceof ClientField ? { field: owner.name, path: owner.occurrence.path } : {};
      const what = {
        instance: instance.name,
        module: name,
        values: values as WireArgument[],
        ...place,
      };
      return this.callServer(instance.getComponentName(), what, reach);
    });
    return this.conclude(answered);
  }

  /** The request has left the queue by now, so it holds up none of the operations that it asks for. */
  private async conclude(answered: Answered): Promise<Activated> {
    await this.carryOut(answered.activations);
    return answered.outcome();
  }

  private requireSoundSyntax({ input }: Reach, movesFocus: boolean): void {
    const fields = [...input].flatMap((name) => this.instances.get(name)?.fields ?? []);
    const [faulty] = fields.filter((field) => field.checkSyntax());
    if (!faulty) return;
    if (movesFocus) faulty.focus();
    if (faulty.shownError) this.messages.show({ text: faulty.shownError, severity: "error" });
    throw faulty.getError();
  }

  private async callServer(
    component: string,
    what: Omit<PageCall, "known" | "input" | "output">,
    { input, output }: Reach,
  ): Promise<Answered> {
    const given = [...this.instances.values()].filter(({ name }) => input.has(name));
    this.messages.clearLines();
    const answer = await send(this.address() + encodeURIComponent(component), {
      ...what,
      known: [...this.instances.keys()],
      input: Object.fromEntries(given.map((instance) => [instance.name, instance.give()])),
      output: [...output],
      formatLocale: this.start.answer.formatLocale,
    });
    this.takeData(answer);
    await this.present(answer);
    return {
      activations: answer.activations,
      outcome: () => this.outcomeOf(what.instance, answer),
    };
  }

  private outcomeOf(name: string, { result, page, messages }: PageResponse): Activated {
    const instance = this.instances.get(name);
    if (!result)
      throw new UnifaceError("The server refused the request.", !!page || messages.length > 0);
    if (!instance) throw new NotCreated(`The server has not sent the instance ${name}.`);
    return { instance, returnValue: result.returnValue, args: result.values };
  }

  private takeData({ definitions, instances }: PageResponse): void {
    for (const [name, definition] of Object.entries(definitions)) {
      if (this.instances.has(name)) continue;
      const instance = new ClientInstance(this, name, definition);
      this.instances.set(name, instance);
      this.fresh.add(instance);
    }
    for (const [name, data] of Object.entries(instances)) this.instances.get(name)?.take(data);
  }

  private async present(answer: PageResponse): Promise<void> {
    this.resources.add(answer);
    if (answer.locale) document.documentElement.lang = answer.locale.replace("_", "-");
    for (const instance of this.fresh) {
      const layout = answer.layouts[instance.name];
      if (layout !== undefined) this.views.set(instance, this.bind(instance, layout));
      instance.changed();
    }
    this.refresh();
    this.fresh.clear();
    await this.resources.ready;
    this.catchUp();
    for (const message of answer.messages) this.messages.show(message);
    if (answer.page) this.messages.showPage(answer.page);
  }

  private catchUp(): void {
    for (const work of this.postponed.splice(0)) work();
  }

  /**
   * Carries out activations. It waits for the operations that run in the browser, but only starts those on the server.
   */
  private async carryOut(activations: readonly Activation[]): Promise<void> {
    if (activations.length === 0) return;
    // A page that a container has just asked for must be there before its operations run.
    const missing = activations.filter(({ instance }) => !this.instances.has(instance));
    await Promise.allSettled(missing.flatMap(({ instance }) => this.awaited.get(instance) ?? []));
    const inBrowser = activations.flatMap(({ instance: name, operation, values }) => {
      const instance = this.instances.get(name);
      const activation = instance
        ? this.activate(instance, operation, values)
        : this.createInstance(name, name, operation, ...values);
      if (instance && moduleOf(instance, operation)?.side === "browser")
        return activation.catch(reportError);
      return [];
    });
    await Promise.all(inBrowser);
  }
}
