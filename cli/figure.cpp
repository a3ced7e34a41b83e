// infsup figure: recomputes a figure of the paper.
#include "cli/figure.hpp"

#include <fmt/core.h>

#include <map>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "cli/table.hpp"
#include "model/io/json.hpp"
#include "model/io/text.hpp"
#include "model/run/output_folder.hpp"

namespace infsup::cli {
namespace {

std::map<std::string, Figure>& figures() {
  static std::map<std::string, Figure> all;
  return all;
}

const Figure& find_figure(const std::string& name) {
  std::vector<std::string> names;
  for (const auto& [known, figure] : figures()) {
    if (known == model::detail::lower_case(name) || known == "figure-" + name) return figure;
    names.push_back(known);
  }
  throw model::InputError(model::detail::unknown_word("figure", name, names));
}

class FigureCommand : public Command {
  using Json = model::detail::Json;

  void declare(Flags& flags) override {
    flags.positionals("NAME", names_, "The figure; without one, the figures are listed");
    flags.option("--size N", size_, "How far the horizontal axis goes (default: the figure's own)");
    flags.share(shared, "--out --json --quiet");
  }

  int run() override {
    if (names_.size() > 1) throw model::InputError("name one figure at a time");
    if (size_ && *size_ < 2) throw model::InputError("--size: the least value is 2");
    names_.empty() ? list() : draw(find_figure(names_[0]));
    return exit_success;
  }

  void list() const {
    Table table({{"name", 0, Table::Align::left}, {"size"}, {"shows", 0, Table::Align::left}});
    Json document = Json::document();
    for (const auto& [name, figure] : figures()) {
      table.add({name, std::to_string(figure.default_size), figure.summary});
      document["figures"].push_back(
          Json::object({{"name", name}, {"size", figure.default_size}, {"summary", figure.summary}}));
    }
    set_document(document);
    if (!shared.json) print(table.text());
  }

  void draw(const Figure& figure) const {
    model::detail::OutputFolder folder(shared.out.value_or(figure.name));
    const FigureResult result = figure.compute(size_.value_or(figure.default_size));
    Json document = Json::document();
    document["figure"] = figure.name;
    document["measured"] = result.measured;
    for (const Plot& panel : result.panels) {
      folder.write(panel.name + ".svg", to_svg(panel));
      folder.write(panel.name + ".csv", to_csv(panel));
      document["files"].push_back(folder.path(panel.name + ".svg").string());
      progress("wrote " + folder.path(panel.name + ".svg").string() + " and its points as CSV");
    }
    Table table({{"measured", 0, Table::Align::left}, {"value"}});
    for (const auto& [name, number] : result.measured) table.add({name, fmt::format("{:.4g}", number.value)});
    set_document(document);
    if (!shared.json) print(table.text());
  }

  std::vector<std::string> names_;
  std::optional<std::int64_t> size_;
};

const Registration<FigureCommand> figure_command("figure", "Recompute a figure of the paper, as SVG",
                                                 "infsup figure\ninfsup figure figure-2 --out figures");

}  // namespace

bool register_figure(Figure figure) {
  const std::string name = figure.name;
  return figures().emplace(name, std::move(figure)).second;
}

std::vector<model::Index> halved_orders(const std::string& figure, std::int64_t n, std::int64_t limit) {
  if (n < 4) throw model::InputError(fmt::format("--size: {} needs an order of at least 4", figure));
  if (n > limit)
    throw model::NumericalError(fmt::format("--size: {} is limited to the order {}", figure, limit));
  std::vector<model::Index> orders;
  for (; n >= 2; n /= 2) orders.insert(orders.begin(), static_cast<model::Index>(n));
  return orders;
}

}  // namespace infsup::cli
