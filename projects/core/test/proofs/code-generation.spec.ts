import { ok } from 'node:assert';
import fc from 'fast-check';
import { modelShapes } from './testing/blueprints.js';
import { FIXTURES, PATIENCE, runNode } from './testing/child.js';
import { compilationsDuring } from './testing/compilations.js';
import { WHOLE } from './testing/samples.js';
import { expectAlways, outcomeOf, scenarios, sentBy, stage } from './testing/scenarios.js';

const results = new Array(3).fill([{ title: 'Emma' }]);

const engineInUse = (jit: boolean, ...flags: string[]) =>
  runNode(...flags, `${FIXTURES}/engine-in-use.js`, String(jit), import.meta.resolve('./testing/compilations.js'));

function useEveryWay(scenario) {
  const { mapper, sample } = stage(scenario);
  const data = sample.wire(sentBy(scenario.party));
  mapper.deserialize(data);
  mapper.serialize(sample.value(WHOLE));
  mapper.encode(sample.value(WHOLE));
  outcomeOf(() => mapper.partial().deserialize(data));
  outcomeOf(() => mapper.patch(sample.value(WHOLE), data));
}

const modelsWith = (jit: boolean) => scenarios({ jit: fc.constant(jit), shape: modelShapes() });

describe('With jit: false,', () => {
  it(
    'nothing is compiled from a string, from the import on',
    async () => {
      const report = await engineInUse(false);
      expect(report).toEqual({ results, compiled: 0, calledFromGenerated: [] });
    },
    PATIENCE,
  );

  it(
    'nothing is compiled from a string for any models, format and view',
    async () => {
      const counts = await compilationsDuring(() => expectAlways(modelsWith(false), useEveryWay, 0.5));
      expect(counts).toEqual({ compiled: 0, failed: 0 });
    },
    PATIENCE,
  );
});

describe('With jit: true,', () => {
  it(
    'generated code does the reading and writing',
    async () => {
      const report = await engineInUse(true);
      expect(report.results).toEqual(results);
      expect(report.calledFromGenerated).toEqual(['deserialize', 'serialize', 'encode']);
    },
    PATIENCE,
  );

  it(
    'code is generated for any models, format and view, and all of it compiles',
    async () => {
      await compilationsDuring((counts) => {
        expectAlways(modelsWith(true), (scenario) => {
          Object.assign(counts, { compiled: 0, failed: 0 });
          useEveryWay(scenario);
          ok(counts.compiled > 0, 'No code was generated.');
          ok(counts.failed === 0, 'Generated code has a syntax error.');
        });
      });
    },
    PATIENCE,
  );

  it(
    'closures serve where generating code is forbidden',
    async () => {
      const report = await engineInUse(true, '--disallow-code-generation-from-strings');
      expect(report).toEqual({ results, compiled: 0, calledFromGenerated: [] });
    },
    PATIENCE,
  );
});
