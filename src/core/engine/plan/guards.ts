import { type Group, NO_GROUP } from "./groups.js";

/** The condition on an atom: none, that a group is broken, or that it is flat. One integer holds all three. */
export type Guard = number;
export const NO_GUARD: Guard = 0;

export function whenBroken(group: Group): Guard {
  return group + 1;
}

export function whenFlat(group: Group): Guard {
  return -(group + 1);
}

export function guardingGroup(guard: Guard): Group {
  return guard === NO_GUARD ? NO_GROUP : Math.abs(guard) - 1;
}

export function wantsBroken(guard: Guard): boolean {
  return guard > 0;
}
