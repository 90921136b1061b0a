// Programs made only of what the compact style and the line width rearrange, nested far more densely than in
// any-program.ts: calls, callbacks, brackets, chains and conditionals.
import { choiceList, Choices } from "./choices.js";

/** Each `_` is a gap, `E` an expression, `T` a type and `A` an argument. */
const ARGUMENTS = [
  ...["{_a_=_E_}", "{_a_|_f_A_=_E_,_b_=_E_}", "[_E_]", "[_{_a_=_E_}_]", "[_E_,_E_,_]"],
  ...["(_E_)", "(_fun x_=>_E_)", "(_fun {_x_,_y_}_=>_E_)", "(_A_)"],
  ...["[_1_,_22_,_333_,_4444_,_55555_]", "[\nA_,_A_,_A_,_A_]", '{_"a"_=_E_,_long-name_|_T_,_c_|_doc_"text"_=_E_,_}'],
];
const EXPRESSIONS = [
  ...["A", "f_A", "f_name_A", "some.long.name_A_A", "f_(_fun x_=>_E_)", "g_(_match_{_x_=>_E_}_)"],
  ...["A_&_A", "A_|>_f_A", "A_&&_A_+_A", "A_==_A", "A_|_f_A", "if_A_then_E_else_E", "fun x_=>_E", "let y_=_E_in_E"],
  ...["'Tag_A", "A_@_A", "T_->_T_->_T", "A_|>_match_{_'B_=>_E_,_other_=>_E_}", "let {_y_,_z_}_|_T_=_E_in_E"],
  ...["if_A_then_x\nelse_if_x_then_A\nelse_E", "if_A\nthen_x\nelse_E", "A_&_(_E_)_&_A", "A_@_(_f_x_)_@_A_@_A"],
];
const TYPES = ["Dyn", "Name", "{_a_|_T_,_b_=_E_}", "Array_{_a_|_T_}", "(_f_A_)", "[|_'a_,_'b_|]", "(_T_->_T_)"];
const LEAVES = ["x", "a-rather-long-name", '"text"', 'm%"\n text\n"%', "[]"];
const GAPS = [...Array(24).fill(" "), "\n", "\n", "\n\n", " # note\n", "\n#above\n", "   "];

export function denseProgram(numbers: number[]) {
  const choices = new Choices(numbers);
  const expand = (symbol: string, depth: number): string => {
    if (symbol === "_") return choices.pick(GAPS);
    if (depth <= 0) return symbol === "T" ? "Name" : choices.pick(LEAVES);
    const template = choices.pick({ E: EXPRESSIONS, T: TYPES }[symbol] ?? [...ARGUMENTS, "x", "other"]);
    return template.replace(/_|[EAT](?![a-z])/g, (part) => expand(part, depth - 1));
  };
  return expand("E", 3 + choices.below(5));
}

export const densePrograms = choiceList(600).map(denseProgram);
