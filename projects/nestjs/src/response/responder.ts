import { StreamableFile, type ExecutionContext } from '@nestjs/common';
import { Readable } from 'node:stream';
import { isObject, tagOf } from '../../../core/src/values/inspect.js';
import { negotiate } from '../http/accept.js';
import { formatMediaType, parseMediaType } from '../http/media-type.js';
import { fixedOffer, listMediaTypes, type Offer } from '../http/offers.js';
import { nodeResponseOf, varyByAccept, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { jsonRows } from './json-rows.js';
import { fileOf, isChunk, Source, webStreamOf } from './source.js';
import type { Writer } from './writer.js';

const encoded = new WeakMap<StreamableFile, Uint8Array>();

/** The bytes of a whole body in a binary encoding. Any other file can be read only once. */
export function bytesOf(file: StreamableFile): Uint8Array | undefined {
  return encoded.get(file);
}

/** Turns one request's result into the body that its `Accept` header asks for. */
export class Responder {
  readonly #request: HttpRequest;
  readonly #response: HttpResponse;

  constructor(
    execution: ExecutionContext,
    private readonly writer: Writer,
  ) {
    this.#request = execution.switchToHttp().getRequest();
    this.#response = execution.switchToHttp().getResponse();
  }

  /** Answers 406 before the handler can change anything, where it is plain that the handler will return data. */
  refuseEarly(): void {
    if (this.writer.route.hasOwnType && !/^(GET|HEAD)$/.test(this.#request.method)) this.#offer();
  }

  /** The media type that data would be sent in, as far as is known before the handler runs. */
  choice(): string | undefined {
    const chosen = this.#response.getHeader('content-type');
    return chosen?.toString() ?? negotiate(this.#request.headers.accept, this.writer.route.responseOffers)?.mediaType;
  }

  /** The body, or for a stream a promise of it. */
  bodyOf(result: unknown): unknown {
    if (!this.writer.isData(result) || this.#isRaw(result)) return result;
    if (!isObject(result) || !(Symbol.asyncIterator in result)) {
      return this.writer.attempt(() => this.#whole(result, this.#offer()));
    }
    return this.#stream(result as AsyncIterable<unknown>).catch((error: unknown) => {
      throw this.writer.failure(error);
    });
  }

  #isRaw(result: unknown): boolean {
    if (result instanceof Readable) return !result.readableObjectMode;
    return result === this.#response || tagOf(result) === 'Response';
  }

  #whole(result: unknown, offer: Offer): unknown {
    const body = this.writer.write(result, offer.format, offer.encoding);
    const isBytes = body instanceof Uint8Array;
    this.#label(offer, isBytes);
    if (isBytes) {
      const file = new StreamableFile(body);
      encoded.set(file, body);
      return file;
    }
    // JSON stays plain data, for other interceptors to work on. Nest would send a lone scalar as bare text.
    return offer.encoding || (typeof body === 'object' && body) ? body : JSON.stringify(body);
  }

  async #stream(source: AsyncIterable<unknown>): Promise<unknown> {
    const response = nodeResponseOf(this.#response);
    const rows = new Source(source).endWith(response);
    // An exception before the first row, such as a 404, can still be the answer.
    const first = await rows.peek();
    const mayBeBytes = source instanceof ReadableStream && !this.writer.route.output?.type;
    if (mayBeBytes && (first === undefined || isChunk(first))) return webStreamOf(rows);
    const log = (error: unknown): void => this.writer.log(error);
    if (first && !this.writer.isData(first)) return fileOf(rows as Source<string | Uint8Array>, response, log);

    const offer = this.#offer();
    const encoding = offer.encoding ?? jsonRows;
    if (!encoding.encodeStream) return this.#whole(await rows.toArray(), offer);
    const chunks = new Source(this.writer.rowMapper(offer.format).encodeStream(rows, encoding));
    this.#label(offer, (await chunks.peek()) instanceof Uint8Array);
    return fileOf(chunks, response, log);
  }

  /** A media type that the handler has set itself is not negotiated. */
  #offer(): Offer {
    const { responseOffers: offers, output } = this.writer.route;
    const chosen = this.#response.getHeader('content-type');
    if (chosen !== undefined) return fixedOffer(String(chosen), offers, output?.format);
    varyByAccept(this.#response);
    const offer = negotiate(this.#request.headers.accept, offers);
    if (!offer) throw problem(this.#response, 406, `Accept one of: ${listMediaTypes(offers)}.`);
    return offer;
  }

  #label({ mediaType, encoding }: Offer, isBytes: boolean): void {
    const chosen = this.#response.getHeader('content-type');
    const charset = encoding && parseMediaType(encoding.mediaType).parameters.get('charset');
    if (charset) {
      // Express adds UTF-8 to a media type that a handler sets, which would mislabel these bytes.
      const { essence, parameters } = parseMediaType(String(chosen ?? mediaType));
      const labelled = { essence, parameters: new Map(parameters).set('charset', charset) };
      this.#response.header('content-type', formatMediaType(labelled));
    } else if (chosen === undefined) {
      this.#response.header('content-type', isBytes ? mediaType : `${mediaType}; charset=utf-8`);
    }
  }
}
