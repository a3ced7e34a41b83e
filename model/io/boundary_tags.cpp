// Which [[boundary]] entry holds on which part of the boundary.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/io/keys.hpp"
#include "model/io/text.hpp"
#include "model/io/toml_value.hpp"

namespace infsup::model::detail {
namespace {

// The groups that a word stands for: by exact name, else by name in another letter case, else by number.
// Gmsh numbers the groups of each dimension separately, so those of facets come first.
std::vector<PhysicalName> groups_called(const TomlValue& word, const Mesh& mesh) {
  std::vector<PhysicalName> groups;
  for (int pass = 0; word.type == TomlValue::Type::string && pass < 3 && groups.empty(); ++pass) {
    for (const PhysicalName& group : mesh.names) {
      const bool equal =
          pass == 0 ? group.name == word.text : lower_case(trim(group.name)) == lower_case(trim(word.text));
      if (equal && (pass == 2 || group.dimension == mesh.dimension - 1)) groups.push_back(group);
    }
  }
  const std::optional<std::int64_t> number = parse_integer(trim(word.text));
  if (groups.empty() && number && *number == static_cast<int>(*number)) {
    groups.push_back({mesh.dimension - 1, static_cast<int>(*number), ""});
  }
  return groups;
}

// How the user can name the tags that occur on the boundary.
std::vector<std::string> tag_spellings(const std::set<int>& tags, const Mesh& mesh) {
  std::vector<std::string> spellings;
  for (const int tag : tags) {
    const auto named = std::ranges::find_if(mesh.names, [&](const PhysicalName& group) {
      return group.tag == tag && group.dimension == mesh.dimension - 1;
    });
    spellings.push_back(named == mesh.names.end() ? std::to_string(tag) : named->name);
  }
  return spellings;
}

std::string why_no_boundary(const TomlValue& word, const std::vector<PhysicalName>& groups,
                            std::vector<std::string> known, const Mesh& mesh) {
  const std::string nearest = close_spelling(word.text, known);
  std::string cause =
      unknown_word("tag", word.text, nearest.empty() ? std::vector<std::string>() : std::vector{nearest});
  if (!groups.empty() && groups[0].name.empty()) {
    cause = "no boundary facet has the tag " + word.text;
  } else if (!groups.empty() && groups[0].dimension != mesh.dimension - 1) {
    cause = fmt::format("the group {} has dimension {}, but the boundary has dimension {}",
                        in_quotes(word.text), groups[0].dimension, mesh.dimension - 1);
  } else if (!groups.empty()) {
    cause = fmt::format("the group {} has no facet on the boundary; interior facets take no condition",
                        in_quotes(word.text));
  }
  if (known.empty()) {
    return cause + ". The mesh has no tagged boundary facet (Mesh.SaveAll drops the tags in MSH 2.2)";
  }
  constexpr std::size_t shown = 20;
  const bool more = known.size() > shown;
  known.resize(std::min(known.size(), shown));
  std::ranges::transform(known, known.begin(), in_quotes);
  return fmt::format("{}. The boundary has {}{}", cause, join(known), more ? ", ..." : "");
}

}  // namespace

std::vector<int> Keys::boundary_tags(const Mesh& mesh) const {
  const TomlValue& value = *find("tags");
  const std::vector<TomlValue> words =
      value.type == TomlValue::Type::array ? value.children : std::vector{value};
  if (words.empty()) fail("tags", "the list is empty; leave the key out to mean the whole boundary");
  std::set<int> present;
  for (const std::vector<int>& part : mesh.parts) present.insert(part.begin(), part.end());

  std::vector<int> tags;
  for (const TomlValue& word : words) {
    const std::string where = place(word.line, "tags") + ": ";
    if (word.type != TomlValue::Type::string && word.type != TomlValue::Type::number) {
      throw InputError(where + "expected physical names in quotes, or numbers");
    }
    const std::vector<PhysicalName> groups = groups_called(word, mesh);
    const std::size_t before = tags.size();
    for (const PhysicalName& group : groups) {
      if (group.dimension != mesh.dimension - 1 || !present.contains(group.tag)) continue;
      if (group.name != groups[0].name) {
        throw InputError(fmt::format("{}{} is ambiguous: the mesh has {} and {}", where, in_quotes(word.text),
                                     in_quotes(groups[0].name), in_quotes(group.name)));
      }
      tags.push_back(group.tag);
    }
    if (tags.size() == before) {
      throw InputError(where + why_no_boundary(word, groups, tag_spellings(present, mesh), mesh));
    }
  }
  return tags;
}

std::vector<int> Keys::entry_of_part(const std::vector<Keys>& entries, const Mesh& mesh) {
  std::vector<int> chosen(mesh.parts.size(), -1);
  int untagged = -1;
  for (int e = 0; e < std::ssize(entries); ++e) {
    if (!entries[e].has("tags")) {
      untagged = e;
      continue;
    }
    const std::vector<int> tags = entries[e].boundary_tags(mesh);
    for (std::size_t part = 0; part < chosen.size(); ++part) {
      if (std::ranges::find_first_of(mesh.parts[part], tags) != mesh.parts[part].end()) chosen[part] = e;
    }
  }
  std::ranges::replace(chosen, -1, untagged);
  for (int e = 0; e < std::ssize(entries); ++e) {
    if (std::ranges::find(chosen, e) != chosen.end()) continue;
    entries[e].note(entries[e].origin() + ": this entry has no effect, since others cover all its facets");
  }
  return chosen;
}

}  // namespace infsup::model::detail
