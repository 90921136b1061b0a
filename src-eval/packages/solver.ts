// Chooses the versions of index packages: in each group that is needed, the lowest that satisfies everyone.
import type { Site } from "../runtime/index.js";
import { type IndexId, indexIdText } from "./origins.js";
import { PackageError } from "./errors.js";
import type { Index, Need, Release } from "./package-index.js";
import { groupOf, requirementText, satisfies, type Version, versionText } from "./versions.js";

/** One group of one package's versions. It gets one release. */
export type Slot = string;

export interface Demand extends Need {
  /** Who needs it, in words. */
  by: string;
  /** The slot whose release needs it, unless a manifest does. */
  bySlot?: Slot;
  site?: Site | undefined;
}

export type Choices = ReadonlyMap<Slot, Release>;

export function slotOf(id: IndexId, version: Version): Slot {
  return `${indexIdText(id)} ${groupOf(version)}`;
}

export const slotFor = ({ id, requirement }: Need): Slot => slotOf(id, requirement.version);

export function releaseText({ id, version }: Pick<Release, "id" | "version">): string {
  return `${indexIdText(id)} ${versionText(version)}`;
}

/** Every slot that could be needed, each before those that it can need, as far as cycles allow. */
function slotsInOrder(needs: readonly Need[], index: Index): Slot[] {
  const seen = new Set<Slot>();
  const finished: Slot[] = [];
  function visit(need: Need): void {
    const slot = slotFor(need);
    if (seen.has(slot)) return;
    seen.add(slot);
    for (const { id, version, dependencies } of index(need.id)) {
      if (slotOf(id, version) === slot) dependencies.forEach(visit);
    }
    finished.push(slot);
  }
  needs.toReversed().forEach(visit);
  return finished.reverse();
}

function conflictOf(demands: readonly Demand[], index: Index): PackageError {
  const [{ id }] = demands;
  const versions = index(id).map(({ version }) => versionText(version));
  const needs = demands.map(({ by, requirement }) => `${by} needs ${requirementText(requirement)}`).join(", and ");
  const message =
    versions.length === 0
      ? `the index has no package ${indexIdText(id)}, of which ${needs}`
      : `no version of ${indexIdText(id)} will do: ${needs}`;
  return new PackageError(message, {
    marks: demands.map(({ site }) => ({ site, text: "required here" })),
    notes: versions.length > 0 ? [`The index has ${versions.join(", ")}.`] : [],
  });
}

/** A release that `isLocked` comes before lower ones. If there is no solution, throws the first conflict that it met. */
export function solve(rootDemands: readonly Demand[], index: Index, isLocked: (release: Release) => boolean): Choices {
  const order = slotsInOrder(rootDemands, index);
  const choices = new Map<Slot, Release>();
  let firstConflict: readonly Demand[] | undefined;

  /** Undefined once all is chosen. Otherwise the slots that share the blame: no other is worth choosing again. */
  function search(demands: readonly Demand[]): Set<Slot | undefined> | undefined {
    const demandsOn = (slot: Slot): Demand[] => demands.filter((demand) => slotFor(demand) === slot);
    const unmet = demands.find((demand) => {
      const chosen = choices.get(slotFor(demand));
      return chosen && !satisfies(chosen.version, demand.requirement);
    });
    if (unmet) {
      firstConflict ??= demandsOn(slotFor(unmet));
      return new Set([slotFor(unmet), unmet.bySlot]);
    }
    const needed = new Set(demands.map(slotFor));
    const slot = order.find((candidate) => needed.has(candidate) && !choices.has(candidate));
    if (slot === undefined) return undefined;

    const own = demandsOn(slot);
    const fitting = index(own[0].id).filter(({ version }) => own.every((one) => satisfies(version, one.requirement)));
    if (fitting.length === 0) firstConflict ??= own;
    const blamed = new Set(own.map(({ bySlot }) => bySlot));
    for (const release of new Set([...fitting.filter(isLocked), ...fitting])) {
      choices.set(slot, release);
      const added = [...release.dependencies.values()].map((need) => ({
        ...need,
        by: releaseText(release),
        bySlot: slot,
      }));
      const culprits = search([...demands, ...added]);
      if (culprits === undefined) return undefined;
      choices.delete(slot);
      if (!culprits.delete(slot)) return culprits;
      for (const culprit of culprits) blamed.add(culprit);
    }
    return blamed;
  }

  if (search(rootDemands) !== undefined) throw conflictOf(firstConflict!, index);
  return choices;
}
