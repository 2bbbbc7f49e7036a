import { Controller, Get, Header } from '@nestjs/common';
import { Readable } from 'node:stream';
import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Payee {
  @Field(String) name!: string;
}

const payees = [{ name: 'Jörg' }];

// prettier-ignore
@Controller()
class Payees {
  @Get('list') @Serialize([Payee]) list() { return payees; }
  @Get('fixed') @Header('Content-Type', 'text/csv') @Serialize([Payee]) fixed() { return payees; }
  @Get('stream') @Serialize([Payee]) stream() { return Readable.from(payees); }
}

const setup = () => ({
  imports: [rootModule({ encodings: [csv({ writeCharset: 'latin1' })] })],
  controllers: [Payees],
});

describeApp('A response in another charset', setup, (app) => {
  for (const path of ['/list', '/fixed', '/stream']) {
    it(`names it in the Content-Type of ${path}`, async () => {
      const { headers, bytes } = await app.get(path, { accept: 'text/csv' });
      expect(headers.get('content-type')).toBe('text/csv; charset=iso-8859-1');
      expect(bytes.toString('latin1')).toBe('name\r\nJörg\r\n');
    });
  }
});
