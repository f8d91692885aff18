"""The paper as printed, one module a step, with only the corrections of docs/audit.md.

Section 2    radii, feasibility (Figure 1), clustering (Algorithm 1), simplified_lp (Figure 2),
             pseudo (Theorem 8)
Section 3.1  non_separated (Lemma 11, and case 1 of Section 4)
Section 3.2  regions (G′), weights, perfect_matching (G), cover (Lemma 16), separated, and the
             omitted case radius_zero
Section 4    guessing (case 2)
Section 3.3  planar (Theorem 18), which runs it all

A comment such as (2) or Line 4 is the paper's own number for that constraint or line.

A `Problem` is the paper's instance: the points P, the number k, and as `needs` the c color classes.
Section 2 takes every requirement to be positive, so a color that needs nothing is no class. After
a guess, `problem.ball` holds only the points that remain, and `problem.instance.ball` holds all.
A `Run` also keeps what only the proofs read, such as x̃, for the judge.
"""
