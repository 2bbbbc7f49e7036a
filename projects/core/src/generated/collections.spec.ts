import { mapOf, recordOf, setOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('A collection with a failed entry, as a later hook sees it', (registry) => {
  function seenOf(method, type, items, options?) {
    let seen;
    const look = (_, { instance, plain }) => (seen = (method === 'serialize' ? plain : instance).items);
    const Model = modelOf({ items: type, last: { type: Number, beforeDeserialize: look, beforeSerialize: look } });
    issuesOf(() => registry({}, options).mapper(Model)[method]({ items, last: 1 }));
    return seen;
  }

  it('lacks that entry if it is a set, a record or a map', () => {
    const entries = { a: 1, b: 'two' };
    expect(seenOf('deserialize', setOf(Number), [1, 'two'])).toEqual(new Set([1]));
    expect(seenOf('deserialize', recordOf(Number), entries)).toEqual({ a: 1 });
    expect(seenOf('deserialize', mapOf(String, Number), entries)).toEqual(new Map([['a', 1]]));
    expect(seenOf('serialize', recordOf(Number), entries)).toEqual({ a: 1 });
    expect(seenOf('serialize', mapOf(String, Number), new Map(Object.entries(entries)))).toEqual({ a: 1 });
  });

  it('keeps its slot if it is an array, which ends where the run halted', () => {
    expect(seenOf('deserialize', [Number], [1, 'two', 3])).toEqual([1, undefined, 3]);
    expect(seenOf('deserialize', [[Number]], [[1], [2], [3]], { maxDepth: 2 })).toEqual([undefined]);
  });
});
