// The one way in which the engine repeats a step until nothing changes.

export type Ending<State> =
  /** The step had nothing more to do. */
  | { kind: "settled"; state: State }
  /** Each of these states leads to the next, and the last to the first. One that leads to its like is a circle too. */
  | { kind: "circle"; states: State[] }
  /** The limit was reached. These are the last two states. */
  | { kind: "endless"; states: State[] };

export interface Repetition<State> {
  /** The next state, or undefined if this one is final. */
  next(state: State): State | undefined;
  isSame(left: State, right: State): boolean;
  limit: number;
}

/** States can be large, so it keeps only those of steps 1, 2, 4, 8 and so on, which finds a circle of any length. */
export function repeat<State>(start: State, { next, isSame, limit }: Repetition<State>): Ending<State> {
  let [milestone, milestoneCount] = [start, 0];
  for (let current = start, count = 1; ; count++) {
    const following = next(current);
    if (following === undefined) return { kind: "settled", state: current };
    if (isSame(following, current)) return { kind: "circle", states: [following] };
    if (isSame(following, milestone)) {
      const states = [following];
      while (states.length < count - milestoneCount) states.push(next(states[states.length - 1]) ?? following);
      return { kind: "circle", states };
    }
    if (count >= limit) return { kind: "endless", states: [current, following] };
    if (count >= 2 * milestoneCount) [milestone, milestoneCount] = [following, count];
    current = following;
  }
}

/** Picks the state with the shortest text, so that the result is the same wherever the circle was entered. */
export function shortestOf<State>(circle: readonly State[], textOf: (state: State) => string): State {
  if (circle.length === 1) return circle[0];
  const texts = circle.map(textOf);
  const isBetter = (text: string, best: string): boolean =>
    text.length === best.length ? text < best : text.length < best.length;
  return circle[texts.indexOf(texts.reduce((best, text) => (isBetter(text, best) ? text : best)))];
}
