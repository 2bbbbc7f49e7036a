import 'reflect-metadata';
import { ValidationPipe } from '@nestjs/common';
import { SerializationError, SerializerFactory, type Class } from 'wireform';
import { modelOf } from 'wireform/migrate';

const pipe = new ValidationPipe({ whitelist: true, transform: true });

export const serializer = SerializerFactory();

export const mapperOf = <T extends object>(dto: Class<T>, context = {}) =>
  serializer.mapper(modelOf(dto), null, context);

/** What Nest's own pipe makes of a body, or nothing if it throws. It changes its input, so it gets a copy. */
export function throughPipe(dto: Class, body: unknown): Promise<object | undefined> {
  return pipe.transform(structuredClone(body), { type: 'body', metatype: dto as never }).catch(() => undefined);
}

/** What `modelOf` makes of a body, or nothing if it has issues. */
export function throughModel(dto: Class<object>, body: unknown, registry = serializer): object | undefined {
  try {
    return registry.mapper(modelOf(dto), null, { request: true }).deserialize(body);
  } catch (error) {
    if (error instanceof SerializationError) return undefined;
    throw error;
  }
}

/** The issues of a call, each as `code at path`. */
export function issuesOf(call: () => unknown): string[] {
  try {
    call();
    return [];
  } catch (error) {
    if (error instanceof SerializationError)
      return error.issues.map(({ code, path }) => `${code} at ${path.join('.')}`);
    throw error;
  }
}
