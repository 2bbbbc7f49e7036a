import { Application } from './testing/application.js';

describe('an Inversify application', () => {
  it('gets a registry whose serializers the container built', () => {
    const app = new Application('inversify');
    app.tsc();
    expect(app.report('out/main.js')).toEqual({ legs: ['12 km', '30 km'] });
  });
});
