// What JSX becomes in the viewer (see bundles.mjs). A local variable with one of these names would be called in its place.
export { Fragment as jsxFragment, h as jsxElement } from 'preact';
