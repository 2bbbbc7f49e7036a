import { provideHttpClient, withInterceptors, type HttpInterceptorFn } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideSerializer, serializerInterceptor } from 'wireform/angular';
import { formats } from '../models/formats.js';
import { ROLE_HEADER } from '../models/viewer.js';
import { App } from './app/app.js';

/** Stands in for signing in. The page asks as an admin, so that it has all the fields to show in each view. */
const asAdmin: HttpInterceptorFn = (request, next) => next(request.clone({ setHeaders: { [ROLE_HEADER]: 'admin' } }));

bootstrapApplication(App, {
  providers: [
    provideSerializer({ formats, strict: true }),
    provideHttpClient(withInterceptors([serializerInterceptor, asAdmin])),
  ],
}).catch(console.error);
