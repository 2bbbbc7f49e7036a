import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import type { NextFunction, Request, Response } from 'express';
import { join } from 'node:path';
import { ROLE_HEADER, USER_HEADER } from '../models/viewer.js';
import { AppModule } from './app.module.js';

/** The API under `/api`, its documentation at `/docs`, and the built page at `/`. */
export async function createApp(legacyUrl: string): Promise<NestExpressApplication> {
  const app = await NestFactory.create<NestExpressApplication>(AppModule.with(legacyUrl), {
    logger: ['fatal', 'error', 'warn'],
    forceCloseConnections: true,
    // With the bytes as they were sent, wireform reads 64-bit integers exactly.
    rawBody: true,
  });

  app.useBodyParser('json', { limit: '1mb' });
  app.use(withHeaders({ 'Content-Security-Policy': "script-src 'self'", 'X-Content-Type-Options': 'nosniff' }));
  // A user has one ETag in all formats and views, so no cache may keep an answer and revalidate it.
  app.use('/api', withHeaders({ 'Cache-Control': 'no-store' }));
  app.useStaticAssets(join(import.meta.dirname, '../../web'));

  const about = new DocumentBuilder()
    .setTitle('wireform example')
    .setDescription('Every schema here comes from the model classes, through @Serialize and @Deserialize.')
    .addGlobalParameters({
      in: 'header',
      name: ROLE_HEADER,
      description: 'For the demo only: an admin also sees e-mail addresses.',
      schema: { type: 'string', enum: ['admin'] },
    })
    .addGlobalParameters({
      in: 'header',
      name: USER_HEADER,
      description: 'For the demo only: the user with this id also sees their own address.',
      schema: { type: 'integer' },
    })
    .build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about), {
    swaggerOptions: { validatorUrl: null },
  });
  return app;
}

function withHeaders(headers: Record<string, string>) {
  return (_request: Request, response: Response, next: NextFunction): void => {
    response.set(headers);
    next();
  };
}
