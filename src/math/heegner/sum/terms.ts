// Which series must be summed. Only the imaginary part of a point counts, and up to torsion the
// Fricke involution gives two classes the same one. Inverse classes have conjugate theta values. Together
// these leave about one series for every four classes.
import { ALL_PRIMES, type PrimeRange, primeRanges } from '../../arithmetic/root-sieve.ts';
import { ClassSet } from './class-set.ts';
import { discriminantOf, type Form, largestLeading, listForms, reduceForm } from './forms.ts';

/** One series, summed at the root of the reduced form (a, b, c), and the points read from it. */
export interface Term {
  readonly form: Form;
  /** How many classes the point of (a, b, c) stands for: 0, 1, 2 or 4. */
  readonly weight: number;
  /** The same for the point of (a, −b, c). */
  readonly mirrorWeight: number;
}

export function inverse([a, b, c]: Form): Form {
  return b === 0 || b === a || a === c ? [a, b, c] : [a, -b, c];
}

/** τ → −1/32τ takes the class of σ = 8τ to that of σ/2, and complex conjugation to the inverse of that. */
export function frickePartner([a, b, c]: Form): Form {
  // The root halves within its order when the last coefficient is even. Where 2 splits, b picks the prime.
  const halves = (middle: number, last: number): boolean => last % 2 === 0 && (middle & 3) !== 3;
  if (halves(b, c)) return reduceForm([2 * a, -b, c / 2]);
  if (halves(-b, a)) return reduceForm([2 * c, b, a / 2]);
  return reduceForm([2 * a, -b - 2 * a, (a + b + c) / 2]);
}

/** The term of a reduced form, turned so that b ≥ 0. */
function termOf(form: Form, weight: number, mirrorWeight: number): Term {
  if (form[1] >= 0) return { form, weight, mirrorWeight };
  return { form: inverse(form), weight: mirrorWeight, mirrorWeight: weight };
}

/** How many classes a form stands for with its partner: those of the two that were not yet counted. */
function claim(counted: ClassSet, form: Form): number {
  if (!counted.add(form)) return 0;
  return counted.add(frickePartner(form)) ? 2 : 1;
}

function termsInRange(n: number, range: PrimeRange): Term[] {
  const discriminant = discriminantOf(n);
  const listed: Term[] = [];
  listForms(BigInt(n), range, {
    visit(a, b, _, weight, mirrorWeight) {
      const form = reduceForm([a, b, (b * b + discriminant) / (4 * a)]);
      if (n % 2 === 1) listed.push(termOf(form, weight, mirrorWeight));
      // For even n, inverse classes have the same imaginary part too.
      else listed.push(termOf(form[1] < 0 ? inverse(form) : form, weight + mirrorWeight, 0));
    },
  });
  return listed;
}

/** About so many terms or moduli are listed between two pauses. */
const BETWEEN_PAUSES = 30_000;

/**
 * The terms of the sum for n < 2⁵⁰, in no order. Their weights add up to the class number. A long list pauses, and
 * gives its length so far.
 */
export function* listTerms(n: number): Generator<number, Term[], void> {
  const limit = largestLeading(BigInt(n));
  const isLong = limit > BETWEEN_PAUSES;
  const counted = n % 8 === 7 ? new ClassSet() : null;
  const terms: Term[] = [];
  for (const range of isLong ? primeRanges(limit, BETWEEN_PAUSES) : [ALL_PRIMES]) {
    for (const start of termsInRange(n, range)) {
      if (counted === null) terms.push(start);
      // Where 2 splits, the two involutions link the classes in long chains. Every other link is enough.
      else
        for (let form = start.form; ; form = frickePartner(inverse(frickePartner(inverse(form))))) {
          const weight = claim(counted, form);
          const mirrorWeight = claim(counted, inverse(form));
          if (weight + mirrorWeight === 0) break;
          if (terms.push(termOf(form, weight, mirrorWeight)) % BETWEEN_PAUSES === 0) yield terms.length;
        }
    }
    if (isLong) yield terms.length;
  }
  return terms;
}
