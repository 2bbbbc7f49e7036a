import {
  BadRequestException,
  NotAcceptableException,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
  type HttpException,
} from '@nestjs/common';
import type { Issue, SerializationError } from '../../../core/src/index.js';
import { nodeResponseOf, type HttpResponse } from './platform.js';

export const PROBLEM_TYPE = 'application/problem+json';

const PROBLEMS = {
  400: ['Bad Request', BadRequestException],
  406: ['Not Acceptable', NotAcceptableException],
  413: ['Content Too Large', PayloadTooLargeException],
  415: ['Unsupported Media Type', UnsupportedMediaTypeException],
} as const;

/** Nest's own exception for a status, with a body in the form of RFC 9457. A filter finds the error as its `cause`. */
export function problem(
  response: HttpResponse,
  status: keyof typeof PROBLEMS,
  reason: string | SerializationError,
): HttpException {
  const [title, Exception] = PROBLEMS[status];
  const cause = typeof reason === 'string' ? undefined : reason;
  const detail = typeof reason === 'string' ? reason : reason.message;
  const body = labelled({ type: 'about:blank', title, status, detail, issues: cause && issuesToSend(cause) }, response);
  return Object.assign(new Exception(body, { cause }), { message: detail });
}

/** An error's issues as JSON can hold them. The limit in an issue's `params` may be a bigint. */
export function issuesToSend({ issues }: SerializationError): Issue[] {
  const spell = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
  return JSON.parse(JSON.stringify(issues, spell)) as Issue[];
}

/**
 * A body that sets its media type as it is being sent. Set any earlier, Nest 11 would reset it with a warning, and it
 * would stay on whatever a filter or the handler sends in the problem's place.
 */
function labelled(body: object, response: HttpResponse): object {
  return Object.defineProperty(body, 'toJSON', {
    value(this: object) {
      if (!nodeResponseOf(response).headersSent) response.header('content-type', `${PROBLEM_TYPE}; charset=utf-8`);
      return this;
    },
  });
}
