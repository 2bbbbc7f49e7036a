import { enumOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';

enum Level {
  Off = -1,
  Low,
  Auto = 'auto',
}

describeOnBothEngines('enumOf', (registry) => {
  const levels = registry().mapper([enumOf(Level)]);

  it("takes an enum's values in both directions", () => {
    expect(levels.deserialize([-1, 0, 'auto'])).toEqual([Level.Off, Level.Low, Level.Auto]);
    expect(levels.serialize([Level.Off, Level.Low, Level.Auto])).toEqual([-1, 0, 'auto']);
  });

  it('takes neither its names nor look-alikes of its values', () => {
    const others = ['Off', 'Low', 'Auto', '0', false, null, 'constructor'];
    for (const convert of [levels.serialize, levels.deserialize]) {
      expect(issuesOf(() => convert(others))).toEqual(others.map((_, index) => `${index}: invalid_value`));
    }
  });

  it("reads a member's name under coerce, unless that is another member's value", () => {
    const read = (data, source) => registry().deserialize(data, [enumOf(source)], null, { coerce: true });
    expect(read(['Off', 'Low', 'Auto', '0'], Level)).toEqual([Level.Off, Level.Low, Level.Auto, Level.Low]);
    expect(read(['up', 'down'], { up: 'down', down: 'up' })).toEqual(['up', 'down']);
    expect(issuesOf(() => read(['low', 'constructor'], Level))).toEqual(['0: invalid_value', '1: invalid_value']);
  });

  it('lists the allowed values', () => {
    expect(errorOf(() => registry().deserialize('b', enumOf(['a', 1, true]))).message).toBe(
      'Expected one of "a", 1, true.',
    );
  });
});
