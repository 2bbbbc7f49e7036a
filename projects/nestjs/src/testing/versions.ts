import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Not every package exports its manifest. */
function versionOf(name: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(name)!;
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync)!;
  return JSON.parse(readFileSync(manifest, 'utf8')).version;
}

function isAtLeast(name: string, version: string): boolean {
  return versionOf(name).localeCompare(version, 'en', { numeric: true }) >= 0;
}

/** What the specs use that older packages lack, each with the first version that is known to have it. */
const FEATURES = {
  'Standard Schemas': ['@nestjs/common', '12'],
  'the translation to OpenAPI 3.1': ['@nestjs/swagger', '12'],
  'a FileInterceptor for Fastify': ['@nestjs/platform-fastify', '12'],
  'transient interceptors that work on a controller of the default scope': ['@nestjs/core', '12'],
  "ModuleRef.create's refusal of a class that injects the request": ['@nestjs/core', '12'],
  'global providers that come first in a lazy module': ['@nestjs/core', '11'],
  "Fastify's request.mediaType": ['@nestjs/platform-fastify', '11.2'],
} as const;

const told = new Set<string>();

/** Whether the installed NestJS has a feature. If not, the run's output says that what needs it is left out. */
export function nestHas(feature: keyof typeof FEATURES): boolean {
  const [name, version] = FEATURES[feature];
  if (isAtLeast(name, version)) return true;
  if (!told.has(feature)) console.log(`Left out, since ${name} ${versionOf(name)} lacks it: ${feature}.`);
  told.add(feature);
  return false;
}
