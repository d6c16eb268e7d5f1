// `webdefinitions` and `weblayout`: what a browser needs to know of a page before it gets any data.
import type { Module } from "../language/context.js";
import type { Modules } from "../language/module-table.js";
import { maximumLength } from "../runtime/data/field-checks.js";
import { labelOf } from "../runtime/forms/labels.js";
import type { Instance } from "../runtime/instances/instance.js";
import { qualifiedName } from "../sources/definitions.js";
import type { Entity, Field } from "../sources/structure.js";
import { List } from "../values/list.js";
import { isCallable } from "./access.js";
import { assignedProperties, choicesOf, declaredProperties } from "./appearance.js";
import { shownValue } from "./field-values.js";
import { layoutOf, readLayout } from "./layout.js";
import { isCreatable } from "./load.js";
import { webName } from "./names.js";
import { isImportedPage, PageFields } from "./page-fields.js";
import type {
  PageEntityDefinition,
  PageFieldDefinition,
  InstanceDefinition,
  ModuleDefinition,
  Syntax,
} from "./protocol.js";
import { scopeOf } from "./scope.js";
import { pageScript, runtimeBaseUrl, scriptUrl } from "./script.js";
import { webOf } from "./state.js";
import type { WebWidget } from "./widgets.js";

export function addLayout(instance: Instance, file: string | undefined): void {
  const web = webOf(instance);
  const layout = file ? readLayout(instance, file) : layoutOf(instance);
  const layouts = new Map(web.pairs("layout")).set(instance.name, layout);
  web.info.values.set("layout", List.ofPairs(layouts));
}

export function addDefinitions(instance: Instance): void {
  const web = webOf(instance);
  const { component, session } = instance;
  const { configuration } = session.program;
  const definition = define(instance);
  const definitions = { ...web.info.json("definitions"), [instance.name]: definition };
  web.info.setJson("definitions", definitions, configuration);
  const addOnce = (channel: string, urls: readonly string[]): void =>
    void web.info.values.set(channel, List.of([...new Set([...web.items(channel), ...urls])]));
  const hasScript = pageScript(component) !== undefined;
  addOnce("javascript", hasScript ? [scriptUrl(configuration, component)] : []);
  addOnce("css", styleSheetsOf(definition.entities, runtimeBaseUrl(configuration)));
  addOnce("module", []);
}

/** Returns the style sheets that the widgets' CSS properties name. */
function styleSheetsOf(entities: readonly PageEntityDefinition[], baseUrl: string): string[] {
  return entities.flatMap(({ fields, entities: inner }) => [
    ...fields
      .flatMap(({ properties }) => properties.css?.split(/[,;\x1b]/) ?? [])
      .map((url) => url.trim().replace(/\$LIBURL/gi, () => baseUrl))
      .filter(Boolean),
    ...styleSheetsOf(inner, baseUrl),
  ]);
}

function define(instance: Instance): InstanceDefinition {
  const { definition, structure, code } = instance.component;
  return {
    component: definition.name,
    isImported: isImportedPage(definition),
    properties: {
      ...declaredProperties(definition),
      ...assignedProperties(instance, "component", instance),
    },
    entities: structure.outermost.map((entity) => defineEntity(instance, entity)),
    operations: defineModules(instance, code.own.operations, code.own),
  };
}

function defineEntity(instance: Instance, entity: Entity): PageEntityDefinition {
  const fields = entity.fields.flatMap((field) => {
    const widget = instance.part(PageFields).widgetOf(field);
    return widget ? defineField(instance, field, widget) : [];
  });
  return {
    name: qualifiedName(entity),
    properties: { ...assignedProperties(instance, entity, instance) },
    isCreatable: isCreatable(instance, entity),
    fields,
    entities: entity.inner.map((inner) => defineEntity(instance, inner)),
  };
}

function defineField(instance: Instance, field: Field, widget: WebWidget): PageFieldDefinition {
  const { data, component } = instance;
  const modules = component.code.fields.get(field);
  const initial = data.initialValues(field.entity)[field.index] ?? null;
  const isReadOnly = widget.isReadOnly || field.syntax.flags.has("NED");
  return {
    name: webName(field),
    label: labelOf(instance, field),
    type: field.type,
    widget: widget.kind,
    properties: {
      ...widget.properties,
      ...declaredProperties(field),
      ...assignedProperties(instance, field, instance),
    },
    valrep: choicesOf(data.valreps.get(field) ?? field.valrep),
    initial: { ...shownValue(instance, field, initial), codes: isReadOnly ? ["NED"] : undefined },
    syntax: defineSyntax(field),
    triggers: modules ? defineModules(instance, modules.triggers, modules) : {},
  };
}

function defineSyntax(field: Field): Syntax {
  const { flags, minimumLength, entryFormat } = field.syntax;
  const maximum = maximumLength(field);
  const whole = /date|time/.test(field.type) ? undefined : entryFormat?.expressions().whole;
  return {
    flags: [...flags],
    minimumLength,
    maximumLength: Number.isFinite(maximum) ? maximum : undefined,
    entryFormat: whole &&
      entryFormat && { source: whole.source, flags: whole.flags, written: entryFormat.toText() },
  };
}

/** Describes a page's modules for the browser, leaving out the modules that it has no business with. */
function defineModules(
  instance: Instance,
  onServer: { values(): Iterable<Module> },
  { inBrowser }: Modules,
): Record<string, ModuleDefinition> {
  const modules = [...onServer.values(), ...inBrowser.values()].flatMap((module) => {
    const side = sideOf(instance, module);
    return side ? [[module.name.toLowerCase(), { side, scope: scopeOf(module) }] as const] : [];
  });
  return Object.fromEntries(modules);
}

function sideOf(
  { component, session }: Instance,
  module: Module,
): ModuleDefinition["side"] | undefined {
  if (module.type.startsWith("web")) return "browser";
  if (isCallable(session.program.configuration, component, module)) return "server";
  return module.exposures?.includes("partner web") ? "partner" : undefined;
}
