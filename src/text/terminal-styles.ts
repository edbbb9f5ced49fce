// Reads a terminal's colour codes for the viewer. A library for this took 7 KB of every report.
import { stripAnsi } from './text';

/** A hue has the bits 1, 2 and 4 for red, green and blue, as the codes 30 to 37 do. 0 and 7 are shades of grey. */
export interface StyledText {
  text: string;
  hue?: number;
  backgroundHue?: number;
  isBold?: boolean;
  isDim?: boolean;
  isUnderlined?: boolean;
}

type Style = Omit<StyledText, 'text'>;

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal codes start with the escape character
const STYLE_CODE = /\u001b\[([\d;]*)m/;
const SWITCHES: Record<number, Style> = {
  1: { isBold: true },
  2: { isDim: true },
  4: { isUnderlined: true },
  22: { isBold: false, isDim: false },
  24: { isUnderlined: false },
};

function hueOf(channels: number[]): number {
  const [most, least] = [Math.max(...channels), Math.min(...channels)];
  return most - least < 40
    ? 0
    : channels.reduce((bits, each, at) => bits + (each > (most + least) / 2 ? 2 ** at : 0), 0);
}

/** Takes `2;r;g;b`, or `5;n` for one of 256 colours, from the start of `codes`. */
function takeColour(codes: number[]): number {
  if (codes.shift() === 2) return hueOf(codes.splice(0, 3));
  const index = codes.shift() ?? 0;
  if (index < 16) return index % 8;
  return index > 231 ? 0 : hueOf([36, 6, 1].map((step) => 51 * (Math.floor((index - 16) / step) % 6)));
}

export function styledTexts(whole: string): StyledText[] {
  let style: Style = {};
  return whole.split(STYLE_CODE).flatMap((part, index) => {
    if (index % 2 === 0) return part ? { ...style, text: stripAnsi(part) } : [];
    const codes = part.split(';').map(Number);
    for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
      const key = ({ 3: 'hue', 9: 'hue', 4: 'backgroundHue', 10: 'backgroundHue' } as const)[
        Math.floor(code / 10) as 3
      ];
      const digit = code % 10;
      if (key) style[key] = digit === 8 ? takeColour(codes) : digit === 9 ? undefined : digit;
      else style = code === 0 ? {} : { ...style, ...SWITCHES[code] };
    }
    return [];
  });
}
