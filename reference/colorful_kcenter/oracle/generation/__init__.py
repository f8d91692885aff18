"""The instances of a test: what a program handles, and the families that fill that scope."""
