import { Fragment, useState, type ReactNode } from 'react';
import { messageOf } from '../../../core/errors';
import { formatWithUnits } from '../../../core/format';
import { storeCell } from '../../../devices/sm805/model/cells';
import { analogFormat } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import { isOutput, nameOf, resolutionOf, type Line } from '../../../devices/sm805/model/line';
import { OUTPUT_FULL_SCALE, twoPointScaling, type CalibrationPoint } from '../../../devices/sm805/model/scaling';
import { Segmented } from '../../controls/inputs/Button';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { FormRow, NumberInput } from '../../controls/inputs/inputs';
import { Section } from '../../controls/layout';
import { Figure, Readouts } from '../../controls/points/LiveValue';
import { Banner } from '../../controls/notices';
import { editController } from '../../state/points';

export async function openScalingCalculator(controller: Sm805, line: Line): Promise<void> {
  await showDialog((close) => <ScalingCalculator {...{ controller, line }} close={() => close()} />);
}

/** 4.5.1: RANGE/FS and OFFSET from two readings, or from the ends of a 4-20 mA loop. */
function ScalingCalculator({ controller, line, close }: { controller: Sm805; line: Line; close(): void }): ReactNode {
  const output = isOutput(line);
  const fullScale = output ? OUTPUT_FULL_SCALE : resolutionOf(line).fullScale;
  const format = analogFormat(line);
  const top = line.U === 0 ? 100 * 10 ** line.AC : line.U + (output ? line.V : 0);
  const [loop, setLoop] = useState(true);
  const [ends, setEnds] = useState<CalibrationPoint[]>([
    { raw: Math.round(fullScale / 5), value: line.U === 0 ? 0 : Math.round(line.V + (top - line.V) / 5) },
    { raw: fullScale, value: top },
  ]);
  const change = (index: number, part: Partial<CalibrationPoint>): void =>
    setEnds((before) => before.with(index, { ...before[index]!, ...part }));

  const [low, high] = ends.map((end, index) => (loop ? { ...end, raw: index ? fullScale : fullScale / 5 } : end));
  let result: ReturnType<typeof twoPointScaling> | undefined;
  let problem: string | undefined;
  try {
    result = twoPointScaling(low!, high!, fullScale, output ? 'output' : 'input');
  } catch (error) {
    problem = messageOf(error);
  }

  function apply(): void {
    editController(controller, 'Scale a point', (draft) => {
      storeCell(draft, line.number, 'U', result!.range);
      storeCell(draft, line.number, 'V', result!.offset);
    });
    close();
  }

  const { kind, ...engineering } = format;
  return (
    <Dialog
      title={`Scale ${nameOf(line)}`}
      onClose={close}
      submit={{ label: 'Use these', disabled: !result, run: apply }}
    >
      <div>
        <Segmented
          label="Method"
          value={loop}
          onChange={setLoop}
          options={[
            { value: true, label: '4-20 mA' },
            { value: false, label: 'Two readings' },
          ]}
        />
      </div>
      <Section>
        {ends.map((end, index) => (
          <Fragment key={index}>
            {!loop && (
              <FormRow label={index ? 'High raw count' : 'Low raw count'}>
                <NumberInput value={end.raw} onCommit={(raw) => change(index, { raw })} />
              </FormRow>
            )}
            <FormRow label={loop ? `Value at ${index ? 20 : 4} mA` : `Value at the ${index ? 'high' : 'low'} count`}>
              <NumberInput {...engineering} value={end.value} onCommit={(value) => change(index, { value })} />
            </FormRow>
          </Fragment>
        ))}
      </Section>
      {problem && <Banner tone="warning">{problem}</Banner>}
      {result && (
        <Readouts>
          <Figure label="RANGE/FS">{formatWithUnits(result.range, format)}</Figure>
          <Figure label="OFFSET">{formatWithUnits(result.offset, format)}</Figure>
        </Readouts>
      )}
      <p className="muted">
        {result && line.AC > 0 && `In the sheet these are ${result.range} and ${result.offset}. `}
        The converter’s full scale is {fullScale} counts.
        {!loop && !output && ' To see raw counts in the unit, set RANGE/FS and OFFSET to 0.'}
      </p>
    </Dialog>
  );
}
