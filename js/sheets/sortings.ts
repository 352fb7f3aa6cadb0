// A survey's sortings as tables, each by itself and one against another.

import type { Engine } from "../engine/types.js";
import type { Crossing, Row, Sorting, Survey } from "../wasm/types.js";
import type { CrossTable, Table, TableRow } from "./types.js";

type Line = Row & Pick<TableRow, "role">;

/** Each row, and after a group its members. */
function linesOf({ rows }: Sorting): Line[] {
  // The manual shows this row only where a library has such material.
  const shown = rows.filter(({ id, items }) => id !== "unclassified" || items > 0);
  return shown.flatMap((row): Line[] => [
    { ...row, role: row.id === "total" ? "total" : "row" },
    ...(row.rows ?? []).map((member): Line => ({ ...member, role: "member" })),
  ]);
}

export function sortingTable(sorting: Sorting, engine: Engine): Table {
  const words = engine.words("common");
  const rows = linesOf(sorting).map(({ id, label, items, titles, role }) => ({
    label,
    numbers: [items, titles],
    selector: { sorting: sorting.id, row: id },
    role,
  }));
  return { kind: "sortings", title: sorting.label, columns: [words.items, words.titles], rows };
}

export function crossTable(crossing: Crossing, { sortings }: Survey): CrossTable {
  const [down, across] = [crossing.rows, crossing.columns].map((id) => sortings.find((sorting) => sorting.id === id));
  if (!down || !across) throw new TypeError(`The survey lacks a sorting of ${crossing.rows} × ${crossing.columns}.`);
  const columns = linesOf(across);
  const cell = (row: string, column: string): CrossTable["rows"][number]["cells"][number] => ({
    ...(crossing.cells[row]?.[column] ?? { items: 0, titles: 0 }),
    selector: { sorting: down.id, row, column: { sorting: across.id, row: column } },
  });
  return {
    title: `${down.label} × ${across.label}`,
    rowSorting: { id: down.id, label: down.label },
    columnSorting: { id: across.id, label: across.label },
    columns: columns.map(({ label, role }) => ({ label, role })),
    rows: linesOf(down).map(({ id, label, role }) => ({ label, role, cells: columns.map((it) => cell(id, it.id)) })),
  };
}
