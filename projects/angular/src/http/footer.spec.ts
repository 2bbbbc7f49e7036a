import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { MappedHttpClient, provideSerializer } from 'wireform/angular';
import { csv } from 'wireform/csv';
import { Book, bookOf } from '../testing/models.js';

describe('Under strict, CSV whose last row would be taken for a footer', () => {
  it('is not sent', async () => {
    TestBed.configureTestingModule({
      providers: [provideSerializer({ strict: true }), provideHttpClient(), provideHttpClientTesting()],
    });
    const http = TestBed.inject(MappedHttpClient);
    const send = async () =>
      firstValueFrom(http.post('/books', [bookOf()], [Book], { encoding: csv({ skipFooter: 1 }) }));
    await expectAsync(send()).toBeRejectedWithError(/writes no footer/);
    TestBed.inject(HttpTestingController).expectNone('/books');
  });
});
