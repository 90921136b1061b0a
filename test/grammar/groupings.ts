/** How Nickel 1.18 groups each text, with parentheses around every node of the grammar's tree. */
export const GROUPINGS = [
  [
    "a -> b -> c || d && e == f < g & !h + i * j ++ -k",
    "(a -> (b -> (c || (d && (e == (f < (g & (! (h + (i * (j ++ (- k))))))))))))",
  ],
  ["-a @ b / c - d |> e >= f != g && h || i", "(((((((((- a) @ b) / c) - d) |> e) >= f) != g) && h) || i)"],
  ["a - b - c * d % e", "((a - b) - ((c * d) % e))"],
  ["!a && !b", "((! a) && (! b))"],
  ["f -1", "(f - 1)"],
  ["a %b% c", "((a % b) % c)"],
  ["m%2", "(m % 2)"],
  ["a.5", "(a .5)"],
  ["'A b c", "(('A b) c)"],
  ["f 'A b", "((f 'A) b)"],
  ["fun x => x | C", "(fun x => (x (| C)))"],
];
