// The triggers that tell a grid of a change to its size or its columns.
import { fieldName, withInnerEntities, type Entity } from "../../sources/structure.js";
import { List } from "../../values/list.js";
import type { FormEditor } from "../form-editor.js";
import { CELL_PIXELS } from "../../runtime/forms/widgets/pixels.js";
import { gridTrigger, isGrid } from "./entity-grid.js";
import { hasSyntax } from "./syntax.js";

/** A grid's size in pixels. The visible columns are keyed by their fields' full names. */
interface GridSize {
  readonly width: number;
  readonly height: number;
  readonly columns: ReadonlyMap<string, number>;
}

class KnownSizes {
  static readonly partOf = "instance";
  readonly byEntity = new Map<Entity, GridSize>();
}

export async function reportGridSizes(editor: FormEditor): Promise<void> {
  const { instance } = editor;
  for (const entity of instance.component.structure.entities)
    if (isGrid(instance, entity)) await reportGridSize(editor, entity);
}

async function reportGridSize(editor: FormEditor, entity: Entity): Promise<void> {
  const { instance } = editor;
  const onViewport = gridTrigger(instance, entity, "VIEWPORT_RESIZED");
  const onColumn = gridTrigger(instance, entity, "COLUMN_RESIZED");
  const size = (onViewport ?? onColumn) && measure(editor, entity);
  if (!size) return;
  const known = instance.part(KnownSizes).byEntity;
  const before = known.get(entity) ?? size;
  known.set(entity, size);
  const { width, height, columns } = size;
  const widths = List.of(Array.from(columns, ([name, pixels]) => `${name}=${pixels}`));
  const isResized = width !== before.width || height !== before.height;
  const revealed = [...columns.keys()].filter((name) => !before.columns.has(name));
  if (onViewport && isResized) await instance.run(onViewport, [width, height, widths], { entity });
  for (const name of revealed)
    if (onColumn) await instance.run(onColumn, [name, width, widths], { entity });
  if (isResized || revealed.length > 0) await editor.arrange();
}

function measure({ arrangement }: FormEditor, entity: Entity): GridSize | undefined {
  const entities = withInnerEntities(entity);
  const cells = arrangement.placements.filter(({ field }) => entities.includes(field.entity));
  if (cells.length === 0) return undefined;
  const extent = (edges: number[]): number => Math.max(...edges) - Math.min(...edges);
  const columns = cells.flatMap(({ area }) => [area.column, area.column + area.width]);
  const rows = cells.flatMap(({ area }) => [area.row, area.row + area.height]);
  const shown = cells.filter((cell) => cell.index === 0 && !hasSyntax(cell, "HID"));
  return {
    width: extent(columns) * CELL_PIXELS.width,
    height: extent(rows) * CELL_PIXELS.height,
    columns: new Map(
      shown.map(({ field, area }) => [fieldName(field), area.width * CELL_PIXELS.width]),
    ),
  };
}
