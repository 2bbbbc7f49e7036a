import { Field, Serializable } from 'wireform';
import { MappedHttpClient, provideLeanSerializer } from 'wireform/angular';

class User {}
Field(String)(User.prototype, 'name');
Serializable({ name: 'User' })(User);

globalThis.app = { providers: provideLeanSerializer(), load: (inject) => inject(MappedHttpClient).get('/user', User) };
