import { activityOf } from '../formats/activity.ts';
import type { JobProgress } from '../service/schemas/jobs.ts';

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** Milliseconds between redrawings on a terminal, and between lines in a log. */
const INTERVAL = { terminal: 100, log: 5000 };

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const SO_FAR: Record<string, string> = {
  congruent: 'Congruent. ',
  'conjecturally-congruent': 'Congruent by conjecture. ',
};

/** A search cannot know when it will end: its `fraction` is that of one step, and is shown only beside its name. */
function caption({ method, stage, seconds, fraction, counts, verdict = 'unknown' }: JobProgress): string {
  const clock = `${seconds.toFixed(0)} s`;
  if (counts) return `${Math.floor(100 * fraction)}%  ${clock}, ${counts.done} of ${counts.total}`;
  const pass = stage?.match(/^pass \d+: \w+/)?.[0];
  const step = pass ? ` ${pass} ${Math.floor(100 * fraction)}%` : '';
  return `${clock}  ${SO_FAR[verdict] ?? ''}${activityOf(method)}…${step}`;
}

function bar({ counts, fraction }: JobProgress): string {
  return counts ? `${'█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ` : '';
}

/** One line on a terminal, with a bar for rows. Elsewhere, a plain line now and then if `logs` is set. */
export class ProgressLine {
  readonly #screen: Terminal;
  readonly #style: 'terminal' | 'log' | null;
  #shownAt = performance.now();
  #onScreen = false;

  constructor(screen: Terminal, { quiet, logs }: { quiet: boolean; logs: boolean }) {
    this.#screen = screen;
    this.#style = quiet ? null : screen.isTTY ? 'terminal' : logs ? 'log' : null;
  }

  show(progress: JobProgress): void {
    if (!this.#style || performance.now() - this.#shownAt < INTERVAL[this.#style]) return;
    this.#shownAt = performance.now();
    const text = caption(progress);
    if (this.#style === 'log') this.#screen.write(`${text}\n`);
    else {
      // A line that wraps cannot be erased.
      this.#screen.write(ERASE_LINE + `${bar(progress)}${text}`.slice(0, (this.#screen.columns || 80) - 1));
      this.#onScreen = true;
    }
  }

  clear(): void {
    if (this.#onScreen) this.#screen.write(ERASE_LINE);
    this.#onScreen = false;
  }

  /** A line that stays. */
  say(message: string): void {
    this.clear();
    this.#screen.write(`${message}\n`);
  }
}
