// An interceptor that puts every result in an envelope is written for JSON. Given CSV or a stream, it would make an object
// of it again, which would go out as JSON under the other's label.
import { StreamableFile } from '@nestjs/common';
import { onlyStringifies, repliesAsNestDoes } from '../host/json-readers.js';
import { essenceOf } from '../http/media-type.js';
import { JSON_TYPE } from '../http/offers.js';
import { nodeResponseOf, requestOf, type HttpResponse } from '../http/platform.js';
import { bareNumbersOf, stringifyBare } from './bare-numbers.js';
import { holds } from './nested.js';

interface Encoded {
  readonly body: string | StreamableFile;
  readonly label: unknown;
}

interface Adapter {
  reply(response: HttpResponse, body: unknown, status?: number): unknown;
}

const encoded = new WeakMap<HttpResponse, Encoded>();
const guarded = new WeakSet<Adapter>();

/** Notes a body that is already in the media type that its response is labelled with. */
export function asEncoded<Body extends Encoded['body']>(body: Body, response: HttpResponse): Body {
  encoded.set(response, { body, label: response.getHeader('content-type') });
  return body;
}

export function isEncoded(body: unknown, response: HttpResponse): boolean {
  return body !== undefined && encoded.get(response)?.body === body;
}

/** The adapter's `reply` is the one place outside all interceptors. One more of those would change every route. */
export function guardEncodedBodies(adapter: Adapter): void {
  if (guarded.has(adapter)) return;
  guarded.add(adapter);
  const reply = adapter.reply.bind(adapter);
  const isPlainAdapter = repliesAsNestDoes(adapter);
  adapter.reply = (response, body, status) => {
    const written = encoded.get(response);
    if (written) return reply(response, toSend(body, written, response), status);
    return reply(response, isPlainAdapter ? withBareNumbers(body, response, status) : body, status);
  };
}

/** JSON text in place of data that has bare numbers, unless something on the platform waits for the data. */
function withBareNumbers(body: unknown, response: HttpResponse, status?: number): unknown {
  const written = bareNumbersOf(response);
  if (!written || !isData(body) || (status ?? nodeResponseOf(response).statusCode) >= 400) return body;
  const isJson = /[/+]json$/.test(essenceOf(String(response.getHeader('content-type'))));
  return isJson && onlyStringifies(requestOf(response), response) ? stringifyBare(body, written) : body;
}

/** The encoded body without its envelope. What an interceptor or a filter has put in its place is JSON. */
function toSend(result: unknown, { body, label }: Encoded, response: HttpResponse): unknown {
  if (!isData(result) || response.getHeader('content-type') !== label) return result;
  if (holds(result, (value) => wraps(value, body))) return body;
  response.header('content-type', `${JSON_TYPE}; charset=utf-8`);
  return result;
}

function isData(result: unknown): result is object {
  if (typeof result !== 'object' || result === null) return false;
  return !(result instanceof StreamableFile || ArrayBuffer.isView(result) || Symbol.asyncIterator in result);
}

/** Whether an object holds a body, or was spread from it. */
function wraps(value: object, body: Encoded['body']): boolean {
  const values = Object.values(value) as unknown[];
  if (values.includes(body)) return true;
  if (typeof body !== 'string') return values.includes(body.getStream());
  return body !== '' && values.length >= body.length && body.split('').every((unit, index) => values[index] === unit);
}
