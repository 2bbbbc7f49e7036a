// Nest 12's `StandardSchemaSerializerInterceptor`, and where it finds the schema for a route.
import * as common from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { transformOptionsOf } from './metadata.js';
import { sample, type Probe } from './probe.js';

/** Older versions lack this export. */
const Interceptor = Reflect.get(common, 'StandardSchemaSerializerInterceptor') as
  (new (reflector: Reflector, defaults?: object) => object) | undefined;

type Verdict = { readonly value?: unknown; readonly issues?: readonly { readonly message: string }[] };

interface Options {
  readonly schema?: {
    readonly '~standard': {
      readonly vendor: string;
      validate(value: unknown, options?: unknown): Verdict | Promise<Verdict>;
    };
  };
  readonly validateOptions?: unknown;
}

/** A Standard Schema, with the options that Nest would pass to it. */
export interface ResponseSchema {
  readonly vendor: string;
  validate(value: unknown): Verdict | Promise<Verdict>;
}

/** The schema by which an interceptor filters a handler's results, if it is such an interceptor and has one. */
export function schemaOf(interceptor: unknown, host: Class, handler: object): ResponseSchema | undefined {
  if (!Interceptor || !(interceptor instanceof Interceptor)) return undefined;
  const sources = [
    transformOptionsOf({}, handler),
    transformOptionsOf(host, {}),
    (interceptor as Entries).defaultOptions,
  ];
  const options = sources.filter(isObject) as Options[];
  const standard = options.find(({ schema }) => schema)?.schema!['~standard'];
  const { validateOptions } = options.find((each) => each.validateOptions) ?? {};
  return standard && { vendor: standard.vendor, validate: (value) => standard.validate(value, validateOptions) };
}

/** Tries both places of a schema, where the application has such an interceptor. */
export function schemaProbes(interceptors: readonly unknown[]): Probe[] {
  if (!Interceptor || !interceptors.some((interceptor) => interceptor instanceof Interceptor)) return [];
  const optionsOf = (vendor: string): object => ({ schema: { '~standard': { vendor } } });
  const vendorOf = (onMethod?: MethodDecorator): string | undefined => {
    const { host, handler } = sample({ onMethod });
    return schemaOf(new Interceptor(new Reflector(), optionsOf('default')), host, handler)?.vendor;
  };
  return [
    {
      part: 'the options of StandardSchemaSerializerInterceptor',
      isIntact: () => vendorOf() === 'default' && vendorOf(common.SerializeOptions(optionsOf('own'))) === 'own',
    },
  ];
}
