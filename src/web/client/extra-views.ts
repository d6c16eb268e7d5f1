// The views that scripts make with `createView`: further layouts for the data of one instance.
import { DuplicateViewNameException, InvalidDataObjectException, UnifaceError } from "./errors.js";
import type { ClientInstance } from "./instance.js";
import type { View } from "./view.js";

/** What the JavaScript API calls `uniface.View`. */
export class ExtraView {
  private isRemoved = false;

  constructor(
    readonly name: string,
    private readonly instance: ClientInstance,
    private readonly view: View,
    private readonly parent: Element,
  ) {}

  get root(): HTMLElement {
    return this.view.root;
  }

  isValid(): boolean {
    return !this.isRemoved && this.instance.isValid;
  }

  /** `parent` may be a CSS selector. */
  show(parent: Element | string = this.parent): Promise<ExtraView> {
    this.requireValid();
    (typeof parent === "string" ? document.querySelector(parent) : parent)?.append(this.root);
    return Promise.resolve(this);
  }

  hide(): void {
    this.requireValid();
    this.root.remove();
  }

  remove(): void {
    this.requireValid();
    this.view.dispose();
    this.isRemoved = true;
  }

  update(): void {
    if (this.isValid()) this.view.update();
  }

  private requireValid(): void {
    if (!this.isValid())
      throw new InvalidDataObjectException(`The view ${this.name} is no longer there`);
  }
}

/** `layout` is HTML, or the URL of a file that holds it. */
export async function createView(
  instance: ClientInstance,
  name: string,
  layout: string,
  parent: Element,
): Promise<ExtraView> {
  const html = layout.includes("<") ? layout : await fetchLayout(layout);
  if (instance.getView(name))
    throw new DuplicateViewNameException(`There is a view ${name} already`);
  const view = new ExtraView(name, instance, instance.page.bind(instance, html), parent);
  instance.extraViews = [...instance.getViews(), view];
  view.update();
  return view.show();
}

async function fetchLayout(url: string): Promise<string> {
  const response = await fetch(url);
  if (response.ok) return response.text();
  throw new UnifaceError(`The layout ${url} cannot be loaded: status ${response.status}.`);
}
