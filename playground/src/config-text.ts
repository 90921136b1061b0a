import { QUERY_FILE, type Rule, type Setup } from "./jobs.js";

/** A rule's name can be any text. JSON's strings are YAML too. */
function yamlString(text: string): string {
  return /^[a-z][\w-]*$/.test(text) && !/^(null|true|false)$/.test(text) ? text : JSON.stringify(text);
}

function list(key: string, names: string[]): string[] {
  return names.length === 0 ? [] : [`${key}:`, ...names.map((name) => `  - ${yamlString(name)}`)];
}

/** The `.ncl-fmtrc` that makes the command give the page's output. It leaves out defaults. */
export function configText(setup: Setup): string {
  const lines = [
    `style: ${setup.style}`,
    setup.edition === 1 ? [] : `edition: ${setup.edition}`,
    setup.lineWidth === "off" ? [] : `lineWidth: ${setup.lineWidth}`,
    setup.indent === 2 ? [] : `indent: ${setup.indent}`,
    setup.reflow ? "reflow: true" : [],
    list("enable", setup.enable),
    list("disable", setup.disable),
    /^[ \t]*[^\s;]/m.test(setup.query) ? `queries: [./${QUERY_FILE}]` : [],
  ];
  return `${lines.flat().join("\n")}\n`;
}

/** Drops the switches of rules that do not exist just now, as after a change of style or a rule's renaming. */
export function withKnownRules<Given extends Setup>(setup: Given, rules: readonly Rule[]): Given {
  const groups = new Map(rules.map(({ name, group }) => [name, group]));
  return {
    ...setup,
    enable: setup.enable.filter((name) => groups.get(name) === "ready-made"),
    disable: setup.disable.filter((name) => groups.has(name) && groups.get(name) !== "ready-made"),
  };
}
