import { CircleAlert } from 'lucide-react';
import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../../core/errors';
import { Button } from './inputs/Button';
import { Empty } from './notices';

interface Props {
  /** What it holds, to start a sentence: "This view". */
  name: string;
  /** It tries again when this changes. */
  resetKey?: unknown;
  /** For a place with room for a word or two. */
  inline?: boolean;
  /** Buttons beside Try again. */
  waysOut?: ReactNode;
  children: ReactNode;
}

interface State {
  failure?: string;
  resetKey?: unknown;
}

/** Keeps a fault in one part of the page from taking the rest with it, and waits for a part that loads on demand. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { failure: undefined, resetKey };
  }

  override render(): ReactNode {
    const { name, inline, waysOut, children } = this.props;
    const { failure } = this.state;
    if (failure === undefined) return <Suspense>{children}</Suspense>;
    if (inline) return <span title={failure}>{name} failed</span>;
    return (
      <Empty
        icon={CircleAlert}
        title={`${name} could not be shown`}
        actions={
          <>
            <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
            {waysOut}
          </>
        }
      >
        Your project is unharmed{waysOut ? '' : ', and the rest of the page still works'}. The fault was: {failure}
      </Empty>
    );
  }
}
