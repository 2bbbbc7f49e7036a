// A server for a process of its own, whose heap a spec limits. It sends its URL to the parent, and ends with it.
import { Controller, Get, Patch, Post, UnprocessableEntityException } from '@nestjs/common';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { Field, integer, recordOf } from 'wireform';
import { form } from 'wireform/form';
import { Deserialize, SerializerModule, type MergePatch } from 'wireform/nestjs';
import { TestApp, type Platform } from './app.js';

class Scores {
  @Field(recordOf([integer]), { optional: true }) byName?: Record<string, number[]>;
}

// prettier-ignore
@Controller()
class Inputs {
  @Get() find(@Deserialize(Scores, { from: 'query' }) _scores: Scores) {}
  @Post() add(@Deserialize(Scores) _scores: Scores) {}
  @Patch() change(@Deserialize(Scores, { patch: true }) patch: MergePatch<Scores>) { patch(new Scores()); }
}

const root = SerializerModule.forRoot({
  encodings: [form()],
  context: (execution) => ({ unknownKeys: headersOf(execution)['x-unknown-keys'] }),
  exceptionFactory: (error, execution) =>
    headersOf(execution)['x-own-errors'] &&
    new UnprocessableEntityException({ message: error.message, issues: error.issues }),
});

function headersOf(execution) {
  return execution.switchToHttp().getRequest().headers;
}

const platform = process.argv[2] as Platform;
const app = new TestApp(platform);
await app.start({
  imports: [root],
  controllers: [Inputs],
  prepare(nest: NestExpressApplication) {
    if (platform !== 'Express') return;
    // Fastify's own limit.
    nest.useBodyParser('json', { limit: '1mb' });
    nest.useBodyParser('urlencoded', { limit: '1mb', extended: true });
  },
});
// While a slow machine works on one body, the timer of an idle connection would run out, and reset the next request.
app.nest.getHttpServer().keepAliveTimeout = 0;
process.on('disconnect', () => process.exit());
process.send(app.url);
