// What a string becomes.
import type { Definition } from '../../src/engine/definition.js';
import { isIsoDate, isIsoDateTime } from '../../src/formats.js';

/** Parsing a bigint takes more than linear time. */
const BIGINT = /^-?\d{1,1000}$/;
const DECIMAL = /^-?\d+(?:\.\d+)?$/;

function toNumber(text: string): number | undefined {
  const number = DECIMAL.test(text) ? Number(text) : Infinity;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}

function toBoolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

function toBigint(text: string): bigint | undefined {
  return BIGINT.test(text) ? BigInt(text) : undefined;
}

/** Whether `convertString` can give anything for this definition. */
export function readsStrings(definition: Definition, isText: boolean): boolean {
  const types = definition.type === 'enum' ? definition.values.map((value) => typeof value) : [definition.type];
  return types.some((type) => ['date', 'bigint', ...(isText ? ['number', 'integer', 'boolean'] : [])].includes(type));
}

/** The value that the string stands for, or `undefined`. */
export function convertString(definition: Definition, text: string, isText: boolean): unknown {
  switch (definition.type) {
    case 'date':
      return isIsoDate(text) || isIsoDateTime(text) ? new Date(text.toUpperCase()) : undefined;
    case 'bigint':
      return toBigint(text);
    case 'number':
    case 'integer':
      return isText ? toNumber(text) : undefined;
    case 'boolean':
      return isText ? toBoolean(text) : undefined;
    case 'enum': {
      const readings = [text, toBigint(text), ...(isText ? [toNumber(text), toBoolean(text)] : [])];
      return readings.find((reading) => reading !== undefined && definition.values.includes(reading));
    }
    default:
      return undefined;
  }
}
