import { Application } from './testing/application.js';
import { COMMON_JS } from './testing/package.js';

describe('an application with the peers of the encodings and of dates', () => {
  const readings = [{ station: 'Tromsø, "north"', celsius: -4.5 }];
  let app: Application;
  beforeAll(() => void (app = new Application('encodings')));

  for (const encoding of ['csv', 'xml', 'msgpack']) {
    it(`reads back the ${encoding} that it writes, with either build`, () => {
      expect(app.report('round-trip.cjs', encoding, 'import')).toEqual(readings);
      expect(app.report(COMMON_JS, 'round-trip.cjs', encoding, 'require')).toEqual(readings);
    });
  }

  it('reads and writes a date by its pattern, with either build', () => {
    const expected = ['2024-07-01T10:30:00.000Z', '01.07.2024 12:30'];
    expect(app.report('dates.cjs', 'import')).toEqual(expected);
    expect(app.report(COMMON_JS, 'dates.cjs', 'require')).toEqual(expected);
  });
});
