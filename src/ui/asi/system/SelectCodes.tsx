import { KeyRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { hex } from '../../../core/value';
import type { AsiController } from '../../../devices/asi/model/controller';
import { SELECTS } from '../../../devices/asi/model/handle';
import { forgetSelect, nameSelect, unnamedCodes } from '../../../devices/asi/model/select-codes';
import { codeEvidence, doubtedNames, type CodeEvidence } from '../../../devices/asi/model/select-evidence';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Banner, Empty } from '../../controls/notices';
import { Act } from '../../online/Act';
import { edit } from '../../state/project';
import { attempt } from '../../state/toasts';
import { rememberSelect } from '../definitions/remembered';
import { RememberedBanner } from '../definitions/RememberedBanner';
import { asiControllers } from '../network/stations';
import type { ControllerProps } from '../object-view';
import { readCodesFromUnit, useUnitAsRead } from './unit-upload';
import './system.css';

const MOST_CANDIDATES = 4;

const codeText = (code: number): string => `0x${hex(code, 2)}`;

/** A code is named once, for every ASI controller of the project, and for later projects. */
function name(names: readonly (readonly [select: string, code: number])[]): void {
  edit(`Name ${counted(names.length, 'select code')}`, (draft) => {
    for (const controller of asiControllers(draft))
      for (const [select, code] of names) nameSelect(controller, select, code);
  });
  for (const [select, code] of names) rememberSelect(select, code);
}

function forget(select: string): void {
  edit('Forget a select code', (draft) => asiControllers(draft).forEach((one) => forgetSelect(one, select)));
  rememberSelect(select);
}

export function SelectCodes({ controller }: ControllerProps): ReactNode {
  const unit = useUnitAsRead(controller);
  const source = unit && unnamedCodes(controller).size === 0 ? unit : controller;
  const unnamed = codeEvidence(source);
  const [sure, unsure] = [unnamed.filter(({ isSure }) => isSure), unnamed.filter(({ isSure }) => !isSure)];
  const read = (
    <Button onClick={() => attempt(() => readCodesFromUnit(controller.id))}>Read the codes from the unit</Button>
  );
  return (
    <Page title="Select codes" subtitle="The last byte of a handle" tools={read}>
      <p className="muted">
        The manual names the selects but not their codes, so each is learned from a unit’s own handles. A wrong name
        makes a written handle read the wrong bits.
      </p>
      <RememberedBanner controller={controller} />
      {(source.layouts ? doubtedNames(source) : []).map((doubt) => (
        <Banner key={doubt} tone="warning">
          <strong>A name may be wrong.</strong> {doubt}.
        </Banner>
      ))}
      {sure.length > 0 && <Proposed codes={sure} />}
      {unsure.map((entry) => (
        <Ranked key={entry.code} {...{ entry, controller }} />
      ))}
      {controller.selectCodes && <Named codes={controller.selectCodes} />}
      {unnamed.length === 0 && !controller.selectCodes && (
        <Card>
          <Empty icon={KeyRound} title={unit ? 'The unit has no handles to learn from' : 'No code has been seen yet'}>
            Read the codes from a unit that has a program. The project’s own program stays as it is.
          </Empty>
        </Card>
      )}
    </Page>
  );
}

function Evidence({ lines }: { lines: readonly string[] }): ReactNode {
  return lines.map((line) => (
    <div key={line} className="muted small">
      {line}
    </div>
  ));
}

function Proposed({ codes }: { codes: readonly CodeEvidence[] }): ReactNode {
  const names = codes.map(({ code, candidates }) => [candidates[0]!.select, code] as const);
  const confirm = (
    <Button variant="primary" onClick={() => attempt(() => name(names))}>
      Name {counted(names.length, 'code')}
    </Button>
  );
  return (
    <Card title="Only one name fits" tools={confirm}>
      <table className="plain-table asi-codes" aria-label="Proposed names">
        <tbody>
          {codes.map(({ code, candidates: [only] }) => (
            <tr key={code}>
              <td className="mono">{codeText(code)}</td>
              <td>{only!.select}</td>
              <td>
                <Evidence lines={only!.evidence} />
              </td>
              <td>
                <Naming code={code} taken={[only!.select]} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

function Ranked({
  entry: { code, uses, candidates },
  controller,
}: {
  entry: CodeEvidence;
  controller: AsiController;
}): ReactNode {
  const [listed, setListed] = useState(MOST_CANDIDATES);
  const { instance, row } = uses[0]!;
  const more = uses.length > 1 ? ` and ${uses.length - 1} more` : '';
  return (
    <Card
      title={candidates.length > 0 ? 'Several names may fit' : 'No name is known to fit'}
      tools={<Naming code={code} taken={Object.keys(controller.selectCodes ?? {})} />}
    >
      <p className="muted">
        <strong className="mono">{codeText(code)}</strong> is in {instance.title} · {row.label} (
        <span className="mono">{instance.read(row)}</span>){more}.{' '}
        {candidates.length > 0 ? 'The likeliest name is first.' : 'Nothing is known of what it reads.'} Check against a
        printout, or what the handle must do.
      </p>
      <table className="plain-table asi-codes" aria-label={`Names for code ${codeText(code)}`}>
        <tbody>
          {candidates.slice(0, listed).map(({ select, evidence }, place) => (
            <tr key={select}>
              <td className="muted">{place + 1}</td>
              <td>{select}</td>
              <td>
                <Evidence lines={evidence} />
              </td>
              <td>
                <Act run={() => name([[select, code]])}>Name it {select}</Act>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {candidates.length > listed && (
        <div>
          <Act run={() => setListed(Infinity)}>Show {candidates.length - listed} more</Act>
        </div>
      )}
    </Card>
  );
}

/** The choice waits for the button, since an arrow key on a list would else name the code at once. */
function Naming({ code, taken }: { code: number; taken: readonly string[] }): ReactNode {
  const [select, setSelect] = useState<string>();
  const free = SELECTS.filter((value) => !taken.includes(value));
  return (
    <div className="row asi-naming">
      <Select
        label={`Name of code ${codeText(code)}`}
        value={select}
        placeholder="Another name"
        options={free.map((value) => ({ value, label: value }))}
        onChange={setSelect}
      />
      {select && free.includes(select) && <Act run={() => name([[select, code]])}>Name it</Act>}
    </div>
  );
}

function Named({ codes }: { codes: Readonly<Record<string, number>> }): ReactNode {
  return (
    <Card title="Named">
      <table className="plain-table asi-codes" aria-label="Select codes">
        <tbody>
          {Object.entries(codes).map(([select, code]) => (
            <tr key={select}>
              <td className="mono">{codeText(code)}</td>
              <td>{select}</td>
              <td />
              <td>
                <Act run={() => forget(select)}>Forget {select}</Act>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
