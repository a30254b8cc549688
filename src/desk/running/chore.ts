/** Work that is never run twice at once. Waking it while it runs earns one more run, however often. */
export class Chore {
  private current: Promise<void> | undefined;
  private next: Promise<void> | undefined;

  constructor(
    private readonly work: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Resolves after a run that began after this call. It never rejects. */
  wake(): Promise<void> {
    this.next ??= (this.current ?? Promise.resolve()).then(() => {
      this.current = this.next;
      this.next = undefined;
      return this.work().catch(this.onError);
    });
    return this.next;
  }

  /** Resolves once nothing is running or due to run. */
  async idle(): Promise<void> {
    let last: Promise<void> | undefined;
    while (last !== (this.next ?? this.current)) {
      last = this.next ?? this.current;
      await last;
    }
  }
}
