// For faults in drawing an SVG image, which no feature tells of.
export const isSafari = navigator.vendor.startsWith("Apple");
export const isFirefox = CSS.supports("-moz-orient", "block");
