import { NestFactory } from '@nestjs/core';
import { exec, execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { commandsOf, moduleOf } from './testing/snippets.js';

const folder = resolve('build/manual');
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8').match(/^#+ .+/gm);
  return headings.map((heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the manual', () => {
  const examples = pages
    .map((page) => ({ page, name: basename(page, '.md'), ...moduleOf(page) }))
    .filter(({ hasCode }) => hasCode);
  let compiler;

  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const { name, source } of examples) writeFileSync(join(folder, `${name}.ts`), source);
    const compilerOptions = { noEmit: false, emitDecoratorMetadata: true };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ extends: '../../tsconfig.json', compilerOptions, include: ['.'], exclude: [] }),
    );
    compiler = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], { encoding: 'utf8' });
  });

  it('has examples that compile', () => {
    expect(compiler.stdout).toBe('');
    expect(compiler.status).toBe(0);
  });

  for (const { page, name, source, claims } of examples) {
    it(`runs the examples of ${page} with the results that it shows`, () => {
      // Outside an Angular build, Angular's own packages need its compiler.
      const preload = /angular/.test(source) ? ['--import', '@angular/compiler'] : [];
      const script = `console.log((await import(${JSON.stringify(pathToFileURL(join(folder, `${name}.js`)))})).claimsHeld ?? 0)`;
      const output = execFileSync(process.execPath, [...preload, '--input-type=module', '-e', script], {
        encoding: 'utf8',
      });
      expect(Number(output.trim().split('\n').at(-1))).toBe(claims);
    });
  }

  it('gets the answers that Getting started shows from its application', async () => {
    await import('@angular/compiler');
    const { AppModule } = await import(pathToFileURL(join(folder, 'getting-started.js')).href);
    const app = await NestFactory.create(AppModule, { logger: false });
    await app.listen(0, '127.0.0.1');
    const commands = commandsOf('docs/getting-started.md');
    try {
      for (const { command, output } of commands) {
        const { stdout } = await promisify(exec)(command.replace('http://127.0.0.1:3000', await app.getUrl()));
        expect(JSON.parse(stdout)).toEqual(JSON.parse(output));
      }
    } finally {
      await app.close();
    }
    expect(commands.length).toBe(4);
  });

  it('has no broken link', () => {
    const broken = pages.flatMap((page) =>
      [
        ...readFileSync(page, 'utf8')
          .replace(/```.*?```|`[^`\n]*`/gs, '')
          .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
      ]
        .filter(([, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    expect(broken).toEqual([]);
  });
});
