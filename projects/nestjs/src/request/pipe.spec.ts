import { ConflictException, Controller, Injectable, Patch, Post, Scope, UsePipes } from '@nestjs/common';
import { ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Field } from 'wireform';
import { Deserialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Book {
  @Field(String, { name: 'book_title' }) title!: string;
  @Field(String, { optional: true }) name?: string;
}

@Injectable()
class UniqueTitle {
  async transform(book: Book) {
    if (book.title === 'Emma') throw new ConflictException();
    return book;
  }
}

const shouting = { transform: (book) => Object.assign(book, { title: book.title.toUpperCase() }) };
const strict = () =>
  new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true, validateCustomDecorators: true });

let got;

// prettier-ignore
@Controller()
class Books {
  @Post() create(@Deserialize(Book) book: Book) { got = book; }
  @Post('unique') @UsePipes(UniqueTitle) unique(@Deserialize(Book) book: Book) { got = book; }
  @Post('loud') @UsePipes(strict(), shouting) loud(@Deserialize(Book) book: Book) { got = book; }
  @Patch() @UsePipes(strict(), UniqueTitle) patch(@Deserialize(Book, { patch: true }) patch) { got = [patch.name, patch(new Book())]; }
  @Patch('loud') @UsePipes(shouting) loudPatch(@Deserialize(Book, { patch: true }) patch) { got = patch; }
}

// prettier-ignore
@Controller('shelf')
@UsePipes(strict(), UniqueTitle)
class Shelf {
  @Post() create(@Deserialize(Book) book: Book) { got = book; }
}

const book = (title) => Object.assign(new Book(), { title });

describeApp('The pipes of a route with @Deserialize', null, (app) => {
  const start = (more = {}) => app.start({ imports: [rootModule()], controllers: [Books, Shelf], ...more });

  for (const [place, path, setup] of [
    ['the handler', '/unique', {}],
    ['the controller', '/shelf', {}],
    ['the application', '/', { prepare: (nest) => nest.useGlobalPipes(strict(), new UniqueTitle()) }],
    ['a provider', '/', { providers: [{ provide: APP_PIPE, useClass: UniqueTitle }] }],
    [
      'a provider per request',
      '/',
      { providers: [{ provide: APP_PIPE, useClass: UniqueTitle, scope: Scope.REQUEST }] },
    ],
  ] as const) {
    it(`get the checked value when ${place} binds them`, async () => {
      await start(setup);
      expect((await app.post(path, { book_title: 'Emma' })).status).toBe(409);
      expect((await app.post(path, { book_title: 1 })).status).toBe(400);
      await app.post(path, { book_title: 'Persuasion' });
      expect(got).toEqual(book('Persuasion'));
    });
  }

  it('can change the value', async () => {
    await start();
    await app.post('/loud', { book_title: 'Emma' });
    expect(got).toEqual(book('EMMA'));
  });

  it('can check what a merge patch would set', async () => {
    await start();
    expect((await app.send('PATCH', '/', { book_title: 'Emma' })).status).toBe(409);
    await app.send('PATCH', '/', { book_title: 'Persuasion', name: null });
    expect([got[0], got[1].title]).toEqual([undefined, 'Persuasion']);
  });

  it('are told that they cannot change a merge patch', async () => {
    await start();
    expect((await app.send('PATCH', '/loud', { book_title: 'Emma' })).status).toBe(500);
    expect(app.logged.join()).toContain('partial: true');
  });
});
