import { arrayMapperOf, createMapper, DateFormat, dateMapper, objectMapper } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';

const millis = dateMapper(DateFormat.UnixMillis);
const MAPPERS = [
  ...Object.values(DateFormat).map((format) => dateMapper(format)),
  objectMapper({}),
  arrayMapperOf(millis),
];

describe('a built-in DataMapper on its own', () => {
  it('gives undefined for null and undefined', () => {
    for (const { serialize, deserialize } of MAPPERS) {
      expect([null, undefined].flatMap((none) => [serialize(none), deserialize(none)])).toEqual(
        Array(4).fill(undefined),
      );
    }
  });

  it('does so too when a hand-written mapper calls it', () => {
    const period = createMapper({ serialize: String, deserialize: ([from, to]) => [from, to].map(millis.deserialize) });
    expect(objectMapper({ period }).deserialize({ period: [1, null] })).toEqual({ period: [new Date(1), undefined] });
  });
});

describeOnBothEngines('a built-in DataMapper as a type', (registry) => {
  it('refuses null, which the declaration does not allow', () => {
    for (const type of MAPPERS) {
      const { serialize, deserialize } = registry().mapper([type]);
      expect([serialize, deserialize].flatMap((convert) => issuesOf(() => convert([null])))).toEqual([
        '0: invalid_type',
        '0: invalid_type',
      ]);
    }
  });
});
