import { Field, taggedUnion } from 'wireform';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines("A tagged union's member", (registry) => {
  it('is the nearest class of an instance, whether or not its code is generated', () => {
    class Pet {
      @Field(String) name = 'Rex';
    }
    class Dog extends Pet {
      @Field(Number, { afterSerialize: String }) tricks = 2;
    }
    class Stray extends Pet {
      @Field(String) kind = 'stray';
    }
    const Owner = modelOf({ pets: [taggedUnion('kind', { pet: Pet, dog: Dog }, { fallback: Stray })] });
    const pets = [Pet, Dog, Stray].map((Parent) => new (class extends Parent {})());

    expect(registry().mapper(Owner).serialize({ pets }).pets).toEqual([
      { kind: 'pet', name: 'Rex' },
      { kind: 'dog', name: 'Rex', tricks: '2' },
      { kind: 'stray', name: 'Rex' },
    ]);
  });

  it('gets the very data that was sent if it declares the tag, also under strict keys', () => {
    const beforeDeserialize = jasmine.createSpy().and.returnValue(9);
    const Cat = modelOf({ kind: String, lives: { type: Number, beforeDeserialize } });
    const Owner = modelOf({ pet: taggedUnion('kind', { cat: Cat }) });
    const pet = { kind: 'cat', lives: 9 };

    registry().deserialize({ pet }, Owner, null, { unknownKeys: 'error' });
    expect(beforeDeserialize.calls.mostRecent().args[1].plain).toBe(pet);
  });
});
