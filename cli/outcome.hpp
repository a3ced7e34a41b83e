// What a command tells its user: notices as they arise, and under --json one document, however it ends.
// Any thread may call these functions.
#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "model/io/json.hpp"

namespace infsup::cli {

void choose_output(bool json, bool quiet);

struct Notice {
  std::string text;
  bool is_warning = false;
};

// Each goes to standard error and into the list of notices, once. --quiet shows the warnings alone.
void note(const std::string& text);
void warn(const std::string& text);
std::vector<Notice> notices();
// What the program is doing, which is no notice about the result.
void progress(const std::string& text);

// `document` with the notices so far, as text for a file.
std::string with_notices(model::detail::Json document);

// What --json prints at the end. A long command sets it early and keeps it up to date.
void set_document(model::detail::Json document);
void append_to_document(const std::string& key, model::detail::Json entry);
// Progress to show if the command fails.
void set_last_words(std::string text);
// Prints the document, once. `stopped_by` is the cause of a failure, or empty.
void print_document(const std::string& stopped_by);

// The watchdog waits for this lock, so that it never sees a command's results half updated.
std::recursive_timed_mutex& outcome_mutex();

}  // namespace infsup::cli
