import { provideHttpClient, withFetch, withInterceptors, type HttpInterceptorFn } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom, type Observable } from 'rxjs';
import { provideSerializer } from 'wireform/angular';
import { FlagSerializer, formats } from './models.js';

/** Defines the same specs for each of Angular's back ends. `setUp` provides a registry and an `HttpClient`. */
export function describeOnBothBackends(title: string, define: (setUp: (...fns: HttpInterceptorFn[]) => void) => void) {
  for (const [name, features] of Object.entries({ XHR: [], fetch: [withFetch()] })) {
    describe(`${title} (${name})`, () => {
      beforeEach(received);
      define((...interceptors) => {
        TestBed.configureTestingModule({
          providers: [
            provideSerializer({ serializers: { FlagSerializer }, formats }),
            provideHttpClient(withInterceptors(interceptors), ...features),
          ],
        });
      });
    });
  }
}

/** A URL that the back end answers in this way. An array is the body's bytes. */
export function answering(body?: string | number[], status = 200, headers = {}): string {
  return `/api/answer?with=${encodeURIComponent(JSON.stringify({ body, status, headers }))}`;
}

/** The requests that reached the back end since the last call. */
export async function received() {
  return (await fetch('/api/received')).json();
}

/** The error that a call must end in. */
export function failureOf(call: Observable<unknown>) {
  return firstValueFrom(call).then(
    () => Promise.reject(new Error('Expected the call to fail.')),
    (error) => error,
  );
}
