import type { Command } from "commander";
import { addCommand } from "./command.js";

export function addKernelCommand(program: Command): void {
  const kernel = addCommand(program, "kernel", "register the kernel with Jupyter and VS Code", [
    "passband kernel install",
  ]);
  addCommand(kernel, "install", "register the kernel, which needs no Python", [
    "passband kernel install",
    "passband kernel install --prefix .venv",
  ])
    .option("--prefix <dir>", "write into DIR/share/jupyter/kernels, and not your own Jupyter folder")
    .action(async ({ prefix }: { prefix?: string }) => {
      const { installKernel } = await import("../kernel/install.js");
      console.log(`Registered the kernel "passband" in ${installKernel(prefix)}`);
    });
}
