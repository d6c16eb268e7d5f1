// Finds what would go wrong in a browser: bindings to nothing, unknown widgets, broken scripts.
import { Script } from "node:vm";
import type { Module } from "../language/context.js";
import type { Component, Program } from "../runtime/program.js";
import { isStaticPage } from "../sources/component-source.js";
import { atColumn, messageOf, type FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { findBoundEntity, findBoundField, webName } from "./names.js";
import { SCOPE_OPERATION, scopeOf } from "./scope.js";
import { functionText } from "./script.js";
import { WebWidgets } from "./widgets.js";

const BINDING = /\bid\s*=\s*["']?(u(?:ent|occ|ocs|oce|fld|lbl|flderror)):([^"'\s>]*)/dgi;

export function checkPage(program: Program, component: Component, faults: FaultList): void {
  const { definition, code } = component;
  if (definition.kind !== "page" || isStaticPage(definition)) return;
  checkBindings(component, faults);
  checkWidgets(new WebWidgets({ program }), component, faults);
  for (const { triggers, operations, inBrowser } of [code.own, ...code.fields.values()]) {
    for (const table of [triggers, operations, inBrowser])
      for (const module of table.values()) checkModule(module, faults);
  }
  for (const { inBrowser } of [...code.entities.values(), ...code.collections.values()]) {
    for (const { position, type } of inBrowser.values())
      faults.warning(position, `an entity's ${type} never runs; give it to a field or the page`);
  }
}

function checkBindings({ definition, structure }: Component, faults: FaultList): void {
  for (const line of definition.layout) {
    for (const match of line.source.matchAll(BINDING)) {
      const [, kind = "", name = ""] = match;
      const isField = /fld|lbl/i.test(kind);
      if ((isField ? findBoundField : findBoundEntity)(structure, name)) continue;
      const known = isField
        ? structure.fields.flatMap((field) => [field.name, webName(field)])
        : structure.entities.map((entity) => entity.name);
      faults.warning(
        atColumn(line, (match.indices?.[2]?.[0] ?? 0) + 1),
        `the page has no ${isField ? "field" : "entity"} ${name}${didYouMean(name, known)}`,
      );
    }
  }
}

function checkWidgets(widgets: WebWidgets, { structure }: Component, faults: FaultList): void {
  for (const { name, properties } of structure.fields) {
    const widget = properties.get("webwidget") ?? properties.get("widget");
    if (!widget || widgets.find(widget.text)) continue;
    const advice = didYouMean(widget.text, widgets.names) || "; map it in [webwidgets]";
    faults.warning(
      widget.position,
      `a page has no widget ${widget.text}, so ${name} is shown plainly${advice}`,
    );
  }
}

function checkModule(module: Module, faults: FaultList): void {
  const { scope = [], javascript, position } = module;
  for (const line of scope) {
    if (/^operation/i.test(line) && !SCOPE_OPERATION.test(line))
      faults.warning(position, `in a scope, write operation INSTANCE.OPERATION, not "${line}"`);
  }
  if (module.type === "trigger" && /^onedit$/i.test(module.name) && scopeOf(module).output)
    faults.warning(
      position,
      "the answer to onEdit overwrites what the user is typing; give the trigger a scope without output",
    );
  try {
    // Constructing a Script only parses the code, and does not run it.
    if (javascript) new Script(`(${functionText(module)})`);
  } catch (error) {
    const cause = messageOf(error);
    faults.warning(javascript?.at ?? position, `this stops the page's whole script: ${cause}`);
  }
}
