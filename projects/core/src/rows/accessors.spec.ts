import { Field, intersectionOf, pickOf, Serializable } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';

const masked = (number) => number && `****${number.slice(-4)}`;

class Product {
  cents;

  @Field(Number) get price() {
    return this.cents / 100;
  }
  set price(price) {
    this.cents = price * 100;
  }
}

class Card {
  #number;

  @Field(String) get number() {
    return masked(this.#number);
  }
  set number(number) {
    this.#number = number;
  }
}

describeOnBothEngines('a getter on a row', (registry) => {
  const write = (type, value, context) => registry().mapper(type, null, context).serialize(value);

  it('runs where the field has a setter too', () => {
    expect([{ cents: 250 }, {}].map((row) => write(Product, row))).toEqual([{ price: 2.5 }, {}]);
  });

  it("masks the row's own value, and that of a derived instance", () => {
    const Picked = pickOf(Card, ['number']);
    const row = { number: '4111111111111111' };
    const written = [write(Card, row), write(Picked, row), registry().serialize(registry().deserialize(row, Picked))];
    expect(written).toEqual(Array(3).fill({ number: '****1111' }));
  });

  it('masks what a class takes in through create', () => {
    @Serializable({ create: ({ number }) => new Sealed(number) })
    class Sealed {
      #number;
      constructor(number) {
        this.#number = number;
      }
      @Field(String) get number() {
        return masked(this.#number);
      }
    }
    for (const type of [Sealed, pickOf(Sealed, ['number'])]) {
      expect(write(type, { number: '4111111111111111' })).toEqual({ number: '****1111' });
    }
  });

  it('leaves the value of a request as it is', () => {
    const row = { number: '4111111111111111' };
    expect(write(pickOf(Card, ['number']), row, { request: true })).toEqual(row);
  });

  it('filters a list as it would in an instance, and leaves the row alone', () => {
    class Thread {
      #posts;
      @Field([modelOf({ text: String })]) get posts() {
        return this.#posts.filter((post) => post.isApproved);
      }
      set posts(posts) {
        this.#posts = posts.map((post) => Object.assign(post, { thread: this }));
      }
    }
    const posts = [{ text: 'spam' }, { text: 'hello', isApproved: true }];
    expect(write(Thread, { posts })).toEqual({ posts: [{ text: 'hello' }] });
    expect(posts[0]).toEqual({ text: 'spam' });
  });

  it('gives nothing if its mask depends on a column that was not selected', () => {
    class Account {
      #iban;
      @Field(Boolean, { groups: ['admin'] }) isSecret = false;
      @Field(String) get iban() {
        return this.isSecret ? masked(this.#iban) : this.#iban;
      }
      set iban(iban) {
        this.#iban = iban;
      }
    }
    const rows = [{ iban: 'NO9386011117947', isSecret: true }, { iban: 'NO9386011117947' }];
    expect(write([Account], rows)).toEqual([{ iban: '****7947' }, {}]);
  });

  it('is an issue if it has a bug, whatever the words of its error', () => {
    class Signer {
      @Field(String) get key() {
        return this.pair.privateKey;
      }
    }
    expect(issuesOf(() => write(Signer, { pair: null }))).toEqual(['key: callback']);
  });

  it('gives nothing if it needs a #private field', () => {
    class Counter {
      #count = 0;
      @Field(Number) get count() {
        return this.#count;
      }
    }
    expect(write(Counter, {})).toEqual({});
  });

  it('sees nested rows as instances, and may keep a cache', () => {
    class Line {
      @Field(Number) count;
      get total() {
        return this.count * 2;
      }
    }
    class Order {
      @Field([Line], { groups: ['admin'] }) lines;
      @Field(Number) get total() {
        return (this.cached ??= this.lines.reduce((sum, line) => sum + line.total, 0));
      }
    }
    const row = Object.freeze({ lines: [{ count: 1 }, { count: 2 }] });
    expect([row, { lines: [{}] }].map((order) => write(Order, order))).toEqual([{ total: 6 }, {}]);
  });
});

describeOnBothEngines('a setter in the patch of a row', (registry) => {
  const patch = (type, row, data) => registry().mapper(type).patch(row, data);

  it('changes the columns that it would change in an instance', () => {
    expect(patch(Product, { cents: 100 }, { price: 3 })).toEqual({ cents: 300 });
    expect(patch(modelOf({ item: Product }), { item: { cents: 1 } }, { item: { price: 3 } })).toEqual({
      item: { cents: 300 },
    });
  });

  it('never stores the value that it hashes', () => {
    class Login {
      @Field(String) set password(password) {
        this.hash = `#${password.length}`;
      }
    }
    expect(patch(Login, {}, { password: 'secret' })).toEqual({ hash: '#6' });
  });

  it('stores the value under its own name where the getter gives it back', () => {
    class Tag {
      @Field(String) accessor name;
    }
    expect(patch(Tag, { name: 'a' }, { name: 'b' })).toEqual({ name: 'b' });
  });

  it('is refused where a row cannot hold what it does', () => {
    const row = { number: '4111111111111111' };
    expect(issuesOf(() => patch(Card, row, { number: '5500000000000004' }))).toEqual(['number: unsupported']);
    expect(row).toEqual({ number: '4111111111111111' });
  });

  it('refuses what it would refuse in an instance', () => {
    class Stock {
      @Field(Number) set count(count) {
        if (count < 0) throw new RangeError('Negative.');
        this.units = count;
      }
    }
    expect(issuesOf(() => patch(Stock, { units: 1 }, { count: -1 }))).toEqual(['count: callback']);
  });
});

describeOnBothEngines("a class's rule on what is no instance", (registry) => {
  @Serializable({ validate: [(stay) => !(stay.nights > 7), (stay) => stay.isInOrder()] })
  class Stay {
    @Field(Number) from;
    @Field(Number) to;

    get nights() {
      return this.to - this.from;
    }
    isInOrder() {
      return this.from <= this.to;
    }
  }
  const stays = registry().mapper(Stay);

  it('has getters and methods when a row is patched', () => {
    const row = { from: 1, to: 2 };
    expect(issuesOf(() => stays.patch(row, { to: 20 }))).toEqual([': failed_validation']);
    expect(stays.patch(row, { to: 5 })).toEqual({ from: 1, to: 5 });
  });

  it('has them in an intersection', () => {
    const bookings = registry().mapper(intersectionOf(Stay, modelOf({ guest: String })));
    expect(issuesOf(() => bookings.deserialize({ from: 1, to: 20, guest: 'Ada' }))).toEqual([': failed_validation']);
    expect(bookings.deserialize({ from: 1, to: 5, guest: 'Ada' }).to).toBe(5);
  });

  it("has them in a field's rule on a nested row", () => {
    const Trip = modelOf({ stay: { type: Stay, validate: (stay) => !(stay.nights > 3) } });
    const patch = (to) =>
      registry()
        .mapper(Trip)
        .patch({ stay: { from: 1, to: 2 } }, { stay: { to } });
    expect(issuesOf(() => patch(6))).toEqual(['stay: failed_validation']);
    expect(patch(3).stay.to).toBe(3);
  });

  it('refuses a patch if it needs a column that was not selected', () => {
    for (const stored of [{ to: 2 }, instanceOf(Stay, { to: 2 })]) {
      expect(errorOf(() => stays.patch(stored, { to: 20 })).message).toContain('the stored value lacks from');
      expect(stored.to).toBe(2);
    }
  });

  it('does not miss what only a request has', () => {
    const fields = { name: String, password: { type: String, only: 'request' } };
    const Account = modelOf(fields, { validate: ({ name, password }) => name !== password });
    expect(registry().mapper(Account).patch({ name: 'a' }, { name: 'b' })).toEqual({ name: 'b' });
  });
});
