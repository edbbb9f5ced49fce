import './slider.css';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { isTall } from '../parts/picture-facts';

export interface SliderSide {
  label: string;
  /** Unknown for an attached image. */
  size?: { width: number; height: number };
  content: ComponentChildren;
}

/** Two pictures at one scale from one corner, so that a difference in size shows too. */
export function Slider({ left, right }: { left: SliderSide; right: SliderSide }) {
  const [share, setShare] = useState(50);
  const sizes = [left, right].flatMap(({ size }) => size ?? []);
  const [width, height] = [Math.max(...sizes.map((size) => size.width)), Math.max(...sizes.map((size) => size.height))];
  const layer = ({ size, content }: SliderSide) => (
    <div style={{ '--size': size ? `${(100 * size.width) / width}%` : '100%' }}>{content}</div>
  );
  const fitted = isTall({ width, height }) ? '100%' : `var(--slider-height) * ${width / height}`;
  const widest = sizes.length > 0 ? `min(${width}px, ${fitted})` : undefined;
  return (
    <div class="slider" style={{ '--share': `${share}%`, maxWidth: widest }}>
      <small>{left.label}</small>
      <small class="figure">{right.label}</small>
      <div class="slider-layers">
        {layer(right)}
        {layer(left)}
        <input
          type="range"
          aria-label={`Divide between ${left.label.toLowerCase()} and ${right.label.toLowerCase()}`}
          value={share}
          onInput={({ currentTarget }) => setShare(currentTarget.valueAsNumber)}
        />
      </div>
    </div>
  );
}
