import { Controller, Get } from '@nestjs/common';
import { Readable } from 'node:stream';
import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Entry {
  @Field(Number) amount!: number;
}

const entries = [{ amount: 1 }, { amount: 2 }];

// prettier-ignore
@Controller()
class Entries {
  @Get('list') @Serialize([Entry]) list() { return entries; }
  @Get('stream') @Serialize([Entry]) stream() { return Readable.from(entries); }
}

const setup = () => ({
  imports: [rootModule({ strict: true, encodings: [csv({ skipFooter: 1 })] })],
  controllers: [Entries],
});

describeApp('Under strict, CSV whose last row would be taken for a footer', setup, (app) => {
  for (const path of ['/list', '/stream']) {
    it(`is not sent from ${path}`, async () => {
      expect((await app.get(path, { accept: 'text/csv' })).status).toBe(500);
      expect(app.logged.join()).toContain('writes no footer');
    });
  }
});
