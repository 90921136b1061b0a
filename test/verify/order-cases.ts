// Programs in which two items, written «one¦other», can be swapped. order.recheck.ts asks Nickel about each.

/** The program as it is written, and with the items swapped. */
export function bothOrders(program: string) {
  const separator = program.includes(" in¦") ? " " : ", ";
  return [`$1${separator}$2`, `$2${separator}$1`].map((order) => program.replace(/«(.*?)¦(.*?)»/g, order));
}

const APPEND = `let C = fun s => std.contract.custom (fun _ v => 'Ok (v ++ s)) in`;

/** Both orders have one value, and the check accepts the swap. */
export const HARMLESS = [
  "std.record.fields {«b = 1¦a = 2»}",
  "std.record.fields_with_opts {«b | optional¦a = 2»}",
  "std.record.values ({«b = 1¦a = 2»} & {«d = 3¦c = 4»})",
  "std.record.to_array ({«b = 1¦a = 2»} | {«b : Number¦a : Number»})",
  "['Json, 'Yaml, 'Toml] |> std.array.map (fun format => std.serialize format {«b = 1¦a = 2»})",
  "let { ..rest } = {«b = a + 1¦a = 2»} in std.record.values rest",
  "let a = 1, b = 2 in std.record.values {«include b¦include a»}",
  "let a = 1, b = 2 in std.record.values { include [«b¦a»] }",
  "{ tls = { on = true }, «tls.key = 1¦tls.cert = 2» }",
  '{«b."%{"x"}" = 1¦a.y = 2»}',
  "{«b = 1¦a = 2»} == {«b = 1¦a = 3»}",
  "{«b = 1¦a = b + 1»} : { a : Number, b : Number }",
  "'A | [| «'B Number¦'A» |]",
  "let «b = 1¦a = 2» in [a, b]",
  "let x = 1 in «let b = x in¦let a = x in» [a, b]",
  "«let c = 3, b = 1 in¦let a = 2 in» [a, b, c]",
];

/** The orders differ in their value, or one fails. The check refuses the swap with this message. */
export const HARMFUL: [string, RegExp][] = [
  [`${APPEND} {«a | C "1"¦a | C "2"», a = "x" }`, /change a string/],
  [`${APPEND} {«a.b | C "1"¦a = { b | C "2" = "x" }»}`, /change the program/],
  [`${APPEND} {«a | C "1"¦"\\x61" | C "2"», a = "x" }`, /change a string/],
  ["[«2¦1»]", /change the program/],
  ["'A |> match {«_ => 1¦'A => 2»}", /change the program/],
  ["{ a = 1, b = 2 } |> match { {«b = 3¦a | String = 1»} => 1, _ => 2 }", /change the program/],
  ["('A 1 | [| «'A Number¦'A String» |]) |> match { 'A x => x }", /change the program/],
  ["«let a = 1 in¦let a = 2 in» a", /change the program/],
  ["let a = 1 in «let b = a in¦let a = 2 in» b", /change the program/],
  ["let a = 1 in «let b = { include a } in¦let a = 2 in» b", /change the program/],
  ["let A = Number in «let b | A = 1 in¦let A = String in» b", /change the program/],
  ["«let { a } = { a = 1 } in¦let a = 2 in» a", /change the program/],
  ["{«b = { x = 1 }¦a = std.record.length b»} : { a : Number, b : { x : Number } }", /not pass the type checker/],
  ["{«b = 1¦a = 1 / 0»} == { b = 2, a = 1 }", /from false to an error/],
  [
    "null | std.contract.custom (fun label _ => " +
      "std.contract.check { c } label { c = 1, «b = 1¦a = 2» } |> match { 'Error e => 'Ok e.message })",
    /once sorted, the value of the file would change/,
  ],
];
