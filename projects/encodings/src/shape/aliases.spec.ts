import { nullable, taggedUnion } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { xml } from 'wireform/xml';
import { model, one, plain, serializer } from '../testing/models.js';

describe('an alias', () => {
  it('fills a list whose own name was not sent', () => {
    const mapper = one({ tags: { type: [String], aliases: ['tag'] } });
    expect(mapper.decode('tag=a&tag=b', form()).tags).toEqual(['a', 'b']);
    expect(mapper.decode('<a><tag>a</tag></a>', xml()).tags).toEqual(['a']);
    expect(mapper.decode('', form()).tags).toEqual([]);
  });

  it('is read where the name is blank, and only there', () => {
    for (const type of [String, nullable(String)]) {
      const mapper = one({ city: { type, aliases: ['town'] } });
      expect(mapper.decode('city,town\n,Oslo', csv()).city).toBe('Oslo');
      expect(mapper.decode('city=&town=Oslo', form()).city).toBe('Oslo');
      expect(mapper.decode('<a><city/><town>Oslo</town></a>', xml()).city).toBe('Oslo');
      expect(mapper.decode('city,town\nBonn,Oslo', csv()).city).toBe('Bonn');
      expect(mapper.decode('city,town,id\n,,1', csv()).city).toBe(type === String ? '' : null);
    }
  });

  it('is read beside a nested name, in a member of a union', () => {
    const Shop = model({ city: { type: String, name: ['home', 'city'], aliases: ['town'] } });
    const mapper = serializer.mapper(taggedUnion('kind', { shop: Shop }));
    expect(plain(mapper.decode('kind,home.city,town\nshop,,Oslo', csv()))).toEqual({ city: 'Oslo' });
  });
});
