import {
  isSteps,
  type Algorithm,
  type Algorithms,
  type CryptoRequest,
} from "../../crypto/algorithm.js";
import { ciphers } from "../../crypto/ciphers.js";
import { encodings } from "../../crypto/encodings.js";
import { hashes } from "../../crypto/hashes.js";
import { publicKeys } from "../../crypto/public-keys.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { didYouMean } from "../../text/near-name.js";
import { BudgetError } from "../../values/budget-error.js";
import { toBytesInSteps } from "../../values/byte-steps.js";
import type { ErrorName } from "../../values/error-codes.js";
import { Handle } from "../../values/handle.js";
import { ProcError } from "../../values/proc-error.js";
import type { Steps } from "../../values/steps.js";
import { StructRefs } from "../../values/struct.js";
import { withinTimeLimit } from "../../values/time-limit.js";
import type { Value } from "../../values/value.js";
import { randomBuiltins } from "./random.js";

const ALGORITHMS: Algorithms = { ...encodings, ...hashes, ...ciphers, ...publicKeys };

const DETAIL_ERRORS = {
  encode: "UENCERR_INVALID_MODE",
  decode: "UENCERR_INVALID_SIGNATURE",
} as const;

function findAlgorithm(name: string): Algorithm {
  if (name === "") throw new ProcError("UENCERR_NO_ALGORITHM", "No algorithm is named");
  const algorithm = ALGORITHMS[name];
  if (algorithm) return algorithm;
  const advice = didYouMean(name, Object.keys(ALGORITHMS));
  throw new ProcError("UENCERR_INVALID_ALGORITHM", `${name} is not an algorithm${advice}`);
}

/** Returns an argument's bytes. A handle has none, and neither has a Struct whose members hold no value. */
function bytesOf(value: Value | undefined, what: string, error: ErrorName): Steps<Buffer> {
  const isBare = value instanceof StructRefs && !value.isNull && value.scalars().length === 0;
  if (value instanceof Handle || isBare)
    throw new ProcError(error, `The ${what} must be a string or raw data`);
  return toBytesInSteps(value ?? "");
}

function* apply(
  direction: "encode" | "decode",
  name: string,
  request: CryptoRequest,
): Steps<Value> {
  const { needsKey, [direction]: run } = findAlgorithm(name);
  if (!run) throw new ProcError("UENCERR_INVALID_ALGORITHM", `${name} cannot be decoded`);
  if (needsKey && request.key.length === 0) {
    throw new ProcError("UENCERR_NO_KEY", `${name} needs a key`);
  }
  try {
    const result = withinTimeLimit(request.source.length, () => run(request));
    return isSteps(result) ? yield* result : result;
  } catch (error) {
    if (!(error instanceof Error) || error instanceof BudgetError) throw error;
    throw new ProcError("UENCERR_GENERAL", `${name} failed: ${error.message}`, {
      additional: error.message,
    });
  }
}

function* code(
  frame: Frame,
  direction: "encode" | "decode",
  name: string,
  [source, key, detail, vector]: readonly (Value | undefined)[],
): Steps<Value> {
  const request = {
    source: yield* bytesOf(source, "source", "UENCERR_INVALID_SOURCE"),
    key: yield* bytesOf(key, "key", "UENCERR_INVALID_KEY"),
    detail: yield* bytesOf(detail, "mode or signature", DETAIL_ERRORS[direction]),
    vector: yield* bytesOf(vector, "initialization vector", "UENCERR_INVALID_IV"),
  };
  // Signing a request often takes the hash of an empty body, so the work goes on.
  if (request.source.length === 0)
    frame.note(new ProcError("UENCERR_NO_SOURCE", "The source is empty"));
  return yield* apply(direction, name.trim().toUpperCase(), request);
}

function codingFunction(direction: "encode" | "decode", detail: string, summary: string): Builtin {
  return builtinFunction({
    name: `$${direction}`,
    summary: `${summary} An empty source gives its result, and also error -1781.`,
    parameters: [
      { name: "Algorithm", type: "string" },
      { name: "Source", type: "any" },
      { name: "Key", type: "any", optional: true },
      { name: detail, type: "any", optional: true },
      { name: "InitializationVector", type: "any", optional: true },
    ],
    waits: true,
    run: (frame, [name, ...values]) =>
      frame.session.budget.run(code(frame, direction, name, values)),
  });
}

export const cryptography: readonly Builtin[] = [
  codingFunction("encode", "Mode", "Encodes, hashes, encrypts or signs data."),
  codingFunction("decode", "ModeOrSignature", "Decodes or decrypts data, or verifies a signature."),
  ...randomBuiltins,
];
