export const FASTA = '>one Zürich isolate\nACGTACGTTGCA\nGGNNRTAC\n>two a>b\nTTGACCAGTACG\n';

export const FASTQ =
  '@one Zürich isolate\nACGTACGTTGCA\nGGNNRTAC\n+\n@IIIIIIIIIII\n+IIIII>I\n@two a>b\nTTGACCAGTACG\n+two\nIIIIIIIIIIII\n';

export const GENBANK = `LOCUS       one    20 bp    DNA     circular BCT 01-JAN-2020
DEFINITION  Zürich
            isolate
FEATURES             Location/Qualifiers
     source          1..20
                     /note="see http:
                     //example"
ORIGIN
        1 acgtacgttg caggnnrtac
//
LOCUS       two    12 bp    DNA     linear   BCT 01-JAN-2020
DEFINITION  a>b
ORIGIN
        1 ttgaccagta cg
//
`;

/** What each of the three holds. */
export const RECORDS = [
  { name: 'one', description: 'Zürich isolate', text: 'ACGTACGTTGCAGGNNRTAC' },
  { name: 'two', description: 'a>b', text: 'TTGACCAGTACG' },
];
