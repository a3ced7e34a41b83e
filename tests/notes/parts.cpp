// Every result has all its parts, and no link in any Markdown file is dead.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <set>

#include "model/io/text.hpp"
#include "props/framework/property.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using Catch::Contains;
namespace fs = std::filesystem;

namespace {

std::vector<std::string> array_at(const std::map<std::string, std::string>& json, const std::string& path,
                                  const std::string& key = "") {
  std::vector<std::string> values;
  for (auto entry = json.end();
       (entry = json.find(fmt::format("{}/{}{}", path, values.size(), key))) != json.end();) {
    values.push_back(entry->second);
  }
  return values;
}

std::vector<std::string> indexed_names() {
  return array_at(test::json_values(test::run_infsup({"explain", "--json"}).out), "/results", "/name");
}

// Without fenced code, and without formulas, which are indented.
std::vector<std::string> prose_lines(const fs::path& file) {
  const std::string text = test::read_file(file);
  std::vector<std::string> lines;
  bool is_fenced = false;
  for (const std::string_view line : model::detail::split(text, '\n')) {
    if (model::detail::trim(line).starts_with("```")) is_fenced = !is_fenced;
    if (!is_fenced && !line.starts_with("    ")) lines.emplace_back(line);
  }
  return lines;
}

std::vector<std::string> link_targets(const fs::path& file) {
  std::vector<std::string> targets;
  for (const std::string& line : prose_lines(file)) {
    bool is_code = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (line[i] == '`') is_code = !is_code;
      if (!is_code && line.compare(i, 2, "](") == 0)
        targets.push_back(line.substr(i + 2, line.find(')', i) - i - 2));
    }
  }
  return targets;
}

bool has_anchor(const fs::path& file, const std::string& anchor) {
  for (const std::string& line : prose_lines(file)) {
    if (!line.starts_with('#')) continue;
    std::string name = model::detail::lower_case(line.substr(line.find(' ') + 1));
    std::replace(name.begin(), name.end(), ' ', '-');
    std::erase_if(name, [](unsigned char c) { return std::ispunct(c) != 0 && c != '-' && c != '_'; });
    if (name == anchor) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("the index has a row for every result of the paper, every page and every property") {
  const std::vector<std::string> names = indexed_names();
  std::set<std::string> needed{"algorithm-1", "cea",       "pythagoras",   "remark-4",
                               "remark-7",    "remark-20", "definition-8", "proposition-13"};
  for (const int number : {5, 6, 9, 11, 12, 15, 16, 17, 19, 23, 24, 26, 27})
    needed.insert("lemma-" + std::to_string(number));
  for (const int number : {3, 14, 18, 21, 22, 28}) needed.insert("theorem-" + std::to_string(number));
  for (const auto& entry : fs::directory_iterator(test::source_path("proofs-notes"))) {
    if (entry.path().extension() == ".md") needed.insert(entry.path().stem());
  }
  for (const props::Property* property : props::all_properties()) {
    if (std::isdigit(property->result.back()) != 0) needed.insert(property->result);
  }
  for (const char* other : {"README", "errata", "template"}) needed.erase(other);
  for (const std::string& name : needed) {
    INFO(name);
    CHECK(std::count(names.begin(), names.end(), name) == 1);
  }
}

TEST_CASE("every result has its page, code on both sides, properties, example and proof status") {
  const std::vector<std::string> names = indexed_names();
  for (const std::string& name : names) {
    INFO(name);
    const test::Outcome outcome = test::run_infsup({"explain", name, "--json"});
    REQUIRE(outcome.status == 0);
    const auto json = test::json_values(outcome.out);
    CHECK(json.at("/result/example").size() > 40);
    CHECK_FALSE(json.at("/result/proof_status").empty());
    if (model::detail::lower_case(json.at("/result/proof_status")).starts_with("proved")) {
      CHECK_FALSE(array_at(json, "/result/proofs").empty());
    }
    for (const auto& [key, folder] :
         {std::pair{"reference", "reference/"}, {"fast", "fast/"}, {"property_files", "props/"}}) {
      INFO(key);
      const std::vector<std::string> paths = array_at(json, std::string("/result/") + key);
      CHECK((!paths.empty() && paths[0].starts_with(folder)));
    }
    for (const std::string& used : array_at(json, "/result/uses"))
      CHECK_THAT(names, Catch::VectorContains(used));

    const std::string page = test::read_file(test::source_path(json.at("/result/page")));
    for (const std::string heading :
         {"Statement", "Idea of the proof", "Explicit constants", "What is checked"}) {
      INFO(heading);
      CHECK(page.find("\n## " + heading + "\n") != std::string::npos);
    }
    const std::vector<std::string> properties = array_at(json, "/result/properties");
    CHECK_FALSE(properties.empty());
    for (const std::string& property : properties) {
      INFO(property);
      CHECK(page.find('`' + property + '`') != std::string::npos);
    }
  }
}

TEST_CASE("no link in a Markdown file is dead") {
  int links = 0;
  for (fs::recursive_directory_iterator entry(test::source_path("")); entry != fs::end(entry); ++entry) {
    const fs::path& file = entry->path();
    if (file.filename().string().starts_with('.') ||
        (entry->is_directory() && fs::exists(file / "CMakeCache.txt"))) {
      entry.disable_recursion_pending();
    }
    if (file.extension() != ".md") continue;
    for (const std::string& target : link_targets(file)) {
      if (target.find(':') != std::string::npos && target.find("//") != std::string::npos) continue;
      INFO(file.string() << " links to " << target);
      ++links;
      const std::size_t hash = std::min(target.find('#'), target.size());
      const fs::path linked = hash == 0 ? file : file.parent_path() / target.substr(0, hash);
      CHECK(fs::exists(linked));
      if (hash < target.size() && linked.extension() == ".md" && fs::exists(linked))
        CHECK(has_anchor(linked, target.substr(hash + 1)));
    }
  }
  CHECK(links > 50);
}
