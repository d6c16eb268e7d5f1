// The browser runtime's entry: it starts the page, and offers the global `uniface`.
import { START_ELEMENT, type Start } from "../protocol.js";
import { TYPES } from "./data-object.js";
import { datastore } from "./datastore.js";
import { ClientEntity } from "./entity.js";
import { FieldSyntaxError, NotCreated, TransportError, UnifaceError } from "./errors.js";
import * as errors from "./errors.js";
import { ExtraView } from "./extra-views.js";
import { ClientField } from "./field.js";
import { ClientInstance } from "./instance.js";
import { ClientOccurrence } from "./occurrence.js";
import { ClientPage } from "./page.js";
import { STYLES } from "./styles.js";

const LOADING = "-uloading-";

const start = JSON.parse(document.getElementById(START_ELEMENT)?.textContent ?? "") as Start;
const page = new ClientPage(start, (): string =>
  (uniface.wrdurl ?? start.address).replace(/\/*$/, "/"),
);

function getInstance(name?: string): ClientInstance | null {
  return (name === undefined ? page.main : page.instances.get(name.toUpperCase())) ?? null;
}

const uniface = {
  ...errors,
  SyntaxError: FieldSyntaxError,
  Instance: ClientInstance,
  DSPInstance: ClientInstance,
  Entity: ClientEntity,
  Occurrence: ClientOccurrence,
  Field: ClientField,
  View: ExtraView,
  Error: UnifaceError,
  RESET: Object.freeze({}),
  datastore,
  TYPE_DSPINSTANCE: TYPES.instance,
  TYPE_ENTITY: TYPES.entity,
  TYPE_OCCURRENCE: TYPES.occurrence,
  TYPE_FIELD: TYPES.field,
  wrdurl: undefined as string | undefined,
  getInstance,
  getDSPInstance: getInstance,
  getInstanceNames: () => [...page.instances.keys()].sort(),
  createInstance: page.createInstance.bind(page),
  createDSPInstance: page.createInstance.bind(page),
  getComponentName: () => page.main?.getComponentName(),
  getEntities: () => page.main?.getEntities(),
  getEntity: (name: string) => page.main?.getEntity(name),
  activate: (operation?: string, ...values: unknown[]) => page.main?.activate(operation, ...values),
};

/** The user is told of a failed request that no script has caught. */
function tellUser(event: PromiseRejectionEvent): void {
  const error: unknown = event.reason;
  const isShown =
    error instanceof FieldSyntaxError || (error instanceof UnifaceError && error.isShown);
  const isOurs = [UnifaceError, TransportError, NotCreated].some((type) => error instanceof type);
  if (isShown || isOurs) event.preventDefault();
  if (isOurs && !isShown)
    page.messages.show({ text: (error as Error).message, severity: "error", dialog: {} });
}

/** A form in a layout is there so that Enter presses its button. Sending it would leave the page. */
function keepForm(event: SubmitEvent): void {
  if (!(event.target as HTMLFormElement).getAttribute("action")) event.preventDefault();
}

Object.assign(globalThis, { uniface });
document.head.prepend(Object.assign(document.createElement("style"), { textContent: STYLES }));
document.documentElement.classList.add(LOADING);
addEventListener("unhandledrejection", tellUser);
addEventListener("submit", keepForm);
document.addEventListener("DOMContentLoaded", () => {
  document.documentElement.classList.remove(LOADING);
  void page.show();
});
