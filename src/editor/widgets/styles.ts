// The style of a painted field. From weakest to strongest: the theme, layout codes, colour
// properties, the current occurrence's video, the focus, and `$fieldvideo`. A field keeps its own
// colour properties while it has the focus.
import {
  appearanceOf,
  sharedProperties,
  type FieldLook,
} from "../../runtime/forms/widgets/appearance.js";
import type { WidgetPropertyName } from "../../runtime/forms/widgets/property-names.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { SelectedOccurrences } from "../../runtime/instances/selection.js";
import type { Placement } from "../arrangement.js";
import type { Style } from "../grid.js";
import type { Theme } from "../theme.js";
import { isEditable, isPromptable } from "../unifield.js";
import { videoSettings, type VideoSettings } from "../video-settings.js";
import { colourStyle } from "./colours.js";
import { hasSyntax } from "./syntax.js";

export function videoOf({ session }: Instance): VideoSettings {
  return videoSettings(session.program.configuration);
}

export function styleOf(
  look: FieldLook,
  placement: Placement,
  theme: Theme,
  { base, isHighlighted }: { base: Style | undefined; isHighlighted: boolean },
): Style {
  const { instance, field } = look;
  const defaults = appearanceOf(instance).defaultVideo.field;
  const video = videoOf(instance);
  const own = video.style(look.own?.video ?? [], defaults);
  const active = isHighlighted ? video.whole("$ACTIVE_FIELD") : undefined;
  if (active) {
    const isFirst = instance.session.program.configuration.isOn("$ACTIVE_FIELD_FIRST");
    return { ...theme.text, ...(isFirst ? { ...own, ...active } : { ...active, ...own }) };
  }
  // The focus must stay plain to see, whatever the field's own video.
  if (isHighlighted) {
    const { inverse } = theme.current;
    return { ...theme.current, ...focusColours(look, inverse), ...own, inverse };
  }
  const isInCurrentRow = placement.isCurrent && placement.row !== undefined;
  const rowVideo = isInCurrentRow ? occurrenceVideo(look) : undefined;
  return {
    ...(base ?? restingStyle(placement, theme)),
    ...(isInCurrentRow && !rowVideo ? theme.row : {}),
    ...(base ? {} : video.style(defaults)),
    ...video.style(field.layout.video),
    ...colourStyle(colourProperty(look, "forecolor"), colourProperty(look, "backcolor")),
    ...rowVideo,
    ...(isMarked(instance, placement) ? theme.selection : {}),
    ...(hasSyntax(placement, "DIM") ? { dim: true } : {}),
    ...own,
  };
}

function isMarked(instance: Instance, { row }: Placement): boolean {
  if (!row) return false;
  const { isShown, occurrences } = instance.part(SelectedOccurrences);
  return isShown && occurrences.has(row);
}

/**
 * Returns the colours of a focused field. Inverse video swaps the two, so they are swapped in advance to show as meant.
 */
function focusColours(look: FieldLook, isInverse: boolean | undefined): Style {
  const [text, background] = [look.property("forecolor"), look.property("backcolor")];
  return isInverse ? colourStyle(background, text) : colourStyle(text, background);
}

/** The colours that a form's window properties give to its text. */
export function windowStyle(instance: Instance, theme: Theme): Style {
  const colours = colourStyle(
    windowProperty(instance, "forecolor"),
    windowProperty(instance, "backcolor"),
  );
  return { ...theme.text, ...colours };
}

function windowProperty(instance: Instance, name: string): string | undefined {
  const appearance = appearanceOf(instance);
  return (
    appearance.read(instance, "window")?.properties?.get(name) ??
    appearance.read(instance.session, "window")?.properties?.get(name)
  );
}

function restingStyle({ field, occurrence }: Placement, theme: Theme): Style {
  const isOpen = occurrence && isEditable(field, occurrence) && isPromptable(field, occurrence);
  return isOpen ? theme.field : theme.readonly;
}

function occurrenceVideo({ instance, field }: FieldLook): Style | undefined {
  const appearance = appearanceOf(instance);
  const { row, isInAllRows } = appearance.defaultVideo;
  const codes = appearance.read(instance, field.entity)?.video;
  if (codes) return videoOf(instance).rowStyle(codes, row);
  return isInAllRows ? videoOf(instance).rowStyle(row) : undefined;
}

/** A field without a colour of its own has that of its occurrence, or else of its entity. */
function colourProperty(look: FieldLook, name: WidgetPropertyName): string | undefined {
  const { instance, occurrence } = look;
  const { entity } = look.field;
  const appearance = appearanceOf(instance);
  return (
    look.property(name) ??
    appearance.read(occurrence, entity)?.properties?.get(name) ??
    appearance.read(occurrence?.collection, entity)?.properties?.get(name) ??
    sharedProperties(instance, entity).get(name) ??
    windowProperty(instance, name)
  );
}
