import { useId, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { NO_POINT, type Question } from '../../core/sheets/question';
import { familyOf } from '../../devices/families';
import { isChartable } from '../../logs/values';
import type { Summary } from '../../project/import/session';
import { counted } from '../controls/counted';
import { Select } from '../controls/inputs/inputs';
import { Badge, Caveat } from '../controls/notices';
import { PointPicker } from '../controls/points/PointPicker';
import { useViews } from '../families';
import { useMode } from '../state/mode';
import type { ImportJob } from './job';

interface QuestionProps {
  job: ImportJob;
  question: Question;
}

/** More options than this are a list to pick from. */
const MOST_SHOWN = 8;

/** A question keeps its place when it is answered, so that the focus stays with it. */
export function Questions({ job, summary: { questions } }: { job: ImportJob; summary: Summary }): ReactNode {
  const groups = {
    'The file does not say': questions.filter(({ evidence, rows }) => !evidence && !rows),
    'Unknown spellings': questions.filter(({ rows }) => rows),
    'Which point is each?': questions.filter(({ takesPoint }) => takesPoint),
    'How it is read': questions.filter(({ evidence, takesPoint }) => evidence && !takesPoint),
  };
  return Object.entries(groups).map(
    ([title, group]) =>
      group.length > 0 && (
        <section key={title} className="stack" aria-label={title}>
          <h3 className="caption">{title}</h3>
          {group.map((question) => {
            const View = question.takesPoint ? Match : question.rows ? Spelling : question.evidence ? Decided : Open;
            return <View key={question.key} job={job} question={question} />;
          })}
        </section>
      ),
  );
}

/** The answer as it was last given, which shows before the file has been read again. */
function useAnswer({ job, question }: QuestionProps): [string | undefined, (value: string) => void] {
  const given = useStore(job.store, ({ choices }) => choices.answers?.[question.key]);
  const isOption = (question.takesPoint && !!given) || question.options.some(({ value }) => value === given);
  return [
    isOption ? given : question.state === 'open' ? undefined : question.answer,
    (value) => job.choose(({ answers }) => ({ answers: { ...answers, [question.key]: value } })),
  ];
}

function Open({ job, question }: QuestionProps): ReactNode {
  return (
    <fieldset className="import-question" data-open={question.state === 'open'}>
      <legend>
        {question.text} {question.state === 'open' && <Badge tone="warning">to answer</Badge>}
      </legend>
      {question.hint && <p className="small">{question.hint}</p>}
      <Options job={job} question={question} />
    </fieldset>
  );
}

function Decided({ job, question }: QuestionProps): ReactNode {
  const { text, options, answer, evidence } = question;
  // Its options ask a unit that is online for their values, so they are drawn only when they show.
  const [shown, setShown] = useState(false);
  const changed = answer !== evidence!.value;
  return (
    <details className="import-question" onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>
        <span className="muted">{text}</span> {options.find(({ value }) => value === answer)?.label}{' '}
        {changed ? <Badge>your choice</Badge> : evidence!.assumed && <Caveat kind="assumed" why={evidence!.because} />}
      </summary>
      <fieldset aria-label={text}>
        <p className="small">
          {changed && `Proposed: ${options.find(({ value }) => value === evidence!.value)?.label}. `}
          {evidence!.because}
        </p>
        {shown && <Options job={job} question={question} />}
      </fieldset>
    </details>
  );
}

function Options({ job, question }: QuestionProps): ReactNode {
  const [answer, setAnswer] = useAnswer({ job, question });
  const name = useId();
  const { text, example, options } = question;
  const { base } = job.target;
  const LiveTrial = useViews(base && familyOf(base).id)?.LiveTrial;
  const online = useMode() === 'online';
  return (
    <>
      <p className="muted small">{example}</p>
      {options.length > MOST_SHOWN ? (
        <Select label={text} value={answer} options={options} placeholder="Choose…" onChange={setAnswer} />
      ) : (
        options.map(({ value, label, shows, trial }) => (
          <label key={value} className="import-option">
            <input type="radio" name={name} checked={answer === value} onChange={() => setAnswer(value)} />
            <span>
              {label}
              {shows && <span className="import-shows">{shows}</span>}
              {online && trial && base && LiveTrial && <LiveTrial controller={base} trial={trial} />}
            </span>
          </label>
        ))
      )}
    </>
  );
}

function Match({ job, question }: QuestionProps): ReactNode {
  const [answer, setAnswer] = useAnswer({ job, question });
  const { text, example, evidence } = question;
  return (
    <div className="import-question">
      <strong>
        {text} {evidence?.assumed && answer === evidence.value && <Caveat kind="assumed" why={evidence.because} />}
      </strong>
      <p className="muted small">{example}</p>
      <PointPicker
        label={`Point of ${text}`}
        placeholder="Not used"
        value={answer === NO_POINT ? undefined : answer}
        filter={({ point }) => isChartable(point)}
        onPick={setAnswer}
        onClear={() => setAnswer(NO_POINT)}
      />
    </div>
  );
}

function Spelling({ job, question }: QuestionProps): ReactNode {
  const [answer, setAnswer] = useAnswer({ job, question });
  const { text, rows = 0, place } = question;
  return (
    <div className="import-question" data-open={question.state === 'open'}>
      <strong>{text}</strong>
      <p className="muted small">
        {counted(rows, 'row')}, from row {place.span?.line}
      </p>
      <Select
        label={text}
        value={answer ?? ''}
        options={[{ value: '', label: 'Leave these rows out' }, ...question.options]}
        onChange={setAnswer}
      />
    </div>
  );
}
