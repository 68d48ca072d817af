// The parts of the public API's answers that the page reads. Exact numbers are text.

export interface Triangle {
  readonly a: string;
  readonly b: string;
  readonly c: string;
}

export interface Point {
  readonly x: string;
  readonly y: string;
}

export interface Found {
  readonly triangle: Triangle;
  readonly point: Point;
  readonly height: number;
}

export type WitnessValue =
  string | number | boolean | null | readonly WitnessValue[] | { readonly [letter: string]: WitnessValue };

export interface Searched {
  readonly methods: readonly string[];
  readonly seconds: number;
  readonly timeLimit: number;
  readonly secondsNeeded: number | null;
  readonly bound: number | null;
}

export interface Answer {
  readonly n: string;
  readonly squarefree: string;
  readonly scale: string;
  readonly verdict: 'congruent' | 'not-congruent' | 'conjecturally-congruent' | 'unknown';
  readonly basis: 'triangle' | 'theorem' | 'selmer' | 'tunnell' | 'parity' | null;
  readonly searched?: Searched;
}

export interface Solved extends Answer, Found {
  readonly progression: readonly [string, string, string];
  readonly method: string;
  readonly smallest: boolean;
  readonly witness?: WitnessValue;
}

export type TriangleAnswer = Solved | (Answer & { readonly triangle: null });

export interface VerdictAnswer extends Answer {
  readonly evidence: {
    readonly selmerRank: number;
    readonly tunnell: { readonly narrow: number; readonly wide: number } | null;
    readonly theorem: string | null;
    readonly casselsTateBound?: number;
  };
}

export interface TrianglesAnswer extends Answer {
  readonly triangles: readonly Found[];
  readonly complete: boolean;
}

export interface CurveAnswer extends Answer {
  readonly rank: {
    readonly lower: number;
    readonly upper: number;
    readonly lowerReason: string;
    readonly upperReason: string;
  };
  readonly generators: readonly (Found & { readonly method: string })[];
  readonly saturated: boolean;
  readonly regulator: number | null;
  readonly conductor: string;
  readonly rootNumber: number;
  readonly selmerRank: number;
  readonly torsion: { readonly structure: readonly number[] };
  readonly isogenousCurves: readonly { readonly a: string; readonly b: string }[];
}

export interface Method {
  readonly name: string;
  readonly description: string;
  readonly boundMeaning: string;
  readonly defaultBound: number | null;
}

export interface Fault {
  readonly code: string;
  readonly detail: string;
}

export interface Job<Result = unknown> {
  readonly id: string;
  readonly status: 'pending' | 'running' | 'succeeded' | 'exhausted' | 'failed' | 'cancelled';
  readonly request: { readonly timeLimit: number };
  readonly progress: {
    readonly method: string | null;
    readonly stage: string;
    readonly fraction: number;
    readonly seconds: number;
    readonly counts?: { readonly total: number; readonly done: number };
  };
  readonly result: Result | null;
  readonly error: Fault | null;
}

export interface ResultsPage {
  readonly results: readonly { readonly n: string; readonly height: number | null }[];
  readonly nextCursor: string | null;
}
