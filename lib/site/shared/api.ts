/** One public name of the library, as its doc comment describes it. */
export interface ApiEntry {
  readonly name: string;
  readonly kind: "function" | "class" | "constant" | "type";
  /** The file that declares it, from lib/, such as "design/fir/remez/firpm.ts". */
  readonly file: string;
  /** One line for each overload. */
  readonly signatures: readonly string[];
  /** Markdown. */
  readonly doc: string;
  readonly examples: readonly { readonly code: string; readonly comment: string }[];
  /** The fields and methods of an interface or a class. */
  readonly members: readonly { readonly name: string; readonly signature: string; readonly doc: string }[];
  /** For each parameter of a function, the fields that it takes if it is an object of options. */
  readonly options: readonly ApiEntry["members"][];
}
