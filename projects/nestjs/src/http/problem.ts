import {
  BadRequestException,
  NotAcceptableException,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
  type HttpException,
} from '@nestjs/common';
import type { SerializationError } from '../../../core/src/index.js';
import type { HttpResponse } from './platform.js';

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
  const issues = cause?.issues ?? (status === 400 ? [{ code: 'invalid_value', path: [], message: detail }] : undefined);
  // The default filter sends the body, but gives it no media type of its own.
  response.header('content-type', `${PROBLEM_TYPE}; charset=utf-8`);
  const exception = new Exception({ type: 'about:blank', title, status, detail, issues }, { cause });
  exception.message = detail;
  return exception;
}
