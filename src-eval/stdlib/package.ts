// Contracts for package manifests. Those that take a string parse it into a record.
import {
  arrayOf,
  checkContract,
  customContract,
  dictionaryOf,
  enumOf,
  EnumVariant,
  force,
  type Lazy,
  makeRecord,
  makeSchema,
  NickelRecord,
  parseNumber,
  reject,
  STRING,
  type Value,
} from "../runtime/index.js";
import { validator } from "./define.js";
import { NAT } from "./number.js";
import { fieldsMatch } from "./record.js";

const NUMBER = "0|[1-9]\\d*";
const RELEASE = `(?<major>${NUMBER})\\.(?<minor>${NUMBER})\\.(?<patch>${NUMBER})`;
const PRE_RELEASE_PART = `(?:${NUMBER}|\\d*[a-zA-Z-][\\da-zA-Z-]*)`;
const PRE_RELEASE = `(?:-(?<pre>${PRE_RELEASE_PART}(?:\\.${PRE_RELEASE_PART})*))?`;
const VERSION = new RegExp(`^${RELEASE}${PRE_RELEASE}(?:\\+(?<build>[\\da-zA-Z-]+(?:\\.[\\da-zA-Z-]+)*))?$`);
const EXACT_VERSION = new RegExp(`^=${RELEASE}${PRE_RELEASE}$`);
const VERSION_PREFIX = new RegExp(`^(?<major>${NUMBER})(?:\\.(?<minor>${NUMBER})(?:\\.(?<patch>${NUMBER}))?)?$`);
const PACKAGE_ID = /^github:(?<org>[\w.-]+)\/(?<name>[\w.-]+)(?:\/(?<path>.+))?$/;
const NUMERIC_GROUPS = ["major", "minor", "patch"];

const natural = { contracts: [NAT] };
const text = { contracts: [STRING] };
const optionalText = { ...text, optional: true };
const release = { major: natural, minor: natural, patch: natural };

const semver = makeSchema({ ...release, pre: optionalText, build: optionalText });
const exactSemver = makeSchema({ ...release, pre: optionalText });
const semverPrefix = makeSchema({
  major: natural,
  minor: { ...natural, optional: true },
  patch: { ...natural, optional: true },
});
const semverReq = enumOf({ Compatible: semverPrefix, Exact: exactSemver });
const packageId = enumOf({ Github: makeSchema({ org: text, name: text, path: optionalText }) });

/** The named groups of a match, as a record. */
function parseWith(pattern: RegExp, source: string): Value | undefined {
  const groups = pattern.exec(source)?.groups;
  if (!groups) return undefined;
  const found = Object.entries(groups).filter(([, part]) => part !== undefined);
  return makeRecord(found.map(([name, part]) => [name, NUMERIC_GROUPS.includes(name) ? parseNumber(part) : part]));
}

function parseVariant(name: string, pattern: RegExp, source: string): Value | undefined {
  const parts = parseWith(pattern, source);
  return parts === undefined ? undefined : new EnumVariant(name, parts);
}

function normalizing(
  name: string,
  example: string,
  structure: Value,
  parse: (text: string) => Value | undefined,
): Lazy {
  return customContract((label, lazy) => {
    const value = force(lazy);
    const structured = typeof value === "string" ? parse(value) : value instanceof NickelRecord ? lazy : undefined;
    if (structured === undefined) return reject(`expected a string such as ${example}`);
    return checkContract(structure, label, structured);
  }, `std.package.${name}`);
}

const Semver = normalizing("Semver", '"1.2.3"', semver, (source) => parseWith(VERSION, source));
const SemverPrefix = normalizing("SemverPrefix", '"1.2"', semverPrefix, (source) => parseWith(VERSION_PREFIX, source));
const ExactSemverReq = normalizing("ExactSemverReq", '"=1.2.3"', exactSemver, (source) =>
  parseWith(EXACT_VERSION, source),
);
const SemverReq = normalizing(
  "SemverReq",
  '"1.2" or "=1.2.3"',
  semverReq,
  (source) => parseVariant("Exact", EXACT_VERSION, source) ?? parseVariant("Compatible", VERSION_PREFIX, source),
);
const PackageId = normalizing("PackageId", '"github:owner/repository"', packageId, (source) =>
  parseVariant("Github", PACKAGE_ID, source),
);
const GitId = validator(
  "std.package.GitId",
  (value) => !(typeof value === "string" && /^[\da-f]{40}$/.test(value)) && "expected 40 lower-case hexadecimal digits",
);

const GitDependency = makeSchema({
  url: text,
  ref: { contracts: [enumOf({ Head: undefined, Branch: STRING, Tag: STRING, Commit: GitId })], optional: true },
  path: optionalText,
});
const IndexDependency = makeSchema({ package: { contracts: [PackageId] }, version: { contracts: [SemverReq] } });
const dependency = enumOf({ Path: STRING, Git: GitDependency, Index: IndexDependency });

const Manifest = makeSchema({
  name: text,
  version: { contracts: [STRING, Semver] },
  minimal_nickel_version: { contracts: [STRING, SemverPrefix] },
  authors: { contracts: [arrayOf(STRING)] },
  description: optionalText,
  keywords: { contracts: [arrayOf(STRING)], optional: true },
  license: optionalText,
  dependencies: {
    contracts: [dictionaryOf(dependency, "type"), fieldsMatch("^_*[a-zA-Z][_a-zA-Z0-9-']*$")],
    priority: "default",
    value: makeRecord([]),
  },
});

const structured = makeRecord([
  ["ExactSemverReq", exactSemver],
  ["PackageId", packageId],
  ["Semver", semver],
  ["SemverPrefix", semverPrefix],
  ["SemverReq", semverReq],
]);

export const packageModule = makeRecord(
  Object.entries({
    ExactSemverReq,
    GitDependency,
    GitId,
    IndexDependency,
    Manifest,
    PackageId,
    Semver,
    SemverPrefix,
    SemverReq,
    structured,
  }),
);
