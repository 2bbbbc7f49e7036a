import * as common from '@nestjs/common';
import { Controller, Get, Injectable, Scope, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { Readable } from 'node:stream';
import { Field, SerializerFactory, toStandardSchema } from 'wireform';
import { csv } from 'wireform/csv';
import { bareNumber } from 'wireform/dialect';
import { ndjson } from 'wireform/ndjson';
import { Serialize } from 'wireform/nestjs';
import { z } from 'zod';
import { describeApp } from '../testing/app.js';
import { ada, rootModule, row, User } from '../testing/models.js';
import { TRACED } from '../testing/tracer.js';
import { nestHas } from '../testing/versions.js';

const { StandardSchemaSerializerInterceptor } = common;
const bySchema = (schema: object) => SerializeOptions({ schema } as never);
const named = z.object({ id: z.number(), name: z.string() });
const NAMED = { id: 7, name: 'Ada' };
const EPOCH = '1970-01-01T00:00:00.000Z';
const dated = () => ({ ...row(), at: new Date(0) });
const CSV = { accept: 'text/csv' };

class Visit {
  @Field(Date) at = new Date(0);
  @Field(String, { groups: ['admin'] }) email = 'ada@example.com';
  secret = 'x';
}

class Price {
  @Field(bareNumber(BigInt)) id = 698657677329752065n;
  @Field(bareNumber(String)) net = '-1.10';
  @Field(String) label = '-1.10';
}

const priced = z.object({ id: z.string(), net: z.string(), label: z.string() });

// prettier-ignore
@Controller()
class Users {
  @Get('prices') @bySchema(priced) prices() { return [new Price()]; }
  @Get('price-stream') @bySchema(priced) async *priceStream() { yield new Price(); }
  @Get('unchecked-prices') uncheckedPrices() { return [new Price()]; }
  @Get('list') @bySchema(named) list() { return [row()]; }
  @Get('typed') @bySchema(named) @Serialize([User]) typed() { return [row()]; }
  @Get('generator') @bySchema(named) async *generator() { yield row(); yield ada(); }
  @Get('stream') @bySchema(named) stream() { return Readable.from([row()]); }
  @Get('date') @bySchema(z.object({ at: z.date() })) date() { return [dated()]; }
  @Get('dates') @bySchema(z.object({ at: z.date() })) async *dates() { yield dated(); }
  @Get('text') @bySchema(z.object({ at: z.string() })) text() { return [dated()]; }
  @Get('loose') @bySchema(z.looseObject({ at: z.date() })) loose() { return [new Visit()]; }
  @Get('async') @bySchema(named.transform(async ({ id }) => ({ next: id + 1 }))) later() { return [row()]; }
  @Get('wrong') @bySchema(z.object({ id: z.string() })) wrong() { return [row()]; }
  @Get('none') none() { return [{ id: 7, more: 1 }]; }
}

const lines = ({ text }: { text: string }) => text.trim().split(/\r?\n/);

if (nestHas('Standard Schemas')) {
  describeApp("Beside Nest's StandardSchemaSerializerInterceptor,", null, (app) => {
    const global = { provide: APP_INTERCEPTOR, useClass: StandardSchemaSerializerInterceptor };
    const start = (more = {}, options = {}) =>
      app.start({
        imports: [rootModule({ allRoutes: true, encodings: [csv(), ndjson()], ...options })],
        controllers: [Users],
        providers: [global],
        ...more,
      });

    it("a route's schema filters every media type", async () => {
      await start();
      expect((await app.get('/list')).body).toEqual([NAMED]);
      expect(lines(await app.get('/list', CSV))).toEqual(['id,name', '7,Ada']);
      expect(lines(await app.get('/list', { accept: 'application/x-ndjson' }))).toEqual([JSON.stringify(NAMED)]);
    });

    it("a route's schema filters what its type has left", async () => {
      await start();
      const { text } = await app.get('/typed', { ...CSV, 'x-groups': 'admin' });
      expect(text).toContain('7,Ada');
      expect(text).not.toMatch(/true|example/);
    });

    it("a route's schema filters each row of a stream", async () => {
      await start();
      expect((await app.get('/generator')).body).toEqual([NAMED, NAMED]);
      expect((await app.get('/stream')).body).toEqual([NAMED]);
      expect(lines(await app.get('/generator', CSV))).toEqual(['id,name', '7,Ada', '7,Ada']);
    });

    it('a bareNumber is text for the schema, and is sent as it would be without one', async () => {
      await start();
      expect((await app.get('/price-stream')).text).toBe('[{"id":698657677329752065,"net":-1.10,"label":"-1.10"}]');
      for (const accept of ['application/json', 'application/x-ndjson', 'text/csv']) {
        const { text } = await app.get('/unchecked-prices', { accept });
        for (const path of ['/prices', '/price-stream']) expect((await app.get(path, { accept })).text).toBe(text);
      }
    });

    it('a schema may ask for a date as a Date or as text', async () => {
      await start();
      for (const path of ['/date', '/dates', '/text']) {
        expect((await app.get(path)).body).toEqual([{ at: EPOCH }]);
        expect(lines(await app.get(path, CSV))).toEqual(['at', EPOCH]);
      }
    });

    it('a schema that lets all keys through gets none that a model hides', async () => {
      await start();
      expect((await app.get('/loose')).body).toEqual([{ at: EPOCH }]);
    });

    it('a transform, which may be async, changes a row once', async () => {
      await start();
      expect((await app.get('/async')).body).toEqual([{ next: 8 }]);
      expect(lines(await app.get('/async', CSV))).toEqual(['next', '8']);
    });

    it('a row that the schema refuses is a 500', async () => {
      await start();
      expect((await app.get('/wrong', CSV)).status).toBe(500);
      expect(app.logged).toEqual([jasmine.stringMatching(/Users\.wrong.*Its schema refuses it/)]);
    });

    it('a route without a schema is written as ever', async () => {
      await start();
      expect(lines(await app.get('/none', CSV))).toEqual(['id,more', '7,1']);
    });

    it("the interceptor's default schema filters too", async () => {
      const interceptor = new StandardSchemaSerializerInterceptor(new Reflector(), {
        schema: named.pick({ id: true }),
      });
      await start({ providers: [], prepare: (nest) => void nest.useGlobalInterceptors(interceptor) });
      expect(lines(await app.get('/none', CSV))).toEqual(['id', '7']);
    });

    it('a schema filters where a tracer has put every provider in a proxy', async () => {
      await start({ options: TRACED });
      expect(lines(await app.get('/list', CSV))).toEqual(['id,name', '7,Ada']);
    });

    it('a request-scoped one filters too', async () => {
      await start({ providers: [{ ...global, scope: Scope.REQUEST }] });
      expect(lines(await app.get('/list', CSV))).toEqual(['id,name', '7,Ada']);
    });

    it("a controller's own subclass filters too, outside @Serialize and inside allRoutes", async () => {
      @Injectable()
      class Named extends StandardSchemaSerializerInterceptor {
        constructor() {
          super(new Reflector(), { schema: named });
        }
      }
      // prettier-ignore
      @Controller()
      @UseInterceptors(Named)
      class Own {
        @Get('outside') @Serialize() outside() { return [row()]; }
        @Get('inside') inside() { return [row()]; }
      }
      await start({ controllers: [Own], providers: [] });
      for (const path of ['/outside', '/inside']) expect(lines(await app.get(path, CSV))).toEqual(['id,name', '7,Ada']);
    });

    describe('toStandardSchema(mapper) as the schema', () => {
      const schema = toStandardSchema(SerializerFactory().mapper(Visit));

      // prettier-ignore
      @Controller()
      class Visits {
        @Get() @bySchema(schema) last() { return { at: EPOCH }; }
      }

      for (const allRoutes of [true, false]) {
        it(`stops the start where Nest would send its instance, with allRoutes: ${allRoutes}`, async () => {
          await expectAsync(start({ controllers: [Visits] }, { allRoutes })).toBeRejectedWithError(
            /Visits\.last has toStandardSchema\(mapper\).*@Serialize\(Type\)/,
          );
        });
      }

      it('is written by the model where wireform gets that instance', async () => {
        @Controller()
        @UseInterceptors(StandardSchemaSerializerInterceptor)
        class Own extends Visits {}
        await start({ controllers: [Own], providers: [] });
        expect((await app.get('/')).body).toEqual({ at: EPOCH });
      });
    });
  });
}
