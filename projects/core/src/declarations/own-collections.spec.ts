import { createMapper, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

class Queue {
  constructor(readonly items) {}

  *[Symbol.iterator]() {
    yield* this.items;
  }
}

describeOnBothEngines("a library's own collection", (registry) => {
  it('is counted by min and max', () => {
    const type = createMapper({ serialize: (queue: Queue) => [...queue], deserialize: (items) => new Queue(items) });
    const { deserialize } = registry().mapper(modelOf({ jobs: { type, min: 1, max: 2 } }));
    expect(deserialize({ jobs: [1, 2] }).jobs).toEqual(new Queue([1, 2]));
    expect(issuesOf(() => deserialize({ jobs: [] }))).toEqual(['jobs: too_small']);
    expect(issuesOf(() => deserialize({ jobs: [1, 2, 3] }))).toEqual(['jobs: too_big']);
  });

  it("is written as a union's list", () => {
    const { serialize } = registry().mapper(unionOf(String, [Number]));
    expect(serialize(new Queue([1, 2]))).toEqual([1, 2]);
  });
});
