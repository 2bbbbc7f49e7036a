import 'reflect-metadata';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { build } from 'esbuild';
import { Field } from 'wireform';
import { FIXTURES, PATIENCE, runNode } from '../proofs/testing/child.js';
import { describeOnBothEngines } from '../testing/engines.js';
import { refusalOf } from '../testing/models.js';

class Account {
  @Field(Number, { only: 'response' }) id;
  @Field(String) name;
}

class Note {
  id = 1;
  name = 'draft';
}

class Stamp {
  stampedBy = 'nobody';
}

const DERIVATIONS = {
  OmitType: ({ OmitType }, Base) => OmitType(Base, ['id']),
  PickType: ({ PickType }, Base) => PickType(Base, ['name']),
  PartialType: ({ PartialType }, Base) => PartialType(Base),
  IntersectionType: ({ IntersectionType }, Base) => IntersectionType(Stamp, Base),
  'PartialType of OmitType': ({ OmitType, PartialType }, Base) => PartialType(OmitType(Base, ['id'])),
};

function signupFrom(Derived) {
  class Signup extends Derived {
    @Field(String) password;
  }
  return Signup;
}

for (const [source, library] of Object.entries({ '@nestjs/mapped-types': mappedTypes, '@nestjs/swagger': swagger })) {
  for (const [helper, derive] of Object.entries(DERIVATIONS)) {
    describeOnBothEngines(`a model that extends ${helper} from ${source}`, (registry) => {
      const body = { name: 'Ada', password: 'secret' };

      it('is refused over a model, whose fields it would lose, with what to write', () => {
        const read = () => registry().deserialize(body, signupFrom(derive(library, Account)));
        const write = () =>
          registry()
            .mapper(signupFrom(derive(library, Account)))
            .serialize(body);
        for (const message of [read, write].map(refusalOf)) {
          expect(message).toContain('Signup');
          expect(message).toMatch(/extend|omitOf|pickOf|partialOf|intersectionOf/i);
        }
      });

      it('reads and writes its own fields over a class that is no model', () => {
        const mapper = registry().mapper(signupFrom(derive(library, Note)));
        const signup = mapper.deserialize(body);
        expect([signup.name, signup.password]).toEqual(['draft', 'secret']);
        expect(mapper.serialize(signup)).toEqual({ password: 'secret' });
      });
    });
  }
}

describe("a model that extends one of Nest's mapped types", () => {
  const fixture = `${FIXTURES}/mapped-parents.js`;
  const OUTCOMES = ['InvalidArgumentError', 'secret', 'secret'];

  it(
    'is refused where Object is frozen, unlike one with a parent of its own',
    async () => {
      expect(await runNode(fixture, 'frozen')).toEqual(OUTCOMES);
    },
    PATIENCE,
  );

  it(
    'is refused in a minified bundle',
    async () => {
      const outfile = 'build/mapped-parents.mjs';
      const external = ['@nestjs/common', 'class-transformer*', 'class-validator'];
      await build({
        entryPoints: [fixture],
        outfile,
        external,
        bundle: true,
        minify: true,
        format: 'esm',
        platform: 'node',
        logLevel: 'error',
      });
      expect(await runNode(outfile)).toEqual(OUTCOMES);
    },
    PATIENCE,
  );
});
