// Prints every problem of a JSON config file with its path: npm run example examples/config/main.ts [config.json]
// env.ts reads settings from the environment.
import { PropTypes, reportProps } from 'propguard/engine';
import { isGarbled, readInput } from '../read-input.js';

const port = PropTypes.integerRange(1, 65_535).isRequired;

const report = reportProps(
  {
    port,
    logLevel: PropTypes.oneOf(['debug', 'info', 'error']),
    database: PropTypes.exact({
      url: PropTypes.urlOf(['postgres', 'postgresql']).isRequired,
      poolSize: PropTypes.integerRange.greaterThan(0),
    }).isRequired,
    upstreams: PropTypes.arrayOf(PropTypes.exact({ host: PropTypes.string.isRequired, port }).isRequired),
  },
  { isExact: true },
);

function readConfig(): unknown {
  const text = readInput(new URL('config.json', import.meta.url));
  try {
    if (isGarbled(text)) throw new Error('it is not UTF-8; save it as UTF-8');
    return JSON.parse(text);
  } catch (error) {
    console.error(`The config is not JSON: ${(error as Error).message}`);
    return process.exit(2);
  }
}

const { isValid, errors } = report(readConfig());
console.log(isValid ? 'The config is valid.' : errors.map(({ message }) => message).join('\n'));
process.exitCode = isValid ? 0 : 1;
