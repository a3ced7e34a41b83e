// infsup explain: one result of the paper, or the map of all.
#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/notes/notes.hpp"
#include "cli/outcome.hpp"
#include "cli/table.hpp"
#include "model/io/json.hpp"
#include "model/io/text.hpp"
#include "props/framework/example.hpp"
#include "props/framework/property.hpp"

namespace infsup::cli {
namespace {

class ExplainCommand : public Command {
  using Json = model::detail::Json;

  void declare(Flags& flags) override {
    flags.positionals("NAME", words_, "A result such as lemma-9, or errata; without one, the map of all");
    flags.flag("--full", full_, "The whole page: also the proof, the constants and what is checked");
    flags.share(shared, "--digits --json --quiet");
  }

  int run() override {
    const std::string name = standard_name(model::detail::join(words_, " "));
    if (words_.empty()) {
      show_map();
    } else if (name == "errata") {
      Json document = Json::document();
      document["errata"] = std::string(embedded_page(name));
      set_document(document);
      if (!shared.json) print(plain_text(embedded_page(name)));
    } else {
      show_result(find(name));
    }
    return exit_success;
  }

  const Result& find(const std::string& name) const {
    std::vector<std::string> names;
    for (const Result& result : results_) {
      if (result.name == name || result.name.ends_with("-" + name)) return result;
      names.push_back(result.name);
    }
    throw model::InputError(model::detail::unknown_word("result", name, names) +
                            "; `infsup explain` lists all");
  }

  std::vector<std::string> users_of(const Result& used) const {
    std::vector<std::string> names;
    for (const Result& result : results_) {
      if (std::ranges::count(result.uses, used.name) > 0) names.push_back(result.name);
    }
    return names;
  }

  Json describe(const Result& result) const {
    return Json::object({{"name", result.name},
                         {"subject", result.subject},
                         {"uses", result.uses},
                         {"used_by", users_of(result)},
                         {"page", "proofs-notes/" + result.name + ".md"},
                         {"reference", result.reference},
                         {"fast", result.fast},
                         {"property_files", result.properties},
                         {"proofs", result.proofs},
                         {"proof_status", result.status}});
  }

  void show_map() const {
    constexpr auto left = Table::Align::left;
    Table table({{"result", 0, left}, {"subject", 0, left}, {"uses", 0, left}});
    Json document = Json::document();
    for (const Result& result : results_) {
      table.add({result.name, result.subject, model::detail::join(result.uses)});
      document["results"].push_back(describe(result));
    }
    set_document(document);
    if (!shared.json) print(table.text() + "\n`infsup explain NAME` shows one of them.\n");
  }

  void show_result(const Result& result) const {
    const std::string_view page = embedded_page(result.name);
    const std::string statement = plain_text(page_section(page, "Statement"));
    const std::optional<std::string> example = props::worked_example(result.name);
    std::vector<std::string> properties;
    for (const props::Property* property : props::all_properties()) {
      if (property->result == result.name) properties.push_back(property->name);
    }
    if (shared.json) {
      Json document = Json::document();
      Json& entry = document["result"] = describe(result);
      entry["statement"] = statement;
      entry["example"] = example;
      entry["properties"] = properties;
      set_document(document);
      return;
    }

    std::string text = full_ ? plain_text(page) : page_title(page) + "\n\n" + statement + '\n';
    if (example) text += "Worked example\n\n" + plain_text(*example);
    const auto list = [&](const char* title, const std::vector<std::string>& entries) {
      for (const std::string& entry : entries)
        text += fmt::format("{:<12}{}\n", std::exchange(title, ""), entry);
    };
    if (!result.uses.empty()) list("uses", {model::detail::join(result.uses)});
    if (!users_of(result).empty()) list("used by", {model::detail::join(users_of(result))});
    list("page", {"proofs-notes/" + result.name + ".md"});
    list("reference", result.reference);
    list("fast", result.fast);
    list("properties", result.properties);
    list("", properties.empty() ? properties : std::vector{"run them: infsup check " + result.name});
    list("proof", {result.status});
    list("", result.proofs);
    print(text);
  }

  std::vector<std::string> words_;
  bool full_ = false;
  std::vector<Result> results_ = indexed_results();
};

const Registration<ExplainCommand> explain_command(
    "explain", "A result of the paper: statement, worked example, code, properties and proof",
    "infsup explain\ninfsup explain lemma-9");

}  // namespace

}  // namespace infsup::cli
