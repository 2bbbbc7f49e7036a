import { Logger } from '@nestjs/common';
import type { Class, ContextOptions, Serializer } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { planOf, settingsOf, setupOf } from '../../../core/src/internal.js';
import { ownMapperOf, requestMapperOf } from '../declarations/own-mapper.js';
import { inputsOf, type Input } from '../declarations/decorated.js';
import { decoratedParameters } from '../host/metadata.js';
import { checkSerializeOptions } from './check-serialize-options.js';
import { contextOf } from './context.js';
import { kindOf, type HandlerKind } from '../host/handlers.js';
import type { Route } from './route.js';

/** Reports the mistakes that no decorator can see by itself. */
export function checkRoute(route: Route, controller: Class, method: string): void {
  const { name, handler, output, serializer } = route;
  const inputs = inputsOf(handler);

  // Nest would pass whichever value is ready last, and that may be the unchecked one.
  const decorated = decoratedParameters(controller, method);
  if (inputs.some(({ index }) => decorated.indexOf(index) !== decorated.lastIndexOf(index)))
    refuse(name, 'has @Deserialize and another decorator, such as @Body, on one parameter. Keep only @Deserialize.');

  for (const input of inputs) {
    checkSource(name, kindOf(handler), input);
    checkOwnMapper(name, input);
    checkReadable(name, input, serializer);
  }

  checkSerializeOptions(route);
  checkSelect(route);

  // Only a warning, since fields and serializers may know a format that is not listed.
  const listed = Object.keys(settingsOf(serializer)!.formats ?? {});
  for (const format of new Set([output, ...inputs].map((view) => view?.format))) {
    if (!format || !listed.length || listed.includes(format)) continue;
    new Logger('SerializerModule').warn(
      `${name} uses the format '${format}', which is not among: ${listed.join(', ')}. Correct it, or add '${format}': {} to formats.`,
    );
  }
}

function checkSelect({ name, handler, output, result }: Route): void {
  if (!output?.select || result === 'unused') return;
  if ((kindOf(handler) ?? 'http') !== 'http')
    refuse(name, 'is no HTTP route, and so has no ?fields=. Take out select.');
  if ((output.type ?? Object) === Object)
    refuse(name, 'has select, but no model to select from. Give @Serialize a type.');
}

function checkSource(name: string, kind: HandlerKind | undefined, { from, patch }: Input): void {
  if (!kind || kind === 'http') return;
  const isResolver = kind === 'resolver' || kind === 'field';
  if (from !== 'body' && !(isResolver && from === 'headers'))
    refuse(name, `is no HTTP route, and so has no ${from}. Take out from, to read its payload.`);
  if (isResolver && patch) refuse(name, 'is a resolver, whose arguments are no merge patch. Write partial: true.');
}

function checkOwnMapper(name: string, { valueType, key, groups, version, format }: Input): void {
  const mapper = ownMapperOf(valueType);
  if (!mapper) return;
  if (key !== undefined) refuse(name, "reads one key through a mapper. Give @Deserialize the mapper's type instead.");
  if ((setupOf(mapper).context as ContextOptions | null)?.request === false) {
    refuse(
      name,
      'reads a request through a mapper with request: false. Take that out, or give @Deserialize the class.',
    );
  }
  if ((groups ?? version ?? format) === undefined) return;
  new Logger('SerializerModule').warn(
    `${name} gives @Deserialize a mapper, which keeps its own format and view. Move groups, version and format to the mapper.`,
  );
}

/** Planning refuses a type that cannot be read, on every transport, before the first input comes. */
function checkReadable(name: string, input: Input, serializer: Serializer): void {
  const { valueType, format } = input;
  const mapper = requestMapperOf(valueType) ?? serializer.mapper(valueType, format, contextOf({}, 'request', input));
  let plan = planOf(mapper, 'input');
  while (plan.kind === 'list' || plan.kind === 'nullable') plan = plan.item;
  // A serializer may read it in another format, which a client can choose.
  if (plan.kind !== 'foreign' || !plan.class || settingsOf(serializer)!.entries.some(({ reads }) => reads)) return;
  new Logger('SerializerModule').warn(
    `${name} refuses all input, since ${plan.name} is no model. Declare its fields with @Field, or write modelOf(${plan.name}) if it has validators.`,
  );
}
