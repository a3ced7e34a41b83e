// A header line, then the members of Checkpoint in their order and in the machine's byte order. Each string
// and list follows its length. The notices are further entries of the setup, which version 1.0 passes over.
#include "model/run/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

#include "model/io/text.hpp"
#include "model/io/toml_value.hpp"
#include "model/run/checksum.hpp"

namespace infsup::model::detail {
namespace {

constexpr std::string_view checkpoint_header = "infsup checkpoint, format 1\n";
constexpr std::string_view notice_label = "notice of level ", warning_label = "warning of level ";

// Both directions take this one walk, so they cannot disagree. T is const when writing.
template <class Archive, class T>
void transfer(Archive& archive, T& value) {
  using Plain = std::remove_const_t<T>;
  const auto each = [&](auto&... members) { (transfer(archive, members), ...); };
  if constexpr (std::is_arithmetic_v<Plain>) {
    archive.bytes(&value, sizeof value);
  } else if constexpr (std::is_same_v<Plain, Level>) {
    each(value.level, value.elements, value.dofs, value.estimator, value.error, value.norms, value.extras,
         value.seconds);
  } else if constexpr (std::is_same_v<Plain, Number>) {
    each(value.value, value.digits);
  } else if constexpr (requires { value.first; }) {
    each(value.first, value.second);
  } else if constexpr (requires { value.has_value(); }) {
    char present = value.has_value();
    each(present);
    if constexpr (!std::is_const_v<T>) {
      if (present != 0) value.emplace();
    }
    if (value) each(*value);
  } else {
    std::uint64_t size = value.size();
    each(size);
    for (std::uint64_t i = 0; i < size; ++i) {
      if constexpr (!std::is_const_v<T>) value.push_back({});
      each(value[i]);
    }
  }
}

template <class Archive, class ASetup, class ACheckpoint>
void transfer_checkpoint(Archive& archive, ASetup& setup, ACheckpoint& checkpoint) {
  transfer(archive, setup);
  transfer(archive, checkpoint.levels);
  transfer(archive, checkpoint.markings);
  transfer(archive, checkpoint.state);
}

struct CheckpointWriter {
  void bytes(const void* value, std::size_t size) { out.append(static_cast<const char*>(value), size); }
  std::string out;
};

struct CheckpointReader {
  void bytes(void* value, std::size_t size) {
    if (size > rest.size()) fail();
    std::memcpy(value, rest.data(), size);
    rest.remove_prefix(size);
  }
  [[noreturn]] void fail() const { throw InputError(origin + ": the checkpoint is damaged"); }

  std::string_view rest;
  std::string origin;
};

std::string canonical_text(const TomlValue& value) {
  std::vector<std::string> children;
  children.reserve(value.children.size());
  for (const TomlValue& child : value.children) children.push_back(canonical_text(child));
  if (value.type == TomlValue::Type::table) std::ranges::sort(children);
  return fmt::format("{}={}({})", value.key, value.text, join(children));
}

}  // namespace

std::string encode_checkpoint(const Checkpoint& checkpoint) {
  CheckpointWriter writer{std::string(checkpoint_header)};
  Setup entries = checkpoint.setup;
  for (const auto& [level, text, is_warning] : checkpoint.notices)
    entries.emplace_back(fmt::format("{}{}", is_warning ? warning_label : notice_label, level), text);
  transfer_checkpoint(writer, std::as_const(entries), checkpoint);
  return std::move(writer.out);
}

Checkpoint decode_checkpoint(std::string_view bytes, const std::string& origin) {
  if (!bytes.starts_with(checkpoint_header)) {
    throw InputError(fmt::format("{}: expected {}, but the file begins with {}", origin,
                                 in_quotes(trim(checkpoint_header)),
                                 in_quotes(bytes.substr(0, bytes.find('\n')))));
  }
  CheckpointReader reader{bytes.substr(checkpoint_header.size()), origin};
  Checkpoint checkpoint;
  Setup entries;
  transfer_checkpoint(reader, entries, checkpoint);
  for (const auto& [name, text] : entries) {
    if (const bool is_warning = name.starts_with(warning_label);
        is_warning || name.starts_with(notice_label)) {
      checkpoint.notices.push_back({parse_integer(split(name, ' ').back()).value_or(0), text, is_warning});
    } else {
      checkpoint.setup.emplace_back(name, text);
    }
  }
  const std::size_t marked_levels = checkpoint.markings.size();
  if (!reader.rest.empty() || checkpoint.levels.size() - marked_levels > 1) reader.fail();
  for (std::size_t l = 0; l < marked_levels; ++l) {
    Index previous = -1;
    for (const Index element : checkpoint.markings[l]) {
      if (element <= previous || element >= checkpoint.levels[l].elements) reader.fail();
      previous = element;
    }
  }
  return checkpoint;
}

std::string problem_fingerprint(const Problem& problem) {
  std::vector<std::string> notices;
  TomlValue root = parse_toml(read_text(problem.file), problem.file.string(), notices);
  std::erase_if(root.children, [](const TomlValue& child) { return lower_case(child.key) == "adapt"; });
  for (TomlValue& child : root.children) {
    for (const auto& [key, file] : problem.files) {
      if (key == "mesh" && lower_case(child.key) == key)
        child.text = std::to_string(checksum(read_bytes(file)));
    }
  }
  return fmt::format("{:016x}", checksum(canonical_text(root)));
}

std::string file_fingerprint(const std::filesystem::path& file) {
  return fmt::format("{:016x}", checksum(read_bytes(file)));
}

}  // namespace infsup::model::detail
