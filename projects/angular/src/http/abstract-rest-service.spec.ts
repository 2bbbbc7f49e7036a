import { Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom, type Observable } from 'rxjs';
import { DateFormat, dateMapper, objectMapper } from 'wireform';
import { AbstractRestService, optimisticLockingOf } from 'wireform/angular';
import { headerOf, httpConstantBodyMapperOf, HttpDataMapper, httpEtagMapperOf } from 'wireform/http';
import type { HttpData, WithEtag } from 'wireform/http';
import { answering, describeOnBothBackends, failureOf, received } from '../testing/http.js';
import { Book, bookOf } from '../testing/models.js';

interface Loan {
  id: number;
  due: Date;
  renewed: boolean;
}

const loanMapper = objectMapper<Loan>({ due: dateMapper(DateFormat.Date) });

@Injectable({ providedIn: 'root' })
class LoanRest extends AbstractRestService {
  protected override readonly baseUrl = `/api/locked/${crypto.randomUUID()}`;
  protected override readonly defaults = { format: 'legacy' };

  create(loan: Loan): Observable<Loan> {
    return this.httpPost('/loans/1', loan, loanMapper);
  }
  get(id: number): Observable<Loan> {
    return this.httpGet(`/loans/${id}`, optimisticLockingOf(loanMapper));
  }
  update(loan: Loan): Observable<Loan> {
    return this.httpPut(`/loans/${loan.id}`, loan, optimisticLockingOf(loanMapper));
  }
  remove(loan: Loan): Observable<void> {
    return this.httpDelete(`/loans/${loan.id}`, loan, httpEtagMapperOf(httpConstantBodyMapperOf(loanMapper)));
  }
}

@Injectable({ providedIn: 'root' })
class BookRest extends AbstractRestService {
  protected override readonly baseUrl = `/api/locked/${crypto.randomUUID()}`;
  readonly #book = optimisticLockingOf(Book);

  save = (book: Book) => firstValueFrom(this.httpPut('/book', book, this.#book));
  change = (changes: WithEtag<Partial<Book>>) => firstValueFrom(this.httpPatch('/book', changes, this.#book));
  remove = (book: Book) => firstValueFrom(this.httpDelete('/book', book, this.#book));
}

async function lastRequest() {
  const { method, headers, body } = (await received()).at(-1);
  return [method, headers['if-match'], body];
}

describeOnBothBackends('AbstractRestService', (setUp) => {
  beforeEach(() => setUp());

  describe('with data mappers', () => {
    let loans: LoanRest;
    let loan: Loan;

    beforeEach(async () => {
      loans = TestBed.inject(LoanRest);
      await firstValueFrom(loans.create({ id: 1, due: new Date(2024, 2, 1), renewed: false }));
      loan = await firstValueFrom(loans.get(1));
    });

    it('reads the ETag, and sends it back as If-Match and not in the body', async () => {
      expect<unknown>(loan).toEqual({ id: 1, due: new Date(2024, 2, 1), renewed: false, etag: '"1"' });
      const saved = await firstValueFrom(loans.update({ ...loan, due: new Date(2024, 3, 1) }));
      expect(await lastRequest()).toEqual(['PUT', '"1"', '{"id":1,"due":"2024-04-01","renewed":false}']);
      expect(saved).toEqual(jasmine.objectContaining({ etag: '"2"' }));
    });

    it('gets a 412 with its body for a stale edit', async () => {
      await firstValueFrom(loans.update(loan));
      const { status, error } = await failureOf(loans.update(loan));
      expect([status, error]).toEqual([412, { title: 'Changed meanwhile' }]);
    });

    it('deletes through chained mappers, with If-Match and no body', async () => {
      expect(await firstValueFrom(loans.remove(loan))).toBeUndefined();
      expect(await lastRequest()).toEqual(['DELETE', '"1"', '']);
      expect((await failureOf(loans.get(1))).status).toBe(404);
    });

    it('applies its defaults to every call', async () => {
      const accepted = (await received()).map(({ headers }) => headers.accept);
      expect(accepted).toEqual(['application/vnd.legacy+json', 'application/vnd.legacy+json']);
    });
  });

  it('locks a declared model through PUT, PATCH and DELETE', async () => {
    const books = TestBed.inject(BookRest);
    const created = await books.save(bookOf({ draftNote: 'private' }));
    expect(await lastRequest()).toEqual(['PUT', undefined, '{"title":"Emma","onLoan":false}']);
    expect(created).toBeInstanceOf(Book);

    const saved = await books.save(created);
    expect(await lastRequest()).toEqual(['PUT', '"1"', '{"title":"Emma","onLoan":false}']);
    const changed = await books.change({ title: 'Kim', etag: saved.etag });
    expect(await lastRequest()).toEqual(['PATCH', '"2"', '{"title":"Kim"}']);
    await books.remove(changed);
    expect(await lastRequest()).toEqual(['DELETE', '"3"', '']);
  });

  it('gives a hand-written HttpDataMapper the headers, and leaves its body unconverted', async () => {
    class Counted extends HttpDataMapper<unknown[]> {
      serialize = ([total, body]: unknown[]) => ({ headers: { 'X-Total': String(total) }, body });
      deserialize = (data: HttpData) => [headerOf(data, 'X-TOTAL'), data.body];
    }
    class Rest extends AbstractRestService {
      send = (url: string) => this.httpPost(url, [3, [true]], new Counted(), { format: 'legacy' });
    }
    const call = TestBed.runInInjectionContext(() => new Rest()).send(answering('[1]', 200, { 'x-Total': '8' }));
    expect(await firstValueFrom(call)).toEqual(['8', [1]]);
    const [{ headers, body }] = await received();
    expect([headers['x-total'], body]).toEqual(['3', '[true]']);
  });
});

describe('optimisticLockingOf', () => {
  it('refuses a missing type, and a mapper that already maps headers', () => {
    expect(() => optimisticLockingOf(undefined as never)).toThrowError(/needs a type/);
    expect(() => optimisticLockingOf(httpEtagMapperOf(loanMapper))).toThrowError(/httpEtagMapperOf/);
  });
});
