// Programs of the kinds that a proof must decide quickly, in each family. Each verdict follows from how it is built.
import { PANEL, station } from '../../../devices/ionet/testing/sources';
import { calculated } from '../../../devices/sm805/testing/rtu';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const ZONES = upTo(24);
const SEVEN = upTo(7);

/** A panel with 24 zones at c0, and a fan at c1 that `V9` can defeat. */
function smokeControl(...defeat: string[]) {
  const alarms = [0, 12].map(
    (from, half) =>
      `V${half + 1} = ${upTo(12)
        .map((zone) => `Z3:${from + zone}A`)
        .join(' OR ')}`,
  );
  const fan = ['V3 = V1 OR V2 OR V3 AND NOT I0/9S', 'T1[5,0] = V3 AND NOT I0/10S AND NOT V9', 'O1 = T1'];
  return { controllers: [station(0, ...PANEL, 'O1 = I1/1S'), station(1, ...alarms, ...defeat, ...fan)] };
}

const fanRuns = (within = '30s') => ({
  when: ZONES.map((zone) => ({ [`c0/Z3:${zone}`]: 'A' })),
  unless: { 'c0/I10': 'S' },
  expect: { 'c1/O1': true },
  within,
});

/** Input 1, then 2 held for 200 s, then 3. Any of them out of turn starts it again. */
const SEQUENCE = [
  'V5 = (I0/1S AND I0/2N AND I0/3N OR V5) AND NOT (I0/3S AND NOT V6)',
  'T2[200,0] = V5 AND I0/2S AND I0/1N',
  'V6 = (T2 OR V6) AND NOT I0/1S',
  'V9 = V6 AND I0/3S AND I0/2N OR V9',
];

/** A token goes round eight stages, a step for each press. Nothing but its history keeps two of them apart. */
const RING = [
  'V20 = I0/1S AND NOT V21',
  'V21 = I0/1S',
  'V22 = V8',
  ...[8, 7, 6, 5, 4, 3, 2].map((stage) => `V${stage} = V${stage - 1} AND V20 OR V${stage} AND NOT V20`),
  'V1 = V22 AND V20 OR V1 AND NOT V20 OR NOT V23',
  'V23 = TRUE',
  'O1 = V2 OR V3 OR V4',
  'O2 = V6 OR V7',
  'O3 = O1N AND O2N',
];

const ionet = {
  'IO-NET, 24 zones': [smokeControl('V9 = FALSE'), fanRuns(), 'holds'],
  'IO-NET, 24 zones, too little time': [smokeControl('V9 = FALSE'), fanRuns('7s'), 'broken'],
  'IO-NET, 24 zones, seven inputs at once': [
    smokeControl(`V9 = ${SEVEN.map((input) => `I${input % 2}/${input}${'SAO'[input % 3]}`).join(' AND ')}`),
    fanRuns(),
    'broken',
  ],
  'IO-NET, 24 zones, a sequence with a 200 s hold': [smokeControl(...SEQUENCE), fanRuns(), 'broken'],
  'IO-NET, 24 zones, all normal': [
    smokeControl('V9 = FALSE'),
    {
      when: { ...Object.fromEntries(ZONES.map((zone) => [`c0/Z3:${zone}`, 'N'])), 'c0/I9': 'S' },
      expect: { 'c1/O1': false },
      within: '10s',
    },
    'holds',
  ],
  'IO-NET, an interlock by unreachability': [
    { controllers: [station(0, ...RING)] },
    { expect: { 'c0/O3': false } },
    'holds',
  ],
};

const contact = { enabled: true, type: 'Normally open', scanInterval: 1 };
const input = (number: number) => `INP-${number - 1}-00-WD_VAL`;
const logic = (index: number) => `LOG-${index}-00-IFLoB0S`;
const gate = (type: string, inputA: string, inputB: string, inputC?: string) => ({
  enabled: true,
  type,
  inputA,
  inputB,
  inputC,
});

/** A fan that follows input 16 after 20 s, unless the last of these gates is on. */
function airHandler(gates: object[], timers: object[] = []) {
  const LOG = [...gates, gate('A and not B', input(16), logic(gates.length - 1))];
  const TIM = [{ enabled: true, delayedStart: true, timingDuration: 20, trigger: logic(gates.length) }, ...timers];
  const OUT = [{ enabled: true, type: 'Standard', input: 'TIM-00-00-LB_ONLY' }];
  const objects = Object.entries({ INP: upTo(16).map(() => contact), LOG, TIM, OUT }).map(([code, all]) => [
    code,
    { ...all },
  ]);
  return { controllers: [{ id: 'ahu', model: 'ASIC/2-7540', objects: Object.fromEntries(objects) }] };
}

const fanFollows = (within = '30s') => ({ when: { 'ahu/IN-16': 'closed' }, expect: { 'ahu/BO-01': true }, within });

/** Each of two latches can only be set while the other is not, so the defeat that needs both never comes. */
const RIVALS = [
  gate('A or B', input(1), logic(2)),
  gate('not A and not B', logic(5), input(3)),
  gate('A and B', logic(0), logic(1)),
  gate('A or B', input(2), logic(5)),
  gate('not A and not B', logic(2), input(3)),
  gate('A and B', logic(3), logic(4)),
  gate('A and B', logic(2), logic(5)),
];

const asi = {
  'ASI, seven inputs at once': [
    airHandler([
      gate('A and B and C', input(1), input(2), input(3)),
      gate('A and B and C', input(4), input(5), input(6)),
      gate('A and B and C', logic(0), logic(1), input(7)),
    ]),
    fanFollows(),
    'broken',
  ],
  'ASI, a sequence with a 200 s hold': [
    airHandler(
      [
        gate('A and not B', input(1), input(2)),
        gate('A or B', logic(0), logic(1)),
        gate('A and not B', input(2), input(1)),
        gate('A and B', logic(1), logic(2)),
        gate('A or B', 'TIM-01-00-LB_ONLY', logic(4)),
        gate('A and not B', input(3), input(2)),
        gate('A and B', logic(4), logic(5)),
      ],
      [{ enabled: true, delayedStart: true, timingDuration: 200, trigger: logic(3) }],
    ),
    fanFollows(),
    'broken',
  ],
  'ASI, an interlock by unreachability': [airHandler(RIVALS), fanFollows(), 'holds'],
};

/** 24 contacts on lines 1 to 24, and a pump that any of the last 12 starts after 20 s, unless line 59 is on. */
function station805(defeat: object) {
  const contacts = ZONES.map((line) => [line, { P: 'EXP I/O', S: (line - 1) >> 3, U: (line - 1) & 7 }]);
  const anyOfThree = [0, 1, 2, 3].map((group) => [
    30 + group,
    calculated('DIG IN', 'BOR', 13 + 3 * group, 14 + 3 * group, 15 + 3 * group),
  ]);
  const lines = {
    ...Object.fromEntries([...contacts, ...anyOfThree]),
    34: calculated('DIG IN', 'BOR', 30, 31, 32),
    35: calculated('DIG IN', 'BOR', 33, 34),
    ...defeat,
    60: calculated('DIG IN', 'BOR', 59, 0, 0, 0, { Y: 1 }),
    61: calculated('DIG IN', 'BAND', 35, 60),
    62: calculated('DIG IN', 'CYCTMR', 1, 1),
    63: calculated('DIG IN', 'CTDWN', 62, 0, 61, 20),
    64: { P: 'INTERNAL', Q: 'DIG OUT', X: 63 },
  };
  return { controllers: [{ id: 'rtu', model: 'SM805', lines }] };
}

const pumpRuns = (within = '30s') => ({
  when: upTo(12).map((each) => ({ [`rtu/EXP${(11 + each) >> 3}.DI.0.${(11 + each) & 7}`]: true })),
  expect: { 'rtu/DO.0.0': true },
  within,
});

const sm805 = {
  'SM805, seven inputs at once': [
    station805({
      57: calculated('DIG IN', 'BAND', 1, 2, 3),
      58: calculated('DIG IN', 'BAND', 4, 5, 9),
      59: calculated('DIG IN', 'BAND', 57, 58, 10),
    }),
    pumpRuns(),
    'broken',
  ],
  'SM805, a sequence with a 200 s hold': [
    station805({
      54: calculated('DIG IN', 'LATCH', 1, 3),
      55: calculated('DIG IN', 'BAND', 54, 2),
      56: calculated('DIG IN', 'CYCTMR', 1, 1),
      57: calculated('DIG IN', 'CTDWN', 56, 0, 55, 200),
      58: calculated('DIG IN', 'LATCH', 57, 1),
      59: calculated('DIG IN', 'BAND', 58, 3),
    }),
    pumpRuns(),
    'broken',
  ],
  'SM805, an interlock by unreachability': [
    station805({
      57: calculated('DIG IN', 'LATCH', 1, 58, 3, 1),
      58: calculated('DIG IN', 'LATCH', 2, 57, 3, 1),
      59: calculated('DIG IN', 'BAND', 57, 58),
    }),
    pumpRuns(),
    'holds',
  ],
};

/** By name: the project's fields, the rule, and its verdict. */
export const CASES = { ...ionet, ...asi, ...sm805 };

export { airHandler, fanFollows, fanRuns, gate, input, logic, RIVALS, smokeControl, ZONES };
