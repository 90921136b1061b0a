// std.contract
import { checkToVariant, fromFunction, invalidResult, rejectionFrom } from "../runtime/contracts/custom-contracts.js";
import {
  applyContract,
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
import { defineModule, type Functions } from "./define.js";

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

function equalTo(constant: Lazy): Contract {
  const check = (label: Label, value: Lazy): Lazy => defer(() => requireEqual(constant, label, value), siteOf(value));
  return customContract(check, "Equal", [constant]);
}

const labelFunctions: Functions = {
  append_note: (note, label) => forceLabel(label).withNotes([...forceLabel(label).notes, forceString(note)]),
  with_message: (message, label) => forceLabel(label).withMessage(forceString(message)),
  with_notes(notesArg, label) {
    const notes = forceArray(notesArg).toArray();
    return forceLabel(label).withNotes(notes.map((note) => forceString(note)));
  },
};

const functions: Functions = {
  all_of: allOf,
  any_of: anyOf,
  apply: (contract, label, value) => applyContract(force(contract), forceLabel(label).nested(), value),
  blame(label) {
    throw forceLabel(label).blame();
  },
  blame_with_message(message, label) {
    throw forceLabel(label).withMessage(forceString(message)).blame();
  },
  check: (contract, label, value) => checkToVariant(force(contract), forceLabel(label), value),
  custom: (implementation) => fromFunction(forceFunction(implementation)),
  from_predicate: fromPredicate,
  from_validator: fromValidator,
  not,
  Equal: equalTo,
  Sequence: allOf,
};

export const contractModule = defineModule("std.contract", functions, {
  label: defineModule("std.contract.label", labelFunctions),
  unstable: makeRecord(Object.entries(unstableModule)),
});
