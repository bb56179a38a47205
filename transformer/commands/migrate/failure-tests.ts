// Finds the `if` statements that ask which side a result is, in each library's words.
import type * as ES from "oxc-parser";
import { type Analysis, keyName, type Node, type Path } from "../../engine/index.js";

export interface FailureTest {
  readonly statement: Path<ES.IfStatement>;
  /** The variable that is tested. */
  readonly subject: Path<Extract<Node, { type: "Identifier" }>>;
  /** The arm that each side takes. */
  readonly onFailure: ES.Statement;
  readonly onSuccess: ES.Statement | null;
  /** The member or function that tells. */
  readonly word: string;
  readonly form: "property" | "method" | ES.CallExpression;
  /** Whether the condition asks nothing else. */
  readonly isWhole: boolean;
}

const FAILURE_WORDS = /^(?:isErr|isError|isFailure|isLeft|"(?:Failure|Left|error|Err)")$/;
const SUCCESS_WORDS = /^(?:ok|isOk|isSuccess|isRight|"(?:Success|Right|ok|Ok)")$/;
const TAGS = /^(?:_tag|status|variant)$/;

/** A file that this does not match has nothing to migrate. */
export const MAY_PROPAGATE: RegExp =
  /\b(?:is(?:Err|Error|Failure|Left|Ok|Success|Right)|ok|_tag|status|variant|yield)\b/;

export function failureTests({ survey }: Analysis): FailureTest[] {
  return survey.references.flatMap(({ node, parent, scope }) =>
    node.type === "Identifier" ? (testOf({ node, parent, scope }) ?? []) : [],
  );
}

function testOf(subject: FailureTest["subject"]): FailureTest | undefined {
  const asked = question(subject);
  if (!asked) return undefined;
  const { word, form } = asked;
  let { path, says } = asked;
  let [isNegated, isWhole] = [false, true];
  for (; path.parent; path = path.parent) {
    const { node, parent, scope } = path.parent;
    if (node.type === "IfStatement") {
      const isKnown = node.test === path.node && (FAILURE_WORDS.test(says) || SUCCESS_WORDS.test(says));
      const [onFailure, onSuccess] =
        FAILURE_WORDS.test(says) !== isNegated
          ? [node.consequent, node.alternate]
          : [node.alternate, node.consequent];
      // A test for a success that the failure merely falls through is no propagation.
      return isKnown && onFailure
        ? { statement: { node, parent, scope }, subject, onFailure, onSuccess, word, form, isWhole }
        : undefined;
    }
    if (node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator)) {
      const other = node.left === path.node ? node.right : node.left;
      const value = other.type === "Literal" ? other.value : undefined;
      if (TAGS.test(says) && typeof value === "string") says = `"${value}"`;
      else if (typeof value !== "boolean") return undefined;
      if (node.operator.startsWith("!") !== (value === false)) isNegated = !isNegated;
    } else if (node.type === "UnaryExpression" && node.operator === "!") isNegated = !isNegated;
    else if (node.type === "LogicalExpression") isWhole = false;
    else if (node.type !== "ParenthesizedExpression") return undefined;
  }
  return undefined;
}

/** `r.ok`, `r.isErr()` or `isLeft(r)`. */
function question({
  node,
  parent,
}: Path): (Pick<FailureTest, "word" | "form"> & { path: Path; says: string }) | undefined {
  if (
    parent?.node.type === "CallExpression" &&
    parent.node.arguments.length === 1 &&
    parent.node.arguments[0] === node
  ) {
    const word = lastNameOf(parent.node.callee) ?? "";
    return word.startsWith("is") ? { path: parent, word, says: word, form: parent.node } : undefined;
  }
  if (parent?.node.type !== "MemberExpression" || parent.node.object !== node || parent.node.optional)
    return undefined;
  const word = lastNameOf(parent.node) ?? "";
  const call = parent.parent;
  if (call?.node.type !== "CallExpression" || call.node.callee !== parent.node)
    return { path: parent, word, says: word, form: "property" };
  return call.node.arguments.length === 0 ? { path: call, word, says: word, form: "method" } : undefined;
}

export function lastNameOf(node: Node): string | undefined {
  return node.type === "MemberExpression" ? keyName(node.property, node.computed) : keyName(node, false);
}
