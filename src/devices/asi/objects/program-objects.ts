import type { AsiObject } from '../object';
import { calculatedPoint } from './calculated-point';
import { logic } from './logic';
import { pid } from './pid';
import { timer } from './timer';
import { trend } from './trend';

/** The objects that a sequence is programmed with. */
export const PROGRAM_OBJECTS: readonly AsiObject[] = [pid, logic, timer, calculatedPoint, trend];
