// std.contract
import { checkToVariant, fromFunction, invalidResult, rejectionFrom } from "../runtime/custom-contracts.js";
import {
  applyContract,
  builtin,
  call,
  checkContract,
  Contract,
  customContract,
  defer,
  EnumVariant,
  force,
  forceArray,
  forceBool,
  forceFunction,
  forceLabel,
  forceString,
  type Label,
  type Lazy,
  makeRecord,
  reject,
  Rejection,
  requireEqual,
  siteOf,
  tag,
} from "../runtime/index.js";
import { unstableModule } from "./contract-unstable.js";

const OK = tag("Ok");

function fromPredicate(predicate: Lazy): Contract {
  return new Contract("CustomContract", "from_predicate", [predicate], (label, value) =>
    forceBool(call(forceFunction(predicate), value), label.site) ? value : reject(),
  );
}

function fromValidator(validator: Lazy): Contract {
  return new Contract("CustomContract", "from_validator", [validator], (label, value) => {
    const result = call(forceFunction(validator), value);
    if (result === OK) return value;
    if (result instanceof EnumVariant && result.name === "Error") return rejectionFrom(result, label);
    throw invalidResult(label, "'Ok or 'Error { … }", result);
  });
}

function allOf(contracts: Lazy): Contract {
  return new Contract("CustomContract", "all_of", [contracts], (label, value) => {
    for (const contract of forceArray(contracts).toArray()) {
      const outcome = checkContract(force(contract), label.nested(), value);
      if (outcome instanceof Rejection) return outcome;
      value = outcome;
    }
    return value;
  });
}

function anyOf(contracts: Lazy): Contract {
  return new Contract("CustomContract", "any_of", [contracts], (label, value) => {
    const inner = label.withMessage("any_of: a delayed check of the picked branch failed").nested();
    for (const contract of forceArray(contracts).toArray()) {
      const outcome = checkContract(force(contract), inner, value);
      if (!(outcome instanceof Rejection)) return outcome;
    }
    return reject("any_of: value didn't match any of the contracts");
  });
}

function not(contract: Lazy): Contract {
  return new Contract("CustomContract", "not", [contract], (label, value) =>
    checkContract(force(contract), label, value) instanceof Rejection
      ? value
      : reject("not: value matched the immediate part of the contract"),
  );
}

const withNotes = (notes: Lazy, label: Lazy): Label =>
  forceLabel(label).withNotes(
    forceArray(notes)
      .toArray()
      .map((note) => forceString(note)),
  );

export const contractModule: Record<string, Lazy> = {
  Equal: builtin("Equal", 1, (constant) =>
    customContract((label, value) => defer(() => requireEqual(constant, label, value), siteOf(value)), "Equal", [
      constant,
    ]),
  ),
  Sequence: builtin("Sequence", 1, allOf),
  all_of: builtin("all_of", 1, allOf),
  any_of: builtin("any_of", 1, anyOf),
  not: builtin("not", 1, not),
  apply: builtin("apply", 3, (contract, label, value) =>
    applyContract(force(contract), forceLabel(label).nested(), value),
  ),
  check: builtin("check", 3, (contract, label, value) => checkToVariant(force(contract), forceLabel(label), value)),
  blame: builtin("blame", 1, (label) => {
    throw forceLabel(label).blame();
  }),
  blame_with_message: builtin("blame_with_message", 2, (message, label) => {
    throw forceLabel(label).withMessage(forceString(message)).blame();
  }),
  custom: builtin("custom", 1, (implementation) => fromFunction(forceFunction(implementation))),
  from_predicate: builtin("from_predicate", 1, fromPredicate),
  from_validator: builtin("from_validator", 1, fromValidator),
  label: makeRecord([
    [
      "with_message",
      builtin("with_message", 2, (message, label) => forceLabel(label).withMessage(forceString(message))),
    ],
    ["with_notes", builtin("with_notes", 2, withNotes)],
    [
      "append_note",
      builtin("append_note", 2, (note, label) =>
        forceLabel(label).withNotes([...forceLabel(label).notes, forceString(note)]),
      ),
    ],
  ]),
  unstable: makeRecord(Object.entries(unstableModule)),
};
