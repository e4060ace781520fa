// What a job's reader needs to know of an integrand, short of integrating it.
export { integrandFromCoefficients } from '../parse/coefficients.js';
export { readConstant, warningsBeside } from '../parse/expression.js';
export { infinityOf } from '../parse/interval.js';
export { hasLimits, namesIn, namesInConstant, type Names } from '../parse/names.js';
export { takesSeveralArguments } from '../parse/syntax/functions.js';
export { isConstantLetter, isUsualVariable, variableNamed } from '../parse/syntax/variable-name.js';
export { constantOf } from '../parse/value.js';
export { freeSymbols } from '../parse/free-symbols.js';
export { symbolNamed } from '../parse/over-symbols.js';
