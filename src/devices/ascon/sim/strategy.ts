// The strategy, compiled to plain records of cell numbers for the scan.
import { POSSIBLE_MODES } from '../model/mode-word';
import { LOOPS, PROGRAM_OUTPUTS, PROGRAMMERS, PROGRAMS_A_BLOCK } from '../model/modules';
import { each } from '../model/row';
import { OUTPUT_SIGNALS } from '../model/stand-in';
import { rowOf } from '../model/rows';
import { cellOf, UNWIRED, type State } from './state';

type Cells<Name extends string> = Record<Name, number>;

type AnalogInput = Cells<'value' | 'filter'> & { low: number; high: number };
type AnalogOutput = Cells<'value' | 'filter' | 'source'> & { lowVolts: number; highVolts: number };
export type Contact = Cells<'value' | 'delay' | 'source'>;
export type Alarm = Cells<'state' | 'source' | 'low' | 'high' | 'hysteresis'>;
type Limit = Cells<'value' | 'source' | 'low' | 'high'>;

export type Loop = Cells<'input' | 'remote' | 'holdWhile' | 'trackWhile'> &
  Cells<'modes' | 'computerMode' | 'computer' | 'local' | 'target' | 'setpoint' | 'slopeUp' | 'slopeDown'> &
  Cells<'band' | 'integralTime' | 'derivativeTime'> &
  Cells<'panelManual' | 'computerManual' | 'hold' | 'tracking' | 'minimum' | 'maximum' | 'output'> & {
    index: number;
    /** Percent of the input's range for each unit of it. Negative for direct action. */
    scale: number;
    possible: number;
    allows: readonly number[];
  };

export type Programmer = Cells<'input' | 'startOn' | 'stopOn' | 'holdWhile'> &
  Cells<'run' | 'hold' | 'program' | 'segment' | 'timeLeft' | 'cycles' | 'cycle'> &
  Cells<'setpoint' | 'aux' | 'waiting'> & {
    index: number;
    firstProgram: number;
    outputs: number[];
    runsAtPowerUp: boolean;
  };

export interface Strategy {
  analogInputs: AnalogInput[];
  logicInputs: Contact[];
  programmers: Programmer[];
  limits: Limit[];
  loops: Loop[];
  alarms: Alarm[];
  analogOutputs: AnalogOutput[];
  logicOutputs: Contact[];
}

export function compile(settings: State['strategy']): Strategy {
  const number = (key: string): number => Number(settings[key]);
  const wired = (key: string): number => (settings[key] ? cellOf(String(settings[key])) : UNWIRED);

  function loop(n: number): Loop {
    const input = String(settings[`LOOP${n}.input`]);
    const module = input && rowOf(input).module;
    const span = number(`${module}.high`) - number(`${module}.low`) || 100;
    const possible = number(`LOOP${n}.possibleModes`);
    return {
      index: n - 1,
      input: wired(`LOOP${n}.input`),
      remote: wired(`LOOP${n}.remote`),
      holdWhile: wired(`LOOP${n}.holdWhile`),
      trackWhile: wired(`LOOP${n}.trackWhile`),
      modes: cellOf(`SDV${n}.modes`),
      computerMode: cellOf(`SDV${n}.computerMode`),
      computer: cellOf(`SDV${n}.computer`),
      local: cellOf(`SDV${n}.local`),
      target: cellOf(`SDV${n}.target`),
      setpoint: cellOf(`SDV${n}.controlling`),
      slopeUp: cellOf(`SDV${n}.SLU`),
      slopeDown: cellOf(`SDV${n}.SLD`),
      band: cellOf(`PID${n}.PBND`),
      integralTime: cellOf(`PID${n}.INT`),
      derivativeTime: cellOf(`PID${n}.DERT`),
      panelManual: cellOf(`MV${n}.DAM`),
      computerManual: cellOf(`MV${n}.DCAM`),
      hold: cellOf(`MV${n}.hold`),
      tracking: cellOf(`MV${n}.CTRK`),
      minimum: cellOf(`MV${n}.YMIN`),
      maximum: cellOf(`MV${n}.YMAX`),
      output: cellOf(`MV${n}.Y`),
      scale: (number(`LOOP${n}.action`) ? -100 : 100) / Math.abs(span),
      possible,
      allows: POSSIBLE_MODES[possible]!.allows,
    };
  }

  return {
    analogInputs: [...each(8, (n) => `AI${n}`), 'FI'].map((at) => ({
      value: cellOf(`${at}.value`),
      filter: cellOf(`${at}.TFIL`),
      low: number(`${at}.low`),
      high: number(`${at}.high`),
    })),
    logicInputs: each(32, (n) => ({ value: cellOf(`DI${n}.value`), delay: cellOf(`DI${n}.delay`), source: UNWIRED })),
    programmers: each(PROGRAMMERS, (n) => ({
      index: n - 1,
      firstProgram: PROGRAMS_A_BLOCK * (n - 1),
      input: wired(`LOOP${n}.input`),
      startOn: wired(`PRG${n}.startOn`),
      stopOn: wired(`PRG${n}.stopOn`),
      holdWhile: wired(`PRG${n}.holdWhile`),
      run: cellOf(`PRG${n}.run`),
      hold: cellOf(`PRG${n}.hold`),
      program: cellOf(`PRG${n}.NPGM`),
      segment: cellOf(`PRG${n}.NSGM`),
      timeLeft: cellOf(`PRG${n}.SRT`),
      cycles: cellOf(`PRG${n}.TCYC`),
      cycle: cellOf(`PRG${n}.ACYC`),
      setpoint: cellOf(`PRG${n}.setpoint`),
      aux: cellOf(`PRG${n}.aux`),
      waiting: cellOf(`PRG${n}.waiting`),
      outputs: each(PROGRAM_OUTPUTS, (k) => cellOf(`PRG${n}.DO${k}`)),
      runsAtPowerUp: number(`PRG${n}.runsAtPowerUp`) !== 0,
    })),
    limits: each(4, (n) => ({
      value: cellOf(`LMT${n}.value`),
      source: wired(`LMT${n}.source`),
      low: cellOf(`LMT${n}.LLO`),
      high: cellOf(`LMT${n}.LHI`),
    })),
    loops: each(LOOPS, loop),
    alarms: each(8, (n) => ({
      state: cellOf(`ALM${n}.state`),
      source: wired(`ALM${n}.source`),
      low: cellOf(`ALM${n}.VMIN`),
      high: cellOf(`ALM${n}.VMAX`),
      hysteresis: cellOf(`ALM${n}.HYS`),
    })),
    analogOutputs: each(8, (n) => ({
      value: cellOf(`AO${n}.value`),
      filter: cellOf(`AO${n}.TFIL`),
      source: wired(`AO${n}.source`),
      lowVolts: OUTPUT_SIGNALS[number(`AO${n}.signal`)]!.low,
      highVolts: OUTPUT_SIGNALS[number(`AO${n}.signal`)]!.high,
    })),
    logicOutputs: each(32, (n) => ({
      value: cellOf(`DO${n}.value`),
      delay: cellOf(`DO${n}.delay`),
      source: wired(`DO${n}.source`),
    })),
  };
}
