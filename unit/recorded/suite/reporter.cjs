// Writes what Playwright tells a reporter as JSON, one message or event to a line. ../replay.ts reads it.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const {
  CHUNK_HEADER_LENGTH,
  parseChunkHeader,
  RECORDS_TYPE,
} = require('./node_modules/playwright-dossier/dist/src/format/records');

function chunksOf(bytes) {
  if (bytes.length === 0) return [];
  const { length, ...header } = parseChunkHeader(bytes);
  const body = bytes.subarray(CHUNK_HEADER_LENGTH, CHUNK_HEADER_LENGTH + length);
  const content = header.kind === 'batch' ? { batch: JSON.parse(body) } : { base64: body.toString('base64') };
  return [{ ...header, ...content }, ...chunksOf(bytes.subarray(CHUNK_HEADER_LENGTH + length))];
}

function withContent({ name, contentType, path, body = readFileSync(path) }) {
  return { name, contentType, ...(contentType === RECORDS_TYPE ? { chunks: chunksOf(body) } : { text: String(body) }) };
}

const failedInExpect = ({ category, error, steps }) => !!error && (category === 'expect' || steps.some(failedInExpect));
const pick = (object, names) => Object.fromEntries(names.split(' ').map((name) => [name, object[name]]));

module.exports = class {
  messages = [];
  attempts = [];
  steps = [];

  add(test, event) {
    if (test.title !== 'messages') this.attempts.push(event);
  }

  onTestBegin(test, result) {
    this.steps = [];
    this.add(test, { begin: { ...pick(test, 'id title location'), ...pick(result, 'startTime retry') } });
  }

  onStepBegin(test, _, step) {
    this.steps.push(step);
    const fields = pick(step, 'title subtitle params category location startTime annotations');
    this.add(test, { stepBegin: { ...fields, parent: this.steps.indexOf(step.parent) } });
  }

  onStepEnd(test, result, step) {
    const attachments = step.attachments.map((attached) => result.attachments.indexOf(attached));
    this.add(test, { stepEnd: { index: this.steps.indexOf(step), attachments, ...pick(step, 'duration error') } });
    // A case passes on a Playwright that does not look for its fault.
    if (test.title === 'messages' && step.category === 'test.step' && !step.parent && step.error)
      this.messages.push({ code: step.title, inExpect: failedInExpect(step), message: step.error.message });
  }

  onStdOut(chunk, test) {
    if (test) this.add(test, { stdout: String(chunk) });
  }

  onTestEnd(test, result) {
    if (test.title === 'messages') return;
    const fields = pick(result, 'status duration errors annotations parallelIndex workerIndex');
    const attachments = result.attachments.map(withContent);
    this.add(test, { end: { ...fields, attachments, expectedStatus: test.expectedStatus } });
  }

  onEnd() {
    for (const name of ['messages', 'attempts']) {
      const lines = this[name].map((each) => `${JSON.stringify(each).replaceAll(__dirname, '/project')}\n`);
      if (name === 'messages') lines.sort();
      writeFileSync(join(__dirname, `${name}.jsonl`), lines.join(''));
    }
  }
};
