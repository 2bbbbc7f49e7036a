import { StreamableFile, type ExecutionContext } from '@nestjs/common';
import { isObject, tagOf } from '../../../core/src/values/inspect.js';
import { varyByAccept, type HttpResponse } from '../http/platform.js';
import { bareNumbersOf, noteBareNumbers, type Occurrence } from '../response/bare-numbers.js';
import { asEncoded, isEncoded } from '../response/encoded-bodies.js';
import { bytesOf } from '../response/responder.js';

/** A written result as a store keeps it. It survives JSON. */
export interface Entry {
  /** The digest of the route, the viewer, the media type and the selection that it was written for. */
  readonly wireform: string;
  readonly contentType?: string;
  readonly body?: unknown;
  readonly bareNumbers?: readonly Occurrence[];
  /** The body in a text encoding other than JSON. */
  readonly text?: string;
  /** The body in a binary encoding. */
  readonly base64?: string;
}

export function isEntry(value: unknown): value is Entry {
  return isObject(value) && typeof value.wireform === 'string';
}

/** An entry, or the body itself where a cache keeps no such thing: nothing, a file or a stream. */
export function toEntry(body: unknown, variant: string, execution: ExecutionContext): unknown {
  const response = responseOf(execution);
  const contentType = response?.getHeader('content-type')?.toString();
  const bytes = body instanceof StreamableFile ? bytesOf(body) : undefined;
  if (bytes) return { wireform: variant, contentType, base64: Buffer.from(bytes).toString('base64') } satisfies Entry;
  if (body === undefined || body === null || isReadOnce(body)) return body;
  if (response && isEncoded(body, response))
    return { wireform: variant, contentType, text: body as string } satisfies Entry;
  return { wireform: variant, contentType, body, bareNumbers: response && bareNumbersOf(response) } satisfies Entry;
}

/** An entry's body. The response gets the headers that writing it would have set. */
export function fromEntry(entry: Entry, execution: ExecutionContext): unknown {
  const { contentType, body, bareNumbers, text, base64 } = entry;
  const response = responseOf(execution);
  if (response && bareNumbers) noteBareNumbers(response, bareNumbers);
  if (response && contentType && response.getHeader('content-type') === undefined) {
    response.header('content-type', contentType);
    varyByAccept(response);
  }
  const encoded = base64 === undefined ? text : new StreamableFile(Buffer.from(base64, 'base64'));
  return encoded === undefined ? body : asEncoded(encoded, response!);
}

function isReadOnce(body: unknown): boolean {
  return (
    isObject(body) && (body instanceof StreamableFile || Symbol.asyncIterator in body || tagOf(body) === 'Response')
  );
}

function responseOf(execution: ExecutionContext): HttpResponse | undefined {
  return execution.getType() === 'http' ? execution.switchToHttp().getResponse<HttpResponse>() : undefined;
}
