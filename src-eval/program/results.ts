// The plain data that the command and the API both hand out.

/** What is known about a field. Keys that do not apply are left out. */
export interface FieldInfo {
  doc?: string;
  /** The type and the contracts as they were written. */
  type?: string;
  contracts?: string[];
  optional: boolean;
  not_exported: boolean;
  /** "default", "force", or a rational number such as "0" or "5/2". */
  priority: string;
  /** For a record: all its fields, sorted. */
  sub_fields?: string[];
  /** As Nickel text of at most 80 characters. */
  value?: string;
}

export interface FieldDocumentation {
  path: string[];
  doc?: string;
  type?: string;
  contracts: string[];
}

export interface Problem {
  message: string;
  /** The whole text for a terminal, with the source lines concerned. */
  report: string;
  /** The fields and indices that lead to the value whose evaluation failed. */
  path: (string | number)[];
  /** Both numbers count from 1. */
  location?: { file: string; line: number; column: number };
  /** Whether time, memory or depth ran out, which says nothing about the program's value. */
  outOfBudget: boolean;
}
