// infsup rate: the rate and the linear convergence of an estimator history.
#include "fast/rate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "cli/report/report.hpp"
#include "cli/table.hpp"
#include "model/io/json.hpp"
#include "model/io/text.hpp"
#include "model/run/output_folder.hpp"
#include "reference/rate.hpp"

namespace infsup::cli {
namespace {

class RateCommand : public Command {
  using Json = model::detail::Json;

  void declare(Flags& flags) override {
    flags.positional("HISTORY", file_, "A table with one row per level");
    flags.option("--size-column NAME", size_column_,
                 "The title or number of the sizes' column (default: elements, dofs or the like)");
    flags.option("--estimator-column NAME", estimator_column_,
                 "The same for eta, not squared (default: estimator, eta or the like)");
    flags.option("--fit-from N", fit_from_,
                 "Fit the rate to sizes from N on (default: the upper half of the log range)");
    flags.share(shared, "--backend --digits --threads --out --json --quiet");
  }

  int run() override {
    history_ = model::read_history(file_, size_column_, estimator_column_);
    for (const std::string& notice : history_.notices) shared.notify(notice);
    try {
      fitted_ = model::levels_to_fit(history_, fit_from_);
    } catch (const model::InputError& error) {
      throw model::InputError(file_ + ": " + error.what());
    }
    const auto fit_rate = shared.uses_reference() ? reference::fit_rate : fast::fit_rate;
    fit_ = fit_rate(history_, fitted_);
    overall_ = fit_rate(history_, model::levels_to_fit(history_, 0));
    linear_ = (shared.uses_reference() ? reference::linear_convergence
                                       : fast::linear_convergence)(history_.estimators);

    if (shared.out) {
      model::detail::OutputFolder folder(*shared.out);
      folder.write("rate.json", with_notices(document()));
      page().write(folder);
    }
    set_document(document());
    if (!shared.json) print(summary());
    return exit_success;
  }

  Json document() const {
    Json json = Json::document();
    json["rate"] = fit_.rate;
    json["fitted_levels"] = fitted_;
    json["overall_rate"] = overall_.rate;
    json["size_column"] = history_.size_name;
    json["estimator_column"] = history_.estimator_name;
    json["levels"] = history_.sizes.size();
    json["mean_q"] = linear_.mean_q;
    json["C_mon"] = linear_.C_mon;
    json["D"] = linear_.D;
    json["q_log"] = linear_.q_log;
    const auto& best = linear_.contraction;
    json["condition_met"] = best.has_value();
    json["N_0"] = best ? Json(best->N_0) : Json();
    json["q"] = best ? Json(best->q) : Json();
    json["C"] = best ? Json(best->C) : Json();
    json["least_C"] = best ? Json(best->least_C) : Json();
    return json;
  }

  // The first and the last value let the user see that it is the column they mean.
  static std::string column(const std::string& name, const std::vector<model::Number>& values) {
    return fmt::format("{}, from {:.10g} to {:.10g}", model::detail::in_quotes(name), values.front().value,
                       values.back().value);
  }

  Plot plot() const {
    Series series{"estimator", {}, {}};
    for (const model::Number& size : history_.sizes) series.x.push_back(size.value);
    for (const model::Number& eta : history_.estimators) series.y.push_back(eta.value);
    return {"rate", "Convergence", {history_.size_name}, {"estimator"}, {series}, {{-fit_.rate.value, 0}}};
  }

  Report page() const {
    Report page("rate", file_);
    page.paragraph(fmt::format(
        "The estimator falls like {}^-{:.4f}, fitted to {} of {} levels. All values are observed on a "
        "finite run, and bound no later level.",
        history_.size_name, fit_.rate.value, fitted_.size(), history_.sizes.size()));
    page.paragraph(fmt::format("The sizes are {}, and the estimators {}.",
                               column(history_.size_name, history_.sizes),
                               column(history_.estimator_name, history_.estimators)));
    page.plot(plot());
    std::vector<MeasuredConstant> constants{{"rate", fit_.rate.value},
                                            {"rate over all levels", overall_.rate.value},
                                            {"mean q", linear_.mean_q.value},
                                            {"C_mon", linear_.C_mon.value}};
    if (const auto& best = linear_.contraction) {
      constants.insert(constants.end(), {{"q of Lemma 6", best->q.value}, {"C of Lemma 6", best->C.value}});
    } else {
      page.paragraph("The condition of Lemma 6 is not met on this data: no q_log is negative.");
    }
    page.heading("Constants");
    page.constants(constants);
    return page;
  }

  std::string summary() const {
    const auto levels = static_cast<model::Index>(history_.sizes.size());
    std::string text =
        fmt::format("rate      {:<11.4f}eta ~ {}^-rate, fitted to {} of {} levels from level {} on\n",
                    fit_.rate.value, history_.size_name, fitted_.size(), levels, fitted_.front());
    text += fmt::format("overall   {:<11.4f}the same over all levels\n", overall_.rate.value);
    text +=
        fmt::format("mean q    {:<11.4g}the geometric mean of eta_(l+1)^2 / eta_l^2\n", linear_.mean_q.value);
    text += fmt::format("C_mon     {:<11.4g}the largest eta_(l+k)^2 / eta_l^2\n", linear_.C_mon.value);
    text += fmt::format("sizes     {}\neta       {}\n\n", column(history_.size_name, history_.sizes),
                        column(history_.estimator_name, history_.estimators));

    const auto& best = linear_.contraction;
    Table table({{"N"}, {"D(N)"}, {"q_log"}});
    for (model::Index N = 1; N < levels; ++N) {
      const bool is_shown = N <= 8 || (N & (N - 1)) == 0 || N == levels - 1 || (best && N == best->N_0);
      if (!is_shown) continue;
      table.add({std::to_string(N), fmt::format("{:.6g}", linear_.D[N].value),
                 fmt::format("{:.4f}", linear_.q_log[N].value)});
    }
    text += table.text() + '\n';
    if (best) {
      text += fmt::format(
          "The condition of Lemma 6 is met on this data, at best with N_0 = {}:\n"
          "  eta_(l+k)^2 <= C q^k eta_l^2   with q = {:.6g} and C = {:.6g} (the data needs C = {:.6g}).\n",
          best->N_0, best->q.value, best->C.value, best->least_C.value);
    } else {
      text +=
          "The condition of Lemma 6 is not met on this data: no q_log is negative.\n"
          "The run may be too short for that, or it does not converge linearly.\n";
    }
    return text + "These values are observed on a finite run, and bound no later level.\n";
  }

  std::string file_, size_column_, estimator_column_;
  std::optional<double> fit_from_;

  model::History history_;
  std::vector<model::Index> fitted_;
  model::RateFit fit_, overall_;
  model::LinearConvergence linear_;
};

const Registration<RateCommand> rate_command(
    "rate", "The rate and linear convergence of an estimator history from any code",
    "infsup rate history.csv\ninfsup rate run.txt --size-column ndof --estimator-column eta");

}  // namespace

}  // namespace infsup::cli
