/** What every video's pixels are converted to, and what its file says they are. */
export const VIDEO_COLOR_SPACE = {
  matrix: "bt709",
  primaries: "bt709",
  transfer: "bt709",
  fullRange: false,
} as const;
