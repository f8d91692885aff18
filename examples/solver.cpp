// A minimal solver for `colorful-kcenter test`: an instance in, centers out. It tries every set.
// It reads only what `test` sends by default: integer points in the plane, and plain color names.
#include <algorithm>
#include <iostream>
#include <limits>
#include <map>
#include <sstream>
#include <string>
#include <vector>

using Square = long long;  // Squared distances keep every comparison exact.
constexpr Square kNever = std::numeric_limits<Square>::max();

struct Instance {
  size_t k = 0;
  std::map<std::string, size_t> cover;
  std::vector<std::string> colors;
  std::vector<Square> xs, ys;
};

// The words and numbers in the value of one key. A real program would use a JSON library.
std::istringstream value_of(const std::string& json, const std::string& key) {
  std::string words;
  int depth = 0;
  for (size_t at = json.find(':', json.find('"' + key + '"')) + 1; at < json.size(); ++at) {
    const char c = json[at];
    depth += (c == '[' || c == '{') - (c == ']' || c == '}');
    if (depth <= 0 && c == ',') break;
    words += std::string("[]{},:\"").find(c) == std::string::npos ? c : ' ';
  }
  return std::istringstream(words);
}

Instance read_instance() {
  std::string json, color;
  std::getline(std::cin, json, '\0');
  Instance instance;
  value_of(json, "k") >> instance.k;
  for (auto words = value_of(json, "cover"); words >> color;) words >> instance.cover[color];
  for (auto words = value_of(json, "colors"); words >> color;) instance.colors.push_back(color);
  auto words = value_of(json, "points");
  for (Square x, y; words >> x >> y;) {
    instance.xs.push_back(x);
    instance.ys.push_back(y);
  }
  return instance;
}

// The least squared radius at which the chosen points cover enough of each color.
Square radius(const Instance& instance, const std::vector<bool>& chosen) {
  std::map<std::string, std::vector<Square>> nearest;
  for (size_t point = 0; point < chosen.size(); ++point) {
    Square least = kNever;
    for (size_t center = 0; center < chosen.size(); ++center) {
      const Square dx = instance.xs[point] - instance.xs[center];
      const Square dy = instance.ys[point] - instance.ys[center];
      if (chosen[center]) least = std::min(least, dx * dx + dy * dy);
    }
    nearest[instance.colors[point]].push_back(least);
  }
  Square needed = 0;
  for (const auto& [color, required] : instance.cover) {
    std::sort(nearest[color].begin(), nearest[color].end());
    if (required > 0) needed = std::max(needed, nearest[color][required - 1]);
  }
  return needed;
}

int main() {
  const Instance instance = read_instance();
  std::vector<bool> chosen(instance.colors.size());
  std::fill_n(chosen.begin(), std::min(instance.k, chosen.size()), true);
  std::vector<bool> best = chosen;
  while (std::prev_permutation(chosen.begin(), chosen.end())) {
    if (radius(instance, chosen) < radius(instance, best)) best = chosen;
  }
  std::cout << "{\"centers\": [";
  const char* separator = "";
  for (size_t point = 0; point < best.size(); ++point) {
    if (best[point]) {
      std::cout << separator << point;
      separator = ", ";
    }
  }
  std::cout << "]}\n";
}
