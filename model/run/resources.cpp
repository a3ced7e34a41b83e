#include "model/run/resources.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

// The positive numbers after the word `label` in a file, or at its start. "No limit" is written max or -1.
std::vector<double> numbers_in(const std::filesystem::path& file, const std::string& label = "") {
  std::ifstream stream(file);
  for (std::string word; word != label && stream >> word;) continue;
  std::vector<double> numbers;
  for (double number = 0; stream >> number && number > 0;) numbers.push_back(number);
  return numbers;
}

// The folders of this process's control groups and of all above them, in versions 1 and 2. A container sees
// its own group at the top, whatever the path says.
std::vector<std::filesystem::path> control_groups(const std::filesystem::path& root,
                                                  const std::string& controller) {
  const std::filesystem::path top = root / "sys/fs/cgroup";
  std::vector<std::filesystem::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> fields = split(line, ':');  // number:controllers:path
    if (fields.size() < 3) continue;
    std::vector<std::filesystem::path> mounts;
    if (fields[1].empty()) mounts = {top, top / "unified"};
    if (std::ranges::count(split(fields[1], ','), controller) > 0)
      mounts = {top / fields[1], top / controller};
    for (std::filesystem::path group = line.substr(fields[0].size() + fields[1].size() + 2);;
         group = group.parent_path()) {
      for (const std::filesystem::path& mount : mounts) folders.push_back(mount / group.relative_path());
      if (!group.has_relative_path()) break;
    }
  }
  return folders;
}

}  // namespace

std::uint64_t available_memory(const std::filesystem::path& root) {
  double bytes = 0x1p60;
  for (const double kibibytes : numbers_in(root / "proc/meminfo", "MemAvailable:")) bytes = 1024 * kibibytes;
  for (const std::filesystem::path& group : control_groups(root, "memory")) {
    for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
      for (const double limit : numbers_in(group / name)) bytes = std::min(bytes, limit);
    }
  }
  return static_cast<std::uint64_t>(bytes);
}

std::optional<int> processor_quota(const std::filesystem::path& root) {
  std::optional<int> least;
  for (const std::filesystem::path& group : control_groups(root, "cpu")) {
    std::vector<double> times;  // the quota, then the period
    for (const char* name : {"cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"}) {
      for (const double time : numbers_in(group / name)) times.push_back(time);
    }
    if (times.size() != 2) continue;
    const auto quota = static_cast<int>(std::min(std::ceil(times[0] / times[1]), 1e6));
    least = std::min(quota, least.value_or(quota));
  }
  return least;
}

std::optional<std::uint64_t> address_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; ::getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  return least == RLIM_INFINITY ? std::nullopt : std::optional<std::uint64_t>(least);
}

bool addresses_are_scarce() {
  constexpr double strict = 2;
  return address_limit() || numbers_in("/proc/sys/vm/overcommit_memory") == std::vector{strict};
}

}  // namespace infsup::model::detail
