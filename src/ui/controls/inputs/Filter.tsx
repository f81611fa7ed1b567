import type { ReactNode } from 'react';

export function Filter({ value, onChange }: { value: string; onChange(text: string): void }): ReactNode {
  return (
    <div className="input">
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
