// What a program must come to, worked out from the manual's rules. It shares no code with the product.

/** Thrown to stop the moves. With a `failure`, whoever takes it counts that. */
class Stop {
  constructor(failure, endsTest = false) {
    Object.assign(this, { failure, endsTest });
  }
}

function run(moves, scene) {
  for (const move of moves) RULES[move.kind]?.(move, scene);
}

const failure = (id, kind, { path }) => ({ id, kind, path });
const inStep = (title, scene) => ({ ...scene, path: [...scene.path, title] });

/** Runs moves that may throw, and says whether they did. */
function softly(moves, scene) {
  try {
    run(moves, scene);
    return false;
  } catch (stop) {
    if (stop.endsTest) throw stop;
    if (stop.failure) scene.failures.push(stop.failure);
    return true;
  }
}

const soft = (kind) => (move, scene) => scene.failures.push(failure(move.id, kind, scene));
const hard = (kind) => (move, scene) => {
  throw new Stop(failure(move.id, kind, scene));
};
const oneByOne = ({ id, parts }, scene) => {
  for (const [index, part] of parts.entries()) softly(part, inStep(`${id}.${index}`, scene));
};

function skip(_, { attempt }) {
  attempt.isSkipped = true;
  throw new Stop(undefined, true);
}

function anyOf({ id, parts }, scene) {
  const held = [];
  let threw = false;
  for (const [index, part] of parts.entries()) {
    const own = { ...inStep(`${id}.${index}`, inStep(id, scene)), failures: [] };
    threw = softly(part, own) || threw;
    if (own.failures.length === 0) return;
    held.push(...own.failures);
  }
  scene.failures.push(...held);
  if (threw) throw new Stop();
}

const RULES = {
  softCheck: soft('assertion'),
  softExpect: soft('assertion'),
  hardExpect: hard('assertion'),
  assert: hard('assertion'),
  throw: hard('error'),
  misspelt: soft('unknown'),
  skip,
  verify(_, { failures, path, attempt }) {
    if (failures.length === 0) return;
    attempt.verified.push(...path);
    throw new Stop();
  },
  hang(_, scene) {
    scene.failures.push(failure('timeout', 'timeout', scene));
    throw new Stop(undefined, true);
  },
  waived(_, { attempt }) {
    attempt.outcome = 'waived';
  },
  broken: soft('outcome'),
  blocked(move, scene) {
    scene.attempt.outcome = 'blocked';
    skip(move, scene);
  },
  step: ({ id, parts }, scene) => run(parts[0], inStep(id, scene)),
  soft: ({ id, parts }, scene) => softly(parts[0], inStep(id, scene)),
  firstTry: ({ parts }, scene) => scene.attempt.retry === 0 && run(parts[0], scene),
  caught({ parts }, scene) {
    try {
      run(parts[0], scene);
    } catch {}
  },
  that(move, scene) {
    const own = { ...scene, failures: [] };
    softly(move.parts[0], own);
    if (own.failures.length > 0) soft('assertion')(move, scene);
  },
  anyOf,
  together: oneByOne,
  rows: oneByOne,
  failingRows: oneByOne,
};

const WORST_FIRST = {
  timeout: 'timed-out',
  error: 'error',
  assertion: 'failed',
  unknown: 'unknown',
  outcome: 'broken',
};

function verdictOf({ failures, isSkipped, outcome }, isMeantToFail) {
  if (failures.length === 0) {
    if (isSkipped) return outcome === 'blocked' ? outcome : 'skipped';
    return isMeantToFail ? 'failed' : (outcome ?? 'passed');
  }
  // To Playwright a timeout is not the failure that `test.fail` expects, and a skip withdraws the expectation.
  if (isMeantToFail && !isSkipped && failures[0].kind !== 'timeout') return 'expected-failure';
  return WORST_FIRST[Object.keys(WORST_FIRST).find((kind) => failures.some((each) => each.kind === kind))];
}

function attemptOf({ before, body, after, isMeantToFail }, retry) {
  const attempt = { retry, failures: [], verified: [] };
  const scene = { attempt, failures: attempt.failures, path: [] };
  for (const moves of [[...before, ...body], after]) {
    try {
      softly(moves, scene);
    } catch {}
  }
  return { ...attempt, verdict: verdictOf(attempt, isMeantToFail) };
}

export const isBad = (verdict) => Object.values(WORST_FIRST).includes(verdict);

/** `{ verdict, attempts: [{ verdict, failures: [{ id, kind, path }], verified }] }` */
export function foretell(program) {
  const attempts = [attemptOf(program, 0)];
  if (isBad(attempts[0].verdict) && program.retries > 0) attempts.push(attemptOf(program, 1));
  const { verdict } = attempts.at(-1);
  return { attempts, verdict: attempts.length > 1 && !isBad(verdict) ? 'flaky' : verdict };
}
