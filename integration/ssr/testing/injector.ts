// With no build step to link them, partially compiled libraries need the compiler.
import '@angular/compiler';
import { provideHttpClient, withFetch, withInterceptors, withNoXsrfProtection } from '@angular/common/http';
import { createEnvironmentInjector, Injector, NgZone, ɵINJECTOR_SCOPE, ɵNoopNgZone } from '@angular/core';
import { ɵChangeDetectionScheduler } from '@angular/core';
import { provideSerializer, serializerInterceptor } from 'wireform/angular';

/** What a server's platform gives each request's application, short of a document. */
export function applicationInjector(options = {}) {
  const providers = [
    { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
    { provide: NgZone, useValue: new ɵNoopNgZone() },
    { provide: ɵChangeDetectionScheduler, useValue: { notify() {} } },
    provideSerializer(options),
    provideHttpClient(withFetch(), withNoXsrfProtection(), withInterceptors([serializerInterceptor])),
  ];
  return createEnvironmentInjector(providers, Injector.NULL);
}
