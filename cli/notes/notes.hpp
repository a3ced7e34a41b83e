// The index and the pages of proofs-notes/, as they were when the program was built.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace infsup::cli {

// The text of proofs-notes/NAME.md; empty if there is none. The build generates this function.
std::string_view embedded_page(std::string_view name);

// A row of the index. Paths start at the root of the repository.
struct Result {
  std::string name;
  std::string subject;
  std::vector<std::string> uses;
  std::vector<std::string> reference, fast, properties, proofs;
  std::string status;
};

std::vector<Result> indexed_results();

// "lemma-9" for "Lemma 9", "lemma_9" and "lemma9".
std::string standard_name(std::string_view typed);

// Of a page: its first line, and the text below the heading "## `heading`".
std::string page_title(std::string_view page);
std::string page_section(std::string_view page, std::string_view heading);

// Markdown for a terminal: without the targets of links, and with each line that is no formula or table
// broken at `width`.
std::string plain_text(std::string_view markdown, std::size_t width = 110);

}  // namespace infsup::cli
