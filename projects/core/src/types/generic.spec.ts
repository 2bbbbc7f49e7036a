import { Field, generic, nullable, toJsonSchema, typeParam } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf, refusalOf, User, userRow } from '../../test/testing/models.js';

class Page {
  @Field([typeParam('T')]) items;
}

class Order {
  @Field(Number) total = 1;
}

const pageOf = (T) => generic(Page, { T });
const page = (...items) => instanceOf(Page, { items });

describeOnBothEngines('generic', (registry) => {
  const serializer = registry();
  const Dashboard = modelOf({ users: pageOf(User), orders: pageOf(Order) });

  it('gives each instantiation its own item type', () => {
    const [users, orders] = [{ items: [{ name: 'Ada' }] }, { items: [{ total: 1 }] }];
    expect({ ...serializer.deserialize({ users, orders }, Dashboard) }).toEqual({
      users: page(new User()),
      orders: page(new Order()),
    });
    expect(issuesOf(() => serializer.deserialize({ users: orders, orders: users }, Dashboard))).toEqual([
      'users.items.0.name: missing',
      'orders.items.0.total: missing',
    ]);
  });

  it('gives each its own schema name', () => {
    const names = Object.keys(toJsonSchema(serializer.mapper(Dashboard)).$defs).filter((name) =>
      name.startsWith('Page'),
    );
    expect(names).toEqual(
      jasmine.arrayWithExactContents([jasmine.stringContaining('User'), jasmine.stringContaining('Order')]),
    );
  });

  it('filters plain rows by the argument, and instances by their class without one', () => {
    expect(serializer.mapper(pageOf(User)).serialize({ items: [userRow()] })).toEqual({ items: [{ name: 'Ada' }] });
    expect(serializer.serialize(page(new User()))).toEqual({ items: [{ name: 'Ada' }] });
  });

  it('nests in itself', () => {
    expect(serializer.deserialize({ items: [{ items: ['1'] }] }, pageOf(pageOf(BigInt)))).toEqual(page(page(1n)));
  });

  it('passes its parameters on, also crosswise and to itself', () => {
    const Zigzag = modelOf({
      head: typeParam('A'),
      tail: nullable(generic(() => Zigzag, { A: typeParam('B'), B: typeParam('A') })),
    });
    const wire = { head: '1', tail: { head: '2', tail: { head: '3', tail: null } } };
    const { head, tail } = serializer.deserialize(wire, generic(Zigzag, { A: BigInt, B: String }));
    expect([head, tail.head, tail.tail.head]).toEqual([1n, '2', 3n]);
  });

  it('refuses a misspelt parameter instead of writing rows whole', () => {
    serializer.mapper(pageOf(User)).serialize({ items: [] });
    const misspelt = serializer.mapper(generic(Page, { Item: User }));
    expect(refusalOf(() => misspelt.serialize({ items: [userRow()] }))).toContain("Page.items has no type for 'T'.");
  });
});
