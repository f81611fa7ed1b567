import { Calculator, ChevronDown, ChevronUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Value } from '../../../core/value';
import { CALCULATION_NAMES, CALCULATIONS } from '../../../devices/sm805/model/calculations';
import { blockOf } from '../../../devices/sm805/model/cells';
import { LINES } from '../../../devices/sm805/model/codes';
import { cellOf, valueFormat } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { describeLine } from '../../../devices/sm805/model/describe';
import {
  calculationOf,
  isActive,
  isCalculated,
  isDigital,
  isOutput,
  nameOf,
  tableOf,
  titleOf,
  writesItself,
  type Line,
  type StoredLetter,
} from '../../../devices/sm805/model/line';
import { retype, type TypeLetter } from '../../../devices/sm805/model/retype';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { Field } from '../../controls/points/Field';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Columns, Section } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { LiveValue } from '../../controls/points/LiveValue';
import { Note } from '../../controls/points/Note';
import { ValueInput } from '../../controls/inputs/ValueInput';
import { editValues } from '../../state/meaning';
import { isOfUnit, useMode } from '../../state/mode';
import { ControllerScope, setSetting, useController } from '../../state/points';
import { select, sheetStore } from '../sheet/state';
import { LinePicker } from './LinePicker';
import { openScalingCalculator } from './ScalingCalculator';
import { TerminalPicker } from './TerminalPicker';
import '../pages.css';

interface LineProps {
  controller: Sm805;
  line: Line;
}

export async function openPointForm(controller: string, first: number): Promise<void> {
  await showDialog((close) => (
    <ControllerScope value={controller}>
      <PointForm first={first} close={() => close()} />
    </ControllerScope>
  ));
}

/** A line's own fields and no others, in engineering units. Each change is an edit at once, and can be undone. */
function PointForm({ first, close }: { first: number; close(): void }): ReactNode {
  const [number, setNumber] = useState(first);
  const controller = useController<Sm805>();
  const mode = useMode();
  const valued = ['simulate', 'log'].includes(mode);
  if (!controller) return null;
  const table = tableOf(controller);
  const line = table[number - 1]!;
  const own = { controller, line };
  const step = (by: number): void => {
    const store = sheetStore(controller.id);
    const next = ((number - 1 + by + LINES) % LINES) + 1;
    setNumber(next);
    select(store, { ...store.getState().active, number: next });
  };
  const footer = (
    <div className="row grow">
      <IconButton icon={ChevronUp} label="Previous line" onClick={() => step(-1)} />
      <IconButton icon={ChevronDown} label="Next line" onClick={() => step(1)} />
    </div>
  );
  return (
    <Dialog title={titleOf(line)} size="large" onClose={close} footer={footer}>
      {isOfUnit(mode) && <Banner>These are the project’s settings. The unit’s may differ.</Banner>}
      <div className="point-sentence row">
        <p className="grow">
          {isActive(line)
            ? describeLine(line, table)
            : 'Inactive. Choose a hardware type to put this line in the scan.'}
        </p>
        {valued && isActive(line) && <LiveValue plain point={`C${number}`} />}
      </div>
      <Columns key={number} min={300}>
        <div className="stack">
          <Section title="Point">
            <Cells {...own} letters={['A']} />
            <TypeField {...own} letter="P" />
            <TypeField {...own} letter="Q" />
            {/* The decimals come before the numbers: a later change would move the point in those. */}
            {isActive(line) && !isDigital(line) && <Cells {...own} letters={['Z', 'AC']} />}
          </Section>
          {isActive(line) && (isCalculated(line) ? <Calculation {...own} /> : <Hardware {...own} />)}
        </div>
        <div className="stack">
          {isActive(line) && (
            <Section title="Alarm">
              <Cells {...own} letters={line.N ? ['N', 'L', 'M', 'AF', 'AD', 'AE'] : ['N', 'L', 'M']} />
            </Section>
          )}
          <Section title={isDigital(line) ? 'Display and records' : 'Records'}>
            {isActive(line) && isDigital(line) && <Cells {...own} letters={['Z']} />}
            {isActive(line) && <Cells {...own} letters={line.AG ? ['AB', 'AG', 'AH'] : ['AB', 'AG']} />}
            <FormRow label="Annotation">
              <Note point={blockOf(number)} label="Annotation" />
            </FormRow>
          </Section>
        </div>
      </Columns>
    </Dialog>
  );
}

function Cells({ controller, line, letters }: LineProps & { letters: readonly StoredLetter[] }): ReactNode {
  return letters.map((letter) => {
    const { applies, line: use, format } = cellOf(line, letter);
    const point = `${letter}${line.number}`;
    if (!applies) return null;
    if (!use && letter !== 'AG') return <Field key={letter} point={point} />;
    const wants = letter === 'AG' ? 'digital' : use?.wants;
    return (
      <Field key={letter} point={point}>
        <LinePicker
          table={tableOf(controller)}
          value={Number(line[letter])}
          format={format}
          digital={wants && (wants === 'own' ? isDigital(line) : wants === 'digital')}
          onChange={(value) => setSetting(`${controller.id}/${point}`, value)}
        />
      </Field>
    );
  });
}

function changeType({ controller, line }: LineProps, letter: TypeLetter, value: Value): void {
  editValues(controller, `Change ${cellOf(line, letter).label}`, (draft) => retype(draft, line, letter, value), {
    given: [`${letter}${line.number}`],
  });
}

function TypeField({ letter, ...own }: LineProps & { letter: TypeLetter }): ReactNode {
  const { line } = own;
  return (
    <Field point={`${letter}${line.number}`}>
      <ValueInput
        format={cellOf(line, letter).format}
        value={line[letter]}
        onCommit={(value) => changeType(own, letter, value)}
      />
    </Field>
  );
}

function Hardware(own: LineProps): ReactNode {
  const { controller, line } = own;
  const onCard = line.P === 'INTERNAL' && line.Q !== 'CTR-IN';
  return (
    <Section title={isOutput(line) ? 'Output' : 'Input'}>
      {onCard ? <TerminalPicker {...own} /> : <Cells {...own} letters={['S', 'T']} />}
      {!(onCard && isDigital(line)) && <Cells {...own} letters={['W', 'U', 'V']} />}
      {cellOf(line, 'V').applies && (
        <div>
          <Button small icon={Calculator} onClick={() => openScalingCalculator(controller, line)}>
            Scaling calculator…
          </Button>
        </div>
      )}
      <Cells {...own} letters={['Y', 'X']} />
      <StartingValue {...own} />
    </Section>
  );
}

const CALCULATION_OPTIONS = CALCULATION_NAMES.map((name) => ({
  value: name,
  label: `${name}: ${CALCULATIONS[name].title}`,
}));

function Calculation(own: LineProps): ReactNode {
  const { line } = own;
  const hasMode = cellOf(line, 'W').format.kind === 'choice';
  return (
    <Section title="Calculation">
      <Field point={`S${line.number}`}>
        <Select
          value={calculationOf(line)}
          placeholder="Choose…"
          options={CALCULATION_OPTIONS}
          onChange={(name) => changeType(own, 'S', name)}
        />
      </Field>
      {hasMode && <TypeField {...own} letter="W" />}
      <Cells {...own} letters={hasMode ? ['T', 'U', 'V', 'Y'] : ['T', 'U', 'V', 'W', 'Y']} />
      {calculationOf(line) === 'CTRLR' && <Levels {...own} />}
      <Cells {...own} letters={['X']} />
      <StartingValue {...own} />
    </Section>
  );
}

/** A CTRLR's levels are the limits of the lines that it reads. */
function Levels({ controller, line }: LineProps): ReactNode {
  const table = tableOf(controller);
  const [high, low] = [table[line.T - 1], table[line.U - 1]];
  const verbs = high && low ? ['Starts', 'Stops'] : ['On', 'Off'];
  const level = (source: Line | undefined, letter: 'L' | 'M', turnsOn: boolean): ReactNode =>
    source &&
    !isDigital(source) && (
      <Field
        key={letter}
        point={`${letter}${source.number}`}
        label={`${verbs[turnsOn ? 0 : 1]} ${letter === 'L' ? 'above' : 'below'}`}
        hint={`This is the ${letter === 'L' ? 'high' : 'low'} limit of ${nameOf(source)}.`}
      />
    );
  const levels = [level(high, 'L', !line.Y), level(low, 'M', high ? !!line.Y : !line.Y)];
  return line.Y ? levels.toReversed() : levels;
}

function StartingValue({ controller, line }: LineProps): ReactNode {
  if (writesItself(line)) return null;
  return (
    <FormRow label={isCalculated(line) ? 'Own value (third input)' : 'Value at power-up'}>
      <ValueInput
        format={valueFormat(line)}
        value={line.C}
        onCommit={(value) => setSetting(`${controller.id}/C${line.number}`, value)}
      />
    </FormRow>
  );
}
