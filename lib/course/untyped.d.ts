// The parts that we use of packages that ship no declarations.

declare module "eslint-scope" {
  interface Scope {
    variables: { name: string }[];
    /** References that no declaration in this scope resolves. */
    through: { identifier: { name: string } }[];
    childScopes: Scope[];
  }
  export function analyze(tree: object, options: { ecmaVersion: number; sourceType: "module" }): { globalScope: Scope };
}

declare module "markdown-it-container" {
  import type { MarkdownIt } from "markdown-it";
  export default function container(md: MarkdownIt, name: string, options: { validate(info: string): boolean }): void;
}
