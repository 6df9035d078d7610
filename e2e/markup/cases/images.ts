import type { CasePage } from "../pages.ts";
import { css, div, run } from "./parts.ts";

const QUARTERS = "/static/quarters.png";
const img = (style: string, src = QUARTERS) =>
  `<img src="${src}" style="display: block; width: 70px; height: 70px; ${style}">`;
const filled = (background: string) => div(`height: 70px; background: ${background}`);

export const IMAGES: CasePage = {
  softEdged: ["an SVG file"],
  cases: {
    "its own size": `<img src="${QUARTERS}">`,
    cover: img("object-fit: cover; object-position: 20% 0"),
    contain: img("object-fit: contain; background: silver"),
    pixelated: img("image-rendering: pixelated"),
    "a view box": img("object-view-box: inset(0 40% 0 0)"),
    "a photo": img("object-fit: cover; border-radius: 50%", "/static/cat.jpg"),
    "an SVG file": img("", "/static/logo.svg"),
    "an awkward name": img("", "/static/two words (1).png"),
    "lazy loading": `<img loading="lazy" decoding="async" src="${QUARTERS}">`,
    densities: '<img srcset="/static/red.png 1x, /static/blue.png 2x" width="50">',
    "a density beside src": '<img src="/static/red.png" srcset="/static/blue.png 2x" width="50">',
    "a density that sets the size": `<img srcset="${QUARTERS} 2x">`,
    widths: '<img srcset="/static/red.png 60w, /static/blue.png 120w" sizes="50px">',
    "widths by query":
      '<img srcset="/static/blue.png 30w, /static/red.png 64w, /static/blue.png 200w" sizes="(max-width: 100px) 20px, calc(4vw + 2em)">',
    "a source by query":
      '<picture><source media="(min-width: 9000px)" srcset="/static/blue.png"><source srcset="/static/red.png, /static/blue.png 2x"><img width="50"></picture>',
    "a source by type":
      '<picture><source type="image/unknown" srcset="/static/blue.png"><img src="/static/red.png" width="50"></picture>',
    "image-set with strings": filled("image-set('/static/red.png' 1x, '/static/blue.png' 2x)"),
    "image-set in a sheet":
      css(`§ div { height: 70px; background: image-set("${QUARTERS}" 2x) }`) + "<div></div>",
    "image-set with types": filled("image-set('/static/red.png' type('image/png'))"),
    "a URL in a variable": div(`--picture: url(${QUARTERS})`, filled("var(--picture)")),
    "layers of background": filled(
      `url(/static/logo.svg) center / 50% no-repeat, url(${QUARTERS}) round`,
    ),
    "a data URL": filled(
      `url(&quot;data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='9' height='9'%3E%3Cpath d='M0 0H9L0 9'/%3E%3C/svg%3E&quot;)`,
    ),
    "a border image": div(
      `height: 40px; border: 12px solid; border-image: url(${QUARTERS}) 6 round`,
    ),
    "a list's image": '<ul style="margin: 0; list-style: url(/static/red.png)"><li>a</li></ul>',
    "replaced content": div(`content: url(${QUARTERS}); width: 60px`),
    "an image button": `<input type="image" src="${QUARTERS}">`,
    "a video's poster": `<video poster="${QUARTERS}" width="60" height="60"></video>`,
    "an inserted rule":
      "<style></style><p></p>" +
      run(
        `$("p").id = "inserted"; $("style").sheet.insertRule("#inserted { height: 40px; background: url(${QUARTERS}) }")`,
      ),
    "a sprite in HTML":
      '<svg width="70" height="70"><use href="/static/sprite.svg#kite" fill="purple"/></svg>',
    "a symbol in HTML":
      '<svg hidden style="display: none"><symbol id="dot" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol></svg><svg width="50" height="50" fill="teal"><use href="#dot"/></svg>',
  },
};
