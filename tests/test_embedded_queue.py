from concurrent.futures import ThreadPoolExecutor
from queue import Empty

import pytest
from kombu import Connection

from comparator.embedded_queue import Transport


@pytest.fixture
def channel(tmp_path):
    return lambda: Connection(transport=Transport, transport_options={"folder": tmp_path}).channel()


def test_writers_and_readers_at_once_pass_each_message_exactly_once(channel):
    def write_and_read(first):
        mine, taken = channel(), []
        for number in range(first, first + 100):
            mine._put("small", {"number": number})
            while len(taken) <= number - first:
                try:
                    taken.append(mine._get("small")["number"])
                except Empty:
                    continue
        return taken

    with ThreadPoolExecutor(4) as pool:
        taken = [number for part in pool.map(write_and_read, range(0, 400, 100)) for number in part]
    assert sorted(taken) == list(range(400))


def test_a_damaged_message_is_dropped_and_other_queues_are_left_alone(channel, tmp_path):
    (tmp_path / "1_a.small.msg").write_text('{"cut')
    channel()._put("large", "office")
    channel()._put("small", "first")
    channel()._put("small", "second")
    assert [channel()._get("small") for _ in range(2)] == ["first", "second"]
    with pytest.raises(Empty):
        channel()._get("small")
