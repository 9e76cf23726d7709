import { expect, test } from 'vitest';
import { parseHeader, saysCircular } from '../../../src-main/sources/headers/parseHeader.ts';

test.each([
  ['V/Hong Kong/1 | EPI_1 ||2021', ['V/Hong Kong/1', 'EPI_1', '', '2021'], {}],
  [
    '1 length=152 depth=1.00x circular=true a plasmid',
    [],
    { length: '152', depth: '1.00x', circular: 'true' },
  ],
  [
    'sp|P1|A_B Demo OS=Homo sapiens OX=9606',
    ['sp', 'P1', 'A_B Demo'],
    { OS: 'Homo sapiens', OX: '9606' },
  ],
  [
    'c [organism=E. coli [K12]] [Lat lon = a|b]',
    [],
    { organism: 'E. coli [K12]', 'Lat lon': 'a|b' },
  ],
  ['a;size=3;tax=d:x,p:y;', [], { size: '3', tax: 'd:x,p:y' }],
  [
    'a note="x y=1; z" date=5 Jan 2021, land=South Africa',
    [],
    { note: 'x y=1; z', date: '5 Jan 2021', land: 'South Africa' },
  ],
  ['a strain=168 trpC2 length=5 of it', [], { strain: '168 trpC2', length: '5' }],
  ['a|host=cow|b', ['a', '', 'b'], { host: 'cow' }],
  ['a where x = y [Homo sapiens] http://x/?q=1', [], {}],
])('the header %j has its parts and tags', (header, parts, tags) => {
  expect(parseHeader(header)).toEqual({ parts, tags: Object.entries(tags) });
});

test('a header says that its record is circular in so many words', () => {
  const says = (header) => saysCircular(parseHeader(header).tags);
  expect(['1 circular=true', '1 Circular=Y x', '1 [topology=circular]'].map(says)).not.toContain(
    false,
  );
  expect(['1 circular=false', '1 circular DNA', '1 suggestCircular=no'].map(says)).not.toContain(
    true,
  );
});
