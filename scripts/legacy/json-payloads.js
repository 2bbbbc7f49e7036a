import { integer, nullable } from 'wireform';
import { dateText } from 'wireform/dates';
import { dotNetDate, listText } from 'wireform/dialect';
import { jsonValues } from './judges.js';
import { at, model } from './round-trip.js';

const Employee = model({
  employeeName: String,
  age: integer,
  entryDate: Date,
  city: at(['Location', 'City', 'CityName'], String),
});
const Organisation = model({ name: String, paysTax: Boolean, created: at('CreatedDateUTC', Date) });

export const jsonPayloads = {
  'odata.json': {
    format: { naming: 'PascalCase', types: { Date: dotNetDate } },
    type: model({ employee: at('d', Employee) }),
    values: ({ employee }) => [
      [employee.entryDate, new Date('1999-01-01')],
      [employee.age, 52],
      [employee.city, 'Heidelberg'],
    ],
    change: ({ employee }) => (employee.entryDate = new Date('2000-01-01')),
    edit: ['915148800000', '946684800000'],
    judge: jsonValues,
  },

  'xero.json': {
    format: { naming: 'PascalCase', types: { Date: dotNetDate } },
    type: model({ organisations: at(['body', 'organisations'], [Organisation]) }),
    values: ({ organisations: [first] }) => [[first.created, new Date('2019-10-31T20:01:36Z')]],
    change: ({ organisations: [first] }) => (first.paysTax = false),
    edit: ['"PaysTax": true', '"PaysTax": false'],
    judge: jsonValues,
  },

  'salesforce.json': {
    format: { types: { Date: dateText("yyyy-MM-dd'T'HH:mm:ss.SSSxx") } },
    type: model({
      amount: at('Currency_Label', Number),
      day: at('Date_Label', dateText('yyyy-MM-dd')),
      time: at('DateTime_Label', Date),
      otherTime: at('OtherDateTime_Label', nullable(Date)),
      choices: at('Picklist_Multiselect_Label', listText(String, ';')),
    }),
    values: ({ amount, day, time, otherTime, choices }) => [
      [amount, 23],
      [day, new Date('2010-01-01')],
      [time, new Date('2011-07-07T00:37Z')],
      [otherTime, null],
      [choices, ['four', 'six']],
    ],
    change: ({ choices }) => choices.push('ten'),
    edit: ['four;six', 'four;six;ten'],
    judge: jsonValues,
  },
};
