import type { HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { catchError, defer, map, throwError, type Observable } from 'rxjs';
import type { MapperSource } from '../../../core/src/internal.js';
import { checkSelection } from './codec.js';
import { isLocking } from './http-type.js';
import type { HttpMapping } from './mapping.js';
import { askForRawResponse, writeRequest } from './request.js';
import { readResponse, restoreErrorBody } from './response.js';
import type { TransferNotes } from './transfer-notes.js';

/** Writes a request, hands it to `next`, and reads its response. A value that cannot be written is never sent. */
export function exchange(
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  serializer: MapperSource,
  mapping: HttpMapping,
  notes: TransferNotes,
): Observable<HttpEvent<unknown>> {
  const send: HttpHandlerFn = (written) => {
    if (!notes.claim(written)) return next(written.clone({ transferCache: false }));
    return next(written).pipe(
      map((event) => notes.receive(written, event, isLocking(mapping.response) ? ['etag'] : [])),
    );
  };

  return defer(() => {
    checkSelection(serializer, mapping);
    const written = writeRequest(request, serializer, mapping);
    const { response: type } = mapping;
    // Whoever asks for a blob, text or bytes wants them as they are.
    if (!type || request.responseType !== 'json') return send(written);
    return send(askForRawResponse(written, mapping)).pipe(
      catchError((error) => throwError(() => restoreErrorBody(error))),
      map((event) => readResponse(event, type, serializer, mapping)),
    );
  });
}
