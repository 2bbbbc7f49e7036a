import { StreamableFile, type ExecutionContext } from '@nestjs/common';
import { Readable } from 'node:stream';
import { andThen, recovering } from '../answers/waiting.js';
import { SerializationError, type Encoding, type Mapper } from '../../../core/src/index.js';
import { encodeStreamAsync } from '../../../core/src/internal.js';
import { isObject, tagOf } from '../../../core/src/values/inspect.js';
import { isWebStream } from '../../../core/src/values/platform.js';
import { negotiate } from '../http/accept.js';
import { contentTypeOf } from '../host/metadata.js';
import { onlyStringifies } from '../host/json-readers.js';
import { formatMediaType, parseMediaType } from '../http/media-type.js';
import { fixedOffer, listMediaTypes, type Offer } from '../http/offers.js';
import { nodeResponseOf, varyByAccept, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { bareNumbersOf, noteFor, serializeNoting, stringifyBare, stringifyExact, type Note } from './bare-numbers.js';
import { asEncoded } from './encoded-bodies.js';
import { JSON_ROWS, jsonRows } from './json-rows.js';
import { OuterSchemas } from './outer-schemas.js';
import { mapRows, type Rows } from './rows.js';
import { fileOf, isChunk, Source, webStreamOf } from './source.js';
import type { Writer } from './writer.js';

const wholeFiles = new WeakMap<StreamableFile, Uint8Array>();

/** The bytes of a whole body in a binary encoding. Any other file can be read only once. */
export function bytesOf(file: StreamableFile): Uint8Array | undefined {
  return wholeFiles.get(file);
}

/** Turns one request's result into the body that its `Accept` header asks for. */
export class Responder {
  readonly #request: HttpRequest;
  readonly #response: HttpResponse;
  readonly #schemas: OuterSchemas | undefined;

  constructor(
    execution: ExecutionContext,
    private readonly writer: Writer,
  ) {
    const http = execution.switchToHttp();
    this.#request = http.getRequest();
    this.#response = http.getResponse();
    this.#schemas = OuterSchemas.of(writer.route);
  }

  /** Answers 406 before the handler can change anything, where it is plain that the handler will return data. */
  refuseEarly(): void {
    const { method } = this.#request;
    if (this.writer.route.hasOwnType && method !== 'GET' && method !== 'HEAD') this.#offers();
  }

  /** The media types that data may be sent in, as far as is known before the handler runs. JSON carries anything. */
  choice(): string {
    const chosen = this.#response.getHeader('content-type');
    if (chosen !== undefined) return String(chosen);
    const offers = negotiate(this.#request.headers.accept, this.writer.route.responseOffers);
    return listMediaTypes(offers.slice(0, offers.findIndex((offer) => !offer.encoding) + 1 || undefined));
  }

  /** The format of the result, unless the handler sets a media type, or the best encoding cannot carry it. */
  likelyFormat(): string | null {
    const { responseOffers, output, result, handler } = this.writer.route;
    if (result === 'events') return output?.format ?? null;
    const chosen = this.#response.getHeader('content-type') ?? contentTypeOf(handler);
    if (chosen !== undefined) return fixedOffer(String(chosen), responseOffers, output?.format).format;
    return (negotiate(this.#request.headers.accept, responseOffers)[0] ?? responseOffers[0]).format;
  }

  /** The body, or a promise of it for a stream, a schema or loaded fields. `isLast` says that no interceptor will look at it. */
  bodyOf(result: unknown, isLast: boolean): unknown {
    if (!this.writer.isData(result) || this.#isRaw(result)) return result;
    if (!isStream(result) && !this.#schemas) return this.writer.attempt(() => this.#whole(result, isLast));
    return (isStream(result) ? this.#stream(result) : this.#wholeBySchemas(result)).catch((error: unknown) => {
      throw this.writer.failure(error);
    });
  }

  #isRaw(result: unknown): boolean {
    if (result instanceof Readable) return !result.readableObjectMode;
    return result === this.#response || tagOf(result) === 'Response';
  }

  /** In the best offer that can carry it: CSV has no form for a lone object of no type, nor a form for a list. */
  #whole(result: unknown, isLast: boolean, offers = this.#offers(), index = 0): unknown {
    const offer = offers.at(index);
    if (!offer) {
      // This throws if the fault is the result's own.
      return andThen(this.writer.write(result, offers[0].format), () => {
        throw this.#notAcceptable(offers);
      });
    }
    if (!offer.encoding) return this.#json(result, offer, isLast);
    const encoded = this.#encoded(offer, () => this.writer.write(result, offer.format, offer.encoding));
    return andThen(encoded, (body) => body ?? this.#whole(result, isLast, offers, index + 1));
  }

  /** The same, where the written data may have to pass a schema, which may be async. */
  async #wholeBySchemas(result: unknown): Promise<unknown> {
    const schemas = this.#schemas;
    if (!schemas) return this.#whole(result, false);
    const offers = this.#offers();
    for (const offer of offers) {
      const { format, encoding } = offer;
      const write = (note: Note): unknown => this.writer.write(result, format, undefined, note);
      if (!encoding) {
        return this.#labelled(this.#asJson(await schemas.inputOf(await write(noteFor(this.#response)), result)), offer);
      }
      const data = await schemas.outputOf(result, write, encoding);
      const body = this.#encoded(offer, () => this.writer.encodeWritten(data, result, format, encoding));
      if (body !== undefined) return body;
    }
    throw this.#notAcceptable(offers);
  }

  /** It stays plain data wherever an interceptor or the platform may want to work on it. */
  #json(result: unknown, offer: Offer, isLast: boolean): unknown {
    const mayBeText = isLast && onlyStringifies(this.#request, this.#response);
    const text = mayBeText ? this.writer.text(result, offer.format) : undefined;
    if (text !== undefined) return this.#labelled(text, offer);
    const written = this.writer.write(result, offer.format, undefined, noteFor(this.#response));
    return andThen(written, (data) => this.#labelled(this.#asJson(data), offer));
  }

  /** Nest would send a lone scalar as bare text. */
  #asJson(data: unknown): unknown {
    return typeof data === 'object' && data ? data : stringifyBare(data, bareNumbersOf(this.#response) ?? []);
  }

  #labelled(json: unknown, offer: Offer): unknown {
    this.#label(offer, false);
    return json;
  }

  /** Nothing, if the encoding cannot carry the result and another may. */
  #encoded(offer: Offer, encode: () => unknown): unknown {
    const encoded = recovering(encode, (error) => {
      if (!cannotCarry(error) || this.#response.getHeader('content-type') !== undefined) throw error;
    });
    return andThen(encoded, (body) => (body === undefined ? body : this.#asBody(body as string | Uint8Array, offer)));
  }

  #asBody(body: string | Uint8Array, offer: Offer): string | StreamableFile {
    this.#label(offer, typeof body !== 'string');
    if (typeof body === 'string') return asEncoded(body, this.#response);
    const file = new StreamableFile(body);
    wholeFiles.set(file, body);
    return asEncoded(file, this.#response);
  }

  async #stream(source: AsyncIterable<unknown>): Promise<unknown> {
    const response = nodeResponseOf(this.#response);
    const rows = new Source(source).endWith(response);
    // An exception before the first row, such as a 404, can still be the answer.
    const first = await rows.peek();
    const mayBeBytes = isWebStream(source) && !this.writer.route.output?.type;
    if (mayBeBytes && (first === undefined || isChunk(first))) return webStreamOf(rows);
    const log = (error: unknown): void => this.writer.log(error);
    if (first && !this.writer.isData(first)) return fileOf(rows as Source<string | Uint8Array>, response, log);

    const [offer] = this.#offers();
    const { encoding } = offer;
    if (encoding && !encoding.encodeStream) return this.#wholeBySchemas(await rows.toArray());
    const mapper = this.writer.rowMapper(offer.format);
    const chunks = new Source(this.#chunksOf(rows, first, mapper, encoding));
    this.#label(offer, (await chunks.peek()) instanceof Uint8Array);
    return asEncoded(fileOf(chunks, response, log), this.#response);
  }

  #chunksOf(
    rows: Rows,
    first: unknown,
    mapper: Mapper<unknown>,
    encoding?: Encoding,
  ): AsyncIterable<string | Uint8Array> {
    const schemas = this.#schemas;
    const loading = this.writer.loadingFor(mapper, first);
    if (loading && !schemas) return encodeStreamAsync(mapper, rows, encoding ?? JSON_ROWS, loading);
    if (!schemas) return encoding ? mapper.encodeStream(rows, encoding) : jsonRows(rows, (row) => mapper.encode(row));
    const filter = (row: unknown): Promise<unknown> =>
      schemas.outputOf(row, (note) => serializeNoting(mapper, row, note, loading), encoding);
    const filtered = mapRows(rows, filter);
    return encoding ? encoding.encodeStream!(filtered, mapper) : jsonRows(filtered, stringifyExact);
  }

  /** The acceptable offers, the best first. A media type that the handler has set itself is not negotiated. */
  #offers(): readonly Offer[] {
    const { responseOffers, output } = this.writer.route;
    const chosen = this.#response.getHeader('content-type');
    if (chosen !== undefined) return [fixedOffer(String(chosen), responseOffers, output?.format)];
    varyByAccept(this.#response);
    const offers = negotiate(this.#request.headers.accept, responseOffers);
    if (!offers.length) throw this.#notAcceptable([]);
    return offers;
  }

  #notAcceptable(tried: readonly Offer[]): Error {
    const others = this.writer.route.responseOffers.filter((offer) => !tried.includes(offer));
    return problem(this.#response, 406, `Accept one of: ${listMediaTypes(others)}.`);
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

function isStream(result: unknown): result is AsyncIterable<unknown> {
  return isObject(result) && Symbol.asyncIterator in result;
}

/** Whether an encoding has refused a value as a whole. */
function cannotCarry(error: unknown): boolean {
  return (
    error instanceof SerializationError &&
    error.issues.every(({ code, path }) => code === 'unsupported' && !path.length)
  );
}
