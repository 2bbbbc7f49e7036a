import { checked } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('A bound', (registry) => {
  it('counts code points against a minimum that is no integer', () => {
    const Model = modelOf({ text: { type: String, min: 1.5 } });
    expect(issuesOf(() => registry().deserialize({ text: '😀' }, Model))).toEqual(['text: too_small']);
  });

  it('lets nothing pass once the run has halted', () => {
    let seen;
    const Model = modelOf({
      deep: [Number],
      a: { type: Number, min: 0 },
      b: checked(Number, { min: 0 }),
      last: { type: Number, beforeDeserialize: (_, { instance }) => void (seen = { ...instance }) },
    });
    const mapper = registry({}, { maxDepth: 1 }).mapper(Model);
    expect(issuesOf(() => mapper.deserialize({ deep: [], a: 1, b: 1, last: 1 }))).toEqual(['deep: too_deep']);
    expect(seen).toEqual({});
  });
});
