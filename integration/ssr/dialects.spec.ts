import '@angular/compiler';
import { HttpClient } from '@angular/common/http';
import { createEnvironmentInjector, runInInjectionContext } from '@angular/core';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { firstValueFrom } from 'rxjs';
import { Field, Serializable, Serializer } from 'wireform';
import { AbstractRestService, httpMapping, MappedHttpClient } from 'wireform/angular';
import { optimisticLockingOf, provideSerializer } from 'wireform/angular';
import { csv } from 'wireform/csv';
import { bareNumber, booleanAs } from 'wireform/dialect';
import { httpConstantBodyMapperOf, httpEtagMapperOf } from 'wireform/http';
import { xml } from 'wireform/xml';
import { applicationInjector } from './testing/injector.js';

class Invoice {
  @Field(String, { min: 2 }) title!: string;
  @Field(Boolean) paid!: boolean;
  @Field(bareNumber(String)) total!: string;
}

const formats = { erp: { naming: 'PascalCase', types: { boolean: booleanAs('J', 'N') }, keepUnknown: true } } as const;
const JSON_BODY = '{"Title":"Ink","Rate":0.10,"Paid":"N","Total":12.50,"Ref":698657677329752065}';
const PAYLOADS = {
  JSON: { body: JSON_BODY },
  XML: {
    encoding: xml({ root: 'Invoice' }),
    body: '<Invoice desk="7"><Title>Ink</Title><Rate unit="%">0.10</Rate><Paid>N</Paid><Total>12.50</Total></Invoice>',
  },
};

describe("Angular's calls to a legacy back end", () => {
  let server, url, injector, http, stored, requests;

  beforeEach(async () => {
    stored = JSON_BODY;
    requests = [];
    server = createServer(async (request, response) => {
      requests.push({ headers: request.headers, body: await text(request) });
      response.writeHead(200, { ETag: '"7"' }).end(stored);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}`;
    injector = applicationInjector({ formats, httpFormat: 'erp' });
    http = injector.get(MappedHttpClient);
  });
  afterEach(() => server.close().closeAllConnections());

  class Rest extends AbstractRestService {
    get = (...args) => this.httpGet(...args);
    put = (...args) => this.httpPut(...args);
  }
  const clients = {
    MappedHttpClient: () => http,
    AbstractRestService: () => runInInjectionContext(injector, () => new Rest()),
    'the interceptor': (plain = injector.get(HttpClient)) => ({
      get: (url, response, options) => plain.get(url, { context: httpMapping({ response, ...options }) }),
      put: (url, body, type, options) =>
        plain.put(url, body, { context: httpMapping({ request: type, response: type, ...options }) }),
    }),
  };
  const mapper = () => injector.get(Serializer).mapper(Invoice, 'erp');
  const types = {
    'a class': () => Invoice,
    'a mapper': mapper,
    'a locked class': () => optimisticLockingOf(Invoice),
    'a locked mapper': () => optimisticLockingOf(mapper()),
    'a chain with an ETag': () => httpEtagMapperOf(mapper()),
  };

  for (const [client, clientOf] of Object.entries(clients)) {
    for (const [kind, typeOf] of Object.entries(types)) {
      for (const [name, { body, encoding }] of Object.entries(PAYLOADS)) {
        it(`write ${name} back with only the change, as ${kind} through ${client}`, async () => {
          stored = body;
          const invoice = await firstValueFrom(clientOf().get(url, typeOf(), { encoding }));
          expect([invoice.paid, invoice.total]).toEqual([false, '12.50']);
          invoice.paid = true;
          await firstValueFrom(clientOf().put(url, invoice, typeOf(), { encoding }));

          expect(requests[1].body.replace(/^<\?xml.*?\?>/, '').trim()).toBe(body.replace(/\bN\b/, 'J'));
          expect(requests[1].headers['if-match']).toBe(/locked|ETag/.test(kind) ? '"7"' : undefined);
        });
      }
    }
  }

  it('keep the unknown columns of CSV', async () => {
    stored = 'Title,Desk,Paid,Total\r\nInk,7,N,12.50\r\n';
    const invoices = await firstValueFrom(http.get(url, optimisticLockingOf([Invoice]), { encoding: csv() }));
    await firstValueFrom(http.put(url, invoices, optimisticLockingOf([Invoice]), { encoding: csv() }));
    expect(requests[1].body).toBe(stored);
  });

  it("send a patch in the format's spellings, with nothing that was kept", async () => {
    const invoice = await firstValueFrom(http.get(url, optimisticLockingOf(Invoice)));
    await firstValueFrom(http.patch(url, invoice, optimisticLockingOf(Invoice)));
    expect(requests[1].body).toBe('{"Title":"Ink","Paid":"N","Total":12.50}');
  });

  it('keep the ETag out of the body of a class that writes every property', async () => {
    @Serializable({ expose: 'all' })
    class Open {
      @Field(bareNumber(String)) total!: string;
    }
    stored = '{"Total":1.50}';
    const open = await firstValueFrom(http.get(url, optimisticLockingOf(Open)));
    await firstValueFrom(http.put(url, open, optimisticLockingOf(Open)));
    expect([requests[1].body, open.etag]).toEqual([stored, '"7"']);
  });

  it('send the constant body of a chain', async () => {
    const type = httpConstantBodyMapperOf(httpEtagMapperOf(mapper()), { Void: 1 });
    await firstValueFrom(http.post(url, await firstValueFrom(http.get(url, type)), type));
    expect([requests[1].body, requests[1].headers['if-match']]).toEqual(['{"Void":1}', '"7"']);
  });

  it('send a body that breaks a rule, unless checkRequest is set', async () => {
    const short = { title: 'I', paid: true, total: '1' };
    await expectAsync(firstValueFrom(http.put(url, short, Invoice, { checkRequest: true }))).toBeRejectedWithError(
      /Title/,
    );
    await expectAsync(firstValueFrom(http.patch(url, { title: 'I' }, Invoice, { checkRequest: true }))).toBeRejected();
    expect(requests).toEqual([]);
    await firstValueFrom(http.patch(url, { paid: true }, Invoice, { checkRequest: true }));
    await firstValueFrom(http.put(url, short, Invoice));
    expect(requests.length).toBe(2);
  });

  it("inherit the application's format, unless a route or the call says otherwise", async () => {
    const below = (options) => createEnvironmentInjector([provideSerializer(options)], injector).get(MappedHttpClient);
    await firstValueFrom(below({}).patch(url, { paid: true }, Invoice, { response: Object }));
    await firstValueFrom(below({ httpFormat: null }).patch(url, { paid: true }, Invoice, { response: Object }));
    await firstValueFrom(http.patch(url, { paid: true }, Invoice, { response: Object, format: null }));
    expect(requests.map(({ body }) => body)).toEqual(['{"Paid":"J"}', '{"paid":true}', '{"paid":true}']);
  });

  it('warn once of a format that is not listed', async () => {
    const warn = spyOn(console, 'warn');
    for (const format of ['erp', null, 'epr', 'epr']) await firstValueFrom(http.get(url, Object, { format }));
    expect(warn.calls.allArgs()).toEqual([[jasmine.stringMatching(/'epr' is not among the formats.*\(erp\)/)]]);
  });
});
