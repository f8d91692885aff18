"""Running a program on the cases, searching for worse ones, and shrinking what fails."""
