import { de } from 'date-fns/locale/de';
import fc from 'fast-check';
import { SerializerFactory } from 'wireform';
import { dateText } from 'wireform/dates';
import { errorOf } from '../../core/test/testing/engines.js';

const mapperOf = (...args) => SerializerFactory().mapper(dateText(...args));
const berlin = { zone: 'Europe/Berlin' };

for (const machineZone of ['UTC', 'America/New_York', 'Australia/Lord_Howe']) {
  describe(`dateText, on a machine in ${machineZone}`, () => {
    const original = process.env.TZ;
    beforeAll(() => void (process.env.TZ = machineZone));
    afterAll(() => void (original === undefined ? delete process.env.TZ : (process.env.TZ = original)));

    const cases = [
      ['EEE, dd MMM yyyy HH:mm:ss xx', {}, 'Thu, 02 Jan 2020 03:04:05 +0000', '2020-01-02T03:04:05Z'],
      [
        'EEE MMM dd HH:mm:ss zzz yyyy',
        { zone: 'America/New_York' },
        'Sun Nov 01 01:30:00 EST 2020',
        '2020-11-01T06:30:00Z',
      ],
      ['EEE, d MMM yyyy HH:mm:ss z', {}, 'Thu, 2 Jan 2020 03:04:05 GMT', '2020-01-02T03:04:05Z'],
      ['yyyyMMdd', {}, '20200102', '2020-01-02'],
      ['dd.MM.yy', {}, '02.01.69', '1969-01-02'],
      ['dd.MM.yy', {}, '02.01.68', '2068-01-02'],
      ['dd.MM.yyyy HH:mm', berlin, '08.03.2020 02:30', '2020-03-08T01:30:00Z'],
      ['dd.MM.yyyy HH:mm', berlin, '25.10.2020 02:30', '2020-10-25T00:30:00Z'],
      ['dd/MM/yyyy', { zone: 'America/Sao_Paulo' }, '04/11/2018', '2018-11-04T03:00:00Z'],
      ['yyyy-MM-dd HH:mm:ss', { zone: 'Africa/Monrovia' }, '1970-01-01 00:00:00', '1970-01-01T00:44:30Z'],
      ["yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", berlin, '2020-07-02T03:04:05.057000+02:00', '2020-07-02T01:04:05.057Z'],
      ["M/d/yyyy h:mm a 'o''clock'", {}, "1/2/2020 12:04 AM o'clock", '2020-01-02T00:04:00Z'],
      ['yyyyDDD', {}, '2020366', '2020-12-31'],
      ['HHmm', {}, '2359', '1970-01-01T23:59:00Z'],
      ['EEEE, d. MMMM yyyy', { locale: 'de' }, 'Montag, 2. März 2020', '2020-03-02'],
      ['EEEE, d. MMMM yyyy', { locale: de }, 'Montag, 2. März 2020', '2020-03-02'],
    ];
    for (const [pattern, options, text, iso] of cases) {
      it(`reads and writes ${text}${options.locale === de ? ' in a locale of date-fns' : ''}`, () => {
        const mapper = mapperOf(pattern, options);
        expect([mapper.deserialize(text), mapper.serialize(new Date(iso))]).toEqual([new Date(iso), text]);
      });
    }

    it('reads back what it wrote', () => {
      const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/St_Johns', 'Asia/Kathmandu', 'Pacific/Apia');
      const dates = fc.date({ min: new Date('0002-01-01'), max: new Date('9998-01-01'), noInvalidDate: true });
      const recent = fc.date({ min: new Date('1900-01-01'), max: new Date('2040-01-01'), noInvalidDate: true });
      const property = fc.property(zones, fc.oneof(dates, recent), (zone, date) => {
        const exact = mapperOf('EEE MMM dd hh:mm:ss.SSS a xx yyyy', { zone });
        expect(exact.deserialize(exact.serialize(date))).toEqual(date);
        for (const coarse of [mapperOf('yyyyMMddHHmmss', { zone }), mapperOf('d.M.yyyy', { zone })]) {
          const text = coarse.serialize(date);
          expect(coarse.serialize(coarse.deserialize(text))).toBe(text);
        }
      });
      fc.assert(property);
    });
  });
}

describe('dateText', () => {
  it('reads every pattern, and writes the first', () => {
    const mapper = mapperOf(['dd-MMM-yyyy', 'yyyyMMdd xx']);
    expect(['02-JAN-2020', '20200101 -2359'].map(mapper.deserialize).map(mapper.serialize)).toEqual([
      '02-Jan-2020',
      '01-Jan-2020',
    ]);
  });

  it('says why it refuses a date', () => {
    const cases = [
      ['dd.MM.yyyy', '30.02.2020', /date that exists/],
      ['dd.MM.yyyy', '2.1.2020', /spelt dd\.MM\.yyyy, such as 31\.01\.2024/],
      ['dd.MM.yyyy', '02.01.20', /spelt/],
      ['dd.MM.yyyy', '02.01.2020 ', /spelt/],
      ['dd.MM.yyyy', '', /nullAs/],
      ['dd MMM yyyy', '02 J 2020', /spelt/],
      ['yyyyMMdd HH:mm', '20200102 24:00', /date that exists/],
      ['yyyyMMdd HH:mm xx', '20200102 10:00 +2460', /spelt/],
      ['yyyyMMdd HH:mm z', '20200102 10:00 CST', /calls its time/],
      ['EEE dd.MM.yyyy', 'Fri 02.01.2020', /weekday/],
      ['dd.MM.yyyy HH:mm', '29.03.2020 02:30', /does not exist in Europe\/Berlin/],
    ];
    for (const [pattern, text, message] of cases) {
      expect(errorOf(() => mapperOf(pattern, berlin).deserialize(text)).message)
        .withContext(text)
        .toMatch(message);
    }
    expect(errorOf(() => mapperOf('yyyyMMdd', { zone: 'Pacific/Apia' }).deserialize('20111230')).message).toMatch(
      /skipped/,
    );
  });

  it('refuses to write a year that would read back as another', () => {
    expect(errorOf(() => mapperOf('dd.MM.yy').serialize(new Date('1968-12-31'))).message).toMatch(/1969 to 2068/);
  });

  it('refuses a mistaken pattern, zone or locale when it is declared', () => {
    const patterns = [
      'YYYY-MM-dd',
      'yyyy-MM-DD',
      'yyyy-mm-dd',
      'yyyy-MM-dd HH:MM',
      'yyyy-MM-dd hh:mm',
      'HH:mm:SS',
      'yyyy-MM-ddTHH',
      "yyyy 'x",
      '',
      'HH:MM',
    ];
    for (const pattern of patterns)
      expect(() => dateText(pattern))
        .withContext(pattern)
        .toThrowError(/cannot be used/);
    expect(() => dateText('yyyy', { zone: 'Berlin' })).toThrowError(/IANA/);
    expect(() => dateText('yyyy', { locale: 'xx' })).toThrowError(/language tag/);
  });
});

describe('dateText, with names as other systems shorten them', () => {
  for (const [locale, text] of [
    ['pt-BR', 'Seg, 24 Set 2018'],
    ['pt-BR', 'seg., 24 set. 2018'],
    ['de', 'Mo, 24 Sep 2018'],
    ['fr', 'lun, 24 sept 2018'],
    ['es', 'Lun, 24 Sep 2018'],
    ['en-GB', 'Mon, 24 Sep 2018'],
  ]) {
    it(`reads ${text} in ${locale}`, () => {
      expect(mapperOf('EEE, dd MMM yyyy', { locale }).deserialize(text)).toEqual(new Date('2018-09-24'));
    });
  }

  it('refuses letters that two names start with, and a short name for a full one', () => {
    expect(mapperOf('d MMM yyyy', { locale: 'fr' }).tryDeserialize('1 jui 2018').isErr()).toBeTrue();
    expect(mapperOf('d MMMM yyyy').tryDeserialize('1 Sep 2018').isErr()).toBeTrue();
  });

  it("names the option that reads a zone's abbreviation", () => {
    const error = errorOf(() => mapperOf('yyyy-MM-dd HH:mm zzz').deserialize('2018-01-24 10:00 EST'));
    expect(error.message).toContain("Set zone to the sender's");
  });
});
