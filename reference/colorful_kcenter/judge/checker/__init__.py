"""What `verify` runs. It imports nothing that a solver computes with, not even indirectly.

`rules` is the check. It asks `geometry` for distances, balls and scores, which gets its keys from
`metrics`, and its speed on large inputs from `boxes`, `grid` and `lanes`.
"""
