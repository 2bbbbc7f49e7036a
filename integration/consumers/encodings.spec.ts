import { Application } from './testing/application.js';
import { COMMON_JS } from './testing/package.js';

describe("an application with the encodings' peers", () => {
  const readings = [{ station: 'Tromsø, "north"', celsius: -4.5 }];
  let app: Application;
  beforeAll(() => void (app = new Application('encodings')));

  for (const encoding of ['csv', 'xml', 'msgpack']) {
    it(`reads back the ${encoding} that it writes, with either build`, () => {
      expect(app.report('round-trip.cjs', encoding, 'import')).toEqual(readings);
      expect(app.report(COMMON_JS, 'round-trip.cjs', encoding, 'require')).toEqual(readings);
    });
  }
});
