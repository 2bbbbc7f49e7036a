import { arrayMapperOf, createMapper, DateFormat, dateMapper, objectMapper } from 'wireform';
import { describeOnBothEngines } from '../testing/engines.js';
import { modelOf } from '../testing/models.js';
import { useTimeZone } from '../testing/time-zones.js';

class Tonnes {
  constructor(readonly digits) {}
}

const tonnesMapper = createMapper({ serialize: (tonnes) => tonnes.digits, deserialize: (text) => new Tonnes(text) });
const shipMapper = objectMapper({ launchedOn: dateMapper(DateFormat.Date), weight: tonnesMapper });
const fleetMapper = objectMapper({ formedAt: dateMapper(DateFormat.DateTime), ships: arrayMapperOf(shipMapper) });

const ship = () => ({
  id: 1,
  ports: ['Moss'],
  launchedOn: new Date(1977, 3, 2),
  weight: new Tonnes('90071992547409931'),
});
const SHIP = { id: 1, ports: ['Moss'], launchedOn: '1977-04-02', weight: '90071992547409931' };

for (const zone of ['America/Denver', 'Asia/Tokyo']) {
  describe(`coming from @softeq/data-mappers, in ${zone}`, () => {
    useTimeZone(zone);

    it('makes a mapper from two functions', () => {
      expect(tonnesMapper.serialize(tonnesMapper.deserialize('12'))).toBe('12');
    });

    it('maps the listed keys of an object, and passes the others', () => {
      expect(shipMapper.serialize(ship())).toEqual(SHIP);
      expect(shipMapper.deserialize(SHIP)).toEqual(ship());
    });

    it('composes mappers, whose output survives JSON', () => {
      const fleet = { flag: 'NO', formedAt: new Date(1921, 8, 3, 7, 5, 23), ships: [ship(), { ...ship(), id: 2 }] };
      const plain = fleetMapper.serialize(fleet);
      expect(plain).toEqual({ flag: 'NO', formedAt: fleet.formedAt.toISOString(), ships: [SHIP, { ...SHIP, id: 2 }] });
      expect(fleetMapper.deserialize(JSON.parse(JSON.stringify(plain)))).toEqual(fleet);
    });

    describeOnBothEngines('inside a model', (registry) => {
      it('uses the same mappers as types', () => {
        const mapper = registry().mapper(modelOf({ moored: [shipMapper] }));
        expect(mapper.serialize({ moored: [ship()] })).toEqual({ moored: [SHIP] });
        expect(mapper.deserialize({ moored: [SHIP] }).moored).toEqual([ship()]);
      });
    });
  });
}
