// The variables are those that each service documents. None of this was run on a service.
import { expect, test } from '@playwright/test';
import { buildBranch, buildLink } from '../../src/reporter/ci-build';

const AZURE = {
  BUILD_BUILDID: '7',
  SYSTEM_COLLECTIONURI: 'https://dev.azure.com/acme/',
  SYSTEM_TEAMPROJECT: 'Web Shop',
  BUILD_SOURCEBRANCH: 'refs/heads/feature/tools',
  BUILD_SOURCEBRANCHNAME: 'tools',
};
const AZURE_PULL = { ...AZURE, BUILD_SOURCEBRANCH: 'refs/pull/3/merge', BUILD_SOURCEBRANCHNAME: 'merge' };
const AZURE_LINK = 'https://dev.azure.com/acme/Web%20Shop/_build/results?buildId=7';
const BRANCH = 'feature/tools';

const BUILDS = {
  'an Azure branch': [AZURE, AZURE_LINK],
  'an Azure pull request': [{ ...AZURE_PULL, SYSTEM_PULLREQUEST_SOURCEBRANCH: `refs/heads/${BRANCH}` }, AZURE_LINK],
  'a GitHub pull request on Azure': [{ ...AZURE_PULL, SYSTEM_PULLREQUEST_SOURCEBRANCH: BRANCH }, AZURE_LINK],
  Bitbucket: [
    { BITBUCKET_BUILD_NUMBER: '7', BITBUCKET_REPO_FULL_NAME: 'acme/shop', BITBUCKET_BRANCH: BRANCH },
    'https://bitbucket.org/acme/shop/pipelines/results/7',
  ],
  'a GitHub pull request': [
    { GITHUB_RUN_ID: '7', GITHUB_REPOSITORY: 'acme/shop', GITHUB_HEAD_REF: BRANCH, GITHUB_REF_NAME: '3/merge' },
    'https://github.com/acme/shop/actions/runs/7',
  ],
  'a GitLab merge request': [
    {
      CI_JOB_URL: 'link',
      CI_MERGE_REQUEST_SOURCE_BRANCH_NAME: BRANCH,
      CI_COMMIT_REF_NAME: 'refs/merge-requests/3/head',
    },
    'link',
  ],
  'a Jenkins pull request': [{ BUILD_URL: 'link', CHANGE_BRANCH: BRANCH, BRANCH_NAME: 'PR-3' }, 'link'],
  'a Jenkins job with the git plugin': [{ BUILD_URL: 'link', GIT_BRANCH: `origin/${BRANCH}` }, 'link'],
};

for (const [name, [env, link]] of Object.entries(BUILDS)) {
  test(`The branch and the build link of ${name} are found`, () => {
    expect([buildBranch(env), buildLink(env)]).toEqual([BRANCH, link]);
  });
}

test('Empty variables give no branch, so git is asked', () => {
  expect(buildBranch({ GITHUB_HEAD_REF: '', BRANCH_NAME: '' })).toBeUndefined();
});
