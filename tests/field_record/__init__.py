"""A state-machine test of the field record, against a synthetic pipe whose truth is known.

    true_pipe.py    the steel: its joints and its flaws
    vendor.py       what tools report of it, and how files get corrected
    history.py      what has truly been done to the line, and what the product shows of it
    users.py        the random actions
    checks.py       what must hold after each action, judged from the truth alone
    sequences.py    plays one seed
    pure_driver.py, http_driver.py    the two ways to the product

A failure names its seed. `python -m tests.field_record --seed N` prints that seed's actions.
"""
