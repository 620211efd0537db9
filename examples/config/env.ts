// Reads settings from the environment, and prints every mistake at once, with no value:
// npm run example -- --env-file=examples/config/sample.env examples/config/env.ts
import { PropTypes, PropTypesError } from 'propguard/engine';
import { parseProps } from 'propguard/schema';

const parseSettings = parseProps(
  {
    PORT: PropTypes.integerRange(1, 65_535).default(3000),
    LOG_LEVEL: PropTypes.oneOf(['debug', 'info', 'error']).coerce('trim', 'lowerCase').default('info'),
    DATABASE_URL: PropTypes.urlOf(['postgres', 'postgresql']).isRequired.coerce('trim'),
    DATABASE_SSL: PropTypes.boolean.default(false),
    UPSTREAMS: PropTypes.arrayOf(PropTypes.hostname.isRequired, { unique: true }).default([]),
    MAIL_HOST: PropTypes.hostname.coerce('trim'),
    MAIL_PORT: PropTypes.integerRange(1, 65_535).isRequiredIf(({ props }) => props.MAIL_HOST),
  },
  // A line such as `NAME=` counts as unset, even for a spec that would take an empty string.
  { from: 'env', blanks: 'absent' },
);

try {
  // The address of the database may hold a password.
  const { DATABASE_URL: _, ...shown } = parseSettings(process.env);
  console.log(`The settings are valid: ${JSON.stringify(shown)}`);
} catch (error) {
  if (!(error instanceof PropTypesError)) throw error;
  for (const { path, message } of error.issues) console.log(`${path.join('.')}: ${message}`);
  process.exitCode = 1;
}
