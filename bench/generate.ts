// Inputs made on the spot, so that the benchmark runs in a fresh clone.

export function repeat(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("");
}

/** About 1 KB of the constructs that real configurations use. */
function service(index: number): string {
  return `
# The service number ${index}, with its defaults.
service_${index}
  | doc m%"
    Runs ${1 + (index % 5)} replicas behind port ${8000 + index}.
  "%
  = let port = ${8000 + index} in
  let label = fun key value => { "%{key}" = std.string.lowercase value } in
  {
    name | String = "service-${index}",
    replicas | Number | default = if port % 2 == 0 then ${1 + (index % 5)} else 1,
    protocol | [| 'Tcp, 'Udp |] | optional,
    metadata.labels = label "team" "Platform" & label "tier" "Backend",
    ports = [
      { name = "http", number = port },
      { name = "metrics", number = port + 1000 },
    ],
    hosts = ["a", "b", "c"] |> std.array.map (fun zone => "%{name}.%{zone}.internal"),
    limit : [| 'Small, 'Large |] -> Number = match {
      'Small => 256,
      'Large => 4 * 1024,
    },
    command = m%"
      exec serve --port %{std.to_string port}
    "%,
  },
`;
}

export function configuration(kilobytes: number, seed = 0): string {
  return `{${repeat(Math.ceil(kilobytes * 1.1), (index) => service(seed + index))}}\n`;
}

export function repository(files: number): Map<string, string> {
  return new Map(
    Array.from({ length: files }, (_, n) => [`team-${n % 20}/app-${n}.ncl`, configuration(1 + (n % 4), n)]),
  );
}

export interface Shape {
  /** The smaller of the two sizes compared. */
  count: number;
  files(count: number): Map<string, string>;
  flags?: string[];
}

const oneFile = (text: (count: number) => string) => (count: number) => new Map([["input.ncl", text(count)]]);

/** Chains stop at 10,000 links, the documented limit. */
export const SHAPES: Record<string, Shape> = {
  "a wide record": { count: 10_000, files: oneFile((n) => `{\n${repeat(n, (i) => `field_${i}=${i},\n`)}}`) },
  "a long array": { count: 20_000, files: oneFile((n) => `[\n${repeat(n, (i) => `${i},\n`)}]`) },
  "a chain of lets": { count: 1000, files: oneFile((n) => `${repeat(n, (i) => `let x${i}=[${i},{a=1}] in\n`)}x0`) },
  "a chain of operators": { count: 1000, files: oneFile((n) => `[]\n${repeat(n, (i) => `@ [${i},{a=1}]\n`)}`) },
  "many comments": { count: 20_000, files: oneFile((n) => `{\n${repeat(n, (i) => `# comment ${i}\n`)}a=1}`) },
  "one long line with a line width": {
    count: 5000,
    files: oneFile((n) => `[${repeat(n, (i) => `{a=${i},b=[1,2]},`)}]`),
    flags: ["--line-width", "80"],
  },
  "many files": { count: 300, files: repository },
};

/** Evaluation-heavy code, for when smart-keymap is not at hand. */
export const EXPORT_PROGRAM = `
let Entry = { id | Number, name | String, tags | Array String, weight | Number | default = 1 } in
let entry = fun n => { id = n, name = "entry-%{std.to_string n}", tags = ["a", name] } | Entry in
std.array.generate entry 20000
|> std.array.filter (fun { id, .. } => id % 3 != 0)
|> std.array.map (fun item => item & { weight = item.id * 2 })
`;
