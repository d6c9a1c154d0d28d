/** A cache that keeps the values used last. A promise that fails is forgotten, so that it is tried again. */
class LruCache<Value> {
  readonly #values = new Map<string | number, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string | number, make: () => Value): Value {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = make();
      if (value instanceof Promise) value.catch(() => this.#values.get(key) === value && this.#values.delete(key));
    }
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.capacity) this.#values.delete(this.#values.keys().next().value!);
    return value;
  }
}

/** Gives each owner a `LruCache` of its own, which goes when the owner does. */
export function lruCachePerOwner<Owner extends object, Value>(capacity: number) {
  const caches = new WeakMap<Owner, LruCache<Value>>();
  return (owner: Owner, key: string | number, make: () => Value): Value => {
    if (!caches.has(owner)) caches.set(owner, new LruCache(capacity));
    return caches.get(owner)!.get(key, make);
  };
}
