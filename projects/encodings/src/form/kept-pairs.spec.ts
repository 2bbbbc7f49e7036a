import { recordOf, SerializerFactory } from 'wireform';
import { form } from 'wireform/form';
import { model, optional, plain } from '../testing/models.js';

const registry = SerializerFactory({}, { formats: { shop: { keepUnknown: true } } });
const brackets = form({ brackets: true });

describe('a form under keepUnknown', () => {
  const Line = model({ sku: String });
  const Order = model({
    total: Number,
    tags: [String],
    city: { type: String, optional: true, name: ['home', 'city'] },
    lines: optional([Line]),
    margin: { type: Number, optional: true, groups: ['admin'] },
  });
  const order = registry.mapper(Order, 'shop');

  it('keeps unknown pairs in their order, whatever their names and values', () => {
    const text =
      'x=007&tags[]=a&2=&total=1&x=1.50&x[y]=%7B&home[floor]=2&tags[]=b&home[city]=Bonn&%23layout=1&=&Total=3';
    const value = order.decode(text, form());
    expect(plain(value)).toEqual({ total: 1, tags: ['a', 'b'], city: 'Bonn' });
    value.total = 5;
    expect(order.encode(value, brackets)).toBe(text.replace('total=1', 'total=5'));
    expect(order.encode(value)).toBe('{"total":5,"tags":["a","b"],"home":{"city":"Bonn"}}');
  });

  it('puts a new item after its namesakes and a new field last, and leaves out what was removed', () => {
    const value = order.decode('tags=a&home.city=Bonn&x=1&total=1', form());
    Object.assign(value, { tags: ['a', 'b'], city: undefined, lines: [{ sku: 'A' }] });
    expect(order.encode(value, form())).toBe('tags=a&tags=b&x=1&total=1&lines.0.sku=A');
  });

  it('lets a nested model take its pairs along', () => {
    const value = order.decode('total=1&tags=a&lines.0.sku=A&lines.0.x=1&lines.1.sku=B&lines.1.x=2', form());
    value.lines.shift();
    expect(order.encode(value, form())).toBe('total=1&tags=a&lines.0.sku=B&lines.0.x=2');
    const byKey = registry.mapper(recordOf(Line), 'shop');
    expect(byKey.encode(byKey.decode('a.sku=A&a.x=1', form()), form())).toBe('a.sku=A&a.x=1');
  });

  it('never carries a field outside the view', () => {
    const admin = registry.mapper(Order, 'shop', { groups: ['admin'] });
    for (const name of ['margin', 'MARGIN', 'mar_gin[]']) {
      const text = `total=1&tags=a&${name}=7`;
      expect(admin.encode(order.decode(text, form()), form())).toBe('total=1&tags=a');
      expect(order.encode(admin.decode(text, form()), form())).toBe('total=1&tags=a');
    }
  });
});
