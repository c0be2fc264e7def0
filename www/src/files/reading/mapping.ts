/** The changes that the view makes to one table's mapping. */
import type { ColumnMapping, ColumnRole, TableMapping } from "../../../pkg/api.js";

const LENGTHS = ["km", "m", "mi", "ft", "min", "h"];
const MONEY = ["€", "k€", "M€", "$", "M$", "£", "M£"];
const AXES = ["degrees", "plane"];
/** For a count whose header names one. */
export const MULTIPLES = ["thousands", "millions"];
/** The units that are offered for each role that has one. */
export const UNITS: Partial<Record<ColumnRole, string[]>> = {
  length: LENGTHS,
  unbuiltLength: LENGTHS,
  time: ["min", "h", "s"],
  unbuiltTime: ["min", "h", "s"],
  cost: MONEY,
  costRate: ["/km", "/mi", "/m", "M€/km"],
  x: AXES,
  y: AXES,
  position: AXES,
};

/** Roles that change places, when one is given to the other's column. */
const PAIRS: ColumnRole[][] = [
  ["source", "target"],
  ["x", "y"],
  ["sourceX", "sourceY"],
  ["targetX", "targetY"],
];
/** A whole position, and the axes that it rules out. */
const POSITIONS: ColumnRole[][] = [
  ["position", "x", "y"],
  ["sourcePosition", "sourceX", "sourceY"],
  ["targetPosition", "targetX", "targetY"],
];

function areRivals(one: ColumnRole, other: ColumnRole): boolean {
  const rulesOut = ([whole, ...axes]: ColumnRole[]): boolean =>
    (one === whole && axes.includes(other)) || (other === whole && axes.includes(one));
  return one === other || POSITIONS.some(rulesOut);
}

/** Any other column loses the role. `unit` is what the column's header says. */
export function withRole(
  mapping: TableMapping,
  name: string,
  role: ColumnRole | undefined,
  unit: string,
): TableMapping {
  const all = mapping.columns ?? [];
  const before = all.find((column) => column.name === name)?.role;
  const isSwap = PAIRS.some((pair) => [role, before].every((each) => each && pair.includes(each)));
  const suits = role !== undefined && UNITS[role] !== undefined && (UNITS[role] === AXES) === (unit === "degrees");
  const changed = (column: ColumnMapping): ColumnMapping => {
    if (column.name === name) return isSwap ? { ...column, role } : { name, role, unit: (suits && unit) || undefined };
    if (!role || !column.role || !areRivals(role, column.role)) return column;
    return isSwap ? { ...column, role: before } : { name: column.name };
  };
  const isRepeat = (column: ColumnMapping, at: number): boolean =>
    column.name === name && all.findIndex((other) => other.name === name) < at;
  return { ...mapping, columns: all.filter((column, at) => !isRepeat(column, at)).map(changed) };
}

/** Both axes share one. */
export function withUnit(mapping: TableMapping, role: ColumnRole, unit: string | undefined): TableMapping {
  const shares = (other: ColumnRole | undefined): boolean =>
    other === role || (other !== undefined && UNITS[role] === AXES && UNITS[other] === AXES);
  return {
    ...mapping,
    columns: mapping.columns?.map((column) => (shares(column.role) ? { ...column, unit } : column)),
  };
}
