import type { StoredInstance } from '../model/controller';

/** The settings of a new block, as the project file has them. */
export const STARTERS = {
  // The manual's cooling example. It has no units until it has an input, which then gives it a throttling range to suit.
  PID: {
    directActing: true,
    absolute: true,
    throttlingRange: 15,
    integralTime: 90,
    integralUnit: 10,
    derivativeUnit: 10,
    calculationTime: 10,
    maximumRange: 255,
    maximumOutputLimit: 255,
    accelerationTime: 60,
    decelerationTime: 60,
  },
} satisfies Record<string, StoredInstance>;
