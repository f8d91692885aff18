"""What proposes centers and weights. None of it is proof, so it only needs to be quick."""
