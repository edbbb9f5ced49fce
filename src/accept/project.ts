// Where the local project keeps its baselines. This comes from its own config, and never from a report.
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isInside } from '../store/files';
import { firstLine, messageOf } from '../text/text';

/** The paths that one path template of the config can give. They are relative to the project's root. */
export interface BaselinePlace {
  pattern: RegExp;
  /** The parts of the template, so that a hidden folder which it names is allowed. */
  segments: string[];
  /** It has a folder or a name of its own. Otherwise its baselines lie among other files. */
  isApart: boolean;
}

export interface LocalProject {
  /** Nothing is written outside it: the working folder if that holds the config, or else the config's folder. */
  root: string;
  configFolder: string;
  configFile?: string;
  places: BaselinePlace[];
}

/** Playwright's own form of a config. Its public form lacks the templates. */
interface LoadedConfig {
  configDir: string;
  config: { configFile?: string };
  projects: {
    project: Folders;
    snapshotPathTemplate?: string;
    expect?: Partial<Record<'toHaveScreenshot' | 'toMatchAriaSnapshot', { pathTemplate?: string }>>;
  }[];
}

type Folders = { testDir: string; snapshotDir: string };

const DEFAULT_TEMPLATE = '{snapshotDir}/{testFileDir}/{testFileName}-snapshots/{arg}{ext}';

// Characters for private use stand for the tokens while a template is resolved as a path.
const [NAME, PATH, SPEC] = ['\uE000', '\uE001', '\uE002'];
const WILDCARDS = { [NAME]: '[^/]*', [PATH]: '.+', [SPEC]: '[^/]+\\.[cm]?[jt]sx?' };

/** A token that may be empty takes its prefix with it, and may take a folder away. So each gives two forms. */
function formsOf(template: string, { testDir, snapshotDir }: Folders): string[] {
  const tokens: Record<string, string[]> = {
    testDir: [testDir],
    snapshotDir: [snapshotDir],
    testFileDir: ['', PATH],
    testFilePath: [SPEC, `${PATH}/${SPEC}`],
    testFileName: [SPEC],
    testFileBaseName: [NAME],
    testName: [NAME],
    platform: [NAME],
    projectName: ['', NAME],
    snapshotSuffix: ['', NAME],
    arg: [PATH],
    ext: [NAME],
  };
  return Object.entries(tokens).reduce(
    (forms, [token, values]) => {
      const pattern = new RegExp(`\\{(.)?${token}\\}`, 'g');
      const fill = (form: string, value: string) => form.replace(pattern, (_, prefix = '') => value && prefix + value);
      return [...new Set(forms.flatMap((form) => values.map((value) => fill(form, value))))];
    },
    [template],
  );
}

export function placesOf(template: string, folders: Folders, root: string, configFolder: string): BaselinePlace[] {
  return formsOf(template, folders).map((form) => {
    const path = resolve(configFolder, form);
    const segments = relative(root, path).split(sep);
    const source = segments.join('/').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const ownPart = relative(folders.testDir, path).replace(/\.\w+$/, '');
    return {
      pattern: new RegExp(`^${[...source].map((each) => WILDCARDS[each] ?? each).join('')}$`),
      segments,
      isApart: /[\p{L}\p{N}]/u.test(ownPart) || ownPart.includes(SPEC),
    };
  });
}

function loadConfig(file: string | undefined): Promise<LoadedConfig> {
  const test = require.resolve('@playwright/test/package.json', { paths: [process.cwd(), __dirname] });
  const common = join(dirname(require.resolve('playwright/package.json', { paths: [dirname(test)] })), 'lib/common');
  // Newer versions have one bundle in place of the single files.
  const single = join(common, 'configLoader.js');
  const loader = existsSync(single) ? require(single) : require(join(common, 'index.js')).configLoader;
  return loader.loadConfigFromFile(file);
}

/** Runs the config with the project's own Playwright, since a template may be computed. */
export async function readProject(file: string | undefined): Promise<LocalProject> {
  let loaded: LoadedConfig;
  try {
    loaded = await loadConfig(file);
  } catch (error) {
    throw new Error(
      `Cannot load the Playwright config, which says where baselines are: ${firstLine(messageOf(error))}`,
    );
  }
  const { configDir: configFolder, config, projects } = loaded;
  const root = isInside(configFolder, process.cwd()) ? process.cwd() : configFolder;
  const places = projects.flatMap(({ project, snapshotPathTemplate, expect }) =>
    [
      snapshotPathTemplate || DEFAULT_TEMPLATE,
      expect?.toHaveScreenshot?.pathTemplate,
      expect?.toMatchAriaSnapshot?.pathTemplate,
    ].flatMap((template) => (template ? placesOf(template, project, root, configFolder) : [])),
  );
  return { root, configFolder, configFile: config.configFile || undefined, places };
}
