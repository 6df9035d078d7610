/** What the bundler found to have no counterpart. The bundle adds to it as it is evaluated. */
export const bundleNotices: string[] = [];
