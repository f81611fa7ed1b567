// The recipes of the manual's Logic, Timer and Calculated Point chapters. Their open handles are for the user to set.
import type { StoredInstance } from '../../model/controller';
import { block, type Pattern } from './pattern';

/** Each step is its parameter 1, function, parameter 2 and destination. */
function steps(...all: [string, string, string, string][]): StoredInstance {
  const keys = ['Parameter1', 'Function', 'Parameter2', 'Destination'];
  const entries = all.flatMap((step, index) => step.map((value, part) => [`step${index + 1}${keys[part]}`, value]));
  return { calculationTime: 1, ...Object.fromEntries(entries) };
}

const LOG_0 = 'LOG-00-00-IFLoB0S';
const LOG_1 = 'LOG-01-00-IFLoB0S';

/** The timer runs from 59 down to 0, and starts itself again. */
const TIME_BASE = [
  block('TIM', 0, 'Cycle timer', 'The cycle is one second longer than this duration.', {
    timingDuration: 59,
    trigger: LOG_0,
  }),
  block('LOG', 0, 'Cycle restart', 'Starts the cycle timer again as it runs out.', {
    type: 'not A and not B',
    inputA: 'TIM-00-00-LB_ONLY',
    inputB: '#0',
  }),
];

export const RECIPES: readonly Pattern[] = [
  {
    name: 'Latch',
    description: 'Comes on with one signal, and stays on until another resets it.',
    blocks: [
      block('LOG', 0, 'Latch set', 'Input A sets the latch. This block must keep a lower index than the latch.', {
        type: 'A or B',
        inputB: LOG_1,
      }),
      block('LOG', 1, 'Latch', 'Input B resets the latch, and wins over a set.', {
        type: 'A and not B',
        inputA: LOG_0,
      }),
    ],
  },
  {
    name: 'Sample and hold',
    description: 'Follows a value while a signal is on, and keeps it while that is off.',
    blocks: [
      block('LOG', 0, 'Held value', 'Follows input B while input C is on.', {
        type: 'Select B',
        inputA: 'LOG-00-00-2_BYTE',
      }),
    ],
  },
  {
    name: 'Minimum on and off',
    description: 'Keeps equipment from short cycling.',
    blocks: [
      block('TIM', 0, 'Minimum on', 'Its duration is the least time on.', { timingDuration: 120, trigger: LOG_1 }),
      block('TIM', 1, 'Minimum off', 'Its duration is the least time off.', {
        triggerNegative: true,
        timingDuration: 180,
        trigger: LOG_1,
      }),
      block('LOG', 0, 'Request', 'Input A asks for the equipment.', { type: 'A or B', inputB: 'TIM-00-00-LB_ONLY' }),
      block('LOG', 1, 'Run', 'Drive the output from this.', {
        type: 'A and not B',
        inputA: LOG_0,
        inputB: 'TIM-01-00-LB_ONLY',
      }),
    ],
  },
  {
    name: 'Duty cycle',
    description: 'On for a fixed part of each minute.',
    blocks: [
      ...TIME_BASE,
      block('LOG', 1, 'Duty', 'Input B is the seconds off in each cycle.', {
        type: 'A >= B',
        inputA: 'TIM-00-02-LB_ONLY',
        inputB: '#45',
      }),
    ],
  },
  {
    name: 'Proportional duty cycle',
    description: 'On for a share of each minute that follows a signal of 0 to 255.',
    blocks: [
      block('CAL', 0, 'Off time', 'X is the demand, A its full scale, and B the cycle in seconds.', {
        variableA: '#255',
        variableB: '#60',
        ...steps(
          ['A', 'Subtract', 'X', 'Intermediate'],
          ['Intermediate low', 'Multiply', 'B', 'Intermediate'],
          ['Intermediate', 'Divide', 'A', 'Result'],
        ),
      }),
      ...TIME_BASE,
      block('LOG', 1, 'Duty', 'Drive the output from this.', {
        type: 'A >= B',
        inputA: 'TIM-00-02-LB_ONLY',
        inputB: 'CAL-00-00-WD_VAL',
      }),
    ],
  },
  {
    name: 'Two-stage split',
    description: 'Spreads one signal of 0 to 255 over two stages of 0 to 255.',
    blocks: [
      block('CAL', 0, 'Two stages', 'X is the signal. Stage 1 is Intermediate low, and stage 2 is Result low.', {
        variableA: '#2',
        variableB: '#255',
        variableC: '#0',
        ...steps(
          ['X', 'Multiply', 'A', 'Intermediate low'],
          ['Intermediate low', 'Subtract', 'B', 'Result low'],
          ['Intermediate low', 'High limit', 'B', 'Intermediate low'],
          ['Intermediate low', 'Low limit', 'C', 'Intermediate low'],
          ['Result low', 'High limit', 'B', 'Result low'],
          ['Result low', 'Low limit', 'C', 'Result low'],
        ),
      }),
    ],
  },
  {
    name: 'Linear conversion',
    description: 'X × A / B + C, as from 0 to 1024 counts into 32 to 212 °F.',
    blocks: [
      block('CAL', 0, 'Conversion', 'Result low is X × A / B + C.', {
        variableA: '#180',
        variableB: '#1024',
        variableC: '#32',
        ...steps(
          ['X', 'Multiply', 'A', 'Intermediate'],
          ['Intermediate', 'Divide', 'B', 'Intermediate'],
          ['Intermediate low', 'Add', 'C', 'Result'],
        ),
      }),
    ],
  },
];
