"""How many breakpoints does the eigenvalue of a random n × n matrix have?

Constants are uniform in 1..10⁴ and slopes in −W..W. Nishida's bound is (n² + 2n)·W.
"""

from statistics import mean

import numpy as np

import tropica

SAMPLES = 20


def breakpoints(rng: np.random.Generator, n: int, w: int) -> int:
    constants = rng.integers(1, 10_000, (n, n), endpoint=True)
    slopes = rng.integers(-w, w, (n, n), endpoint=True)
    return len(tropica.ParametricMatrix(constants, slopes).eigenvalue().breakpoints)


def main() -> None:
    rng = np.random.default_rng(1)
    print(f"{'n':>4} {'W':>6} {'mean':>6} {'most':>5} {'bound':>11}")
    for n in (4, 16, 64, 128):
        for w in (1, 10, 100, 10_000):
            counts = [breakpoints(rng, n, w) for _ in range(SAMPLES)]
            print(f"{n:4} {w:6} {mean(counts):6.1f} {max(counts):5} {(n * n + 2 * n) * w:11}")


if __name__ == "__main__":
    main()
