import { isDevMode } from '@angular/core';
import type { Mapper, Type } from '../../../core/src/index.js';
import { deriveMapper, isMapper, settingsOf, type MapperSource } from '../../../core/src/internal.js';
import type { MappingOptions } from './mapping.js';

/** The `httpFormat` of each registry that was provided with one, or has inherited one. */
export const httpFormats = /* @__PURE__ */ new WeakMap<MapperSource, string | null | undefined>();

const warnedOf = /* @__PURE__ */ new WeakMap<MapperSource, Set<string>>();

/** The format that a call names, else the application's. */
export function formatOf(
  serializer: MapperSource,
  { format = httpFormats.get(serializer) }: MappingOptions,
): string | null {
  if (typeof format === 'string' && isDevMode()) warnIfUnlisted(serializer, format);
  return format ?? null;
}

/** The mapper for one direction of a call. It has every group by default, since filtering is the server's job. */
export function mapperOf(
  serializer: MapperSource,
  type: Type,
  options: MappingOptions,
  request: boolean,
): Mapper<unknown> {
  const { view } = options;
  return serializer.mapper(type, formatOf(serializer, options), { ...view, groups: view?.groups ?? true, request });
}

/** The mapper that writes a request, by a type or by a user's own mapper. */
export function writerOf(serializer: MapperSource, type: Type, options: MappingOptions): Mapper<unknown> {
  return clientMapperOf(serializer, type, options, true);
}

/** The mapper that reads a response, likewise. */
export function readerOf(serializer: MapperSource, type: Type, options: MappingOptions): Mapper<unknown> {
  return clientMapperOf(serializer, type, options, false);
}

/** A `when`, a grant and an async rule are the server's, and do not run. */
function clientMapperOf(
  serializer: MapperSource,
  type: Type,
  options: MappingOptions,
  request: boolean,
): Mapper<unknown> {
  // A serializer that calls its registry hands on the context, which alone can tell that call not to ask.
  const view = { ...options.view, validate: options.view?.validate !== false && ('sync' as const) };
  const mapper = isMapper(type) ? type : mapperOf(serializer, type, { ...options, view }, request);
  return deriveMapper(mapper, { client: true });
}

/** A misspelt name works as a format with no naming, and would show only as fields that are missing. */
function warnIfUnlisted(serializer: MapperSource, format: string): void {
  const listed = Object.keys(settingsOf(serializer)!.formats);
  const warned = warnedOf.get(serializer) ?? new Set();
  if (listed.includes(format) || warned.has(format)) return;
  warnedOf.set(serializer, warned.add(format));
  console.warn(
    `wireform: the format '${format}' is not among the formats of provideSerializer (${listed.join(', ') || 'none'}), ` +
      `so it has no naming, types or media type. Correct the name, or list it as '${format}': {}.`,
  );
}
