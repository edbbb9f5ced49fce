// What a CI service says about its build, in environment variables.

export function buildLink(env: NodeJS.ProcessEnv): string | undefined {
  if (env.GITHUB_RUN_ID)
    return `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${env.GITHUB_REPOSITORY}/actions/runs/${env.GITHUB_RUN_ID}`;
  if (env.BUILD_BUILDID && env.SYSTEM_COLLECTIONURI) {
    // The name of an Azure project may have spaces.
    const project = encodeURIComponent(env.SYSTEM_TEAMPROJECT ?? '');
    return `${env.SYSTEM_COLLECTIONURI.replace(/\/$/, '')}/${project}/_build/results?buildId=${env.BUILD_BUILDID}`;
  }
  if (env.BITBUCKET_BUILD_NUMBER && env.BITBUCKET_REPO_FULL_NAME)
    return `https://bitbucket.org/${env.BITBUCKET_REPO_FULL_NAME}/pipelines/results/${env.BITBUCKET_BUILD_NUMBER}`;
  return env.CI_JOB_URL || env.CI_PIPELINE_URL || env.BUILD_URL || env.CIRCLE_BUILD_URL || env.BUILDKITE_BUILD_URL;
}

/** For each service, the branch of a pull request comes first. The other variable then says `merge` or `PR-7`. */
const BRANCH_VARIABLES = [
  ['GITHUB_HEAD_REF', 'GITHUB_REF_NAME'],
  ['CI_MERGE_REQUEST_SOURCE_BRANCH_NAME', 'CI_COMMIT_REF_NAME'],
  // Azure. Its BUILD_SOURCEBRANCHNAME has only the part after the last slash.
  ['SYSTEM_PULLREQUEST_SOURCEBRANCH', 'BUILD_SOURCEBRANCH'],
  ['BITBUCKET_BRANCH', 'BITBUCKET_TAG'],
  ['CIRCLE_BRANCH', 'BUILDKITE_BRANCH'],
  // Jenkins is last, because scripts on other services set these names too.
  ['CHANGE_BRANCH', 'BRANCH_NAME', 'GIT_BRANCH'],
].flat();

/** CI checks out a commit, so git does not know the branch there. */
export function buildBranch(env: NodeJS.ProcessEnv): string | undefined {
  const name = BRANCH_VARIABLES.find((variable) => env[variable]);
  const branch = name && env[name]?.replace(/^refs\/(heads|tags|remotes)\//, '');
  return name === 'GIT_BRANCH' ? branch?.replace(/^origin\//, '') : branch;
}
