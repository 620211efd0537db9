import { sourceOf } from '../../src/values.js';
import { checksRest, positionCount } from '../declare/declaration.js';
import { liveGuards, type Member, tallyOf } from '../declare/member.js';

/** Brings the listing of a member up to date. Only `listGuards` itself may do that while its guards are open. */
export function relist(member: Member, isAsked = false): void {
  const { listing, written, decorations } = member;
  listing.open = decorations.some(({ isOpen }) => isOpen) ? member : undefined;
  if (listing.open && !isAsked) return;
  listing.name = member.name();
  listing.source = sourceOf(written);
  listing.length = written.length;
  listing.guards = decorations
    .flatMap((decoration) => decoration.shown ?? liveGuards(decoration))
    .map((guard) => ({
      mode: guard.options.mode,
      names: guard.options.names,
      tally: tallyOf(member, guard),
      specs: guard.parameters?.map(({ index }) => index),
      restFrom: checksRest(guard) ? positionCount(guard) : Infinity,
    }));
}
