// Writes random browser programs, each with the screenshots and failures that it must give.
import fc from 'fast-check';
import { HARD_FAILURES, MOVES, navigate, PAINTS } from './moves';
import { looksOf, OpenPages } from './rules';

const MOVES_IN_A_PROGRAM = 9;
/** Moves are dealt like cards, so that a few programs have them all. These are in the pack more than once. */
const EXTRA_CARDS = ['step', 'step', 'step', 'softAssertion', 'closePage', 'tab', 'popup'];
/** Far enough apart to be told from each other after compression. */
const LEVELS = ['00', '33', '66', '99', 'cc', 'ff'];

class Dealer {
  cards = [];
  ids = 0;
  made = new Set();

  constructor(seed, count) {
    this.numbers = fc.sample(fc.nat(), { seed, numRuns: count * 2000, unbiased: true });
  }

  oneOf(list) {
    return list[this.numbers.pop() % list.length];
  }

  /** Makes one move. A card whose move cannot be made now stays in the pack. */
  deal(tryMove) {
    for (let tries = 0; ; tries++) {
      if (this.cards.length === 0 || tries === 20) this.cards.push(...Object.keys(MOVES), ...EXTRA_CARDS);
      const [name] = this.cards.splice(this.oneOf([...this.cards.keys()]), 1);
      if (tryMove(name) !== false) return this.made.add(name);
      this.cards.push(name);
    }
  }
}

class Program {
  lines = [];
  /** `{ title, looks }` */
  screenshots = [];
  /** `{ id, looks }` */
  failures = [];
  pages = new OpenPages();
  contexts = 0;
  colours = 0;
  depth = 0;
  /** The page of the screenshot that the last line asked for. */
  justPhotographed;

  constructor(dealer, title, mayFail) {
    Object.assign(this, { dealer, title, mayFail });
  }

  oneOf = (list) => this.dealer.oneOf(list);
  anyImport = () => this.oneOf(['ours', 'theirs']);
  newId = () => `M${++this.dealer.ids}x`;
  newPage = (context) => ({ name: `pages.${this.newId()}`, context });

  /** No colour comes twice in a program, so a screenshot of another page or moment cannot pass. White is left out. */
  newColour() {
    const number = (++this.colours * 47) % 215;
    return `#${[36, 6, 1].map((unit) => LEVELS[Math.floor(number / unit) % 6]).join('')}`;
  }

  write(...lines) {
    this.lines.push(...lines.map((line) => '  '.repeat(this.depth) + line));
    this.justPhotographed = undefined;
  }

  act(page, ...lines) {
    this.write(...lines);
    this.pages.actOn(page);
  }

  predict(title, page) {
    this.screenshots.push({ title, looks: looksOf(page) });
    this.justPhotographed = page;
  }

  fail(id, page) {
    this.failures.push({ id, looks: looksOf(page) });
    this.justPhotographed = page;
  }

  step(before, writeBody) {
    const title = this.newId();
    this.write(
      `${before} ${this.oneOf(['ours.step', 'ours.test.step', 'theirs.test.step'])}('${title}', async () => {`,
    );
    this.depth++;
    writeBody();
    this.depth--;
    this.write('});');
    this.predict(title, this.pages.shown());
  }

  makeMoves(count) {
    for (let move = 0; move < count; move++) {
      const page = this.justPhotographed ?? this.oneOf(this.pages.all);
      this.dealer.deal((name) => MOVES[name](this, page));
      // Most moves are followed by a screenshot, and most screenshots by a change that a late one would show.
      if (!this.justPhotographed && this.oneOf([true, true, false])) this.step('await', () => {});
      if (this.justPhotographed && this.oneOf([true, true, false])) {
        this.oneOf(Object.values(PAINTS))(this, this.justPhotographed);
      }
    }
  }
}

/** Gives the programs, and the names of the moves that none of them makes. */
export function generate(seed, count) {
  const dealer = new Dealer(seed, count);
  const endings = Object.values(HARD_FAILURES);
  const programs = Array.from({ length: count }, (_, index) => {
    const program = new Program(dealer, `Program ${index + 1}`, index % 4 !== 3);
    navigate(program, { name: 'pages.first', context: 'contexts[0]' });
    program.makeMoves(MOVES_IN_A_PROGRAM);
    if (index % 2 === 1) return program;
    const end = () => endings[(index / 2) % endings.length](program, program.oneOf(program.pages.all));
    if (program.oneOf([true, false])) program.step('await', end);
    else end();
    return program;
  });
  return { programs, unusedMoves: Object.keys(MOVES).filter((name) => !dealer.made.has(name)) };
}
