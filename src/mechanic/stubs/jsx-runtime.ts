// Mechanic has React 17. From 19 on, JSX ignores the `defaultProps` of a function component.
import type { ElementType, Key } from "react";
import * as runtime from "react/jsx-runtime";

function withDefaultProps(create: typeof runtime.jsx): typeof runtime.jsx {
  return (type: ElementType, props: unknown, key?: Key) => {
    const defaults = (type as { defaultProps?: object } | undefined)?.defaultProps;
    if (!defaults) return create(type, props, key);
    const given = Object.entries(props as object).filter(([, value]) => value !== undefined);
    return create(type, { ...defaults, ...Object.fromEntries(given) }, key);
  };
}

export const { Fragment } = runtime;
export const jsx = withDefaultProps(runtime.jsx);
export const jsxs = withDefaultProps(runtime.jsxs);
