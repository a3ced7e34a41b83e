#include "cli/outcome.hpp"

#include <algorithm>
#include <cstdio>
#include <optional>
#include <utility>

#include "cli/command.hpp"

namespace infsup::cli {
namespace {

struct Outcome {
  bool json = false, quiet = false;
  std::vector<Notice> notices;
  std::optional<model::detail::Json> document;
  std::string last_words;
};

// Never destroyed, since the watchdog may still look while the program exits.
Outcome& outcome() {
  static auto* const state = new Outcome;
  return *state;
}

void add_notice(const std::string& text, bool is_warning) {
  const std::lock_guard lock(outcome_mutex());
  std::vector<Notice>& all = outcome().notices;
  if (std::ranges::find(all, text, &Notice::text) != all.end()) return;
  all.push_back({text, is_warning});
  if (is_warning || !outcome().quiet)
    std::fputs(((is_warning ? "warning: " : "note: ") + text + '\n').c_str(), stderr);
}

}  // namespace

std::recursive_timed_mutex& outcome_mutex() {
  static std::recursive_timed_mutex mutex;
  return mutex;
}

void choose_output(bool json, bool quiet) {
  outcome().json = json;
  outcome().quiet = quiet;
}

void note(const std::string& text) { add_notice(text, false); }

void warn(const std::string& text) { add_notice(text, true); }

std::vector<Notice> notices() {
  const std::lock_guard lock(outcome_mutex());
  return outcome().notices;
}

void progress(const std::string& text) {
  if (!outcome().quiet) std::fputs((text + '\n').c_str(), stderr);
}

std::string with_notices(model::detail::Json document) {
  model::detail::Json& texts = document["notices"] = model::detail::Json::array();
  for (const Notice& notice : notices()) texts.push_back(notice.text);
  return document.dump();
}

void set_document(model::detail::Json document) {
  const std::lock_guard lock(outcome_mutex());
  outcome().document = std::move(document);
}

void append_to_document(const std::string& key, model::detail::Json entry) {
  const std::lock_guard lock(outcome_mutex());
  if (auto& document = outcome().document) (*document)[key].push_back(std::move(entry));
}

void set_last_words(std::string text) {
  const std::lock_guard lock(outcome_mutex());
  outcome().last_words = std::move(text);
}

void print_document(const std::string& stopped_by) {
  const std::lock_guard lock(outcome_mutex());
  if (!stopped_by.empty() && !outcome().last_words.empty()) progress(outcome().last_words);
  if (!std::exchange(outcome().json, false)) return;
  auto& stored = outcome().document;
  model::detail::Json document = stored ? std::move(*stored) : model::detail::Json::document();
  if (!stored) document["complete"] = false;
  if (!stopped_by.empty()) document["stopped_by"] = stopped_by;
  print(with_notices(std::move(document)));
}

}  // namespace infsup::cli
