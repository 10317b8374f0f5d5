"""Bad input, Ctrl-C, threads and forks."""

import errno
import functools
import itertools
import math
import multiprocessing
import pickle
import random
import signal
import threading
import time
from fractions import Fraction

import numpy as np
import pytest

import tropica


def caught(kind, call):
    with pytest.raises(kind) as info:
        call()
    return pickle.loads(pickle.dumps(info.value))


def test_errors_keep_the_place():
    error = caught(tropica.ParseError, lambda: tropica.ParametricMatrix("1 2\n3 t*t"))
    assert (error.line, error.column, error.text) == (2, 3, "t*t")
    for bad in (math.nan, -math.inf, "x", 1j):
        for call in (tropica.ParametricMatrix, tropica.star):
            assert caught(tropica.EntryError, lambda: call([[0, 0], [bad, 0]])).position == (1, 0)  # noqa: B023
    assert caught(tropica.EntryError, lambda: tropica.star(np.diag([0, np.nan]))).position == (1, 1)
    assert caught(tropica.EntryError, lambda: tropica.Graph([(0, 0, 1, -1)])).position == (0,)
    assert "rows 0 and 1" in str(caught(tropica.ShapeError, lambda: tropica.star([[1, 2], [3]])))


def test_file_errors_keep_their_kind(tmp_path):
    missing = caught(FileNotFoundError, lambda: tropica.read("no such file"))
    assert isinstance(missing, tropica.FileError) and str(missing.file) == "no such file"
    assert "no such file" in str(missing) and missing.errno == errno.ENOENT
    assert missing.filename == "no such file"
    assert caught(IsADirectoryError, lambda: tropica.read(tmp_path)).file == tmp_path
    assert caught(FileNotFoundError, lambda: tropica.timetable.read(tmp_path / "plan.csv")).file


@pytest.mark.parametrize(
    ("read", "text", "remedy"),
    [
        (tropica.read, "1 2\n3 -inf", 'semiring="max"'),
        (tropica.read, ",1,2\n1,5,6\n2,7,8", "labels=True"),
        (tropica.read, "from;to;weight\na;b;1.234", 'decimal="point"'),
        (tropica.timetable.read, "type,from,to,from time,to time,minimum", "period="),
    ],
)
def test_remedies_are_keywords_and_not_flags(tmp_path, read, text, remedy):
    (tmp_path / "input.csv").write_text(text)
    message = str(caught(tropica.TropicaError, lambda: read(tmp_path / "input.csv")))
    assert remedy in message and "--" not in message


def test_errors_keep_the_cycle():
    assert caught(tropica.DivergentError, lambda: tropica.star([[0, 1], [-2, 0]])).cycle == (0, 1)
    stuck = tropica.ParametricGraph([("a", "b", "t", 0, 0), ("b", "a", 1, 0, 0)])
    error = caught(tropica.DeadlockError, stuck.eigenvalue)
    assert error.cycle == ("a", "b") and error.t < -1 and "a → b → a" in str(error)
    odd = ((1, 2), " has no transit")
    error = caught(
        tropica.DeadlockError, tropica.Graph([(*odd, -1, 0), (*odd[::-1], 0, 0)]).spectrum
    )
    assert error.cycle == odd and "(1, 2) →  has no transit → (1, 2) has no" in str(error)


ODD = [None, "", "t", "\ud800", -1, 10**30, math.nan, [], [[]], [[[1]]], [(0, 0)], {1: 2}, object()]
ODD += [np.zeros((0, 3)), np.zeros((3, 0), int), np.eye(2, dtype=bool), np.eye(2) * 1e308, (1, 0)]
VALUE, VECTOR = tropica.ParametricMatrix("t").eigenpair()
UNARY = [tropica.Graph, tropica.ParametricGraph, tropica.star, tropica.spectrum, tropica.eigenpair]
UNARY += [VALUE, VALUE.restrict, VALUE.min, VALUE.cycle_at, VECTOR, VECTOR.normalized]
BINARY = [tropica.matmul, tropica.matpow, tropica.residual, tropica.ParametricMatrix]


def test_odd_input_raises_and_never_panics():
    calls = [(call, (x,)) for call in UNARY for x in ODD]
    calls += itertools.product([*BINARY, tropica.PiecewiseLinear], itertools.product(ODD, ODD))
    refused = 0
    for call, arguments in calls:
        # A panic is a BaseException, and would get past this.
        try:
            call(*arguments)
        except (ValueError, TypeError, IndexError):
            refused += 1
    assert len(calls) / 2 < refused < len(calls)


def slow_matrix():
    rng = np.random.default_rng(1)
    return tropica.ParametricMatrix(*rng.integers(-(10**6), 10**6, (2, 300, 300)))


def huge_fractions(size):
    rng = random.Random(1)
    draw = functools.partial(rng.getrandbits, 40_000)
    return np.array([[Fraction(draw(), draw() + 1) for _ in range(size)] for _ in range(size)])


LONG_CALLS = {
    "a curve": lambda: functools.partial(slow_matrix().eigenvalue, method="symbolic-karp"),
    "a power": lambda: functools.partial(tropica.matpow, np.ones((1500, 1500)), 2**60 - 1),
    "a power of huge fractions": lambda: functools.partial(tropica.matpow, huge_fractions(6), 9**9),
    "their eigenpair": lambda: (
        tropica.ParametricMatrix(*[huge_fractions(9).T, huge_fractions(9)]).eigenpair
    ),
    "a determinant": lambda: functools.partial(
        tropica.determinant, np.outer(*[np.arange(3000.0)] * 2)
    ),
    "tolerances": lambda: (
        tropica.Graph(
            [(k, (k * step + 1) % 30_000, k % 97) for k in range(30_000) for step in (1, 7)]
        ).tolerances
    ),
}


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_ends_a_long_call_and_its_threads(name):
    call, returned = LONG_CALLS[name](), []
    # A job in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    main = threading.main_thread().ident
    threading.Timer(0.3, signal.pthread_kill, (main, signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        returned.append(call())
    assert not returned and any(is_idle() for _ in range(20))
    assert tropica.eigenvalue([[1]]) == 1


def is_idle():
    before = time.process_time()
    time.sleep(0.2)
    return time.process_time() - before < 0.02


def count_pieces():
    return len(slow_matrix().eigenvalue())


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_can_use_threads():
    expected = count_pieces()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_pieces).get(timeout=120) == expected
