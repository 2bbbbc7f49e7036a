import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';

const { transform } = createRequire(import.meta.url)('typia/lib/transform');

/** Compiles TypeScript with typia's plugin, which writes its functions from the types. Gives the path of the result. */
export function compileWithTypia(name, source) {
  const folder = join(import.meta.dirname, '../build/bench');
  const file = join(folder, `${name}.ts`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, source);

  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([file], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
  };
  program.emit(program.getSourceFile(file), undefined, undefined, false, {
    before: [transform(program, {}, { addDiagnostic })],
  });
  return join(folder, `${name}.js`);
}
