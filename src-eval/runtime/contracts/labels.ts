// A label travels with a contract and knows who is to blame if it breaks.
import { EvalError, type Site } from "../errors.js";
import { preview } from "../values/preview.js";
import { type Lazy, peek, siteOf } from "../values/thunk.js";

/** What a contract says about a failure. A contract that applies another one becomes its `outer`. */
interface Diagnostic {
  message: string | undefined;
  notes: readonly string[];
  outer: Diagnostic | undefined;
}

/** The polarity at which each enclosing `forall` was entered. */
interface TypeScope {
  key: object;
  positive: boolean;
  outer: TypeScope | undefined;
}

export type Step = "argument" | "result" | "element" | "field" | "payload";

const EXPECTATIONS: Record<Step, string> = {
  argument: "expected type of the argument",
  result: "expected return type",
  element: "expected array element type",
  field: "expected field type",
  payload: "expected type of the variant's argument",
};

export class Label {
  /** The part of the annotation that is being checked. */
  declare site: Site | undefined;
  declare fieldName: string | undefined;
  /** The value is at fault, not the code that uses it. */
  declare positive: boolean;
  declare value: Lazy | undefined;
  declare private step: Step | undefined;
  declare private isInFunction: boolean;
  declare private diagnostic: Diagnostic | undefined;
  declare private typeScope: TypeScope | undefined;

  constructor(site: Site | undefined, fieldName?: string) {
    this.site = site;
    this.fieldName = fieldName;
    this.positive = true;
    this.value = undefined;
    this.step = undefined;
    this.isInFunction = false;
    this.diagnostic = undefined;
    this.typeScope = undefined;
  }

  private copy(): Label {
    const label = new Label(this.site, this.fieldName);
    label.positive = this.positive;
    label.value = this.value;
    label.step = this.step;
    label.isInFunction = this.isInFunction;
    label.diagnostic = this.diagnostic;
    label.typeScope = this.typeScope;
    return label;
  }

  /** The label for a part of the value, checked by the part of the type at `site`. */
  enter(step: Step, site?: Site, fieldName?: string): Label {
    const label = step === "argument" ? this.flipped() : this.copy();
    label.step = step;
    label.site = site ?? this.site;
    label.isInFunction ||= step === "argument" || step === "result";
    if (!label.isInFunction) label.fieldName = fieldName ?? this.fieldName;
    return label;
  }

  flipped(): Label {
    const label = this.copy();
    label.positive = !this.positive;
    return label;
  }

  withValue(value: Lazy): Label {
    const label = this.copy();
    label.value = value;
    return label;
  }

  withMessage(message: string): Label {
    return this.withDiagnostic({ message, notes: this.notes, outer: this.diagnostic?.outer });
  }

  get notes(): readonly string[] {
    return this.diagnostic?.notes ?? [];
  }

  withNotes(notes: readonly string[]): Label {
    return this.withDiagnostic({ message: this.diagnostic?.message, notes, outer: this.diagnostic?.outer });
  }

  /** The label to hand to another contract, whose message must not replace this one's. */
  nested(): Label {
    const outer = this.diagnostic;
    if (!outer || (outer.message === undefined && outer.notes.length === 0)) return this;
    return this.withDiagnostic({ message: undefined, notes: [], outer });
  }

  private withDiagnostic(diagnostic: Diagnostic): Label {
    const label = this.copy();
    label.diagnostic = diagnostic;
    return label;
  }

  bindTypeVariable(key: object): Label {
    const label = this.copy();
    label.typeScope = { key, positive: this.positive, outer: this.typeScope };
    return label;
  }

  get isPolymorphic(): boolean {
    return this.typeScope !== undefined;
  }

  /** Whether a value of this type variable is on its way out of the polymorphic function, not into it. */
  isLeaving(key: object): boolean {
    let scope = this.typeScope;
    while (scope && scope.key !== key) scope = scope.outer;
    return scope?.positive === this.positive;
  }

  private culprit(): string {
    const name = this.fieldName === undefined ? undefined : `\`${this.fieldName}\``;
    if (!this.isInFunction) return name ? `the value of ${name}` : "a value";
    if (this.positive) return name ? `the function ${name}` : "a function";
    return name ? `the caller of ${name}` : "the caller";
  }

  blame(reason?: string): EvalError {
    const messages = reason === undefined ? [] : [reason];
    const notes: string[] = [];
    for (let diagnostic = this.diagnostic; diagnostic; diagnostic = diagnostic.outer) {
      if (diagnostic.message !== undefined) messages.push(diagnostic.message);
      notes.push(...diagnostic.notes);
    }
    notes.push(...messages.slice(1).map((message) => `From an enclosing contract: ${message}`));
    const value = this.value === undefined ? undefined : peek(this.value);
    if (value !== undefined) notes.push(`The value is ${preview(value)}.`);
    return new EvalError(`contract broken by ${this.culprit()}`, {
      detail: messages[0],
      marks: [
        { site: siteOf(this.value), text: "applied to this expression" },
        { site: this.site, text: this.step ? EXPECTATIONS[this.step] : "expected type" },
      ],
      notes,
    });
  }
}
