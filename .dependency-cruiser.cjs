const tests = '\\.spec\\.ts$|\\.test-d\\.ts$|/testing/|/fixtures/';
const publicCore = '^projects/core/src/(index|internal|(result|lean|async|select)/index)\\.ts$';
const ground = '^projects/core/src/(errors|values|dates)/';
const entryPoints = '^projects/(encodings|toolkit)/src/[^/]+/index\\.ts$';
const toolkitParts = '^projects/toolkit/src/(lenses|http/http-data-mapper)\\.ts$';

/** A rule that lets a project import itself and what `allowed` matches, and nothing else. */
function only(project, ...allowed) {
  return {
    name: `imports-of-${project}`,
    severity: 'error',
    from: { path: `^projects/${project}/src/` },
    to: { pathNot: [`^projects/${project}/src/`, ...allowed] },
  };
}

/** A project's folders from the bottom up. Each may import only those before it, types included. */
const ORDERS = {
  core: [
    ['result', 'errors', 'values', 'dates'],
    ['declarations'],
    ['plans', 'calls', 'scalars', 'rows', 'derived'],
    ['checks', 'converters', 'dispatch', 'closures'],
    ['types', 'dialect'],
    ['generated', 'patch', 'json', 'schema'],
    ['mappers', 'registry', 'lean', 'select', 'async'],
  ].flat(),
  nestjs: [
    'host',
    'declarations',
    'http',
    'answers',
    'client',
    'routes',
    'openapi',
    'catalogue',
    'request',
    'response',
    'cache',
    'module',
  ],
};

function inOrder(project) {
  const root = `^projects/${project}/src/`;
  const folders = ORDERS[project];
  const upwards = folders.map((folder, index) => ({
    name: `${project}-${folder}-imports-downwards`,
    severity: 'error',
    from: { path: `${root}${folder}/` },
    // An entry point of its own names the main one's types through that, so that no API report repeats them.
    to: {
      path: root,
      pathNot: `${root}((${folders.slice(0, index + 1).join('|')})/${['lean', 'select', 'async'].includes(folder) ? '|index' : ''})`,
    },
  }));
  const unlisted = {
    name: `${project}-folder-has-a-place`,
    comment: 'Add a new folder to ORDERS.',
    severity: 'error',
    from: {},
    to: { path: `${root}[^/]+/`, pathNot: `${root}(${folders.join('|')})/` },
  };
  return [...upwards, unlisted];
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
    {
      name: 'no-circles-between-folders',
      scope: 'folder',
      severity: 'error',
      from: { path: '^projects/[^/]+/src/[^/]+$' },
      to: { circular: true },
    },
    ...inOrder('core'),
    ...inOrder('nestjs'),
    {
      name: 'built-on-converters-apart',
      comment: 'Generated code, patch, JSON text and JSON Schema know nothing of each other.',
      severity: 'error',
      from: { path: '^projects/core/src/(generated|patch|json|schema)/' },
      to: { path: '^projects/core/src/(generated|patch|json|schema)/', pathNot: '^projects/core/src/$1/' },
    },
    only('core'),
    only('encodings', publicCore, ground, packages('papaparse', '@types/papaparse', 'saxes', '@msgpack/msgpack')),
    only('dates', publicCore, ground, packages('date-fns', '@date-fns/tz')),
    only('toolkit', publicCore, ground, '^(stream|buffer)$'),
    {
      name: 'toolkit-bundles-for-browsers',
      comment: "It may name Node's types, but must not load its modules.",
      severity: 'error',
      from: { path: '^projects/toolkit/src/' },
      to: { dependencyTypes: ['core'], dependencyTypesNot: ['type-only', 'type-import'] },
    },
    only('angular', publicCore, ground, entryPoints, toolkitParts, packages('@angular', 'rxjs')),
    only(
      'nestjs',
      publicCore,
      ground,
      entryPoints,
      '^(stream|http|async_hooks|querystring|timers/promises|util)$',
      packages('@nestjs/(common|core|cache-manager|graphql|microservices|swagger|websockets)', 'rxjs'),
    ),
    only('migrate', publicCore, ground, packages('class-transformer', 'class-validator')),
    only('inversify', publicCore, ground, packages('inversify')),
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
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['wireform-source', 'import', 'node', 'default', 'types'],
    },
  },
};
