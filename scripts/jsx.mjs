// What JSX becomes in the viewer (see bundles.mjs).
export { Fragment, h } from 'preact';
