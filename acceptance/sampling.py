"""Which of a group of slow tests run on each change."""

from collections import Counter
from hashlib import sha256


def sample(tests, size):
    """Test ids are taken in the order of their hashes, and no function gets a second turn before all have had one."""
    shuffled, turns, turn_of = sorted(tests, key=lambda test: sha256(test.encode()).digest()), Counter(), {}
    for test in shuffled:
        function = test.partition("[")[0]
        turns[function] += 1
        turn_of[test] = turns[function]
    return set(sorted(shuffled, key=turn_of.get)[:size])
