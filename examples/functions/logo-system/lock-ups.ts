import { escapeXml } from "framewright/svg";
import "../../shared/fonts.css";

/** Markup that is centred on the origin, and the room that it needs, clear space included. */
export interface Artwork {
  markup: string;
  width: number;
  height: number;
}

const FONT_SIZE = 100;
const TRACKING = "-0.015em";
const FAMILY = "Bricolage Grotesque";

/** One line of type, centred on the origin. */
function word(text: string, weight: number): { markup: string; width: number } {
  const ruler = new OffscreenCanvas(1, 1).getContext("2d")!;
  ruler.font = `${weight} ${FONT_SIZE}px "${FAMILY}"`;
  ruler.letterSpacing = TRACKING;
  return {
    markup: `<text y="33" text-anchor="middle" font-family="${FAMILY}" font-size="${FONT_SIZE}" font-weight="${weight}" letter-spacing="${TRACKING}" style="font-variation-settings: 'opsz' 96">${escapeXml(text)}</text>`,
    width: ruler.measureText(text).width,
  };
}

export function alone(mark: string): Artwork {
  return { markup: mark, width: 290, height: 290 };
}

export function beside(mark: string, name: string, markColor: string): Artwork {
  const { markup, width } = word(name, 700);
  return {
    markup: `<g transform="translate(${-width / 2 - 10}) scale(.62)" fill="${markColor}">${mark}</g>
      <g transform="translate(68)">${markup}</g>`,
    width: width + 320,
    height: 280,
  };
}

export function stacked(mark: string, name: string, division: string): Artwork {
  const [first, second] = [word(name, 700), word(division, 400)];
  return {
    markup: `<g transform="translate(0 -110) scale(2.1)">${mark}</g>
      <g transform="translate(0 195)">${first.markup}</g>
      <g transform="translate(0 298)">${second.markup}</g>`,
    width: Math.max(720, first.width * 1.25, second.width * 1.25),
    height: 940,
  };
}
