import { useState, type ReactNode } from 'react';
import type { Question } from '../../core/protocol';
import type { Value } from '../../core/value';
import type { JobState } from '../../link/state';
import { Button } from '../controls/inputs/Button';
import { FormRow, NumberInput } from '../controls/inputs/inputs';
import { Banner, Progress } from '../controls/notices';
import { Dialog } from '../controls/overlays/Dialog';
import { attempt } from '../state/toasts';
import { link } from './link';

/** A job's progress, and its question while it has one. */
export function JobBanner({ id, job }: { id: string; job: JobState }): ReactNode {
  const { title, progress, cancellable, alone, question } = job;
  const cancel = cancellable ? () => void attempt(() => link().cancel(id)) : undefined;
  const label = [
    `${id}: ${title}`,
    question ? 'Waiting for your answer' : progress?.text,
    alone && 'Do not unplug it or close this page',
  ]
    .filter(Boolean)
    .join(' · ');
  return (
    <>
      <Banner tone={alone ? 'force' : 'online'}>
        <div aria-live="off">
          {question ? (
            label
          ) : (
            <Progress label={label} done={progress?.done} total={progress?.total} onCancel={cancel} />
          )}
        </div>
      </Banner>
      {question && (
        <QuestionDialog
          key={JSON.stringify(question)}
          {...{ question, cancel }}
          answer={(value) => link().answer(id, value)}
        />
      )}
    </>
  );
}

function QuestionDialog({
  question,
  answer,
  cancel,
}: {
  question: Question;
  answer(value: Value): Promise<void>;
  cancel?(): void;
}): ReactNode {
  const { title, text, list, number, choices = ['Continue'] } = question;
  const [typed, setTyped] = useState<number>();
  const only = choices.length === 1 ? choices[0]! : undefined;
  const submit = only
    ? { label: only, disabled: number && typed === undefined, run: () => answer(number ? typed! : only) }
    : undefined;
  // The last choice is the way out, so a stray Enter agrees to nothing.
  const buttons = (only ? [number?.instead ?? []].flat() : choices).map((choice) => (
    <Button key={choice} autoFocus={choice === choices.at(-1)} onClick={() => attempt(() => answer(choice))}>
      {choice}
    </Button>
  ));
  return (
    <Dialog
      title={title}
      size={only ? undefined : 'medium'}
      onClose={cancel}
      submit={submit}
      footer={buttons.length > 0 && buttons}
    >
      <p>{text}</p>
      {list && (
        <ul className="plain-list">
          {list.map((item, index) => (
            <li key={index}>{item}</li>
          ))}
        </ul>
      )}
      {number && (
        <FormRow label={number.label}>
          <NumberInput real units={number.units} min={number.min} max={number.max} value={typed} onCommit={setTyped} />
        </FormRow>
      )}
    </Dialog>
  );
}
