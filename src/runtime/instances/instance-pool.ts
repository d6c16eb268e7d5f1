import { setImmediate as nextTurn } from "node:timers/promises";
import { choice } from "../../sources/definitions.js";
import { releaseAll } from "../../values/counting.js";
import type { Pending } from "../../values/pending.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Component } from "../program.js";
import { closeAll } from "../session/parts.js";
import type { Session } from "../session/session.js";
import { Exit } from "../session/signals.js";
import { runApplication } from "./application.js";
import { AsyncCalls } from "./async-calls.js";
import { InstanceProperties } from "./instance-properties.js";
import { Instance, isModalForm, windowTypeOf } from "./instance.js";

/** While a session closes, other sessions get a turn each time this many instances have been released. */
const RELEASES_PER_TURN = 1_000;

export interface CreationOptions {
  /** The instance's name, which is the component's name by default. */
  readonly name?: string;
  readonly creator?: Instance;
  /** Whether to attach the instance to its creator. By default the component decides. */
  readonly attached?: boolean;
  readonly properties?: InstanceProperties;
  /** How deep the calls are nested already. */
  readonly depth?: number;
}

/** A session's instances: their names, which of them are running, and their beginning and end. */
export class InstancePool {
  /** The shell or component that the application was started with. */
  main: Instance | undefined;
  /** Whether the instances live only for one web request. */
  isInRequest = false;
  readonly asyncCalls: AsyncCalls;
  /** What the `exec` of the form that ended last gave, by `return` or `exit`. */
  lastFormResult: Value = 0;
  private readonly instances = new Map<string, Instance>();
  /** The instances whose code has begun and not ended, with the innermost last. */
  private readonly running: Instance[] = [];
  /** The instances that are to be removed as soon as they are not busy. */
  private readonly postponed = new Set<Instance>();
  private generatedNames = 0;

  constructor(private readonly session: Session) {
    this.asyncCalls = new AsyncCalls(session);
  }

  /** Runs a shell's apStart or a component's exec as the application. Gives its status. */
  start(component: Component, values: readonly string[]): Promise<number> {
    return runApplication(this.session, component, values);
  }

  /** All instances except the shell, oldest first. */
  get all(): Instance[] {
    return [...this.instances.values()];
  }

  /** The instance whose code is running. */
  get current(): Instance | undefined {
    return this.running.at(-1);
  }

  get shell(): Instance | undefined {
    return this.main?.isShell ? this.main : undefined;
  }

  /** Whether messages or asynchronous calls wait for the application to be idle. */
  get hasMessages(): boolean {
    return !this.session.mailbox.isEmpty || this.asyncCalls.isDue();
  }

  /** Delivers the messages that are waiting now. Messages that their triggers post wait for the next call. */
  async deliverMessages(): Promise<void> {
    await this.asyncCalls.runDue();
    await this.session.mailbox.deliver();
  }

  find(name: string): Instance | undefined {
    return this.instances.get(name) ?? this.instances.get(name.trimEnd().toUpperCase());
  }

  /** A name that no program can have chosen, since it starts with a digit. */
  generateName(): string {
    return String(++this.generatedNames).padStart(8, "0");
  }

  /** Makes an instance and runs its init. */
  async create(component: Component, creation: CreationOptions = {}): Promise<Instance> {
    const { creator, properties = new InstanceProperties() } = creation;
    const name = (creation.name ?? component.definition.name).toUpperCase();
    if (this.instances.has(name)) {
      throw new ProcError("UACTERR_INSTANCE_NAME_EXISTS", `There is already an instance ${name}`);
    }
    const attached =
      creation.attached ??
      (isModalForm(component, properties) ||
        choice(component.definition, "attached") === "true" ||
        windowTypeOf(component, properties) === "contained" ||
        (this.isInRequest && isImportedService(component)));
    const parent = attached && !creator?.isShell ? creator : undefined;
    const transaction = properties.flag("transaction")
      ? this.session.newConnections()
      : creator?.transaction;
    const instance = new Instance(this.session, component, name, {
      parent,
      properties,
      transaction,
    });
    this.main ??= instance;
    if (!instance.isShell) this.instances.set(name, instance);
    parent?.children.add(instance);
    await this.initialize(instance, creation.depth ?? 0);
    return instance;
  }

  /**
   * Runs code of an instance. The instance is not removed meanwhile, and `exit` ends the work with
   * its status instead of going on to the caller.
   */
  async enter<Result>(
    instance: Instance,
    work: () => Promise<Result> | Result,
  ): Promise<Result | number> {
    const caller = this.begin(instance);
    let outcome: Pending<Result>;
    try {
      outcome = work();
    } catch (thrown) {
      outcome = Promise.reject(thrown as Error);
    }
    return this.end(instance, caller, outcome);
  }

  /** The first half of `enter`, for a caller that has no time for a promise. Returns the instance that was running. */
  begin(instance: Instance): Instance | undefined {
    const caller = this.current;
    this.running.push(instance);
    return caller;
  }

  /** The second half. Gives a promise only if the work is the outermost, waits, has failed or ends an instance. */
  end<Result>(
    instance: Instance,
    caller: Instance | undefined,
    outcome: Pending<Result>,
  ): Pending<Result | number> {
    if (outcome instanceof Promise || !caller || this.postponed.size > 0)
      return this.leaveAfter(instance, caller, outcome);
    this.leave(instance);
    return outcome;
  }

  private async leaveAfter<Result>(
    instance: Instance,
    caller: Instance | undefined,
    outcome: Pending<Result>,
  ): Promise<Result | number> {
    try {
      return await outcome;
    } catch (thrown) {
      if (!(thrown instanceof Exit) || thrown.scope === "application") throw thrown;
      this.markForRemoval(instance, thrown);
      if (instance.isForm) this.lastFormResult = thrown.status;
      if (thrown.target !== undefined && caller && caller.name !== thrown.target) throw thrown;
      return thrown.status;
    } finally {
      this.leave(instance);
      // Without a user there is no idle time, so the end of the outermost call stands for it.
      const isIdle = !this.current && !this.session.host.userInterface;
      if (isIdle && this.asyncCalls.isDue()) await this.asyncCalls.finish();
      if (this.postponed.size > 0) await this.sweep();
    }
  }

  /** Waits without counting the instance as running, as a non-modal form's exec does while the form is edited. */
  async suspend<Result>(instance: Instance, waiting: Promise<Result>): Promise<Result> {
    this.leave(instance);
    try {
      return await waiting;
    } finally {
      this.running.push(instance);
    }
  }

  isRunning(instance: Instance): boolean {
    return this.running.includes(instance);
  }

  /** Removes an instance and its children, at once or else as soon as none of them is running. */
  async remove(instance: Instance, exit: Exit = new Exit(0, "instance")): Promise<void> {
    if (this.asyncCalls.isDue(instance)) await this.asyncCalls.finish(instance);
    this.markForRemoval(instance, exit);
    await this.sweep();
  }

  /**
   * Like `remove`, but returns without waiting for the instance's asynchronous calls. It is removed after the last
   * call.
   */
  async removeAfterCalls(instance: Instance): Promise<void> {
    const work = (): Promise<void> => this.remove(instance);
    if (!this.asyncCalls.isDue(instance)) return work();
    this.asyncCalls.add({ instance, title: `cleanup of ${instance.name}`, work });
  }

  /** Lets go of what the instances hold, without running any ProcScript. */
  async abandon(): Promise<void> {
    const release = async (instance: Instance, index: number): Promise<void> => {
      if (index % RELEASES_PER_TURN === RELEASES_PER_TURN - 1) await nextTurn();
      await this.release(instance);
    };
    await closeAll(this.all.map((instance, index) => ({ close: () => release(instance, index) })));
  }

  private async initialize(instance: Instance, depth: number): Promise<void> {
    const init = instance.component.code.own.operations.get("INIT");
    if (!init) return;
    try {
      await this.enter(instance, () => instance.run(init, [], {}, depth + 1));
    } catch (thrown) {
      await this.release(instance);
      throw thrown;
    }
    if (instance.exit) {
      const { name } = instance.component.definition;
      throw new ProcError(
        "UACTERR_CREATE_INSTANCE",
        `The init operation of ${name} ended with exit`,
      );
    }
  }

  private leave(instance: Instance): void {
    const { running } = this;
    if (running.at(-1) === instance) running.pop();
    else running.splice(running.lastIndexOf(instance), 1);
  }

  private markForRemoval(instance: Instance, exit: Exit): void {
    if (instance.exit) return;
    instance.exit = exit;
    this.postponed.add(instance);
  }

  private isBusy(instance: Instance): boolean {
    return this.isRunning(instance) || [...instance.children].some((child) => this.isBusy(child));
  }

  private async sweep(): Promise<void> {
    for (const instance of this.postponed) {
      if (this.isBusy(instance)) continue;
      this.postponed.delete(instance);
      await this.session.keepingStatus(() => this.destroy(instance));
    }
  }

  private async destroy(instance: Instance): Promise<void> {
    // The instance counts as running, so that its parent waits for it.
    this.running.push(instance);
    try {
      for (const child of instance.children) await this.remove(child);
      await runCleanup(instance);
      await releaseAll(instance.variables);
      await instance.data.holds.releaseAll();
    } finally {
      this.leave(instance);
      await this.release(instance);
    }
  }

  private async release(instance: Instance): Promise<void> {
    if (instance.isRemoved) return;
    if (this.instances.get(instance.name) === instance) this.instances.delete(instance.name);
    instance.isRemoved = true;
    instance.parent?.children.delete(instance);
    await instance.parts.close();
    const { transaction } = instance;
    if (transaction && !this.all.some((other) => other.transaction === transaction))
      await transaction.close();
  }
}

/** Whether this is an imported service that by default finds its calling page with `$instanceparent`. */
function isImportedService({ definition }: Component): boolean {
  const isImported = choice(definition, "defaults") === "none";
  return definition.kind === "service" && isImported && choice(definition, "attached") !== "false";
}

async function runCleanup(instance: Instance): Promise<void> {
  const cleanup = instance.component.code.own.operations.get("CLEANUP");
  try {
    if (cleanup) await instance.run(cleanup, []);
  } catch (thrown) {
    if (!(thrown instanceof Exit) || thrown.scope === "application") throw thrown;
  }
}
