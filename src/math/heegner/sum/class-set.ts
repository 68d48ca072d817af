import type { Form } from './forms.ts';

/** (a + 1)² exceeds a² + a + b for every b of a reduced form, so this tells the classes apart, and is not 0. */
function keyOf([a, b]: Form): number {
  return a * a + a + b;
}

/** A set of reduced forms: a hash table in one array, which is many times faster than a Set of doubles. */
export class ClassSet {
  #slots = new Float64Array(1024);
  #size = 0;

  has(form: Form): boolean {
    return this.#slots[this.#slotOf(keyOf(form))] !== 0;
  }

  /** Whether the form was new. */
  add(form: Form): boolean {
    const key = keyOf(form);
    const slot = this.#slotOf(key);
    if (this.#slots[slot] === key) return false;
    this.#slots[slot] = key;
    if (++this.#size > 0.7 * this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Float64Array(2 * old.length);
      for (let i = 0; i < old.length; i++) if (old[i] !== 0) this.#slots[this.#slotOf(old[i]!)] = old[i]!;
    }
    return true;
  }

  /** Where the key is, or else where it belongs. */
  #slotOf(key: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask);
    while (slots[slot] !== 0 && slots[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }
}
