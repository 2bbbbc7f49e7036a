const tests = '\\.spec\\.ts$|\\.test-d\\.ts$|/testing/|/fixtures/';
const publicCore = '^projects/core/src/(index|internal|result/index)\\.ts$';
const entryPoints = '^projects/(encodings|toolkit)/src/[^/]+/index\\.ts$';

/** A rule that lets a project import itself and what `allowed` matches, and nothing else. */
function only(project, ...allowed) {
  return {
    name: `imports-of-${project}`,
    severity: 'error',
    from: { path: `^projects/${project}/src/` },
    to: { pathNot: [`^projects/${project}/src/`, ...allowed] },
  };
}

const packages = (...names) => `node_modules/(${names.join('|')})/`;

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      comment: 'Types may refer to each other. Modules that load each other may not.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    only('core'),
    only('encodings', publicCore, packages('papaparse', '@types/papaparse', 'saxes', '@msgpack/msgpack')),
    only('toolkit', publicCore, '^(stream|buffer)$'),
    {
      name: 'toolkit-bundles-for-browsers',
      comment: "It may name Node's types, but must not load its modules.",
      severity: 'error',
      from: { path: '^projects/toolkit/src/' },
      to: { dependencyTypes: ['core'], dependencyTypesNot: ['type-only', 'type-import'] },
    },
    only('angular', publicCore, entryPoints, packages('@angular', 'rxjs')),
    only(
      'nestjs',
      publicCore,
      entryPoints,
      '^(stream|http|async_hooks)$',
      packages('@nestjs/common', '@nestjs/core', 'rxjs'),
    ),
    only('inversify', publicCore, packages('inversify')),
    {
      name: 'as-a-user-would',
      comment: 'The example system and the benchmarks import the package by its name.',
      severity: 'error',
      from: { path: '^(integration|benchmarks)/' },
      to: { path: '^(projects|dist)/', dependencyTypes: ['local'] },
    },
  ],
  options: {
    exclude: tests,
    doNotFollow: 'node_modules|^dist/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
