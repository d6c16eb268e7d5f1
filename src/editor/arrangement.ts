import type { Collection } from "../runtime/data/collection.js";
import { fetchBefore } from "../runtime/data/far-end.js";
import { completeCurrent, fetchUpTo, skimming } from "../runtime/data/fetch.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { appearanceOf } from "../runtime/forms/widgets/appearance.js";
import type { Instance } from "../runtime/instances/instance.js";
import { inReadingOrder, layOut, type PaintedOccurrence, type Panel } from "../sources/layout.js";
import type { Area, Picture } from "../sources/picture.js";
import type { Entity, Field } from "../sources/structure.js";
import type { Size } from "./grid.js";
import type { PaneLayout } from "./panes/layout.js";

/** One painted field, with the occurrence that it shows now. */
export interface Placement {
  readonly field: Field;
  readonly area: Area;
  /** Which of the field's painted places this is, from 0. */
  readonly index: number;
  /** The stacking order: where fields overlap, the field with the higher layer shows. */
  readonly layer: number;
  /** The occurrence that is shown; undefined in a row beyond the last occurrence. */
  readonly occurrence: Occurrence | undefined;
  /** Whether the occurrence and all its outer occurrences are current. */
  readonly isCurrent: boolean;
  /** The occurrence whose row this field is part of, if its entity is painted as rows. */
  readonly row: Occurrence | undefined;
}

/** A key may go back a page and this many records, without waiting for them to be fetched. */
const FETCHED_BEFORE = 10;

interface Context extends Pick<Placement, "isCurrent" | "row"> {
  /** In a grid that is fitted to its pane, how far this row is below the first. */
  readonly rowsDown?: number;
}

/**
 * Decides which occurrence is shown where. It scrolls to keep the current occurrences in view, and fetches what it
 * shows.
 */
export class Arrangement {
  placements: readonly Placement[] = [];
  /** The picture's size, with the fields that have been moved or stretched beyond it. */
  extent: Size;
  /** Set for a form with split bars or attached widgets, whose parts are not where they were painted. */
  layout: PaneLayout | undefined;
  /** The form's own picture, or a picture that was made to fit its window. */
  picture: Picture;
  /** Set while only some of a collection's occurrences are shown. */
  narrowed: { readonly collection: Collection; readonly shown: readonly Occurrence[] } | undefined;
  private panels: readonly Panel[];
  /** Whether the picture is a list, which shows no details. */
  private isList = false;
  private readonly tops: WeakMap<Collection, number>;
  private readonly rowCounts = new Map<Entity, number>();

  constructor(private readonly instance: Instance) {
    this.panels = layOut(instance.component.structure, instance.component.picture);
    this.tops = appearanceOf(instance).tops;
    this.extent = this.picture = instance.component.picture;
  }

  get showsOwnPicture(): boolean {
    return this.picture === this.instance.component.picture;
  }

  /** Switches to another picture, which takes effect at the next update. */
  use(picture: Picture, isList: boolean): void {
    [this.picture, this.isList, this.layout] = [picture, isList, undefined];
    this.panels = layOut(this.instance.component.structure, picture);
  }

  /** The occurrences that a narrowed collection shows. Narrowing ends when the program goes to another. */
  shownOf(collection: Collection | undefined): readonly Occurrence[] | undefined {
    const { narrowed } = this;
    if (!narrowed || narrowed.collection !== collection) return undefined;
    return narrowed.shown.includes(collection.current)
      ? narrowed.shown.filter(({ isGone, isRemoved }) => !isGone && !isRemoved)
      : undefined;
  }

  /** The fields of the current occurrences, in reading order. */
  get current(): Placement[] {
    return this.placements
      .filter(({ isCurrent }) => isCurrent)
      .sort((left, right) => inReadingOrder(this.restingArea(left), this.restingArea(right)));
  }

  /** A pane that has the focus may push its neighbours about, which must not change the order of the fields. */
  private restingArea({ field, index, area }: Placement): Area {
    if (!this.layout) return area;
    const { restingAreas } = this.layout;
    const painted = this.picture.fields.get(field) ?? [];
    // An attached grid has areas only for its first row.
    const [found] = [painted[index], painted[0]].flatMap(
      (own) => (own && restingAreas.get(own)) ?? [],
    );
    return found ?? area;
  }

  rowCount(entity: Entity): number {
    return this.rowCounts.get(entity) ?? 1;
  }

  scroll(collection: Collection, rows: number): void {
    this.tops.set(collection, Math.max((this.tops.get(collection) ?? 0) + rows, 0));
  }

  async update(): Promise<void> {
    const placements: Placement[] = [];
    for (const panel of this.panels) {
      const collection = this.instance.data.collection(panel.entity);
      await this.placePanel(panel, collection, { isCurrent: true, row: undefined }, placements);
    }
    this.placements = placements;
    const { layout } = this;
    let { width, height } = layout ? { width: 0, height: 0 } : this.picture;
    const others = layout
      ? [...layout.areas.values(), ...layout.bars, ...layout.texts.map(({ area }) => area)]
      : [];
    for (const area of [...placements.map((placement) => placement.area), ...others]) {
      width = Math.max(width, area.column + area.width);
      height = Math.max(height, area.row + area.height);
    }
    this.extent = { width, height };
  }

  private async placePanel(
    panel: Panel,
    collection: Collection | undefined,
    outer: Context,
    found: Placement[],
  ): Promise<void> {
    const fitted = this.layout?.rowCounts.get(panel.entity);
    const rows = fitted
      ? Array<PaintedOccurrence>(fitted).fill(panel.rows[0] as PaintedOccurrence)
      : panel.rows;
    const count = rows.length;
    this.rowCounts.set(panel.entity, count);
    const indexes = collection ? await this.bringIntoView(collection, count) : [];
    const index = collection?.index ?? 0;
    try {
      for (const [offset, painted] of rows.entries()) {
        const shown = indexes[offset] ?? -1;
        const occurrence = collection?.occurrences[shown];
        // The occurrence is made current, because the read triggers of its inner entities expect that.
        if (collection && occurrence) collection.index = shown;
        if (collection && occurrence?.isSkimmed && (!this.isList || shown === index))
          await completeCurrent(this.instance, collection);
        const context = {
          isCurrent: outer.isCurrent && (collection ? shown : offset) === index,
          row: count > 1 ? occurrence : outer.row,
          rowsDown: fitted ? offset : outer.rowsDown,
        };
        await this.placeOccurrence(painted, occurrence, context, found);
      }
    } finally {
      if (collection) collection.index = index;
    }
    await this.placeOccurrence(panel.detail, collection?.current, outer, found);
  }

  private async placeOccurrence(
    painted: PaintedOccurrence,
    occurrence: Occurrence | undefined,
    context: Context,
    found: Placement[],
  ): Promise<void> {
    const { isCurrent, row, rowsDown = 0 } = context;
    for (const [field, area] of painted.areas) {
      const place = this.placeOf(field, area, rowsDown);
      if (place) found.push({ field, occurrence, ...place, isCurrent, row });
    }
    for (const panel of painted.inner) {
      const collection = occurrence && this.instance.data.innerCollection(occurrence, panel.entity);
      await this.placePanel(panel, collection, context, found);
    }
  }

  /** Returns where a painted field is shown; undefined if its pane is pushed shut. */
  private placeOf(
    field: Field,
    painted: Area,
    rowsDown: number,
  ): Pick<Placement, "area" | "index" | "layer"> | undefined {
    const appearance = appearanceOf(this.instance);
    const index = (this.picture.fields.get(field)?.indexOf(painted) ?? 0) + rowsDown;
    if (!this.showsOwnPicture) return { area: painted, index, layer: 0 };
    const moved = appearance.read(appearance.place(this.instance, index), field);
    const area = this.layout ? this.layout.areas.get(painted) : (moved?.area ?? painted);
    if (!area) return undefined;
    return {
      area: rowsDown > 0 ? { ...area, row: area.row + rowsDown } : area,
      index,
      layer: moved?.layer ?? 0,
    };
  }

  /** Scrolls the current occurrence into view, and returns the indexes of the occurrences in the rows. */
  private async bringIntoView(collection: Collection, count: number): Promise<number[]> {
    if (collection.isBeyondGap) await this.fetchAbove(collection, count);
    const shown = this.shownOf(collection);
    const index = shown?.indexOf(collection.current) ?? collection.index;
    const wanted = Math.max(Math.min(this.tops.get(collection) ?? 0, index), index - count + 1);
    if (collection.hitList && !collection.isBeyondGap) await this.fetch(collection, wanted + count);
    const top = Math.max(Math.min(wanted, (shown ?? collection.occurrences).length - count), 0);
    this.tops.set(collection, top);
    if (shown) return shown.slice(top, top + count).map((each) => collection.indexOf(each));
    return Array.from({ length: count }, (_, offset) => top + offset);
  }

  private async fetch(collection: Collection, count: number): Promise<void> {
    const fetch = async (): Promise<void> => fetchUpTo(this.instance, collection, count);
    await (this.isList ? skimming(collection, fetch) : fetch());
  }

  /** Fetches earlier records, while the visible rows keep their place on the screen. */
  private async fetchAbove(collection: Collection, count: number): Promise<void> {
    const { index } = collection;
    await fetchBefore(this.instance, collection, 2 * count + FETCHED_BEFORE);
    this.scroll(collection, collection.index - index);
  }
}
