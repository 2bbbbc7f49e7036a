import { PATIENCE } from './testing/child.js';
import { compileAndRun, type Build } from './testing/compilers.js';

const LEGACY = { experimentalDecorators: true };
const WITH_METADATA = { ...LEGACY, emitDecoratorMetadata: true };

const mentor = { id: 7, created_at: '2024-02-29T12:00:00.000Z', first_name: 'Mary', locale: 'fr', balance: null };
const written = {
  ...mentor,
  first_name: 'Ada',
  locale: 'en',
  balance: { amount: '9007199254740993' },
  pets: [{ kind: 'dog', tricks: ['sit'] }],
  mentor: { ...mentor, pets: [], initial: 'M', nickname: 'none' },
  initial: 'A',
  nickname: 'countess',
};

const BEHAVIOUR = {
  instances: [true, true],
  written,
  forAdmin: 'ada@example.com',
  asParent: { id: 1, revision: 'r2' },
  page: { items: [written] },
  partialKeys: ['firstName'],
  issues: ['id: invalid_value', 'first_name: too_small', 'balance: missing'],
};

function titleOf({ compiler, ...options }: Build): string {
  const flags = Object.entries(options).map(([name, value]) => `${name}: ${value}`);
  return [compiler, ...flags].join(', ');
}

/** Defines one spec for each build of a fixture. */
function itUnder(behaviour: string, entry: string, builds: Build[], check: (printed) => void) {
  for (const build of builds) {
    it(`${behaviour} (${titleOf(build)})`, async () => check(await compileAndRun(entry, build)), PATIENCE);
  }
}

const withBothFieldSemantics = (builds: Build[]): Build[] =>
  builds.flatMap((build) => [true, false].map((useDefineForClassFields) => ({ ...build, useDefineForClassFields })));

const compilers = (options = {}): Build[] => [
  { compiler: 'tsc', ...options },
  { compiler: 'esbuild', ...options },
  { compiler: 'esbuild', minify: true, ...options },
];

const checkBehaviour = ({ behaviour }) => expect(behaviour).toEqual(BEHAVIOUR);

describe('Models behave the same', () => {
  const legacy: Build[] = [...compilers(LEGACY), { compiler: 'tsc', ...WITH_METADATA }];
  itUnder('with legacy decorators', 'declarations/decorated', withBothFieldSemantics(legacy), checkBehaviour);
  itUnder('with standard decorators', 'declarations/decorated', withBothFieldSemantics(compilers()), checkBehaviour);
  itUnder('with defineModel', 'declarations/defined', withBothFieldSemantics(compilers()), checkBehaviour);
});

describe('Under --frozen-intrinsics,', () => {
  const frozen = (build: Build, ...flags: string[]) =>
    compileAndRun('declarations/decorated', build, '--frozen-intrinsics', ...flags);

  for (const build of [{ compiler: 'tsc', ...LEGACY }, { compiler: 'esbuild' }] as const) {
    it(`models behave the same (${titleOf(build)})`, async () => checkBehaviour(await frozen(build)), PATIENCE);
  }

  it(
    "tsc's standard decorators are refused, unless wireform is loaded beforehand",
    async () => {
      await expectAsync(frozen({ compiler: 'tsc' })).toBeRejectedWithError(/load wireform before Symbol is frozen/);
      checkBehaviour(await frozen({ compiler: 'tsc' }, '--require', 'wireform'));
    },
    PATIENCE,
  );
});

describe('A declared name', () => {
  const minified: Build[] = [{ compiler: 'esbuild', minify: true, ...LEGACY }];
  itUnder('resolves when the class has lost its own', 'declarations/decorated', minified, (printed) => {
    expect(printed.className).not.toBe('User');
    expect(printed.resolvesByName).toBeTrue();
  });
});

describe('@Field() without a type', () => {
  const emitting = withBothFieldSemantics([{ compiler: 'tsc', ...WITH_METADATA }]);
  itUnder('takes the emitted one', 'declarations/inferred', emitting, (printed) => {
    expect(printed).toEqual({
      seats: 90,
      soldOut: true,
      startsAt: '2024-02-29T00:00:00.000Z',
      venue: { city: 'Oslo' },
    });
  });

  const silent: Build[] = [
    { compiler: 'tsc', ...LEGACY },
    { compiler: 'tsc' },
    { compiler: 'esbuild', ...WITH_METADATA },
  ];
  itUnder('says what to write where none is emitted', 'declarations/inferred', silent, (printed) => {
    expect(printed).toMatch(/^InvalidArgumentError: Concert\.seats has no type.*@Field\(String\)/);
  });
});

describe('Models that import each other', () => {
  const styles: Build[] = [
    { compiler: 'tsc', ...WITH_METADATA },
    { compiler: 'tsc' },
    { compiler: 'esbuild', minify: true },
  ];
  const builds = styles.flatMap((style) => [false, true].map((commonJs) => ({ ...style, commonJs })));
  itUnder('work through () => Class and Ref', 'circular/main', builds, (printed) => expect(printed).toBeTrue());

  // In unbundled ES modules, the language itself throws before a decorator is called.
  const undefinedIn = builds.filter(({ compiler, commonJs }) => commonJs || compiler === 'esbuild');
  itUnder('are told where a class arrived undefined', 'circular-eager/main', undefinedIn, (printed) => {
    expect(printed).toMatch(/^InvalidArgumentError: Book\.editor has no type.*circular import.*\(\) => /);
  });
});
