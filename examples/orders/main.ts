// Feeds a JSON Lines file of requests to the order service: npm start [-- requests.jsonl]
import { checkProps, GuardError, PropTypes } from 'propguard';
import { isGarbled, readInput } from '../read-input.js';
import { Orders, UnknownOrder } from './orders.js';

interface Request {
  method: 'place' | 'update';
  args: unknown[];
}

const checkRequest = checkProps({
  method: PropTypes.oneOf(['place', 'update']).isRequired,
  args: PropTypes.arrayOf(PropTypes.any, { maxLength: 100 }).isRequired,
});
const orders = new Orders();

async function answer(line: string): Promise<string> {
  if (isGarbled(line)) return 'skipped: this line is not UTF-8; save the file as UTF-8';
  let request: Request;
  try {
    request = JSON.parse(line);
  } catch {
    return 'skipped: this line is not JSON';
  }
  const problem = checkRequest(request);
  if (problem) return `skipped: a request is {"method": …, "args": […]}. ${problem}`;
  try {
    return `ok ${JSON.stringify(await Reflect.apply(orders[request.method], orders, request.args))}`;
  } catch (error) {
    if (error instanceof GuardError) return `refused: ${error.message}`;
    if (error instanceof UnknownOrder) return `failed: ${error.message}`;
    throw error;
  }
}

const lines = readInput(new URL('requests.jsonl', import.meta.url)).split(/\r*\n|\r/);
for (const [index, line] of lines.entries()) {
  if (line.trim()) console.log(`line ${index + 1}: ${await answer(line.trim())}`);
}
