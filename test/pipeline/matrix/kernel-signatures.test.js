// A kernel's arguments reach it by position, so nothing else would notice a declaration that has drifted from it.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const inPipeline = (path) => fileURLToPath(new URL(`../../../pipeline/${path}`, import.meta.url));
const [DECLARED, WRITTEN] = ['matrix/kernels.ts', 'matrix/assembly/index.ts'].map(inPipeline);

const program = ts.createProgram([inPipeline('methods/registry.ts'), DECLARED, WRITTEN], {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

/** By kernel: its arguments as the `Kernels` interface has them, with what other modules add to it. */
function declaredSignatures() {
  const kernels = checker.getDeclaredTypeOfSymbol(exportsOf(DECLARED).find(({ name }) => name === 'Kernels'));
  return kernels.getProperties().map((kernel) => {
    const tuple = checker.getTypeOfSymbol(kernel);
    const parameters = checker.getTypeArguments(tuple).map((type, at) => {
      const kind = checker.isTypeAssignableTo(type, checker.getNumberType()) ? 'number' : 'array';
      return `${tuple.target.labeledElementDeclarations?.[at]?.name.text}: ${kind}`;
    });
    return [kernel.name, parameters];
  });
}

/** By kernel: its parameters after the task's number. An array arrives as its address. */
function writtenSignatures() {
  return exportsOf(WRITTEN).map((exported) => {
    const kernel = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const [, ...parameters] = kernel.valueDeclaration.parameters;
    const kindOf = (type) => (type.getText() === 'usize' ? 'array' : 'number');
    return [exported.name, parameters.map(({ name, type }) => `${name.text}: ${kindOf(type)}`)];
  });
}

test("every kernel is declared with its own parameters' names, order and kinds", () => {
  const written = Object.fromEntries(writtenSignatures());
  expect(written.chooseLeaves).toContain('temperature: number');
  expect(Object.fromEntries(declaredSignatures())).toEqual(written);
});
