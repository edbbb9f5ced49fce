// Hebrew and Arabic text reads right to left, in every view. On a left-to-right page, one Latin word would split such
// a title, and its second half would read first. Titles are drawn in dozens of places, so this hooks into Preact
// once: each right-to-left text in an element is put in a `<bdi dir="rtl">`. The layout stays left to right.
import { type ComponentChildren, h, options } from 'preact';
import { hasRightToLeft, isRightToLeft, PART_SEPARATOR } from '../../src/text/direction';

/** These hold text alone, or are the wrapper itself. */
const LEFT_AS_THEY_ARE = /^(bdi|title|option|textarea|style|script|text|tspan)$/;

function withDirection(child: ComponentChildren): ComponentChildren {
  // Text of several lines is a diff, a stack or a log, whose signs must stay on the left.
  if (typeof child !== 'string' || !hasRightToLeft(child) || child.includes('\n')) return child;
  return child.split(PART_SEPARATOR).map((part) => (isRightToLeft(part) ? h('bdi', { dir: 'rtl' }, part) : part));
}

const earlierHook = options.vnode;

options.vnode = (vnode) => {
  const { type, props } = vnode;
  if (typeof type === 'string' && props.children && !LEFT_AS_THEY_ARE.test(type)) {
    props.children = Array.isArray(props.children) ? props.children.map(withDirection) : withDirection(props.children);
  }
  earlierHook?.(vnode);
};
