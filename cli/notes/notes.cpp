#include "cli/notes/notes.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "model/io/text.hpp"

namespace infsup::cli {
namespace {

using model::detail::split;
using model::detail::trim;

struct Unlinked {
  std::string text;
  std::vector<std::string> paths;
};

Unlinked take_links(std::string_view markdown) {
  Unlinked result;
  for (std::size_t middle = 0; (middle = markdown.find("](")) != std::string_view::npos;) {
    const std::size_t open = markdown.rfind('[', middle);
    const std::size_t close = markdown.find(')', middle);
    if (open == std::string_view::npos || close == std::string_view::npos) break;
    const std::string_view target = markdown.substr(middle + 2, close - middle - 2);
    if (target.find_first_of("./") == std::string_view::npos) {  // a formula such as M[j](i,j)
      result.text += markdown.substr(0, close + 1);
    } else {
      result.text.append(markdown.substr(0, open)).append(markdown.substr(open + 1, middle - open - 1));
      result.paths.push_back((std::filesystem::path("proofs-notes") / target).lexically_normal().string());
    }
    markdown.remove_prefix(close + 1);
  }
  result.text += markdown;
  return result;
}

bool is_verbatim(std::string_view line) { return line.starts_with("    ") || line.starts_with('|'); }

}  // namespace

std::vector<Result> indexed_results() {
  std::vector<Result> results;
  for (const std::string_view line : split(embedded_page("README"), '\n')) {
    const std::vector<std::string_view> cells = split(line, '|');
    if (!line.starts_with("| [") || cells.size() < 8) continue;
    const auto cell = [&](int column) { return take_links(trim(cells[column])); };
    Result result{cell(1).text,  cell(2).text,  {},          cell(4).paths, cell(5).paths,
                  cell(6).paths, cell(7).paths, cell(7).text};
    const std::string uses = cell(3).text;
    for (const std::string_view name : split(uses, ',')) {
      if (trim(name).size() > 1) result.uses.emplace_back(trim(name));
    }
    results.push_back(std::move(result));
  }
  return results;
}

std::string standard_name(std::string_view typed) {
  std::string name = model::detail::lower_case(trim(typed));
  std::ranges::replace(name, ' ', '-');
  std::ranges::replace(name, '_', '-');
  const std::size_t digit = name.find_first_of("0123456789");
  if (digit != std::string::npos && digit > 0 && name.find('-') > digit) name.insert(digit, "-");
  return name;
}

std::string page_title(std::string_view page) {
  const std::string_view line = page.substr(0, page.find('\n'));
  return std::string(line.substr(std::min(line.find_first_not_of("# "), line.size())));
}

std::string page_section(std::string_view page, std::string_view heading) {
  const std::size_t start = page.find("\n## " + std::string(heading));
  if (start == std::string_view::npos) return "";
  page.remove_prefix(std::min(page.find('\n', start + 1), page.size()));
  page = page.substr(0, page.find("\n## "));
  page.remove_prefix(std::min(page.find_first_not_of('\n'), page.size()));
  return std::string(page.substr(0, page.find_last_not_of('\n') + 1));
}

std::string plain_text(std::string_view markdown, std::size_t width) {
  std::string text;
  for (const std::string_view line : split(markdown, '\n')) {
    if (line.starts_with("```")) continue;
    std::string rest = line.starts_with("    ") ? std::string(line) : take_links(line).text;
    while (rest.size() > width && !is_verbatim(line)) {
      const std::size_t blank = rest.rfind(' ', width);
      if (blank == std::string::npos) break;
      text += rest.substr(0, blank) + '\n';
      rest.erase(0, blank + 1);
    }
    text += rest + '\n';
  }
  return text;
}

}  // namespace infsup::cli
