import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { MappedHttpClient, provideSerializer } from 'wireform/angular';
import { csv } from 'wireform/csv';
import { Book, bookOf } from '../testing/models.js';

describe('Under HttpTestingController', () => {
  let http: MappedHttpClient;
  let controller: HttpTestingController;

  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [provideSerializer(), provideHttpClient(), provideHttpClientTesting()],
    });
    http = TestBed.inject(MappedHttpClient);
    controller = TestBed.inject(HttpTestingController);
  });

  it('a JSON call sends text, and is answered with data', async () => {
    const saved = firstValueFrom(http.post('/books', bookOf(), Book));
    const call = controller.expectOne('/books');
    expect(JSON.parse(call.request.body)).toEqual({ title: 'Emma', onLoan: false });
    call.flush({ id: 1, title: 'Emma' });
    expect(await saved).toEqual(bookOf());
  });

  it('a call with an encoding is answered with bytes', async () => {
    const books = firstValueFrom(http.get('/books', [Book], { encoding: csv() }));
    controller.expectOne('/books').flush(new TextEncoder().encode('id,title\n1,Emma\n').buffer);
    expect(await books).toEqual([bookOf()]);
  });
});
