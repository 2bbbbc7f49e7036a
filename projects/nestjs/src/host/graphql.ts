import { createParamDecorator } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import { valueIn } from './container.js';
import { decoratedParameters, metadataOf, ROUTE_ARGUMENTS, type RouteArgument } from './metadata.js';
import { graphql } from './packages.js';
import { sample, type Probe } from './probe.js';

/** `GqlParamtype.ARGS`, which starts the key of an `@Args`. */
const ARGS = '3:';

const MODULE_OPTIONS = 'GqlModuleOptions';

/**
 * Takes `@Args` off a parameter, and gives its pipes and its name to the other decorator there. It returns the name
 * that now holds, which is `key` if that is given, and nothing if the parameter has no `@Args`.
 */
export function handOverArgs(host: Class, method: string, index: number, key?: string): { key?: string } | undefined {
  const { [ARGS + index]: args, ...entries } =
    metadataOf<Record<string, RouteArgument>>(ROUTE_ARGUMENTS, host, method) ?? {};
  if (!args) return undefined;
  const [id, own] = Object.entries(entries).find(([, entry]) => entry.index === index)!;
  const data = key ?? args.data;
  entries[id] = { ...own, data, pipes: [...own.pipes, ...args.pipes] };
  Reflect.defineMetadata(ROUTE_ARGUMENTS, entries, host, method);
  return { key: data };
}

/** Whether Nest runs interceptors on field resolvers. */
export function interceptsFields(modules: ModulesContainer): boolean {
  return [...modules.values()].every((module) => {
    const options = valueIn(module, MODULE_OPTIONS) as { fieldResolverEnhancers?: string[] } | undefined;
    return !options || options.fieldResolverEnhancers?.includes('interceptors');
  });
}

export async function graphqlProbes(): Promise<Probe[]> {
  const installed = await graphql();
  if (!installed) return [];
  return [
    {
      part: 'the metadata of @Args',
      isIntact() {
        const { host, method } = sample({ onParameter: installed.Args('id') });
        createParamDecorator(() => {})()(host.prototype as object, method, 0);
        return handOverArgs(host, method, 0)?.key === 'id' && decoratedParameters(host, method).length === 1;
      },
    },
    {
      part: "the token of GraphQLModule's options",
      convenience: "there is no warning where fieldResolverEnhancers lacks 'interceptors'",
      isIntact: () => installed.GRAPHQL_MODULE_OPTIONS === MODULE_OPTIONS,
    },
  ];
}
