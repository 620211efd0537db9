import { type Infer, PropTypes } from 'propguard';
import { parseProps } from 'propguard/schema';

const SETTINGS = {
  PORT: PropTypes.integerRange(0, 65_535).default(3000),
  API_TOKEN: PropTypes.stringLength(4).default('demo'),
  MAX_OPEN_TASKS: PropTypes.integerRange.greaterThan(0).default(100),
  FIRST_TASKS: PropTypes.arrayOf(PropTypes.string.isRequired).default([]),
};

export type Settings = Infer<typeof SETTINGS>;

/** For `ConfigModule`. A wrong setting stops the start, with every mistake and no value. */
export const parseSettings = parseProps(SETTINGS, { from: 'env', blanks: 'absent' });
