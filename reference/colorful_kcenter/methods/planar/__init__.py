"""The tuned forms of the paper's steps. Property tests hold each to its form in `paper`."""
