import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Effect } from '../../studies/cause-effect/matrix';
import {
  burnedNotice,
  conditionsOf,
  describeDelay,
  describeKind,
  describeRest,
  describeTimes,
  LEGEND,
  NOT_A_SITE_TEST,
  WITNESS_COLUMNS,
  type Compared,
} from '../../studies/cause-effect/table';

/** So many fit across a landscape page, beside the causes and the witness columns. */
const OUTPUTS_A_PAGE = 9;
/** A text of so many characters stays on one line. */
const FITS_A_CELL = 14;

export function MatrixTable({ matrix, printed }: { matrix: Compared; printed?: boolean }): ReactNode {
  const { outputs, rows, restWas } = matrix;
  const witness = printed ? WITNESS_COLUMNS : [];
  const blanks = witness.map((name) => <td key={name} className="witness" />);
  return (
    <table className="ionet-matrix" aria-label="Cause and effect">
      <thead>
        <tr>
          <th scope="col">Cause{printed && <small>{NOT_A_SITE_TEST}</small>}</th>
          {outputs.map(({ address, name }) => (
            <th key={address} scope="col">
              {name}
              <small>{address}</small>
            </th>
          ))}
          {witness.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr className="muted">
          <th scope="row">No cause</th>
          {outputs.map(({ address, ...rest }) => (
            <td key={address} data-differs={address in restWas || undefined}>
              {describeRest(rest)}
              <Was text={restWas[address]} />
            </td>
          ))}
          {blanks}
        </tr>
        {rows.map(({ address, value, label, effects, was }) => (
          <tr key={`${address}=${value}`}>
            <th scope="row">
              {label}
              <small>{address}</small>
            </th>
            {outputs.map((output) => (
              <Cell key={output.address} effect={effects[output.address]} was={was[output.address]} />
            ))}
            {blanks}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Cell({ effect, was }: { effect?: Effect; was?: string }): ReactNode {
  return (
    <td data-effect={effect?.kind} data-differs={was !== undefined || undefined}>
      {effect && (
        <>
          <b>{describeKind(effect)}</b> {describeDelay(effect)}
          {describeTimes(effect).map((text) => (
            <small key={text} className={text.length <= FITS_A_CELL ? 'brief' : undefined}>{` ${text}`}</small>
          ))}
          {effect.latches && (
            <small className="latched">
              <Lock aria-hidden /> latched
            </small>
          )}
        </>
      )}
      <Was text={was} />
    </td>
  );
}

function Was({ text }: { text?: string }): ReactNode {
  return text === undefined ? null : <small className="as-burned">As burned: {text || 'nothing'}</small>;
}

export function PrintedMatrix({ matrix, title }: { matrix: Compared; title: string }): ReactNode {
  const pages = Array.from({ length: Math.ceil(matrix.outputs.length / OUTPUTS_A_PAGE) }, (_, page) =>
    matrix.outputs.slice(page * OUTPUTS_A_PAGE, (page + 1) * OUTPUTS_A_PAGE),
  );
  return pages.map((outputs, page) => (
    <section key={page} className="ionet-printed">
      <h1>
        {title}: cause and effect{pages.length > 1 && `, part ${page + 1} of ${pages.length}`}
      </h1>
      <p>
        <b>{NOT_A_SITE_TEST}.</b> {LEGEND} {conditionsOf(matrix)}
      </p>
      {matrix.burned && (
        <p>
          <b>{burnedNotice(matrix)}</b>
        </p>
      )}
      <MatrixTable printed matrix={{ ...matrix, outputs }} />
    </section>
  ));
}
