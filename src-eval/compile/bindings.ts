// Compiles what binds variables: `let`, `fun` and `match`.
import type { Binding, Expr, Fun, Let, Match, Pattern } from "../syntax/ast.js";
import { boundNames } from "../syntax/index.js";
import { forceBool, refuseSealed } from "../runtime/values/inspect.js";
import { defer, force, type Lazy, Thunk } from "../runtime/values/thunk.js";
import { Closure, type Frame, type Lambda, type Run } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";
import { allocateSlots, compilePattern, declareSlots, isRefutable, type Slots } from "./patterns.js";
import { destructuringFailed, unmatched } from "./no-match.js";
import { fetch, type Operand, reader } from "./scope.js";
import { compileGuard } from "./types.js";

type Step = (frame: Frame) => void;

function compileDestructuring(compiler: Compiler, pattern: Pattern, slots: Slots, operand: Operand): Step {
  if (pattern.kind === "VariablePattern") {
    const slot = slots.get(pattern.name)!;
    return (frame) => {
      frame[slot] = fetch(operand, frame);
    };
  }
  const matches = compilePattern(compiler, pattern, slots);
  const site = compiler.site(pattern);
  return (frame) => {
    const value = fetch(operand, frame);
    if (!matches(value, frame)) throw destructuringFailed(pattern, site, value);
  };
}

function compileBoundValue(compiler: Compiler, { value, metadata }: Binding, isRecursive: boolean): Operand {
  if (isRecursive && (metadata || value.kind !== "Fun")) {
    // The slots that the value and its contracts read may not be filled yet, so even a variable is read later.
    const { type, contracts = [] } = metadata ?? {};
    const run = compiler.run({ kind: "Annotated", start: value.start, end: value.end, expr: value, type, contracts });
    const site = compiler.site(value);
    return (frame) => new Thunk(run, frame, site);
  }
  const operand = compiler.delay(value);
  const guard = compileGuard(compiler, metadata);
  return guard ? (frame) => guard(fetch(operand, frame), frame) : operand;
}

function compileLetBlock(compiler: Compiler, { bindings, rec }: Let): Step[] {
  const slots = allocateSlots(
    compiler,
    bindings.map((binding) => binding.pattern),
  );
  if (rec) declareSlots(compiler, slots);
  const matchings: Step[] = [];
  const steps = bindings.map((binding) => {
    const { pattern } = binding;
    const operand = compileBoundValue(compiler, binding, rec);
    if (!rec || !isRefutable(pattern)) return compileDestructuring(compiler, pattern, slots, operand);

    // The value may use the pattern's own variables, so they stand for the result of a match that is yet to be made.
    const matched = allocateSlots(compiler, [pattern]);
    const destructure = compileDestructuring(compiler, pattern, matched, operand);
    const matchingSlot = compiler.scope.newSlot();
    matchings.push((frame) => void force(frame[matchingSlot] as Lazy));
    return (frame: Frame) => {
      const matching = defer(() => (destructure(frame), null));
      frame[matchingSlot] = matching;
      for (const { name } of boundNames(pattern)) {
        frame[slots.get(name)!] = defer(() => (force(matching), force(frame[matched.get(name)!] as Lazy)));
      }
    };
  });
  if (!rec) declareSlots(compiler, slots);
  return [...steps, ...matchings];
}

function sequence(steps: readonly Step[], body: Run): Run {
  if (steps.length === 0) return body;
  if (steps.length > 1) {
    return (frame) => {
      for (let index = 0; index < steps.length; index++) steps[index](frame);
      return body(frame);
    };
  }
  const [step] = steps;
  return (frame) => {
    step(frame);
    return body(frame);
  };
}

export function compileLet(compiler: Compiler, node: Let, isTail: boolean): Run {
  return compiler.scope.block(() => {
    const blocks: Step[][] = [];
    let body: Expr = node;
    for (; body.kind === "Let"; body = body.body) blocks.push(compileLetBlock(compiler, body));
    return sequence(blocks.flat(), compiler.run(body, isTail));
  });
}

function compileLambda(compiler: Compiler, node: Expr, arity: number, compileBody: () => Run): Run {
  const { scope } = compiler;
  const { level, uses } = scope;
  const firstUse = uses.length;
  const { code: body, frameSize } = scope.frame(arity, compileBody);
  const lastUse = uses.length;
  const captures = (frame: Frame): Map<string, Lazy> => {
    const free = uses.slice(firstUse, lastUse).filter((binding) => binding.level <= level);
    return new Map(free.map((binding) => [binding.name, fetch(reader(binding, level), frame)]));
  };
  const lambda: Lambda = { arity, frameSize, body, node, site: compiler.site(node), captures };
  return (frame) => new Closure(lambda, frame);
}

export function compileFun(compiler: Compiler, node: Fun): Run {
  // One frame takes the parameters of nested functions too, up to the first one that is examined when it arrives.
  const params = [...node.params];
  let { body } = node;
  for (; body.kind === "Fun"; body = body.body) for (const param of body.params) params.push(param);
  const arity = params.findIndex(isRefutable) + 1 || params.length;
  const rest: Expr = arity < params.length ? { ...node, params: params.slice(arity), body } : body;

  return compileLambda(compiler, node, arity, () => {
    const steps = params.slice(0, arity).flatMap((pattern, index): Step[] => {
      if (pattern.kind === "VariablePattern") compiler.scope.declareSlot(pattern.name, index + 1);
      if (pattern.kind === "VariablePattern" || pattern.kind === "WildcardPattern") return [];
      const slots = allocateSlots(compiler, [pattern]);
      const step = compileDestructuring(compiler, pattern, slots, index + 1);
      declareSlots(compiler, slots);
      return [step];
    });
    return sequence(steps, compiler.run(rest, true));
  });
}

/** Nickel evaluates the subject of a match on nothing but tags even if the first arm is a wildcard. */
function isOnTags({ arms }: Match): boolean {
  return arms.every(
    ({ pattern, guard }) =>
      !guard && (pattern.kind === "WildcardPattern" || (pattern.kind === "EnumPattern" && !pattern.arg)),
  );
}

function compileArms(compiler: Compiler, node: Match, subject: Operand, isTail: boolean): Run {
  const { scope, linker } = compiler;
  // In typed code the checker has looked at every name, but lets an arm use the variables of earlier arms.
  const isTyped = linker.proof?.typedMatches.has(node) === true;
  const arms = scope.tolerating(
    () => isTyped,
    () =>
      scope.branches(node.arms, ({ pattern, guard, body }) => {
        const slots = allocateSlots(compiler, [pattern]);
        const matches = compilePattern(compiler, pattern, slots);
        declareSlots(compiler, slots);
        return {
          matches,
          guard: guard && compiler.run(guard),
          guardSite: guard && compiler.site(guard),
          body: compiler.run(body, isTail),
        };
      }),
  );
  const isStrict = isOnTags(node) && node.arms[0]?.pattern.kind === "WildcardPattern";
  const site = compiler.site(node);
  return (frame) => {
    const value = fetch(subject, frame);
    if (isStrict) refuseSealed(force(value));
    for (let index = 0; index < arms.length; index++) {
      const arm = arms[index];
      if (arm.matches(value, frame) && (!arm.guard || forceBool(arm.guard(frame), arm.guardSite)))
        return arm.body(frame);
    }
    throw unmatched(node, site, value);
  };
}

export function compileMatch(compiler: Compiler, node: Match): Run {
  return compileLambda(compiler, node, 1, () => compileArms(compiler, node, 1, true));
}

/** `subject |> match { … }` needs no function, and no thunk if the first arm looks at the subject. */
export function compileAppliedMatch(compiler: Compiler, node: Match, subject: Expr, isTail: boolean): Run {
  const isNeeded = subject.kind !== "Variable" && node.arms.length > 0 && isRefutable(node.arms[0].pattern);
  return compileArms(compiler, node, isNeeded ? compiler.run(subject) : compiler.delay(subject), isTail);
}
