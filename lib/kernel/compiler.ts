import type TypeScript from "@tslab/typescript-for-tslab";
import type { Converter, ConvertResult, Diagnostic, SideOutput } from "tslab/dist/converter.js";
import { type LineFinder, lineFinder, shareNames, spellOutNames, toCommonJs } from "./emit.js";
import { CellHost } from "./host.js";
import { allowWidenedWords } from "./leniency.js";
import { createConverter, hooks, isCellFile, ts } from "./tslab.js";

export interface CompiledCell extends ConvertResult {
  findLine: LineFinder;
}

/** tslab's converter, which checks, compiles, completes and inspects cells. */
export interface Compiler extends Converter {
  convert(declarations: string, source: string): CompiledCell;
}

type ResolvedImports = {
  resolvedModules?: { forEach(visit: (found: TypeScript.ResolvedModuleWithFailedLookupLocations) => void): void };
};

/** A file and the learner's own modules that it imports, directly or not. */
function ownModules(program: TypeScript.Program, start: TypeScript.SourceFile): string[] {
  const files = new Set([start]);
  for (const file of files) {
    (file as ResolvedImports).resolvedModules?.forEach(({ resolvedModule }) => {
      const found = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
      if (found && !found.isDeclarationFile && !resolvedModule.isExternalLibraryImport) files.add(found);
    });
  }
  return [...files].map(({ fileName }) => fileName);
}

/** The names and quoted modules that the compiler could not find. */
function unknownNames(source: string, diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics
    .filter(({ messageText }) => messageText.startsWith("Cannot find "))
    .map(({ start, end }) => source.slice(start.offset, end.offset));
}

export function createCompiler(): Compiler {
  const host = new CellHost();
  let latest: TypeScript.BuilderProgram | undefined;
  let maps: string[] = [];
  let modules: SideOutput[] = [];

  function emit(
    program: TypeScript.Program,
    file: TypeScript.SourceFile,
    write: TypeScript.WriteFileCallback,
    passes?: TypeScript.CustomTransformers,
  ): void {
    const onFile = (name: string, text: string): void => {
      if (!isCellFile(file.fileName)) {
        if (name.endsWith(".js"))
          modules.push({ path: file.fileName.replace(/\.\w+$/, ".js"), data: toCommonJs(text).code });
      } else if (name.endsWith(".map")) maps.push(text);
      else write(`outDir/${name.slice(name.lastIndexOf("/") + 1)}`, text, false);
    };
    if (!isCellFile(file.fileName)) return void program.emit(file, onFile);
    const before = [spellOutNames(program.getTypeChecker())];
    // Two of TypeScript's internal arguments: 0 is for JavaScript alone, and the last forces declarations out.
    Reflect.apply(program.emit, program, [file, onFile, undefined, 0, { ...passes, before }]);
    Reflect.apply(program.emit, program, [file, onFile, undefined, true, passes, true]);
  }

  hooks.adjustHost = (watchHost) => {
    host.adjust(watchHost);
    // The default builder hashes every file's declarations to find what a change affects. Here it is always the cell.
    watchHost.createProgram = (...parameters) => {
      const builder: TypeScript.BuilderProgram = Reflect.apply(ts.createAbstractBuilder, ts, parameters);
      builder.getAllDependencies = (file) => ownModules(builder.getProgram(), file);
      builder.emit = (file, write, _token, _onlyDeclarations, passes) => {
        if (file && write) emit(builder.getProgram(), file, write, passes);
        return { emitSkipped: false, diagnostics: [] };
      };
      // tslab reads the cell's names before it asks for a type checker, which is what would bind them.
      const cell = builder.getSourceFiles().find(({ fileName }) => isCellFile(fileName));
      Reflect.get(ts, "bindSourceFile")(cell, builder.getCompilerOptions());
      allowWidenedWords(builder.getProgram());
      latest = builder;
      return builder;
    };
  };
  hooks.toCommonJs = (module) => {
    const { code, map } = toCommonJs(shareNames(module));
    maps.unshift(map);
    return code;
  };

  const converter = createConverter({ isJS: false, isBrowser: false });
  host.declareLibrary((latest as TypeScript.BuilderProgram).getProgram());

  function convert(declarations: string, source: string): CompiledCell {
    [maps, modules] = [[], []];
    const result = converter.convert(declarations, source);
    if (host.supplyNodeTypes(unknownNames(source, result.diagnostics))) return convert(declarations, source);
    // `const h = todo()` has the type never, which would make the check after it a type error.
    const declOutput = result.declOutput?.replace(/^(declare .*): never;$/gm, "$1: any;");
    return { ...result, declOutput, sideOutputs: modules, findLine: lineFinder(maps) };
  }

  return { ...converter, convert };
}
