import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { Field, SerializationError, SerializerFactory, type Encoding } from 'wireform';
import { MappedHttpClient, optimisticLockingOf } from 'wireform/angular';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { answering, describeOnBothBackends, failureOf, received } from '../testing/http.js';
import { Book, bookOf } from '../testing/models.js';

/** With no required field, it would let a body of the wrong kind pass for an empty one. */
class Report {
  @Field(Number, { optional: true }) imported?: number;
  @Field(String, { optional: true }) by?: string;
}

const reportOf = (fields: Report) => Object.assign(new Report(), fields);
const http = () => TestBed.inject(MappedHttpClient);
const as = (contentType: string, body?: string | number[], status = 200) =>
  answering(body, status, { 'Content-Type': contentType });
const report = (url: string, encoding?: Encoding) => http().get(url, Report, { encoding });
const reports = (url: string, encoding?: Encoding) => http().get(url, [Report], { encoding });
const bytesOf = (text: string) => [...text].map((character) => character.charCodeAt(0));
const TWO = reportOf({ imported: 2 });

describeOnBothBackends("A response's Content-Type", (setUp) => {
  beforeEach(() => setUp());

  it('has JSON read as JSON after an upload of CSV', async () => {
    const call = http().post(answering('{"imported":2}'), [bookOf()], [Book], { encoding: csv(), response: Report });
    expect(await firstValueFrom(call)).toEqual(TWO);
    const [{ headers, body }] = await received();
    expect([headers['content-type'], body]).toEqual(['text/csv', jasmine.stringContaining('Emma,false')]);
  });

  it('is sent with the charset that CSV is written in', async () => {
    const encoding = csv({ writeCharset: 'latin1' });
    await firstValueFrom(http().post(answering('{}'), [bookOf()], [Book], { encoding, response: Report }));
    const [{ headers }] = await received();
    expect(headers['content-type']).toBe('text/csv; charset=iso-8859-1');
  });

  it('has CSV read as CSV after an upload of JSON', async () => {
    const query = new Blob(['{"year":2024}'], { type: 'application/json' });
    const call = http().post(as('text/csv', 'imported\n2\n'), query, [Report], { encoding: csv() });
    expect(await firstValueFrom(call)).toEqual([TWO]);
    const [{ headers }] = await received();
    expect([headers['content-type'], headers.accept]).toEqual(['application/json', 'text/csv']);
  });

  for (const encoding of [csv(), xml(), ndjson(), form(), msgpack()] as Encoding[]) {
    describe(`under ${encoding.mediaType}`, () => {
      it('has JSON read as JSON, under any of its names', async () => {
        for (const label of ['application/json', 'Application/JSON; charset=utf-8', 'application/vnd.report+json']) {
          expect(await firstValueFrom(report(as(label, '{"imported":2}'), encoding))).toEqual(TWO);
        }
        expect(await firstValueFrom(reports(answering(`)]}',\n[{"imported":2}]`), encoding))).toEqual([TWO]);
        expect(await firstValueFrom(http().get(answering('2'), Number, { encoding }))).toBe(2);
      });

      it('makes an error, not an empty list, of JSON that is no list or that breaks off', async () => {
        expect((await failureOf(reports(answering('{"imported":2}'), encoding))).issues[0].code).toBe('invalid_type');
        expect((await failureOf(reports(answering('[{"imported"'), encoding))).issues[0].code).toBe('syntax');
      });

      it('still has the encoding read, under its own name or a careless one', async () => {
        const written = SerializerFactory().mapper(Report).encode(TWO, encoding);
        const body = typeof written === 'string' ? written : [...written];
        for (const label of [
          encoding.mediaType,
          'application/json',
          'text/html',
          'text/plain',
          'application/octet-stream',
          '',
        ]) {
          expect(await firstValueFrom(report(as(label, body), encoding)))
            .withContext(label)
            .toEqual(TWO);
        }
      });

      it('has a web page refused', async () => {
        const error = await failureOf(report(as('text/html', '<!DOCTYPE html><html></html>'), encoding));
        expect(error.message).toContain('Content-Type says HTML');
      });

      it('gives null for a 204 and for empty JSON', async () => {
        expect(await firstValueFrom(reports(as(encoding.mediaType, undefined, 204), encoding))).toBeNull();
        expect(await firstValueFrom(report(answering('', 202), encoding))).toBeNull();
      });

      it("leaves an error's JSON parsed, and its text as text", async () => {
        const problem = as('application/problem+json', `)]}',\n{"title":"Row 2"}`, 422);
        expect((await failureOf(report(problem, encoding))).error).toEqual({ title: 'Row 2' });
        const page = as('text/html; charset=iso-8859-1', bytesOf('Accès refusé'), 403);
        expect((await failureOf(report(page, encoding))).error).toBe('Accès refusé');
      });
    });
  }

  it('has JSON that is called HTML or text read as JSON', async () => {
    expect(await firstValueFrom(report(as('text/html', '{"imported":2}'), csv()))).toEqual(TWO);
    expect(await firstValueFrom(report(as('text/plain', '{"imported":2}'), form()))).toEqual(TWO);
  });

  it('still has lines of JSON read as lines when they are called JSON', async () => {
    for (const count of [0, 1, 2]) {
      const rows = await firstValueFrom(reports(answering('{"imported":2}\n'.repeat(count)), ndjson()));
      expect(rows).toEqual(Array(count).fill(TWO));
    }
  });

  it('leaves JSON to an encoding that is itself JSON', async () => {
    const enveloped: Encoding<string> = {
      mediaType: 'application/vnd.envelope+json',
      encode: (data) => JSON.stringify({ data }),
      decode: (bytes) => JSON.parse(new TextDecoder().decode(bytes as Uint8Array)),
    };
    expect(await firstValueFrom(report(answering('{"data":{"imported":2}}'), enveloped))).toEqual(TWO);
  });

  it('is named, with what the call reads, when it is another encoding', async () => {
    const lines = await failureOf(reports(as('application/x-ndjson', '{"imported":2}\n'), csv()));
    expect(lines.message).toContain('says NDJSON, but this call reads CSV');
    const table = await failureOf(reports(as('text/csv', 'imported\n2\n')));
    expect(table).toBeInstanceOf(SerializationError);
    expect(table.message).toContain('says CSV, but this call reads JSON');
  });

  it('does not matter to JSON that a call without an encoding gets', async () => {
    expect(await firstValueFrom(report(as('text/plain', '{"imported":2}')))).toEqual(TWO);
  });

  it('keeps the ETag of a JSON answer', async () => {
    const url = answering('{"imported":2}', 200, { ETag: '"3"' });
    const locked = await firstValueFrom(http().get(url, optimisticLockingOf(Report), { encoding: xml() }));
    expect({ ...locked }).toEqual({ ...TWO, etag: '"3"' });
  });

  it('gives null for no bytes, unless the encoding reads a value from them', async () => {
    expect(await firstValueFrom(report(as('', '', 201), xml()))).toBeNull();
    expect(await firstValueFrom(reports(as('application/x-ndjson', ''), ndjson()))).toEqual([]);
  });

  it('keeps the bytes of an error in MessagePack', async () => {
    const bytes = [0x81, 0xa1, 0x61, 0xcc, 0xff];
    const { error } = await failureOf(report(as('application/vnd.msgpack', bytes, 400), msgpack()));
    expect([...new Uint8Array(error)]).toEqual(bytes);
  });

  describe('with a charset', () => {
    const by = async (label: string, text: string, encoding: Encoding) =>
      (await firstValueFrom(report(as(label, bytesOf(text)), encoding))).by;

    it('has CSV read in it', async () => {
      expect(await by('text/csv; charset=iso-8859-2', 'by\n\xa3\xf3d\xbc\n', csv())).toBe('Łódź');
    });

    it("wins over XML's declaration", async () => {
      const declaring = (charset: string, name: string) =>
        `<?xml version="1.0" encoding="${charset}"?><r><by>${name}</by></r>`;
      expect(await by('text/xml; charset="ISO-8859-1"', declaring('UTF-8', 'J\xf6rg'), xml())).toBe('Jörg');
      expect(await by('text/xml; charset=utf-8', declaring('ISO-8859-1', 'J\xc3\xb6rg'), xml())).toBe('Jörg');
    });

    it("does not garble text where it is only the server's default", async () => {
      const label = 'text/csv; charset=iso-8859-1';
      expect(await by(label, 'by\nJ\xc3\xb6rg\n', csv())).toBe('Jörg');
      expect(await by(label, 'by\n\xa3\xf3d\xbc\n', csv({ charset: 'iso-8859-2' }))).toBe('Łódź');
      expect(await by('text/xml; charset=iso-8859-1', '<r><by>J\xc3\xb6rg</by></r>', xml())).toBe('Jörg');
    });
  });
});
