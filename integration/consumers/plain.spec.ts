import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Application } from './testing/application.js';
import { COMMON_JS, entryPoints, gitUrl, tarball } from './testing/package.js';

const NEEDS_PEER = {
  'wireform/dates': /'(@date-fns\/tz|date-fns)/,
  'wireform/csv': /'papaparse'/,
  'wireform/xml': /'saxes'/,
  'wireform/msgpack': /'@msgpack\/msgpack'/,
  'wireform/angular': /'@angular\/(core|common)'/,
  'wireform/angular/forms': /'@angular\/(core|common)'/,
  'wireform/nestjs': /'(@nestjs\/(core|common)|rxjs)'/,
  'wireform/migrate': /'class-(transformer|validator)/,
  'wireform/inversify': /'inversify'/,
};
const standalone = entryPoints.filter((entryPoint) => !(entryPoint in NEEDS_PEER));

for (const [source, locate] of Object.entries({ 'the tarball': tarball, 'a git URL': gitUrl })) {
  describe(`plain JavaScript, installed from ${source} with no peers,`, () => {
    let app: Application;
    beforeAll(() => void (app = new Application('plain', [locate()])));

    it('gets no other package', () => {
      const installed = readdirSync(join(app.folder, 'node_modules'));
      expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['wireform']);
    });

    it('works through import', () => {
      expect(app.report('round-trip.mjs')).toEqual({ 'sent-at': '2024-03-01T00:00:00.000Z' });
    });

    it('works through require, with either build', () => {
      const parcel = { sentAt: '2024-03-01T00:00:00.000Z', weightGrams: 250 };
      expect(app.report('round-trip.cjs')).toEqual(parcel);
      expect(app.report(COMMON_JS, 'round-trip.cjs')).toEqual(parcel);
    });

    it('gets the same classes through import and require', () => {
      const report = app.report('load.mjs', ...standalone);
      for (const entryPoint of standalone) {
        const { errors, names, shared } = report[entryPoint];
        expect(errors).withContext(entryPoint).toEqual([]);
        expect(shared).withContext(entryPoint).toEqual(names);
      }
    });

    it('finds the same names in the CommonJS build, which is a copy of its own', () => {
      const report = app.report(COMMON_JS, 'load.mjs', ...standalone);
      expect(report.wireform.shared).not.toContain('Serializer');
      for (const entryPoint of standalone) {
        const { errors, names, required } = report[entryPoint];
        expect(errors).withContext(entryPoint).toEqual([]);
        expect(required).withContext(entryPoint).toEqual(jasmine.arrayWithExactContents(names));
      }
    });

    for (const [entryPoint, peer] of Object.entries(NEEDS_PEER)) {
      it(`is told which package ${entryPoint} misses`, () => {
        const { errors } = app.report('load.mjs', entryPoint)[entryPoint];
        expect(errors).toEqual([jasmine.stringMatching(peer), jasmine.stringMatching(peer)]);
      });
    }
  });
}
