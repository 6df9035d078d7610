const RIGHT_TO_LEFT =
  /(?=\p{L})[\p{scx=Arabic}\p{scx=Hebrew}\p{scx=Syriac}\p{scx=Thaana}\p{scx=Nko}\p{scx=Adlam}]/u;
const BRACKETS = "()[]{}<>«»";

type Kind = "left" | "right" | "number" | "neutral";

function kindOf(text: string): Kind {
  if (RIGHT_TO_LEFT.test(text)) return "right";
  if (/\p{L}/u.test(text)) return "left";
  return /\p{Nd}/u.test(text) ? "number" : "neutral";
}

/** By its first letter. */
export function isRightToLeft(paragraph: string): boolean {
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(paragraph)?.[0] ?? "");
}

/** Odd levels run right to left. The core of Unicode's rules, without embeddings. */
function levelsOf(clusters: readonly string[], isBaseRight: boolean): number[] {
  const kinds = clusters
    .map(kindOf)
    .map((kind, i, all) =>
      all[i - 1] === "number" && (all[i + 1] === "number" ? /[.,:/]/ : /%/).test(clusters[i]!)
        ? "number"
        : kind,
    );
  let isRight = isBaseRight;
  // A number goes with the letters before it.
  const runsRight = kinds.map((kind) => {
    if (kind === "left" || kind === "right") isRight = kind === "right";
    return isRight;
  });
  return kinds.map((kind, i) => {
    if (kind === "number") return runsRight[i] || isBaseRight ? 2 : 0;
    let next = i;
    while (kinds[next] === "neutral") next++;
    const agrees = runsRight[i] === (runsRight[next] ?? isBaseRight);
    if (agrees ? runsRight[i] : isBaseRight) return 1;
    return isBaseRight ? 2 : 0;
  });
}

/** The clusters of one line, from left to right. */
export function visualOrder(clusters: readonly string[], isBaseRight: boolean): readonly string[] {
  if (!isBaseRight && !RIGHT_TO_LEFT.test(clusters.join(""))) return clusters;
  let items = levelsOf(clusters, isBaseRight).map((level, i) => {
    const text = clusters[i]!;
    const bracket = level === 1 && text.length === 1 ? BRACKETS.indexOf(text) : -1;
    return { level, text: bracket < 0 ? text : BRACKETS[bracket ^ 1]! };
  });
  for (const least of [2, 1]) {
    const runs: (typeof items)[] = [];
    items.forEach((item, i) => {
      if (item.level >= least && (items[i - 1]?.level ?? 0) >= least) runs.at(-1)!.unshift(item);
      else runs.push([item]);
    });
    items = runs.flat();
  }
  return items.map(({ text }) => text);
}
