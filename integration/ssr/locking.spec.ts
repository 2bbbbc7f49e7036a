import '@angular/compiler';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { firstValueFrom } from 'rxjs';
import ts from 'typescript';
import { MappedHttpClient, optimisticLockingOf } from 'wireform/angular';
import { moduleOf } from '../docs/testing/snippets.js';
import { applicationInjector } from './testing/injector.js';

/** The examples of the manual's page as a module, so that the server under test is the one that it prints. */
async function importManual() {
  const compilerOptions = { target: 'es2022', module: 'es2022', experimentalDecorators: true };
  const source = `${moduleOf('docs/angular.md').source}\nexport { Book };`;
  mkdirSync('build/fixtures', { recursive: true });
  writeFileSync('build/fixtures/angular-manual.js', ts.transpileModule(source, { compilerOptions }).outputText);
  return import(pathToFileURL('build/fixtures/angular-manual.js').href);
}

const { Book, booksApi } = await importManual();
const LockedBook = optimisticLockingOf(Book);

describe('Optimistic locking against Express', () => {
  let server, http, url, stored;
  const read = (from = url) => firstValueFrom(http.get(from, LockedBook));
  const save = (book) => firstValueFrom(http.put(url, book, LockedBook));
  const refusedWith = (status: number) => jasmine.objectContaining({ status });

  beforeEach(async () => {
    stored = { book: Object.assign(new Book(), { id: 1, title: 'Emma' }), revision: 1 };
    const app = express()
      .get('/by-default', (_request, response) => response.json(stored.book))
      .use(booksApi(new Map([['1', stored]])));
    server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    url = `http://127.0.0.1:${server.address().port}/api/books/1`;
    http = applicationInjector().get(MappedHttpClient);
  });

  afterEach(() => server.close().closeAllConnections());

  it("saves one edit after another on the manual's server", async () => {
    const first = await save({ ...(await read()), title: 'Kim' });
    const second = await save({ ...first, title: 'Ulysses' });
    expect({ ...second }).toEqual({ id: 1, title: 'Ulysses', due: undefined, etag: '"3"' });
    expect(stored.book.title).toBe('Ulysses');
  });

  it('has a stale edit refused there, and one without a tag', async () => {
    const [mine, theirs] = [await read(), await read()];
    await save({ ...theirs, title: 'Kim' });
    await expectAsync(save({ ...mine, title: 'Ulysses' })).toBeRejectedWith(refusedWith(412));
    await expectAsync(save({ title: 'Ulysses' })).toBeRejectedWith(refusedWith(428));
    expect(stored.book.title).toBe('Kim');
  });

  it('gets a weak tag from Express by default', async () => {
    expect((await read(new URL('/by-default', url).href)).etag).toMatch(/^W\/"/);
  });

  it('sends a weak tag as it came, so that it matches not even the current revision', async () => {
    const book = await read();
    await expectAsync(save({ ...book, etag: `W/${book.etag}` })).toBeRejectedWith(refusedWith(412));
  });
});
