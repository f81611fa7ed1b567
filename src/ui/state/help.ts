import { create } from 'zustand';

/** A place in the manual, as `trends.md#charts`, or the names of a view with the most exact first. */
export type Topic = string | readonly string[];

/** The topics that the open help has shown, with the present one last. */
export const useHelp = create<{ trail: readonly Topic[] }>(() => ({ trail: [] }));

export function showHelp(topic: Topic): void {
  useHelp.setState(({ trail }) => ({ trail: [...trail, topic] }));
}

export function closeHelp(): void {
  useHelp.setState({ trail: [] });
}
