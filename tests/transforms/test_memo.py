from transforms.memo import Memo


def doubling(most=10):
    calls = []
    return Memo(lambda number: calls.append(number) or 2 * number, most), calls


def test_a_result_is_kept_once_it_has_been_asked_for_twice():
    memo, calls = doubling()
    assert [memo[number] for number in (7, 8, 7, 7, 7)] == [14, 16, 14, 14, 14]
    assert calls.count(7) == 2
    assert list(memo) == [7]


def test_no_more_are_kept_than_allowed():
    memo, _ = doubling(most=3)
    for number in range(100, 120):
        assert memo[number] == memo[number] == 2 * number
        assert len(memo) <= 3
