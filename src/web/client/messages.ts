// Shows the boxes of `webmessage`, and the lines of `message` at the foot of the window.
import type { PageMessage, WireProperties } from "../protocol.js";
import { create } from "./transport.js";

const LINE_MILLISECONDS = 6_000;
const USER_EVENTS = ["click", "keydown", "input", "change"];
const TITLES: Readonly<Record<string, string>> = { error: "Error", warning: "Warning" };

export class MessageArea {
  private readonly lines = create("div", { class: "-umessages-", role: "status" });
  /** The message box that was queued last. Boxes are shown one after another, in the order that they came. */
  private lastBox: Promise<void> = Promise.resolve();
  /** The lines about a problem that have come since the user last did something. */
  private readonly unread = new Set<Element>();

  constructor() {
    for (const type of USER_EVENTS)
      document.addEventListener(type, () => this.unread.clear(), true);
  }

  show({ text, severity, dialog }: PageMessage): void {
    if (dialog) return this.box(withText(create("p", {}), text), severity, dialog);
    if (text === "") return;
    // A failed store repeats the message that validation has just given, so the earlier line is removed.
    const last = this.lines.lastChild;
    if (last && text.includes(last.textContent ?? "")) last.remove();
    const line = withText(create("p", { class: `-umessage-${severity}-` }), text);
    line.addEventListener("click", () => line.remove());
    // A message about a problem stays until the user acts. Other messages go away by themselves.
    if (severity in TITLES) this.unread.add(line);
    else setTimeout(() => line.remove(), LINE_MILLISECONDS);
    this.lines.append(line);
    if (!this.lines.isConnected) document.body.append(this.lines);
  }

  /** Shows HTML from the server in a sandboxed frame without scripts, since such HTML often quotes data. */
  showPage(html: string): void {
    this.box(create("iframe", { sandbox: "", srcdoc: html, title: "Details" }), "error", {});
  }

  /** A script often follows one request with another, which must not wipe out the first one's problem. */
  clearLines(): void {
    this.lines.replaceChildren(
      ...Array.from(this.lines.children).filter((line) => this.unread.has(line)),
    );
  }

  private box(content: HTMLElement, severity: string, properties: WireProperties): void {
    const { title = TITLES[severity] ?? "Message", buttontext = "OK", xsize, ysize } = properties;
    const box = create("dialog", {
      class: `-udialog- -umessage-${severity}-`,
    }) as HTMLDialogElement;
    const button = withText(create("button", { type: "button", autofocus: "" }), buttontext);
    button.addEventListener("click", () => box.close());
    box.append(withText(create("h2", {}), title), content, button);
    if (xsize) box.style.width = `${xsize}px`;
    if (ysize) box.style.height = `${ysize}px`;
    this.lastBox = this.lastBox.then(async () => {
      document.body.append(box);
      box.showModal();
      await new Promise((resolve) => box.addEventListener("close", resolve));
      box.remove();
    });
  }
}

function withText(element: HTMLElement, text: string): HTMLElement {
  element.textContent = text;
  return element;
}
