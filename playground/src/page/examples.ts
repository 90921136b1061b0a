import houseStyle from "../../examples/house-style.ncl";
import houseStyleQuery from "../../examples/house-style.scm";
import oneLine from "../../examples/one-line.ncl";
import replacedRule from "../../examples/replaced-rule.ncl";
import replacedRuleQuery from "../../examples/replaced-rule.scm";
import { BLANK, type State } from "./link.js";

/** The page opens with the first. */
export const EXAMPLES: { title: string; state: State }[] = [
  {
    title: "A house style",
    state: {
      ...BLANK,
      input: houseStyle,
      query: houseStyleQuery,
      style: "compact",
      lineWidth: 56,
      enable: ["align-fields", "trailing-commas"],
    },
  },
  {
    title: "Replace a built-in rule",
    state: { ...BLANK, input: replacedRule, query: replacedRuleQuery, view: "standard" },
  },
  {
    title: "Reflow generated code",
    state: {
      ...BLANK,
      input: oneLine,
      style: "compact",
      lineWidth: 56,
      reflow: true,
      enable: ["fill-arrays", "unquote-field-names"],
    },
  },
  { title: "Empty page", state: BLANK },
];
