// infsup lu: the block LU factors of a user's matrix, their norms, and the bounds of Theorem 18.
#include "fast/lu.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "cli/table.hpp"
#include "model/io/json.hpp"
#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"
#include "model/matrix_file.hpp"
#include "model/run/output_folder.hpp"
#include "reference/lu.hpp"

namespace infsup::cli {
namespace {

constexpr double few_correct_digits = 6;

// From "3,5,2", where "4x10" stands for 10 blocks of size 4.
std::vector<model::Index> parse_block_sizes(const std::string& text) {
  namespace words = model::detail;
  constexpr std::int64_t most = 1'000'000;
  std::vector<model::Index> sizes;
  for (const std::string_view item : words::split(text, ',')) {
    const std::vector<std::string_view> parts = words::split(item, 'x');
    const std::int64_t size = words::parse_integer(words::trim(parts[0])).value_or(0);
    const std::int64_t count =
        parts.size() == 1 ? 1 : words::parse_integer(words::trim(parts[1])).value_or(0);
    if (parts.size() > 2 || size < 1 || count < 1) {
      throw model::InputError(words::in_quotes(item) +
                              " is not a block size; write sizes from 1 up, as in 3,5,2");
    }
    if (size > most || count > most - std::ssize(sizes))
      throw model::InputError(words::in_quotes(item) + " exceeds any matrix");
    sizes.insert(sizes.end(), count, static_cast<model::Index>(size));
  }
  return sizes;
}

std::string from_logarithm(const model::Number& log10) {
  if (std::abs(log10.value) < 300) return fmt::format("{:.4g}", std::pow(10, log10.value));
  return fmt::format("10^{:.2f}", log10.value);
}

class LuCommand : public Command {
  using Json = model::detail::Json;

  void declare(Flags& flags) override {
    flags.positional("MATRIX", file_, "A square matrix: Matrix Market, NumPy .npy or delimited text");
    flags.custom("--blocks SIZES",
                 "The block sizes, such as 3,5,2; 4x10 is ten blocks of size 4 (default: all 1)",
                 [this](const std::string& text) { sizes_ = parse_block_sizes(text); });
    flags.share(shared, "--backend --digits --threads --max-memory --out --json --quiet");
  }

  int run() override {
    const auto digits = shared.uses_reference() ? model::Digits::keep : model::Digits::drop;
    std::vector<std::string> notices;
    const model::DenseMatrix matrix =
        model::detail::parse_square_matrix(model::detail::read_bytes(file_), file_, digits, notices);
    for (const std::string& notice : notices) shared.notify(notice);
    try {
      blocks_ = sizes_.empty() ? model::Blocks::scalar(matrix.rows) : model::Blocks::of_sizes(sizes_);
      model::check_block_matrix(matrix, blocks_);
    } catch (const model::InputError& error) {
      throw model::InputError(file_ + ": " + error.what());
    }
    std::optional<model::detail::OutputFolder> folder;
    if (shared.out) {
      folder.emplace(*shared.out);
      for (const char* name : {"L.mtx", "U.mtx", "lu.json"}) folder->claim(name);
    }

    const model::LuReport report = factor(matrix);
    const std::vector<std::string> warnings = warnings_on(report);
    for (const std::string& warning : warnings) warn(warning);
    const Json json = to_json(report, warnings);
    set_document(json);
    if (folder) {
      folder->write("L.mtx", model::to_matrix_market(report.L));
      folder->write("U.mtx", model::to_matrix_market(report.U));
      folder->write("lu.json", with_notices(json));
      progress("wrote L.mtx, U.mtx and lu.json to " + *shared.out);
    }
    if (!shared.json) print(to_text(report));
    return exit_success;
  }

  model::LuReport factor(const model::DenseMatrix& matrix) const {
    const model::LuOptions options{shared.out.has_value(), shared.thread_count()};
    if (shared.uses_reference() && matrix.rows > 150 && matrix.rows <= reference::max_lu_order) {
      shared.notify("the reference decomposes every leading block, which may take many minutes at this size");
    }
    if (shared.digits && !shared.uses_reference())
      shared.notify("--digits applies to --backend reference only");
    try {
      return shared.uses_reference() ? reference::lu(matrix, blocks_, options)
                                     : fast::lu(matrix, blocks_, options);
    } catch (const model::SingularBlock& singular) {
      const bool is_last = singular.block() + 1 == blocks_.count();
      throw model::NumericalError(fmt::format("{}: {}{}", file_, singular.what(),
                                              is_last ? "" : "; --blocks can join it to the next block"));
    } catch (const model::NumericalError& error) {
      throw model::NumericalError(file_ + ": " + error.what());
    }
  }

  std::vector<std::string> warnings_on(const model::LuReport& report) const {
    if (report.correct_digits >= few_correct_digits) return {};
    const char* const remedy = shared.uses_reference() ? "; a larger --digits gives more"
                               : blocks_.order() <= reference::max_lu_order
                                   ? "; --backend reference gives more"
                                   : "";
    return {fmt::format("conditioning may leave as few as {:.0f} correct digits{}",
                        std::floor(report.correct_digits), remedy)};
  }

  Json to_json(const model::LuReport& report, const std::vector<std::string>& warnings) const {
    const auto four = [](const model::FactorNorms& x) {
      return Json::object({{"L", x.L}, {"U", x.U}, {"L_inverse", x.L_inverse}, {"U_inverse", x.U_inverse}});
    };
    Json document = Json::document();
    document["backend"] = shared.backend;
    document["order"] = blocks_.order();
    document["blocks"] = blocks_.count();
    document["continuity"] = report.continuity;
    document["inf_sup"] = report.inf_sup;
    document["weakest_block"] =
        Json::object({{"index", report.weakest_block}, {"order", blocks_.end(report.weakest_block)}});
    document["norms"] = four(report.norms);
    document["pivot_norm"] = report.pivot_norm;
    document["column_norm"] = report.column_norm;
    document["exponent_gap"] = report.exponent_gap;
    document["log10_bounds"] = four(report.log10_bounds);
    document["log10_bounds"]["pivot_norm"] = report.log10_pivot_bound;
    document["correct_digits"] = std::floor(report.correct_digits);
    document["warnings"] = warnings;
    return document;
  }

  std::string to_text(const model::LuReport& report) const {
    const auto shown = [](const model::Number& x) {
      return x.digits.empty() ? fmt::format("{:.12g}", x.value) : x.digits;
    };
    const auto& [L, U, L_inverse, U_inverse] = report.log10_bounds;
    Table table(
        {{"spectral norm of", 0, Table::Align::left}, {"value"}, {"bound"}, {"by", 0, Table::Align::left}});
    table.add({"L", shown(report.norms.L), from_logarithm(L), "theorem-18"});
    table.add({"U", shown(report.norms.U), from_logarithm(U), "theorem-18"});
    table.add({"L^-1", shown(report.norms.L_inverse), from_logarithm(L_inverse), "theorem-18"});
    table.add({"U^-1", shown(report.norms.U_inverse), from_logarithm(U_inverse), "theorem-18"});
    table.add({"a diagonal block of U", shown(report.pivot_norm), from_logarithm(report.log10_pivot_bound),
               "theorem-18"});
    table.add({"a block column of U^-1", shown(report.column_norm),
               fmt::format("{:.4g}", 1 / report.inf_sup.value), "lemma-19"});
    return fmt::format(
        "order           n = {}, in m = {} block{}\n"
        "continuity      C = {}\n"
        "inf-sup     gamma = {}, at the leading block M[{}] of order {}\n\n{}\n"
        "The first four bounds grow like m^(1/2 - {:.3g}). An estimated {:.0f} digits of each value are "
        "correct.\n",
        blocks_.order(), blocks_.count(), blocks_.count() == 1 ? "" : "s", shown(report.continuity),
        shown(report.inf_sup), report.weakest_block, blocks_.end(report.weakest_block), table.text(),
        report.exponent_gap.value, std::floor(report.correct_digits));
  }

  std::string file_;
  std::vector<model::Index> sizes_;
  model::Blocks blocks_;
};

const Registration<LuCommand> lu_command(
    "lu", "The block LU factors of a matrix, their norms and their bounds",
    "infsup lu matrix.csv\ninfsup lu matrix.mtx --blocks 3,5,2,4 --out factors");

}  // namespace
}  // namespace infsup::cli
