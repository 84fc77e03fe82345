"""Double-entry bookkeeping: accounts, transactions and a trial balance."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

CENT = Decimal("0.01")


class Unbalanced(ValueError):
    """The postings of a transaction do not sum to zero."""


@dataclass(frozen=True, slots=True)
class Posting:
    account: str
    amount: Decimal

    @property
    def root(self) -> str:
        head, *_ = self.account.split(":")
        return head


@dataclass
class Transaction:
    date: dt.date
    payee: str
    postings: list[Posting] = field(default_factory=list)

    def check(self) -> None:
        if (total := sum(p.amount for p in self.postings)) != 0:
            raise Unbalanced(f"{self.payee!r} is off by {total:+.2f}")


class Ledger:
    def __init__(self, *, closed_until: dt.date | None = None):
        self.closed_until = closed_until
        self._transactions = []

    def __iter__(self):
        yield from sorted(self._transactions, key=lambda t: (t.date, t.payee))

    def record(self, date, payee, /, **amounts):
        if self.closed_until is not None and date <= self.closed_until:
            raise ValueError("the books are closed for that day")
        postings = [
            Posting(name.replace("__", ":"), Decimal(amount).quantize(CENT))
            for name, amount in amounts.items()
            if amount
        ]
        transaction = Transaction(date, payee, postings)
        transaction.check()
        self._transactions.append(transaction)
        return transaction

    # Both ends of the period are included.
    def balances(self, start=dt.date.min, end=dt.date.max):
        totals = defaultdict(Decimal)
        for transaction in self:
            if not start <= transaction.date <= end:
                continue
            for posting in transaction.postings:
                totals[posting.account] += posting.amount
        return {name: total for name, total in totals.items() if total}


def trial_balance(ledger: Ledger, width: int = 32) -> str:
    lines = []
    for name, total in sorted(ledger.balances().items()):
        debit, credit = (total, "") if total > 0 else ("", -total)
        lines.append(f"{name[:width]:<{width}} {debit:>10} {credit:>10}")
    return "\n".join(lines)
