// The HTML that stands for one field of a static page.
import { isOn } from "../../text/on-off.js";
import { GOLD } from "../../values/gold.js";
import { element, escapeHtml, type HtmlAttributes } from "../html.js";
import type { FieldData, WireProperties, WireValRep } from "../protocol.js";
import type { WebWidget } from "../widgets.js";
import type { PostedControl } from "./form-record.js";

export interface FieldView {
  readonly data: FieldData;
  /** The attributes from the layout, together with the name, the id and what ProcScript has set. */
  readonly attributes: HtmlAttributes;
  readonly properties: WireProperties;
  readonly choices: WireValRep;
  readonly isLocked: boolean;
  readonly isImage: boolean;
  /** Whether the labels of radio buttons get a `for` attribute. */
  readonly labelsNameButtons: boolean;
  /** The number of spaces before a group of radio buttons. */
  readonly offset: number;
}

export interface Rendering {
  readonly html: string;
  /** For a control that a browser submits: its kind, and the text that it sends when it is left alone. */
  readonly input?: { readonly kind: PostedControl["kind"]; readonly shown: string };
}

type Render = (view: FieldView) => Rendering;

/** The image attributes that ProcScript sets through a property of the same name with `u_` in front. */
const IMAGE_ATTRIBUTES = ["width", "height", "border", "align", "hspace", "vspace", "lowsrc"];

const RENDERERS: Readonly<Record<string, Render>> = {
  text: (view) => line(view, "text"),
  password: (view) => line(view, "password"),
  hidden: (view) => line(view, "hidden"),
  textarea: ({ data, attributes, isLocked }) => ({
    // A browser drops the first line break in a textarea.
    html: element(
      "textarea",
      { ...attributes, readonly: flag(isLocked) },
      `\n${escapeHtml(textOf(data))}`,
    ),
    input: { kind: "lines", shown: textOf(data) },
  }),
  checkbox({ data, attributes, isLocked }) {
    const checked = flag(isOn(data.value));
    const own = { type: "checkbox", value: "1", checked, disabled: flag(isLocked) };
    const shown = checked === undefined ? "" : "1";
    return {
      html: element("input", { ...attributes, ...own }),
      input: { kind: "checkbox", shown },
    };
  },
  radio,
  select,
  submit: button,
  button,
  file,
  fileupload: file,
  html: ({ data }) => ({ html: data.value }),
  hyperlink({ data, attributes, properties }) {
    const href = safeUrl(properties.u_url ?? (data.value || attributes.href));
    const text = escapeHtml(properties.u_hyperldispl ?? textOf(data));
    const target = properties.u_target ?? attributes.target;
    return { html: element("a", { ...attributes, name: undefined, href, target }, text) };
  },
  image,
  value(view) {
    if (view.isImage) return image(view);
    const { data, choices, attributes } = view;
    const shown = choices.find(([value]) => value === data.value)?.[1] ?? textOf(data);
    const html = escapeHtml(shown).replaceAll("\n", "<br>");
    const isStyled = attributes.class ?? attributes.style ?? attributes.id;
    return { html: isStyled ? element("span", { ...attributes, name: undefined }, html) : html };
  },
};

/** Renders a field; undefined for an unknown type of `x-subst`. */
export function renderField(type: string, view: FieldView): Rendering | undefined {
  return Object.hasOwn(RENDERERS, type) ? RENDERERS[type]?.(view) : undefined;
}

/** The type of `x-subst` that is nearest to a widget. */
export function typeOfWidget({ kind, properties }: WebWidget): string {
  if (kind === "plain") return isOn(properties.rawhtml) ? "html" : "value";
  if (kind === "generic" || kind === "container") return "value";
  if (kind !== "input") return kind;
  const type = properties["html:type"] ?? "text";
  return Object.hasOwn(RENDERERS, type) ? type : "text";
}

function line({ data, attributes, isLocked }: FieldView, type: string): Rendering {
  const size = attributes.width ?? attributes.size;
  const own = { type, value: textOf(data), readonly: flag(isLocked), size, width: undefined };
  return {
    html: element("input", { ...attributes, ...own }),
    input: { kind: type === "hidden" ? "lines" : "line", shown: own.value },
  };
}

function file({ attributes, isLocked }: FieldView): Rendering {
  return {
    html: element("input", { ...attributes, type: "file", disabled: flag(isLocked) }),
    input: { kind: "file", shown: "" },
  };
}

function button({ data, attributes }: FieldView): Rendering {
  const value = textOf(data) || attributes.value;
  return {
    html: element("input", { ...attributes, type: "submit", value }),
    input: { kind: "button", shown: "" },
  };
}

function radio(view: FieldView): Rendering {
  const { data, attributes, choices, isLocked, labelsNameButtons, offset } = view;
  const buttons = choices.map(([value, shown], index) => {
    const id = attributes.id && `E${index + 1}.${attributes.id}`;
    const own = { id, type: "radio", value, checked: flag(value === data.value) };
    const input = element("input", { ...attributes, ...own, disabled: flag(isLocked) });
    return element("label", { for: labelsNameButtons ? id : undefined }, input + escapeHtml(shown));
  });
  const html = "&#160;".repeat(offset) + buttons.join(" ");
  return { html, input: { kind: "choice", shown: data.value } };
}

function select({ data, attributes, choices, isLocked }: FieldView): Rendering {
  const chosen = data.value.split(GOLD.separator);
  // A value that is not among the options is added to them, or else the browser would choose the first option.
  const others = chosen.filter((value) => !choices.some(([known]) => known === value));
  const options = [...others.map((value) => [value, value] as const), ...choices].map(
    ([value, shown]) =>
      element("option", { value, selected: flag(chosen.includes(value)) }, escapeHtml(shown)),
  );
  return {
    html: element("select", { ...attributes, disabled: flag(isLocked) }, options.join("")),
    input: { kind: "choice", shown: data.value },
  };
}

function image({ data, attributes, properties }: FieldView): Rendering {
  const src = properties.u_src ?? (data.value || attributes.src);
  const alt = properties.u_alt ?? attributes.alt ?? "";
  const sizes = IMAGE_ATTRIBUTES.map(
    (name) => [name, properties[`u_${name}`] ?? attributes[name]] as const,
  );
  const own = { ...Object.fromEntries(sizes), name: undefined, src, alt };
  const html = element("img", { ...attributes, ...own });
  const href = safeUrl(properties.u_url);
  return { html: href ? element("a", { href, target: properties.u_target }, html) : html };
}

/** A link that comes from data must not run a script. */
function safeUrl(url: string | undefined): string | undefined {
  const base = "http://localhost/";
  if (!url || !URL.canParse(url, base)) return undefined;
  return /^(https?|ftp|mailto|tel):$/.test(new URL(url, base).protocol) ? url : undefined;
}

function textOf({ text, value }: FieldData): string {
  return text ?? value;
}

function flag(isSet: boolean): string | undefined {
  return isSet ? "" : undefined;
}
