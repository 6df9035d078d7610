import { isRecord } from "../../design/mistake.ts";

type Fields = Record<string, unknown>;
type Callback = (argument: unknown) => unknown;

/** The values as Mechanic's form holds them: an option from an object is its label there. */
function formValues(values: Fields, inputs: Fields): Fields {
  const entries = Object.entries(values).map(([name, value]) => {
    const { options, default: initial } = (inputs[name] ?? {}) as Fields;
    if (!isRecord(options) || !Object.hasOwn(options, initial as string)) return [name, value];
    return [name, Object.keys(options).find((label) => options[label] === value)];
  });
  return Object.fromEntries(entries);
}

/**
 * Some versions of Mechanic give `validation` the input's value, and others all the values. Which a
 * function expects shows in its source: it destructures its parameter, or reads an input from it.
 */
function wantsAllValues(validation: Callback, inputNames: string[]): boolean {
  const source = validation.toString();
  const [, pattern, parameter] = /^(?:[\w$\s]*\(\s*)?(?:\{([^}]*)|([\w$]+))/.exec(source) ?? [];
  const namesInput = (text = ""): boolean =>
    text.split(/[^\w$]+/).some((word) => inputNames.includes(word));
  if (parameter === undefined) return namesInput(pattern);
  if (/^(values|inputs|params)$/.test(parameter)) return true;
  const own = parameter.replaceAll("$", "\\$");
  const reads = new RegExp(
    `\\b${own}(?:\\??\\.(?!length\\b)([\\w$]+)|\\[([^\\]]+))|\\{([^{}]*)\\}\\s*=\\s*${own}\\b`,
    "g",
  );
  return [...source.matchAll(reads)].some((read) => read.slice(1).some((key) => namesInput(key)));
}

/** The input's `validation` and `editable`, called as Mechanic calls them. */
export function adaptCallbacks(name: string, inputs: Fields): Fields {
  const { validation, editable } = inputs[name] as Record<string, Callback | undefined>;
  const callbacks: Fields = {};
  if (typeof editable === "function") {
    callbacks.editable = (values: Fields) => editable(formValues(values, inputs));
  }
  if (typeof validation === "function" && wantsAllValues(validation, Object.keys(inputs))) {
    callbacks.validation = (_: unknown, values: Fields) => validation(formValues(values, inputs));
  }
  return callbacks;
}
