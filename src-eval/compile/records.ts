// Compiles record literals.
import type { Expr, Field as FieldNode, Include, Metadata, Name, RecordLiteral } from "../syntax/ast.js";
import { newFrame } from "../runtime/calls.js";
import { deferContract, PendingContract } from "../runtime/contracts/contracts.js";
import { EvalError, type Site } from "../runtime/errors.js";
import * as fields from "../runtime/records/fields.js";
import {
  type Definition,
  Field,
  type FieldCheck,
  NO_CHECKS,
  NO_METADATA,
  Recipe,
  type Slot,
  toField,
} from "../runtime/records/fields.js";
import { Label } from "../runtime/contracts/labels.js";
import { DYN } from "../runtime/contracts/type-contracts.js";
import { mergeSlots } from "../runtime/records/merge.js";
import { parseNumber } from "../runtime/values/numbers.js";
import { NickelRecord } from "../runtime/records/records.js";
import { Shape } from "../runtime/records/shapes.js";
import { force, type Lazy, Thunk } from "../runtime/values/thunk.js";
import type { Frame, Run, Value } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";
import { freeNames } from "./free-names.js";
import { fetch, isConstant, type Operand, Scope, SELF_SLOT, type Siblings } from "./scope.js";
import { type AnnotationKind, compileContract, isNamed, isType } from "./types.js";

/** Code that builds a part of a record, or that part itself if it is always the same. */
type Part<T> = T | ((frame: Frame) => T);

function build<T extends Definition | Slot | FieldCheck>(part: Part<T>, frame: Frame): T {
  return typeof part === "function" ? part(frame) : part;
}

const isFixed = <T>(part: Part<T>): part is T => typeof part !== "function";

function toPart(operand: Operand): Part<Lazy> {
  return typeof operand === "number" ? (frame) => frame[operand] as Lazy : operand;
}

const LITERALS = new Set<Expr["kind"]>(["Null", "Bool", "Number", "String", "EnumTag"]);

const LENGTH_WORTH_POSTPONING = 120;
// Each level searches all the text inside it for names again.
const DEEPEST_POSTPONED_LEVEL = 4;

interface FieldCode {
  code: Run;
  frameSize: number;
}

function definitionOf(field: FieldCode, usesSiblings: boolean, site: Site): Part<Definition> {
  if (!usesSiblings) {
    const runInNewFrame = (outer: Frame, thunk: Thunk): Value => field.code(newFrame(field.frameSize, outer), thunk);
    return (outer) => new Thunk(runInNewFrame, outer, site);
  }
  const cook = (self: NickelRecord, outer: Frame): Lazy => {
    const frame = newFrame(field.frameSize, outer);
    frame[SELF_SLOT] = self;
    return new Thunk(field.code, frame, site);
  };
  return (outer) => new Recipe(cook, outer);
}

/** Records with typed fields, as their literals made them. */
const unmerged = new WeakSet<NickelRecord>();

/**
 * A merge can give a sibling a value of another type, after which a well-typed field no longer keeps its promise. So
 * where `check` tests the promise, `trusting` takes its place after a merge.
 */
function withType(field: Field, check: PendingContract, trusting = check): Field {
  const { definition } = field;
  if (definition === undefined) return field;
  const checkFor = (self: NickelRecord): PendingContract =>
    definition instanceof Recipe && !unmerged.has(self) ? trusting : check;
  const typed =
    definition instanceof Recipe || check.contract instanceof Recipe
      ? new Recipe((self) => checkFor(self).guard(fields.bind(definition, self), self), undefined)
      : deferContract(check.contract, check.label, definition);
  return new Field(typed, field.checks, field.metadata, field.site);
}

/** Of the types that the pieces of a field have, only the first is proven. */
function withTypeAsContract(node: FieldNode): FieldNode {
  const { type, contracts } = node.metadata!;
  return { ...node, metadata: { ...node.metadata!, type: undefined, contracts: [type!, ...contracts] } };
}

/** One literal. `siblings` is undefined for the record that `a.b = 1` implies, whose fields do not see each other. */
class RecordCompiler {
  hasTypes = false;

  constructor(
    private readonly compiler: Compiler,
    private readonly siblings: Siblings | undefined,
    /** How many names of each field's path lie outside this record. */
    private readonly depth: number,
  ) {}

  private needsNoFrame(node: Expr): boolean {
    if (!this.siblings || LITERALS.has(node.kind)) return true;
    const binding = node.kind === "Variable" ? this.compiler.scope.find(node.name) : undefined;
    return binding !== undefined && !(binding.kind === "sibling" && binding.siblings === this.siblings);
  }

  /** Compiles code in a frame of its own, from which it can read the record's other fields. */
  private inFieldFrame(site: Site, compile: () => Operand, isLazy: boolean): Part<Definition> {
    const siblings = this.siblings!;
    siblings.areUsed = false;
    const { code, frameSize } = this.compiler.scope.frame(1, compile);
    if (isConstant(code)) return code;
    const run: Run = isLazy ? (frame: Frame) => force(fetch(code, frame)) : (code as unknown as Run);
    return definitionOf({ code: run, frameSize }, siblings.areUsed, site);
  }

  /** Most of a library or a schema is never evaluated, so a long value is compiled when it is first needed. */
  private postponed(node: Expr): Part<Definition> | undefined {
    const { compiler } = this;
    const { scope } = compiler;
    const { level } = scope;
    if (node.end - node.start < LENGTH_WORTH_POSTPONING || level > DEEPEST_POSTPONED_LEVEL) return undefined;
    const names = freeNames(node);
    if (!names || ![...names].every((name) => scope.find(name))) return undefined;
    const site = compiler.site(node);
    const siblings = this.siblings!;
    siblings.areUsed = false;
    const bindings = Array.from(names, (name) => scope.use(name, site));
    let compiled: FieldCode | undefined;
    const field: FieldCode = {
      frameSize: SELF_SLOT + 1,
      code(smallFrame, thunk) {
        if (!compiled) {
          const later = compiler.within(new Scope(bindings, level));
          compiled = later.scope.frame(1, () => later.run(node));
          Object.assign(field, compiled);
        }
        const frame = newFrame(compiled.frameSize, smallFrame[0] as Frame);
        frame[SELF_SLOT] = smallFrame[SELF_SLOT];
        return compiled.code(frame, thunk);
      },
    };
    return definitionOf(field, siblings.areUsed, site);
  }

  private value(node: Expr): Part<Definition> {
    if (this.needsNoFrame(node)) return toPart(this.compiler.delay(node));
    return this.postponed(node) ?? this.inFieldFrame(this.compiler.site(node), () => this.compiler.run(node), false);
  }

  private check(node: Expr, kind: AnnotationKind, fieldName: string | undefined): Part<PendingContract> {
    const site = this.compiler.site(node);
    const label = new Label(site, fieldName);
    const compile = (): Operand => compileContract(this.compiler, node, kind);
    const contract = this.needsNoFrame(node) ? toPart(compile()) : this.inFieldFrame(site, compile, true);
    const isKnown = isNamed(node);
    if (isFixed(contract)) return new PendingContract(contract, label, isKnown);
    return (frame) => new PendingContract(build<Definition>(contract, frame), label, isKnown);
  }

  private annotation(node: Expr): fields.Annotation {
    return { node, text: this.compiler.site(node).source.text.slice(node.start, node.end) };
  }

  private metadata({ doc, optional, notExported, priority, type, contracts }: Metadata): fields.FieldMetadata {
    return {
      doc,
      optional,
      notExported,
      priority: typeof priority === "object" ? parseNumber(priority.text) : priority,
      type: type && this.annotation(type),
      contracts: contracts.map((contract) => this.annotation(contract)),
    };
  }

  /** Unlike a contract, a type holds for the value that this literal gives a field, not for one that overrides it. */
  private typed(part: Part<Slot>, type: Expr | undefined, name: string | undefined): Part<Slot> {
    if (!type) return part;
    const check = this.check(type, "type", name);
    if (this.compiler.linker.proof) {
      if (isFixed(check) && check.contract === DYN) return part;
      return (frame) => withType(toField(build(part, frame)), build(check, frame));
    }
    this.hasTypes = true;
    const trusting = isType(type) ? this.check(type, "trusted type", name) : check;
    return (frame) => withType(toField(build(part, frame)), build(check, frame), build(trusting, frame));
  }

  private slot(
    value: Part<Definition> | undefined,
    written: Metadata | undefined,
    name: string | undefined,
    site: Site,
  ): Part<Slot> {
    const metadata = written ? this.metadata(written) : NO_METADATA;
    const checks = (written?.contracts ?? []).map((contract) => this.check(contract, "contract", name));
    const fixedChecks = checks.length === 0 ? NO_CHECKS : checks.every(isFixed) ? checks : undefined;
    const make = (frame: Frame): Slot => {
      const definition = value === undefined ? undefined : build(value, frame);
      if (!written && definition !== undefined && !(definition instanceof Recipe)) return definition;
      return new Field(definition, fixedChecks ?? checks.map((check) => build(check, frame)), metadata, site);
    };
    return fixedChecks && isFixed(value) ? make([]) : make;
  }

  /** The slot for definitions that all start with one name. Either there is one, or all have a longer path. */
  private piece(nodes: readonly FieldNode[]): Part<Slot> {
    const { compiler, depth } = this;
    const [{ path, value, metadata }] = nodes;
    const head = path[depth];
    const name = head.kind === "Name" ? head.name : undefined;
    if (path.length === depth + 1) return this.slot(value && this.value(value), metadata, name, compiler.site(head));

    const site = { ...compiler.site({ start: path[depth + 1].start, end: nodes[0].end }), isImpliedRecord: true };
    // The type checker lets `a.c = b` use the `b` of `a.b = 1`, though evaluation does not.
    const isInnerName = (name: string): boolean =>
      nodes.some(({ path }) => path[depth + 1].kind === "Name" && (path[depth + 1] as Name).name === name);
    const compile = (): Run =>
      compiler.scope.tolerating(isInnerName, () => compileFields(compiler, nodes, false, depth + 1));
    if (this.siblings) return this.slot(this.inFieldFrame(site, compile, false), undefined, name, compiler.site(head));
    const run = compile();
    return (frame) => new Thunk(run, frame, site);
  }

  /** The slot for all the definitions that start with one name. */
  defined(nodes: readonly FieldNode[]): Part<Slot> {
    const head = nodes[0].path[this.depth];
    const isTyped = ({ path, metadata }: FieldNode): boolean => path.length === this.depth + 1 && !!metadata?.type;
    const signature = nodes.find(isTyped);
    if (signature && this.compiler.linker.proof) {
      nodes = nodes.map((node) => (node !== signature && isTyped(node) ? withTypeAsContract(node) : node));
    }
    return this.typed(this.pieces(nodes), signature?.metadata?.type, head.kind === "Name" ? head.name : undefined);
  }

  included({ name, metadata }: Include, operand: Operand): Part<Slot> {
    const slot = this.slot(toPart(operand), metadata, name.name, this.compiler.site(name));
    return this.typed(slot, metadata?.type, name.name);
  }

  /** `a.b = 1, a.c = 2` makes one inner record, not two and a merge. */
  private pieces(nodes: readonly FieldNode[]): Part<Slot> {
    const isNested = (node: FieldNode): boolean => node.path[this.depth + 1]?.kind === "Name";
    const nested = nodes.length > 1 ? nodes.filter(isNested) : nodes;
    if (nested.length === nodes.length) return this.piece(nodes);
    const groups = nodes.filter((node) => !isNested(node) || node === nested[0]);
    const parts = groups.map((node) => this.piece(isNested(node) ? nested : [node]));
    const sites = groups.map((node) => this.compiler.site(node.path[this.depth]));
    return (frame) =>
      parts.map((part) => build(part, frame)).reduce((left, right, index) => mergeSlots(left, right, sites[index]));
  }
}

interface ComputedField {
  name: Run;
  slot: Part<Slot>;
  site: Site;
}

/** As in Nickel, a field with a computed name sees its siblings as they are now, and no later override. */
function addComputedFields(record: NickelRecord, computed: readonly ComputedField[], frame: Frame): NickelRecord {
  const added = new Map<string, Slot>();
  for (const field of computed) {
    const name = field.name(frame) as string;
    if (added.has(name) || record.shape.indexOf(name) >= 0) {
      throw new EvalError(`the record already has a field \`${name}\``, {
        marks: [{ site: field.site, text: "a computed name cannot define it again" }],
      });
    }
    let slot = build(field.slot, frame);
    if (slot instanceof Field) {
      const definition = slot.definition === undefined ? undefined : fields.bind(slot.definition, record);
      slot = new Field(definition, fields.pinChecks(slot.checks, record), slot.metadata, slot.site);
    }
    added.set(name, slot);
  }
  const shape = record.shape.extend([...added.keys()]);
  const bound = record.slots.map((_slot, index) => record.valueAt(index));
  return new NickelRecord(shape, [...record.slots, ...added.values()], record.open, undefined, bound);
}

function compileFields(compiler: Compiler, nodes: readonly (FieldNode | Include)[], open: boolean, depth: number): Run {
  const siblings = depth === 0 ? { areUsed: false } : undefined;
  const { scope } = compiler;
  const record = new RecordCompiler(compiler, siblings, depth);
  // Included variables and computed names belong to the scope around the record, so they are compiled first.
  const byName = new Map<string, FieldNode[] | { include: Include; operand: Operand }>();
  const unnamed: { node: FieldNode; name: Run }[] = [];
  for (const node of nodes) {
    if (node.kind === "Include") {
      byName.set(node.name.name, { include: node, operand: compiler.delay({ ...node.name, kind: "Variable" }) });
      continue;
    }
    const head = node.path[depth];
    if (head.kind !== "Name") {
      unnamed.push({ node, name: compiler.run(head) });
      continue;
    }
    const earlier = byName.get(head.name);
    if (Array.isArray(earlier)) earlier.push(node);
    else byName.set(head.name, [node]);
  }
  return scope.block(() => {
    if (siblings) for (const name of byName.keys()) scope.declareSibling(name, siblings);
    const shape = Shape.of([...byName.keys()]);
    const parts = Array.from(byName.values(), (entry) =>
      Array.isArray(entry) ? record.defined(entry) : record.included(entry.include, entry.operand),
    );
    const computed = unnamed.map(({ node, name }) => ({
      name,
      slot: record.defined([node]),
      site: compiler.site(node.path[depth]),
    }));
    const { hasTypes } = record;
    const make = (frame: Frame): NickelRecord => {
      const slots = new Array<Slot>(parts.length);
      for (let index = 0; index < parts.length; index++) slots[index] = build(parts[index], frame);
      const made = new NickelRecord(shape, slots, open, undefined);
      if (hasTypes) unmerged.add(made);
      return made;
    };
    if (computed.length > 0) return (frame) => addComputedFields(make(frame), computed, frame);
    if (!parts.every(isFixed)) return make;
    const constant = new NickelRecord(shape, parts, open, undefined);
    return () => constant;
  });
}

export function compileRecord(compiler: Compiler, node: RecordLiteral): Run {
  return compileFields(compiler, node.fields, node.open, 0);
}
