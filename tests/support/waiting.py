import time


def wait_for(condition, what, seconds=90):
    """The condition's first true value. The limit is generous: it ends a hang, and measures nothing."""
    started = time.monotonic()
    while not (value := condition()):
        if (waited := time.monotonic() - started) > seconds:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(min(0.05 + waited / 10, 0.3))  # asking takes time from the other tests
    return value
