// One thing in the place of its neighbour: a variable, an argument, a band, a function, a condition.
import type { AnyNode } from "acorn";
import { calleeOf, receiverOf } from "../code/parsed-cell.js";
import type { Name, WatchedCell } from "../code/watched-cell.js";
import { fix, isBinary, isCall, isCount, type Mistake, relatives } from "./mistake.js";

/** Functions that are easily taken for one another, and what the choice is. */
const FAMILIES: [names: string, says: string][] = [
  ["Math.max Math.min", "picks the wrong extreme."],
  ["Math.sin Math.cos Math.tan", "is the wrong trigonometric function."],
  ["Math.tan Math.atan", "is the inverse of the function that is needed."],
  ["Math.asin Math.acos Math.atan", "is the wrong inverse function."],
  ["Math.sinh Math.cosh Math.tanh", "is the wrong hyperbolic function."],
  ["Math.asinh Math.acosh Math.atanh", "is the wrong inverse function."],
  ...["sin", "cos", "tan", "asin", "acos"].map((name): [string, string] => [
    `Math.${name} Math.${name}h`,
    "is of the wrong kind: check whether the formula has a circular or a hyperbolic function.",
  ]),
  ["rectwin bartlett hann hamming blackman", "is the wrong window for this task."],
  ["fft ifft", "transforms in the wrong direction."],
  ["filter filtfilt", "is the wrong way to run the filter here: one runs it once, the other forwards and backwards."],
  ["filter conv", "gives the wrong length: a convolution goes on after the input has ended, and a filter does not."],
  ["conv xcorr", "is the wrong operation: a convolution reverses one signal, and a correlation does not."],
  ["lp2lp lp2hp", "makes the wrong kind of band."],
  ["lp2bp lp2bs", "makes the wrong kind of band."],
  ["iirlp2lp iirlp2hp", "makes the wrong kind of band."],
  ["iirlp2bp iirlp2bs", "makes the wrong kind of band."],
  ["cheby1 cheby2", "is the wrong type of Chebyshev filter."],
  ["cheb1ap cheb2ap", "is the wrong type of Chebyshev filter."],
  ["buttord cheb1ord cheb2ord ellipord", "gives the order of another family of filters."],
  ["bilinear impinvar", "is the wrong way to make the filter digital here."],
  ["firls firpm", "minimises the wrong kind of error."],
  ["cascade parallel", "joins the filters in the wrong way."],
  ["grpdelay phasedelay", "is the wrong kind of delay."],
  ["iirnotch iirpeak", "makes the opposite filter."],
  ["sum rms maxAbs", "is the wrong measure here."],
  [".push .unshift", "adds at the wrong end of the array."],
  [".pop .shift", "takes from the wrong end of the array."],
  [".some .every", "asks the wrong question: of any item, or of all."],
  [".findIndex .findLastIndex", "searches from the wrong end."],
  [".find .findLast", "searches from the wrong end."],
  [".find .findIndex", "gives the wrong thing: check whether you need the item or its index."],
  [".indexOf .lastIndexOf", "searches from the wrong end."],
  [".b .a", "is the wrong polynomial: b is the numerator, and a the denominator."],
  [".zeros .poles", "are the wrong roots: the zeros are the numerator's, and the poles the denominator's."],
];

const WORDS = [
  "low high",
  "bandpass stop",
  "hilbert differentiator",
  "same valid full",
  "butter cheby1 cheby2 ellip",
  "kaiser equiripple",
  "nearest floor truncate convergent",
  "wrap saturate",
];

function itemsOf(node: AnyNode): AnyNode[] {
  if (node.type === "CallExpression") return node.arguments;
  return node.type === "ArrayExpression" || node.type === "ArrayPattern"
    ? node.elements.filter((item) => item !== null)
    : [];
}

/** The names that could stand in a node's place. Nobody means `n - n` or `n / n`. */
function otherNames(node: AnyNode, code: WatchedCell): Name[] {
  const parent = code.cell.parentOf(node);
  const partner = isBinary(parent, "- /") ? code.cell.textOf(parent.left === node ? parent.right : parent.left) : "";
  return code.namesAt(node).filter(({ name }) => name !== partner);
}

function statementsBeside(node: AnyNode, code: WatchedCell): [AnyNode | undefined, AnyNode | undefined] {
  const block = code.cell.parentOf(node);
  const statements: AnyNode[] = block.type === "BlockStatement" ? block.body : [];
  const at = statements.indexOf(node);
  return [statements[at - 1], at < 0 ? undefined : statements[at + 1]];
}

export const MIX_UPS: readonly Mistake[] = [
  {
    kind: "The wrong function",
    rank: 2.5,
    undo: (node, code) =>
      FAMILIES.flatMap(([names, says]) => relatives(node, code, names, (name) => `${name} ${says}`)),
  },
  {
    kind: "The wrong option",
    rank: 2.5,
    undo(node, code) {
      if (node.type !== "Literal") return undefined;
      const says = `${code.quote(node)} is the wrong choice here.`;
      if (typeof node.value === "boolean") return fix(code.over(node, `${!node.value}`), says);
      const family = WORDS.map((words) => words.split(" ")).find((words) => words.includes(node.value as string));
      return family?.map((word) => fix(code.over(node, JSON.stringify(word)), says));
    },
  },
  {
    kind: "Swapped arguments or bands",
    rank: 2.8,
    undo(node, code) {
      const items =
        node.type === "ObjectExpression"
          ? node.properties.flatMap((field) => (field.type === "Property" ? [field.value] : []))
          : itemsOf(node);
      const swaps = items.slice(0, 6).flatMap((first, i) =>
        items.slice(i + 1, 6).map((second, gap) => {
          const says = `${code.quote(first)} and ${code.quote(second)} are in each other's places.`;
          const isAlike = code.kindOf(first) === code.kindOf(second);
          return fix(code.swap(first, second), says, { rank: gap / 2 + (isAlike ? 0 : 1) });
        }),
      );
      const owner = isCall(node, ".sub .div .concat") && node.arguments.length === 1 && receiverOf(node);
      const turned =
        owner &&
        code.member(
          code.kindOf(items[0]) === "number" ? code.call("complex", items[0]) : items[0],
          code.call(calleeOf(node), owner),
        );
      return [
        ...swaps,
        !!turned && fix(code.put(node, turned), `${code.quote(node)} has its two sides the wrong way round.`),
      ];
    },
  },
  {
    kind: "The neighbouring variable",
    rank: 3.2,
    undo(node, code) {
      const parent = code.cell.parentOf(node);
      const isTarget = (each: AnyNode): boolean => code.cell.parentOf(each).type === "AssignmentExpression";
      if (node.type === "Identifier" && (code.cell.isValue(node) || isTarget(node)) && node.name !== "Math") {
        const own = code.kindOf(node);
        return otherNames(node, code).map(({ name, kind = own, unused }) => {
          const says = `${code.quote(node)} is the wrong variable here.${unused ? ` \`${name}\` is never used.` : ""}`;
          const change = code.cell.isValue(node) ? code.put(node, name) : code.over(node, name);
          return (kind === own || !own) && fix(change, says, { rank: unused ? -2 : 0 });
        });
      }
      if (
        node.type !== "MemberExpression" ||
        node.computed ||
        (parent.type === "CallExpression" && parent.callee === node)
      )
        return undefined;
      const own = code.kindOf(node);
      const fields =
        code.kindOf(node.object) === "filter"
          ? { order: "number", gain: "number", "b.length": "number", b: "samples" }
          : code.seen(node.object)?.fields;
      const says = `${code.quote(node)} is ${own === "nothing" ? "undefined: there is no such field" : "the wrong field here"}.`;
      const others = Object.entries(fields ?? {}).filter(([, kind]) => kind === own || own === "nothing");
      return others.map(([name]) => fix(code.over(node.property, name), says));
    },
  },
  {
    kind: "The wrong quantity",
    rank: 5,
    undo(node, code) {
      const own = code.kindOf(node);
      if (
        !code.cell.isValue(node) ||
        !own ||
        /function|boolean|string|nothing/.test(own) ||
        /^Math(\.PI)?$/.test(code.cell.textOf(node))
      )
        return undefined;
      const says = `${code.quote(node)} is not the quantity that is needed here.`;
      const isSmall = code.cell.within(node).length <= 7;
      // A number from an example often stays where a parameter belongs.
      const isCopied = ![0, 1].includes(code.numberOf(node) ?? 0);
      const isCounted = isSmall && own === "number" && code.seen(node)?.whole && code.numberOf(node) === undefined;
      const fixed = isCounted && !isCount(node, code) ? ["0", "1"] : [];
      const named = otherNames(node, code).flatMap(({ name, kind = own, seen, unused }) => {
        const fields = Object.entries(seen?.fields ?? {}).flatMap(([field, fieldKind]) =>
          fieldKind === own ? [field] : [],
        );
        const length =
          (kind === "samples" || kind === "list") && own === "number" && code.seen(node)?.whole ? ["length"] : [];
        const alone = kind === own && node.type !== "Identifier" && (isSmall || unused);
        return [
          alone &&
            fix(code.put(node, name), unused ? `${says} \`${name}\` is never used.` : says, {
              rank: unused ? -2.5 : isCopied ? -1.2 : 0,
            }),
          ...[...fields, ...length].map((field) => {
            const rank = field === code.cell.textOf(node) ? -3 : 0.5;
            return isSmall && fix(code.put(node, `${name}.${field}`), says, { rank });
          }),
        ];
      });
      const constant = `${code.quote(node)} does not belong here. What is needed is the same for every input.`;
      return [...named, ...fixed.map((number) => fix(code.put(node, number), constant))];
    },
  },
  {
    kind: "The wrong direction",
    rank: 3.5,
    undo(node, code) {
      const list = receiverOf(node);
      if (list && isCall(node, ".reverse .toReversed"))
        return fix(code.put(node, list), `${code.quote(list)} is reversed where it should not be.`, { rank: -1 });
      const parent = code.cell.parentOf(node);
      const says = `The values of ${code.quote(node)} are needed in the opposite order.`;
      if (parent.type === "MemberExpression" && parent.property === node && code.isArray(parent.object)) {
        const mirrored = code.binary(code.binary(code.member(parent.object, ".length"), "-", "1"), "-", node);
        const backwards = `${code.quote(parent)} counts from the wrong end of ${code.quote(parent.object)}.`;
        return parent.object.type === "Identifier" && fix(code.put(node, mirrored), backwards, { rank: 0.5 });
      }
      const isRead =
        parent.type === "MemberExpression" && (parent.computed || code.cell.textOf(parent.property) === "length");
      const isWhole = code.isArray(node) && code.cell.isValue(node) && !isRead;
      return isWhole && fix(code.put(node, `[...${code.text(node)}].reverse()`), says, { rank: 0.5 });
    },
  },
  {
    kind: "An index against its item",
    rank: 5.5,
    undo(node, code) {
      const parent = code.cell.parentOf(node);
      if (code.kindOf(node) === "list" && /^\.length$/.test(code.cell.source.slice(node.end, parent.end))) {
        const says = `${code.quote(parent)} is the number of rows. What is needed here is the length of one row.`;
        return fix(code.put(node, code.member(node, "[0]")), says, { rank: -2 });
      }
      if (node.type === "MemberExpression" && node.computed && code.isNumber(node) && code.seen(node)?.whole)
        return fix(code.put(node, node.property), `${code.quote(node)} is an item, where its index is needed.`);
      const seen = node.type === "Identifier" && code.isNumber(node) ? code.seen(node) : undefined;
      if (!seen?.whole || seen.least < 0 || isBinary(parent, "< <= > >=")) return undefined;
      const lists = code.namesAt(node).filter((list) => list.kind === "samples" && seen.most < (list.seen?.most ?? 0));
      return lists.map(({ name }) =>
        fix(
          code.put(node, `${name}[${code.text(node)}]`),
          `${code.quote(node)} is a place in \`${name}\`. What is needed here is the item at that place.`,
        ),
      );
    },
  },
  {
    kind: "A filter against its inverse",
    rank: 4,
    undo(node, code) {
      const parent = code.cell.parentOf(node);
      if (isCall(parent, "filter filtfilt impz") && parent.arguments[0] === node && code.kindOf(node) === "samples") {
        const says = `${code.quote(node)} is taken for the taps of an FIR filter. Here it has to be a denominator.`;
        return fix(code.put(node, code.call("tf", "[1]", node)), says);
      }
      if (code.kindOf(node) !== "filter" || !code.cell.isValue(node) || parent.type === "MemberExpression")
        return undefined;
      const inverse = code.call("tf", code.member(node, ".a"), code.member(node, ".b"));
      const says = `${code.quote(node)} is the inverse of the filter that is needed here.`;
      return /^(Identifier|MemberExpression)$/.test(node.type) && fix(code.put(node, inverse), says);
    },
  },
  {
    kind: "A condition",
    rank: 3,
    undo(node, code) {
      const backwards = `The test ${code.quote(node)} is the wrong way round.`;
      if (isBinary(node, "< <= > >= === !== == !=")) {
        const opposite = node.operator.replace(
          /^./,
          (first) => ({ "<": ">", ">": "<", "=": "!", "!": "=" })[first] as string,
        );
        return fix(code.operator(node, opposite), backwards);
      }
      if (node.type === "UnaryExpression" && node.operator === "!")
        return fix(code.put(node, node.argument), backwards);
      if (node.type === "LogicalExpression") {
        const extra = (part: AnyNode): string => `The condition ${code.quote(part)} does not belong here.`;
        if (node.operator === "??") return undefined;
        return [
          fix(
            code.operator(node, node.operator === "&&" ? "||" : "&&"),
            `${code.quote(node)} joins its conditions wrongly: check "and" against "or".`,
          ),
          fix(code.put(node, node.left), extra(node.right), { rank: 1.5 }),
          fix(code.put(node, node.right), extra(node.left), { rank: 1.5 }),
        ];
      }
      if (node.type !== "ConditionalExpression") return undefined;
      const needless = `${code.quote(node.test)} treats some cases differently, and they should not be.`;
      return [
        fix(code.swap(node.consequent, node.alternate), `The two cases of ${code.quote(node.test)} are swapped.`),
        ...[node.consequent, node.alternate].map((branch) => fix(code.put(node, branch), needless, { rank: 1.5 })),
      ];
    },
  },
  {
    kind: "Replacing against adding",
    rank: 2.8,
    undo(node, code) {
      if (node.type !== "AssignmentExpression" || !code.isNumber(node.right)) return undefined;
      const says =
        node.operator === "="
          ? `This overwrites ${code.quote(node.left)}, and loses what it held.`
          : `This combines the new value with the old ${code.quote(node.left)} in the wrong way.`;
      return ["=", "+=", "*="].map((operator) => fix(code.operator(node, operator), says));
    },
  },
  {
    kind: "A best value that is not kept",
    rank: 1.5,
    undo(node, code) {
      if (node.type !== "IfStatement") return undefined;
      const [from, to] = [node.consequent.start, node.consequent.end];
      return code.cell.within(node.test).flatMap((test) => {
        if (!isBinary(test, "< <= > >=")) return [];
        return [
          [test.left, test.right],
          [test.right, test.left],
        ].map(([best, value]) => {
          const variable = code.variableOf(best);
          const isNeverSet = variable?.references.filter((reference) => reference.isWrite()).length === 1;
          const declaration = variable && code.cell.parentOf(variable.defs[0]?.node ?? node);
          if (!isNeverSet || !/^let\b/.test(code.cell.textOf(declaration ?? node))) return false;
          const [step, body] = [`${code.text(best)} = ${code.text(value)};`, code.cell.source.slice(from, to)];
          const text = body.startsWith("{") ? `{ ${step}${body.slice(1)}` : `{ ${step} ${body} }`;
          return fix(
            { start: from, end: to, text },
            `${code.quote(best)} never changes, so each value is compared with its first one.`,
          );
        });
      });
    },
  },
  {
    kind: "The order of steps",
    rank: 3.5,
    undo(node, code) {
      const [, next] = statementsBeside(node, code);
      if (
        !next ||
        next.type === "ReturnStatement" ||
        (node.type === "VariableDeclaration" && next.type === "VariableDeclaration")
      )
        return undefined;
      const between = code.cell.source.slice(node.end, next.start);
      const span = { start: node.start, end: next.end };
      const swapped = fix(
        { ...span, text: code.cell.textOf(next) + between + code.cell.textOf(node) },
        `${code.quote(node)} and the step after it are in the wrong order.`,
      );
      const [first, second] = [node, next].map((each) =>
        each.type === "ExpressionStatement" ? each.expression : each,
      );
      if (
        first.type !== "AssignmentExpression" ||
        second.type !== "AssignmentExpression" ||
        first.operator + second.operator !== "=="
      )
        return swapped;
      const text = `[${code.text(first.left)}, ${code.text(second.left)}] = [${code.text(first.right)}, ${code.text(second.right)}];`;
      const says = `${code.quote(first.left)} is overwritten while the next step still needs its old value.`;
      return [fix({ ...span, text: text + between.replace(/[^\n]/g, "") }, says, { rank: -1 }), swapped];
    },
  },
  {
    kind: "A step too many",
    rank: 5.5,
    undo(node, code) {
      const inner = node.type === "CallExpression" && node.callee.type === "Identifier" ? node.arguments : [];
      const kept = isCall(node, ".map .mul .div .add .sub .concat")
        ? [receiverOf(node) as AnyNode]
        : inner.filter((each) => code.kindOf(each) === code.kindOf(node));
      const says = `The step \`${calleeOf(node).replace(/^\./, "")}\` does not belong here.`;
      if (kept.length > 0) return kept.map((each) => fix(code.put(node, each), says, { rank: -1 }));
      const isStep =
        /^(Expression|If|Break|Continue)Statement$/.test(node.type) &&
        code.cell.parentOf(node).type === "BlockStatement";
      return (
        isStep &&
        fix(
          code.over(node, code.cell.textOf(node).replace(/[^\n]/g, "")),
          `The step ${code.quote(node)} does not belong here.`,
        )
      );
    },
  },
  {
    kind: "A wrong number",
    rank: 6,
    lucky: true,
    tunes: true,
    undo(node, code) {
      const value = code.numberOf(node);
      if (value === undefined || code.cell.parentOf(node).type === "UnaryExpression") return undefined;
      const { numbers, solutionNumbers } = code.around;
      const own = code.cell.nodes.map((each) => code.numberOf(each));
      const lacking = [...numbers, ...solutionNumbers].filter((other) => !own.includes(other)).slice(0, 12);
      const others = new Set([2 * value, value / 2, value + 1, value - 1, 0, 1, ...lacking, ...numbers.slice(0, 4)]);
      const says = `The number ${code.quote(node)} in ${code.quote(code.cell.parentOf(node))} is not the right one here.`;
      const isStrange = solutionNumbers.length > 0 && ![...numbers, ...solutionNumbers].includes(Math.abs(value));
      return [...others].map((other) => {
        const written = `${Number(Math.abs(other).toPrecision(12))}`;
        const isArgument = code.cell.parentOf(node).type === "CallExpression";
        const rank =
          isStrange && lacking.includes(other) ? -3.5 : isArgument && Math.abs(other - value) <= 1 ? -2.5 : 0;
        return fix(code.put(node, other < 0 ? code.negative(written) : written), says, { rank });
      });
    },
  },
];
