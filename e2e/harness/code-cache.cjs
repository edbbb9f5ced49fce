// Preloaded into the processes that the tests start, on a Node that has no compile cache of its own. Each would
// otherwise compile 10 MB of Playwright again.
const { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { basename, dirname, join } = require('node:path');
const { Script } = require('node:vm');

const FOLDER = join(__dirname, '../../.tmp/code-cache');
/** The large files. Code from a cache cannot call `import()`, and these do so only for features that no test uses. */
const BUNDLE = /playwright(-core)?.lib.(\w+.)?(\w+Bundle(Impl)?|expect)\.js$/;

function save(file, script) {
  try {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Some tests fill the disk, or forbid large files.
  }
}

const compile = Module.prototype._compile;
Module.prototype._compile = function (source, path, ...rest) {
  // A test may have changed the source, and V8 would not notice.
  if (!BUNDLE.test(path) || Buffer.byteLength(source) !== statSync(path).size)
    return compile.call(this, source, path, ...rest);
  // The runner and a worker call different functions, so each has its own cache.
  const key = [process.version, basename(process.argv[1] ?? ''), basename(path), source.length, statSync(path).mtimeMs];
  const file = join(FOLDER, key.join('-'));
  const cachedData = existsSync(file) ? readFileSync(file) : undefined;
  const script = new Script(Module.wrap(source), { filename: path, cachedData });
  // At the end, because V8 compiles a function when it is first called.
  if (!cachedData) process.once('exit', () => save(file, script));
  const load = Module.createRequire(path);
  return script.runInThisContext().call(this.exports, this.exports, load, this, path, dirname(path));
};
