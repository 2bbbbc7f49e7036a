import { Controller, Get, Patch, Post } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { checked, email, Field, nullable, trimmed } from 'wireform';
import { dateText } from 'wireform/dates';
import { bareNumber, booleanAs, enumAs, listText, nullAs, numberText } from 'wireform/dialect';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp, issuesOf } from './testing/app.js';

class Invoice {
  @Field(Date) due!: Date;
  @Field(Boolean) paid!: boolean;
  @Field(nullable(String)) note!: string | null;
}

class Search {
  @Field(listText(Number, ',')) ids!: number[];
  @Field(Boolean) paid!: boolean;
  @Field(nullable([String])) tags!: string[] | null;
}

class Remark {
  @Field(nullable(String)) note!: string | null;
}

const ERP = 'application/vnd.erp+json';
const erp = {
  mediaType: ERP,
  naming: 'PascalCase',
  types: { Date: dateText('dd.MM.yyyy'), boolean: booleanAs('J', 'N') },
  nulls: 'omit',
} as const;
const invoice = () => Object.assign(new Invoice(), { due: new Date('2024-02-29'), paid: true, note: 'a' });
let got: unknown;

// prettier-ignore
@Controller()
class Invoices {
  @Post() @Serialize(Invoice) create(@Deserialize(Invoice) sent: Invoice) { return (got = sent); }
  @Patch() @Serialize(Invoice) change(@Deserialize(Invoice, { patch: true }) patch) { return patch(invoice()); }
  @Get() search(@Deserialize(Search, { from: 'query', format: 'erp' }) search: Search) { return search; }
  @Get('headers') headers(@Deserialize(Search, { from: 'headers', format: 'erp' }) search: Search) { return search; }
  @Get('on/:day') on(@Deserialize(Date, { from: 'params', key: 'day', format: 'erp' }) day: Date) { return { day }; }
  @Post('remark') remark(@Deserialize(Remark, { format: 'erp' }) remark: Remark) { return remark; }

  @Get('state') @Serialize(enumAs({ O: 'open' })) state() { return 'open'; }
  @Get('states') @Serialize(enumAs({ O: 'open' })) states() { return ['open']; }
  @Get('ids') @Serialize(listText(Number, ',')) ids() { return [1, 2]; }
  @Get('digits') @Serialize(bareNumber(String)) digits() { return '1.10'; }
  @Get('price') @Serialize(numberText({ scale: 2 })) price() { return 27; }
  @Get('none') @Serialize(nullAs(String, '-')) none() { return null; }
  @Get('checked') @Serialize(checked(nullable(String), { max: 1 })) checked() { return null; }
  @Get('address') @Serialize(trimmed(email)) address() { return 'ada@example.com'; }
}

let document;
const setup = () => ({
  imports: [SerializerModule.forRoot({ formats: { erp } })],
  controllers: [Invoices],
  prepare: (nest) => void (document = SwaggerModule.createDocument(nest, new DocumentBuilder().build())),
});

describeApp("A format's types and nulls", setup, (app) => {
  const inErp = { accept: ERP, 'content-type': ERP };

  it('spell a body and its response, each by its own media type', async () => {
    const sent = { Due: '29.02.2024', Paid: 'J' };
    expect((await app.post('/', sent, inErp)).body).toEqual(sent);
    expect(got).toEqual(Object.assign(invoice(), { note: null }));
    const plain = { due: '2024-02-29T00:00:00.000Z', paid: true, note: null };
    expect((await app.post('/', sent, { 'content-type': ERP })).body).toEqual(plain);
    expect(issuesOf(await app.post('/', { ...sent, Paid: true }, inErp))).toEqual(['invalid_value at Paid']);
  });

  it('leave alone what a patch does not name', async () => {
    const { body } = await app.send('PATCH', '/', { Paid: 'N' }, inErp);
    expect(body).toEqual({ Due: '29.02.2024', Paid: 'N', Note: 'a' });
  });

  it('spell a query, headers and a path', async () => {
    const search = { ids: [1, 2], paid: false, tags: null };
    expect((await app.get('/?Ids=1,2&Paid=N')).body).toEqual(search);
    expect((await app.get('/headers', { ids: '1,2', paid: 'N' })).body).toEqual(search);
    expect((await app.get('/on/29.02.2024')).body).toEqual({ day: '2024-02-29T00:00:00.000Z' });
  });

  it('need no body where every field reads as null', async () => {
    expect((await app.post('/remark', undefined)).body).toEqual({ note: null });
  });

  it('are in the schema of their media type alone', () => {
    const { InvoiceErpResponse, InvoiceResponse } = document.components.schemas;
    expect(InvoiceErpResponse.properties.Paid.enum).toEqual(['J', 'N']);
    expect(InvoiceErpResponse.required).toEqual(['Due', 'Paid']);
    expect(InvoiceResponse.required).toEqual(['due', 'paid', 'note']);
  });
});

describeApp("A spelling as a route's own type", setup, (app) => {
  it('writes the text, the list or the null that the handler returns', async () => {
    const expected = {
      state: '"O"',
      states: '["O"]',
      ids: '"1,2"',
      digits: '1.10',
      price: '"27.00"',
      none: '"-"',
      checked: 'null',
      address: '"ada@example.com"',
    };
    for (const [path, json] of Object.entries(expected)) {
      const { type, text } = await app.get(`/${path}`);
      expect([path, type, text]).toEqual([path, 'application/json', json]);
    }
  });
});
