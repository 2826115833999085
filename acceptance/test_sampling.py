"""The sample that CI runs is fixed, and leaves out no kind of test."""

from acceptance.sampling import sample

TESTS = ["file::first", "file::second", *(f"file::third[{number}]" for number in range(50))]


def test_a_sample_spreads_over_the_functions():
    assert {test.partition("[")[0] for test in sample(TESTS, 3)} == {"file::first", "file::second", "file::third"}
    assert [len(sample(TESTS, size)) for size in (1, 5, 100)] == [1, 5, len(TESTS)]


def test_a_sample_does_not_depend_on_the_order_of_the_tests():
    assert sample(TESTS, 5) == sample(TESTS[::-1], 5)
