import 'reflect-metadata';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Controller, Get, Header, HttpCode, Module, Param, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { Field, InvalidArgumentError } from 'wireform';
import { ArgumentTransformer, Assemble, ResultTransformer, toNumber } from 'wireform/convert';
import { PATIENCE, runNode } from '../../../core/test/proofs/testing/child.js';

const COMPILERS = {
  tsc: (source, experimentalDecorators) =>
    ts.transpile(source, { experimentalDecorators, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 }),
  esbuild: (source, experimentalDecorators) =>
    transformSync(source, {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
};

describe('The method decorators', () => {
  for (const [compiler, compile] of Object.entries(COMPILERS)) {
    for (const dialect of ['legacy', 'standard']) {
      it(
        `wrap sync and async methods, keeping this and metadata, as ${dialect} decorators under ${compiler}`,
        async () => {
          const source = readFileSync('projects/toolkit/src/convert/fixtures/greenhouse.ts', 'utf8');
          // Inside the package, its own name resolves.
          const program = `build/fixtures/greenhouse.${compiler}.${dialect}.js`;
          mkdirSync('build/fixtures', { recursive: true });
          writeFileSync(program, compile(source, dialect === 'legacy'));

          expect(await runNode(program)).toEqual({
            dialect,
            results: ['', 0, 40],
            arguments: [[2, 3, 'fern'], 21],
            plants: Array(2).fill([true, { species: 'fern', height: 0 }]),
            marks: Array(2).fill(['reflected', 'assigned']),
            signature: ['water', 2],
          });
        },
        PATIENCE,
      );
    }
  }

  it(
    'keep a Nest route working, above or below its decorators',
    async () => {
      class Plant {
        @Field(Number) id: number;
        @Field(String) species: string;
      }

      @Controller('plants')
      class PlantController {
        readonly row = { species: 'fern', supplierPrice: 3 };

        @Assemble(Plant)
        @ArgumentTransformer((id) => [toNumber(id)])
        @Header('x-bed', 'north')
        @Get(':id')
        async one(@Param('id') id: number) {
          return { ...this.row, id };
        }

        @Post('count')
        @HttpCode(202)
        @ResultTransformer((count) => ({ count }))
        count() {
          return this.row.species.length;
        }
      }

      @Module({ controllers: [PlantController] })
      class PlantModule {}

      const app = await NestFactory.create(PlantModule, { logger: false, forceCloseConnections: true });
      try {
        await app.listen(0, '127.0.0.1');
        const one = await fetch(`${await app.getUrl()}/plants/7`);
        const count = await fetch(`${await app.getUrl()}/plants/count`, { method: 'POST' });
        expect([one.headers.get('x-bed'), await one.json()]).toEqual(['north', { id: 7, species: 'fern' }]);
        expect([count.status, await count.json()]).toEqual([202, { count: 4 }]);
      } finally {
        await app.close();
      }
    },
    PATIENCE,
  );

  it('reject, and do not throw, on an async method', async () => {
    const error = new Error('Dry.');
    const fail = () => {
      throw error;
    };
    const transformer = jasmine.createSpy();
    class Pump {
      @ArgumentTransformer(fail) async start() {}
      @ResultTransformer(transformer) async stop() {
        fail();
      }
    }
    await expectAsync(new Pump().start()).toBeRejectedWith(error);
    await expectAsync(new Pump().stop()).toBeRejectedWith(error);
    expect(transformer).not.toHaveBeenCalled();
  });

  it('wait for a promise from a plain method, or from the transformer of arguments', async () => {
    class Pump {
      @ResultTransformer(toNumber)
      @ArgumentTransformer(async (digit) => [`${digit}0`])
      flow(text) {
        return Promise.resolve(text);
      }
    }
    expect(await new Pump().flow(4)).toBe(40);
  });

  it('refuse a transformer that gives no list, and a member that is no method', () => {
    class Pump {
      @ArgumentTransformer(toNumber) start(_speed) {}
    }
    expect(() => new Pump().start('1')).toThrowError(InvalidArgumentError, /array of arguments, but got a number/);
    expect(() => {
      class Gauge {
        @ResultTransformer(toNumber) get level() {
          return 1;
        }
      }
      return Gauge;
    }).toThrowError(InvalidArgumentError, '@ResultTransformer decorates methods, and level is none.');
  });
});
