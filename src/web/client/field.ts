// One field of one occurrence.
import type { FieldData, PageFieldDefinition, WireValRep } from "../protocol.js";
import { DataObject, isOff } from "./data-object.js";
import { ValidationError, type FieldSyntaxError } from "./errors.js";
import type { ClientInstance } from "./instance.js";
import type { ClientOccurrence } from "./occurrence.js";
import {
  cleanedUp,
  declaredSyntax,
  requireSyntaxName,
  syntaxError,
  type SyntaxProperties,
} from "./syntax.js";

export interface FieldLabel {
  getValue(): string;
  setValue(text: unknown): void;
}

/** The object that is `this` in the triggers showError and clearError. */
interface FieldErrorContext {
  getField(): ClientField | null;
  getError(): ValidationError;
  getBoundElement(): HTMLElement | null;
}

export class ClientField extends DataObject {
  readonly instance: ClientInstance;
  data: FieldData;
  label: string;
  /** The elements that show this field, one for each view. */
  readonly elements = new Set<HTMLElement>();
  /** The error that is shown in the standard way, unless a trigger has said not to. */
  shownError: string | undefined;
  private ownValrep: WireValRep | undefined;
  private assignedSyntax: SyntaxProperties = {};
  private isChangedByUser = false;
  private serverError: ValidationError | undefined;
  private browserError: FieldSyntaxError | undefined;

  constructor(
    readonly occurrence: ClientOccurrence,
    readonly definition: PageFieldDefinition,
  ) {
    super(definition.name, "field", definition.properties);
    this.instance = occurrence.instance;
    this.data = definition.initial;
    this.label = definition.label;
  }

  get isValid(): boolean {
    return this.occurrence.isValid;
  }

  /** The field's change that the server does not know yet, if any. */
  get change(): FieldData | undefined {
    const { value, entered } = this.data;
    return entered && { value, entered };
  }

  get text(): string {
    return this.data.text ?? this.data.value;
  }

  /** The code DIM stands for the property html:disabled, which a script may switch off again. */
  get isDimmed(): boolean {
    return this.has("DIM") && !isOff(this.properties.get("html:disabled"));
  }

  has(code: string): boolean {
    return this.data.codes?.includes(code) ?? false;
  }

  getParent(): ClientOccurrence {
    return this.occurrence;
  }

  getInstance(): ClientInstance {
    return this.instance;
  }

  getValue(): string {
    this.requireValid();
    return this.data.value;
  }

  setValue(value: unknown): void {
    this.requireValid();
    const text = typeof value === "boolean" ? String(Number(value)) : String(value ?? "");
    this.enter(text, "set");
    this.isChangedByUser = false;
    this.checkSyntax();
    this.showChange();
    this.occurrence.showChange();
  }

  getLabel(): FieldLabel {
    return {
      getValue: () => this.label,
      setValue: (text) => {
        this.label = String(text);
        this.showChange();
      },
    };
  }

  getValrep(): Record<string, string> {
    return Object.fromEntries(this.getValrepArray());
  }

  getValrepArray(): WireValRep {
    return (this.ownValrep ?? this.definition.valrep ?? []).map(([value, shown]) => [value, shown]);
  }

  setValrep(valrep: WireValRep | Record<string, string>): void {
    this.setValrepArray(Array.isArray(valrep) ? valrep : Object.entries(valrep));
  }

  setValrepArray(valrep: WireValRep | undefined): void {
    this.requireValid();
    this.ownValrep = valrep?.map(([value, shown]) => [String(value), String(shown)]);
    this.showChange();
  }

  clearValrep(): void {
    this.setValrepArray(undefined);
  }

  getDeclarativeSyntax(): SyntaxProperties {
    return declaredSyntax(this.definition);
  }

  getSyntaxProperties(): SyntaxProperties {
    this.requireValid();
    return structuredClone(this.assignedSyntax);
  }

  getSyntaxProperty(name: string): unknown {
    return this.getSyntaxProperties()[name.toUpperCase()];
  }

  setSyntaxProperties(properties: SyntaxProperties): void {
    const named = Object.entries(properties).map(([name, value]) => [
      requireSyntaxName(name),
      value,
    ]);
    this.assignSyntax({ ...this.assignedSyntax, ...Object.fromEntries(named) });
  }

  setSyntaxProperty(name: string, value: unknown): void {
    this.setSyntaxProperties({ [name]: value });
  }

  clearSyntaxProperty(name: string): void {
    const cleared = requireSyntaxName(name);
    const others = Object.entries(this.assignedSyntax).filter(([other]) => other !== cleared);
    this.assignSyntax(Object.fromEntries(others));
  }

  clearSyntaxProperties(): void {
    this.assignSyntax({});
  }

  getError(): Error | null {
    return this.browserError ?? this.serverError ?? null;
  }

  /** Returns the field's element in a view. Without a view, returns the element that is in the document. */
  getBoundElement(view?: { readonly root: HTMLElement }): HTMLElement | null {
    this.instance.page.refresh();
    const elements = [...this.elements];
    if (view) return elements.find((element) => view.root.contains(element)) ?? null;
    return elements.find(({ isConnected }) => isConnected) ?? elements[0] ?? null;
  }

  focus(): void {
    const element = this.getBoundElement();
    (element?.querySelector("input") ?? element)?.focus();
  }

  hasFocus(): boolean {
    return this.getBoundElement()?.contains(document.activeElement) ?? false;
  }

  /** `entered` says whether the value is in the display format. */
  enter(value: string, entered: FieldData["entered"]): void {
    this.data = { value, entered, codes: this.data.codes };
    this.isChangedByUser = true;
    this.occurrence.modify();
    // The server's verdict was on the old value.
    this.takeError(undefined);
    this.changed();
  }

  /** Checks what the user has entered, and fires the triggers if the verdict has changed. */
  checkSyntax(): FieldSyntaxError | undefined {
    const isWanted = this.isChangedByUser && !isOff(this.property("clientsyntaxcheck"));
    if (isWanted) this.cleanUpEntry();
    const error = isWanted
      ? syntaxError(this.definition, this.assignedSyntax, this.label, this.data.value)
      : undefined;
    const { page } = this.instance;
    const before = this.browserError;
    if (error?.message === before?.message && error?.valueInError === before?.valueInError)
      return before;
    if (!error) page.notify(this, "onsyntaxerrorresolved", this);
    this.browserError = error;
    const isShown = error && page.notify(this, "onsyntaxerror", this) !== false;
    this.show(isShown ? error.message : undefined);
    return error;
  }

  take(data: FieldData): void {
    if (data.codes?.includes("DIM") && !this.has("DIM")) this.properties.delete("html:disabled");
    this.data = data;
    this.ownValrep = data.valrep ?? this.ownValrep;
    this.isChangedByUser = false;
    this.takeProperties(data);
    this.checkSyntax();
    this.takeError(data.error);
  }

  takeError(message: string | undefined): void {
    const { page } = this.instance;
    const before = this.serverError;
    const error = message ? new ValidationError(message, this.data.value) : undefined;
    this.serverError = error;
    if (!before && !error) return;
    page.afterwards(() => {
      if (before) page.notify(this, "clearerror", this.contextOf(before));
      const isShown = error && page.notify(this, "showerror", this.contextOf(error)) !== false;
      if (error || !this.browserError) this.show(isShown ? error.message : undefined);
    });
  }

  protected invalidate(): void {
    this.instance.page.invalidate(this.instance);
  }

  private assignSyntax(syntax: SyntaxProperties): void {
    this.requireValid();
    this.assignedSyntax = syntax;
    if (this.browserError) this.checkSyntax();
  }

  /** Applies the syntax codes that a script has set to the entry. The server applies only the declared codes. */
  private cleanUpEntry(): void {
    const { value, entered } = this.data;
    const cleaned = cleanedUp(value, this.assignedSyntax);
    if (cleaned !== value) this.enter(cleaned, entered);
  }

  private show(error: string | undefined): void {
    this.shownError = error;
    this.changed();
  }

  private contextOf(error: ValidationError): FieldErrorContext {
    return {
      getField: () => (this.isValid ? this : null),
      getError: () => error,
      getBoundElement: () => this.getBoundElement(),
    };
  }
}
