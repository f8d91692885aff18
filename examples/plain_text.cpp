// Farthest point first, in the manner of a contest: it reads n, k and n points in the plane, and
// prints the centers, counted from 1. `plain_text_adapter.py` puts it under test.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <vector>

int main() {
  size_t n, k;
  std::cin >> n >> k;
  std::vector<double> xs(n), ys(n), gaps(n, INFINITY);
  for (size_t point = 0; point < n; ++point) std::cin >> xs[point] >> ys[point];
  for (; k > 0; --k) {
    const size_t center = std::max_element(gaps.begin(), gaps.end()) - gaps.begin();
    if (gaps[center] == 0) break;
    std::cout << center + 1 << '\n';
    for (size_t point = 0; point < n; ++point) {
      const double distance = std::hypot(xs[point] - xs[center], ys[point] - ys[center]);
      gaps[point] = std::min(gaps[point], distance);
    }
  }
}
