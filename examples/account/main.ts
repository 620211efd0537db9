// An account with preconditions, postconditions and an invariant. Two of its methods have bugs on purpose.
import { GuardError, guard, PropTypes } from 'propguard';

const cents = PropTypes.integerRange.greaterThan(0).isRequired;

@guard({ invariant: (account) => account.balance >= 0 || 'the balance is negative' })
class Account {
  balance = 0;

  @guard([cents], {
    returns: PropTypes.integer.isRequired,
    snapshot() {
      return this.balance;
    },
    ensures: ({ result, args: [amount], old }) => result === old + amount || 'the balance must grow by the amount',
  })
  deposit(amount: number): number {
    // The bug: a large deposit loses a cent.
    this.balance += amount >= 100_000 ? amount - 1 : amount;
    return this.balance;
  }

  @guard([cents], {
    requires(amount) {
      return amount <= this.balance || 'the amount is more than the balance';
    },
  })
  async withdraw(amount: number): Promise<number> {
    this.balance -= amount;
    return this.balance;
  }

  chargeFee(): number {
    // The bug: it does not look at the balance first.
    this.balance -= 250;
    return this.balance;
  }
}

const account = new Account();
const steps = [
  () => account.deposit(500),
  () => account.withdraw(400),
  () => account.deposit(0.5),
  () => account.withdraw(101),
  () => new Account().deposit(100_000),
  () => account.chargeFee(),
];
for (const step of steps) {
  try {
    console.log(`balance ${await step()}`);
  } catch (error) {
    if (!(error instanceof GuardError)) throw error;
    console.log(`[${error.phase}] ${error.message}`);
  }
}
