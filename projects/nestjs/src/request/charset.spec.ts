import { Controller, Post } from '@nestjs/common';
import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp, issuesOf } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Price {
  @Field(String) text!: string;
}

// prettier-ignore
@Controller()
class Prices {
  @Post('csv') @Serialize(Price) many(@Deserialize([Price]) [price]: Price[]) { return price; }
  @Post('xml') @Serialize(Price) one(@Deserialize(Price) price: Price) { return price; }
}

const latin = (text: string) => Buffer.from(text, 'latin1');
const document = (charset: string, text: string) =>
  `<?xml version="1.0" encoding="${charset}"?><price><text>${text}</text></price>`;
const setup = () => ({ imports: [rootModule({ encodings: [csv(), xml()] })], controllers: [Prices] });

describeApp("A body's charset", setup, (app) => {
  for (const [when, type, bytes, text] of [
    ['it is Windows-1252', 'text/csv; charset=windows-1252', latin('text\n5 \x80'), '5 €'],
    ['the bytes would also be UTF-8', 'text/csv; Charset="ISO-8859-1"', latin('text\n\xc3\xa9'), 'Ã©'],
    ['it has two bytes to a character', 'text/csv; charset=shift_jis', latin('text\n\x89\x7e'), '円'],
    ['UTF-16 has no mark', 'text/csv; charset=utf-16be', Buffer.from('text\n€', 'utf16le').swap16(), '€'],
    ['a byte order mark overrules it', 'text/csv; charset=windows-1252', Buffer.from('\ufefftext\n€'), '€'],
    ['XML declares Latin-1 for UTF-8', 'application/xml; charset=utf-8', Buffer.from(document('ISO-8859-1', 'é')), 'é'],
    ['XML declares UTF-8 for Latin-9', 'text/xml; charset=iso-8859-15', latin(document('UTF-8', '\xa4')), '€'],
    ['XML declares UTF-16 for UTF-8', 'text/xml; charset=utf-8', Buffer.from(document('UTF-16', '€')), '€'],
    ['only XML declares it', 'text/xml', latin(document('windows-1252', '\x80')), '€'],
  ] as const) {
    it(`is read rightly when ${when}`, async () => {
      const path = type.startsWith('text/csv') ? '/csv' : '/xml';
      expect((await app.post(path, bytes, { 'content-type': type })).body).toEqual({ text });
    });
  }

  it('gets a 400 when the bytes are not in it', async () => {
    const answer = await app.post('/csv', latin('text\n\x89'), { 'content-type': 'text/csv; charset=shift_jis' });
    expect(issuesOf(answer)).toEqual(['syntax at ']);
  });
});
