type Binding = [name: string, read: () => unknown, write: (value: unknown) => void];

/** The top level that cells share. Compiled cells reach it as `exports`. */
export class Scope {
  readonly names: Record<string, unknown> = {};
  #latest: Binding[] = [];

  /** A cell calls this first, with every name that it declares. */
  readonly declare = (bindings: Binding[]): void => {
    this.#latest = bindings;
    for (const [name, get, set] of bindings) Object.defineProperty(this.names, name, { get, set, configurable: true });
    // Redefining a name turns an object into a hash table, 15 times as slow in a loop. V8 undoes that for a prototype
    // whose heir is enumerated, and can then inline the readers.
    for (const _ in Object.create(this.names)) break;
  };

  /** Removes a name and gives its value. */
  take(name: string): unknown {
    const value = this.names[name];
    this.names[name] = undefined;
    return value;
  }

  /** Ends a cell. If it threw, the names that it never reached say why when they are used. */
  settle(failure?: { thrown: unknown }): void {
    for (const [name, read] of failure ? this.#latest : []) {
      try {
        read();
      } catch {
        this.#leaveUnset(name, failure?.thrown);
      }
    }
    this.#latest = [];
  }

  #leaveUnset(name: string, cause: unknown): void {
    const get = (): never => {
      if (cause instanceof Error && cause.name === "Unsolved") throw cause;
      throw new ReferenceError(
        `${name} has no value, because the cell that declares it failed. Mend that cell and run it again.`,
      );
    };
    const set = (value: unknown): void => {
      Object.defineProperty(this.names, name, { value, writable: true, configurable: true });
    };
    Object.defineProperty(this.names, name, { get, set, configurable: true });
  }
}
