/** So that a long download leaves the other units their polling. */
const URGENT_IN_A_ROW = 4;

/** First come, first served, except that what is urgent goes first, a few at a time. */
export class Queue<T extends { urgent: boolean }> {
  private readonly items: T[] = [];
  private urgentInARow = 0;

  get first(): T | undefined {
    return this.items[0];
  }

  add(item: T): void {
    this.items.push(item);
  }

  /** The queue must not be empty. */
  take(): T {
    const wantsUrgent = this.urgentInARow < URGENT_IN_A_ROW;
    const index = this.items.findIndex(({ urgent }) => urgent === wantsUrgent);
    const [next] = this.items.splice(Math.max(index, 0), 1) as [T];
    this.urgentInARow = next.urgent ? this.urgentInARow + 1 : 0;
    return next;
  }
}
