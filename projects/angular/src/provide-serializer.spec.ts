import { Component, createEnvironmentInjector, createNgModule, EnvironmentInjector } from '@angular/core';
import { Inject, inject, Injectable, InjectionToken, NgModule } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { InvalidArgumentError, Serializer, SerializerAware } from 'wireform';
import { provideSerializer, SerializerModule } from 'wireform/angular';
import { jit } from 'wireform/jit';
import { Book, bookOf, FlagSerializer, formats } from './testing/models.js';

const CURRENCY = new InjectionToken<string>('currency', { factory: () => 'EUR' });

function saying(word: string) {
  return { types: [Boolean], supportsSerialize: () => true, serialize: () => word };
}

class Box {
  constructor(readonly content: unknown) {}
}

class BoxSerializer extends SerializerAware {
  readonly types = [Box];
  override supportsSerialize = () => true;
  override serialize = (box: unknown) => [this._serializer.serialize((box as Box).content)];
}

function rootWith(...providers) {
  return TestBed.configureTestingModule({ providers }).inject(Serializer);
}

function childWith(...providers) {
  return createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector)).get(Serializer);
}

/** A Jasmine spy cannot stand in for `Function`, which Jasmine itself needs. */
function compilationsBy(serializer: Serializer) {
  const original = Function;
  let count = 0;
  globalThis.Function = new Proxy(original, {
    construct: (target, args) => (count++, new target(...args)),
    apply: (target, _this, args) => (count++, target(...args)),
  });
  try {
    serializer.mapper([Book]).serialize([bookOf()]);
  } finally {
    globalThis.Function = original;
  }
  return count;
}

describe('provideSerializer', () => {
  it('passes strict on, also to the registries below it', () => {
    rootWith(provideSerializer({ strict: true }));
    const writeBelow = (options) => () =>
      createEnvironmentInjector(provideSerializer(options), TestBed.inject(EnvironmentInjector))
        .get(Serializer)
        .mapper(Book)
        .serialize({ id: 1 } as Book);
    expect(writeBelow({})).toThrowError(/title: This field is required/);
    expect(writeBelow({ strict: false })).not.toThrow();
  });

  it('provides a registry with the given serializers, formats and models', () => {
    const serializer = rootWith(provideSerializer({ serializers: { FlagSerializer }, formats, models: [Book] }));
    const wire = { Id: 1, Title: 'Emma', OnLoan: 0 };
    expect(serializer.serialize(bookOf(), 'legacy')).toEqual(wire);
    expect(serializer.deserialize(wire, 'Book', 'legacy')).toEqual(bookOf());
  });

  it('lets a serializer class inject services, by inject() or by its constructor', () => {
    class PriceSerializer {
      readonly currency = inject(CURRENCY);
      supportsSerialize = (data: unknown) => typeof data === 'number';
      serialize = (amount: unknown) => `${amount} ${this.currency}`;
    }
    @Injectable()
    class FreeSerializer {
      constructor(@Inject(CURRENCY) readonly currency: string) {}
      supportsSerialize = (data: unknown) => data === 0;
      serialize = () => `no ${this.currency}`;
    }
    const serializer = rootWith(provideSerializer({ serializers: { FreeSerializer, PriceSerializer } }));
    expect(serializer.serialize([0, 5])).toEqual(['no EUR', '5 EUR']);
  });

  it('gives an aware serializer the aggregate', () => {
    const serializer = rootWith(provideSerializer({ serializers: { BoxSerializer, word: saying('root') } }));
    expect(serializer.serialize(new Box(true))).toEqual(['root']);
  });

  it('lets a later provider replace a serializer class', () => {
    const fake = { provide: FlagSerializer, useValue: saying('fake') };
    expect(rootWith(provideSerializer({ serializers: { FlagSerializer } }), fake).serialize(true)).toBe('fake');
  });

  it('generates no code unless jit is asked for', () => {
    expect(compilationsBy(rootWith(provideSerializer()))).toBe(0);
    expect(compilationsBy(childWith(provideSerializer()))).toBe(0);
    expect(compilationsBy(childWith(provideSerializer({ jit })))).toBeGreaterThan(0);
  });

  it('refuses a misspelt option and an entry that is no serializer', () => {
    expect(() => childWith(provideSerializer({ model: [] } as never))).toThrowError(InvalidArgumentError, /'model'/);
    expect(() => childWith(provideSerializer({ serializers: { Lost: undefined as never } }))).toThrowError(/'Lost'/);
  });

  describe('below another registry', () => {
    it("asks its own serializers first, and inherits the parent's serializers and options", () => {
      const root = rootWith(provideSerializer({ serializers: { BoxSerializer, word: saying('root') }, formats }));
      const child = childWith(provideSerializer({ serializers: { word: saying('child') } }));
      expect(child.serialize([bookOf(), new Box(1)], 'legacy')).toEqual([
        { Id: 1, Title: 'Emma', OnLoan: 'child' },
        [1],
      ]);
      expect(root.serialize(true)).toBe('root');
    });

    for (const [kind, box] of Object.entries({ class: BoxSerializer, instance: new BoxSerializer() })) {
      it(`leaves the parent's aware ${kind} with the parent, even when it lists that again`, () => {
        const root = rootWith(provideSerializer({ serializers: { box, word: saying('root') } }));
        childWith(provideSerializer({ serializers: { box, word: saying('child') } }));
        expect(root.serialize(new Box(true))).toEqual(['root']);
      });
    }

    it('serves only the route or the component that provides it', async () => {
      @Component({ selector: 'app-page', template: '{{ word }}' })
      class Page {
        readonly word = inject(Serializer).serialize(true);
      }
      @Component({
        template: '{{ word }}',
        providers: [provideSerializer({ serializers: { a: saying('component') } })],
      })
      class OwnPage extends Page {}
      const routes = [
        { path: 'route', component: Page, providers: [provideSerializer({ serializers: { a: saying('route') } })] },
        { path: 'component', component: OwnPage },
        { path: 'root', component: Page },
      ];
      rootWith(provideSerializer({ serializers: { a: saying('root') } }), provideRouter(routes));
      const router = await RouterTestingHarness.create();
      for (const { path } of routes) {
        await router.navigateByUrl(path);
        expect(router.routeNativeElement!.textContent).toBe(path);
      }
    });
  });
});

describe('SerializerModule', () => {
  @NgModule({ imports: [SerializerModule.forFeature({ serializers: { word: saying('feature') }, models: [Book] })] })
  class FeatureModule {}

  const rootModule = () => SerializerModule.forRoot({ serializers: { BoxSerializer, word: saying('root') }, formats });

  it('provides the registry through forRoot', () => {
    const serializer = TestBed.configureTestingModule({ imports: [rootModule()] }).inject(Serializer);
    expect(serializer.serialize(new Box(true))).toEqual(['root']);
  });

  it("gives a lazy feature a registry of its own, and leaves the root's as it was", () => {
    const root = TestBed.configureTestingModule({ imports: [rootModule()] }).inject(Serializer);
    const feature = createNgModule(FeatureModule, TestBed.inject(EnvironmentInjector)).injector.get(Serializer);
    expect(feature.serialize(true)).toBe('feature');
    expect(root.serialize([true, new Box(true)])).toEqual(['root', ['root']]);
    expect(() => root.deserialize({}, 'Book')).toThrowError(/Book/);
  });

  for (const place of ['before', 'after']) {
    it(`asks an eager feature first when it is imported ${place} forRoot`, () => {
      const imports = place === 'before' ? [FeatureModule, rootModule()] : [rootModule(), FeatureModule];
      const serializer = TestBed.configureTestingModule({ imports }).inject(Serializer);
      expect(serializer.serialize(new Box(true))).toEqual(['feature']);
      expect(serializer.deserialize({ Id: 1, Title: 'Emma' }, 'Book', 'legacy')).toEqual(bookOf());
    });
  }
});
